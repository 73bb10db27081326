using System.Diagnostics;
using NodaTime;
using XClear.Channels;
using XClear.Messages;
using XClear.Store;

namespace XClear.Gateway.Benchmarks;

/// <summary>
/// Confirmations for half of a day's trades, and the end of the day over the other half, with a year behind them.
/// </summary>
internal sealed class FailsBenchmark : IBenchmark
{
    public string Name => "fails";

    public void Run(string folder, string[] options)
    {
        var trades = StoreUnderTest.Size(options, 100_200);
        foreach (var engine in StoreUnderTest.Engines(options))
        {
            using var store = BusyYear.Create(folder, engine, trades, settled: 10 * trades);
            var confirmations = store.House.Store.Read(db =>
                db.List(
                    $"""
                    SELECT bytes FROM outbox o JOIN instructions i ON i.reference = o.reference
                    WHERE i.run_id = 1 AND trade_id < {$"T{trades / 2:000000000}"} ORDER BY i.id
                    """,
                    row => Confirmation(row.Bytes("bytes"))
                )
            );

            var clock = Stopwatch.StartNew();
            confirmations.ForEach(message => FinValidator.Validate(FinMessage.Parse(message.Bytes)));
            var reading = clock.Elapsed.TotalSeconds;

            clock.Restart();
            foreach (var some in confirmations.Chunk(200))
                store.House.Receive(some);
            store.Drain();
            Console.WriteLine(
                $"{engine, -9} {store.Count("instructions WHERE status = 'settled' AND run_id = 1"):N0} confirmations stored and applied in "
                    + $"{clock.Elapsed.TotalSeconds:0.0} s, with {store.Count("instructions WHERE run_id = 0"):N0} behind them; "
                    + $"reading and validating alone {reading:0.0} s"
            );

            clock.Restart();
            var open = store
                .House.Store.Read(db => db.List($"SELECT * FROM instructions WHERE is_open = 1", row => row.Values()))
                .Count;
            reading = clock.Elapsed.TotalSeconds;

            clock.Restart();
            store.Installation.Clock.Set(Instant.FromUtc(2027, 4, 2, 18, 0));
            store.Drain();
            Console.WriteLine(
                $"{engine, -9} end of day over {open:N0} failing instructions in {clock.Elapsed.TotalSeconds:0.0} s: "
                    + $"{store.Count("fail_cases"):N0} cases, {store.Count("penalties"):N0} penalties; reading them alone {reading:0.0} s"
            );
        }
    }

    private static InboundMessage Confirmation(byte[] instruction)
    {
        var sent = (SettlementInstruction)TypedMessage.Read(FinMessage.Parse(instruction));
        var confirmation = CustodianReports.ConfirmationOf(sent, $"S{sent.Reference[1..]}");
        return Arrival.Describe("benchmark", sent.Reference, confirmation.ToMessage(CustodianReports.ToCcp));
    }
}
