using XClear.Messages;

namespace XClear.Gateway.Benchmarks;

/// <summary>What the custodian says of the instructions of a <see cref="BusyYear"/>, numbered and signed.</summary>
internal sealed class CustodianReports
{
    public static readonly Envelope ToCcp = new("CUSTCHZ0", "BNCHCHZ0");
    private static readonly LauKey Key = new(StoreUnderTest.LauKey);

    private readonly List<byte[]> instructions;
    private int written;

    /// <summary>Counts the store's messages as sent, or it would take an answer for a sign of a restore.</summary>
    public CustodianReports(StoreUnderTest store)
    {
        store.House.Store.Write(work => work.Db.Execute($"DELETE FROM outbox_queue"));
        instructions = store.House.Store.Read(db =>
            db.List(
                $"""
                SELECT bytes FROM outbox o JOIN instructions i ON i.reference = o.reference
                WHERE i.run_id = 1 ORDER BY i.id
                """,
                row => row.Bytes("bytes")
            )
        );
    }

    public int Count => instructions.Count;

    /// <summary>An MT548 for each instruction, which says that it has matched.</summary>
    public IEnumerable<FinMessage> Matches() =>
        ForEach(sent => new SettlementStatusAdvice
        {
            Reference = NextReference(),
            Links = [new("RELA", sent.Reference)],
            Statuses = [new(new Indicator("MTCH", "MACH"))],
            Transaction = new(sent.Movement, sent.Payment, sent.Details),
        });

    /// <summary>A confirmation of the whole of each instruction.</summary>
    public IEnumerable<FinMessage> Confirmations() => ForEach(sent => ConfirmationOf(sent, NextReference()));

    public static SettlementConfirmation ConfirmationOf(SettlementInstruction sent, string reference) =>
        new()
        {
            Reference = reference,
            Links = [new("RELA", sent.Reference)],
            Movement = sent.Movement,
            Payment = sent.Payment,
            EffectiveDate = sent.Details.SettlementDate.Value,
            Details = sent.Details,
        };

    private string NextReference() => FormattableString.Invariant($"S{++written:000000000}");

    private IEnumerable<FinMessage> ForEach(Func<SettlementInstruction, UserMessage> answer) =>
        instructions
            .Select(bytes => (SettlementInstruction)TypedMessage.Read(FinMessage.Parse(bytes)))
            .Select(sent => Key.Sign(answer(sent).ToMessage(ToCcp)));
}
