using System.Diagnostics;
using NodaTime;
using XClear.Channels.Statements;
using XClear.Clearing.Reports;
using XClear.Store;

namespace XClear.Gateway.Benchmarks;

/// <summary>A netted day's statements for 50 members, while another thread keeps asking for the book lock.</summary>
internal sealed class StatementBenchmark : IBenchmark
{
    private const int Members = 50;
    private const string Date = "2027-03-31";

    public string Name => "statements";

    public void Run(string folder, string[] options)
    {
        var day = GeneratedDay.FourPlatforms with { Members = Members };
        var trades = StoreUnderTest.Size(options, 5_000_000);
        var path = Path.Combine(folder, "trades.csv");
        day.WriteTrades(path, trades, new DateOnly(2027, 3, 31));

        foreach (var engine in StoreUnderTest.Engines(options))
        {
            using var store = new StoreUnderTest(folder, engine, day, withCollateral: true, StoreKind.Simulated);
            store.Take(path);
            EndTheDay(store);
            Console.WriteLine($"{engine}: {trades:N0} trades, {store.Count("instructions"):N0} instructions");

            Time("baseline: reading those trades", () => ReadJournal(store));
            Make(store);
            Fetch(store);
            Time("report trades, one member", () => Report(store, "trades", "member", "M07"));
            Time("report trades, one ISIN", () => Report(store, "trades", "isin", GeneratedDay.IsinOf(7)));
            Time("report funding, one member", () => Report(store, "funding", "member", "M07"));
        }
    }

    private static void EndTheDay(StoreUnderTest store)
    {
        store.Installation.Clock.Set(Instant.FromUtc(2027, 3, 31, 18, 0));
        do store.Drain();
        while (store.House.StepNetting(CancellationToken.None));
    }

    private static void Make(StoreUnderTest store)
    {
        // The first look at margin reads every trade into memory, which a running service has long done.
        Report(store, "margin", "member", "M07");
        var cost = BackgroundCost.Of(store.House.Store, () =>
            Time("making all statements", () => new StatementMaker(store.Installation).Step(CancellationToken.None))
        );

        var (contracts, bytes) = store.House.Store.Read(db =>
            (
                db.Number($"SELECT CAST(SUM(contracts) AS BIGINT) FROM daily_statements"),
                db.Number($"SELECT CAST(SUM(LENGTH(bytes)) AS BIGINT) FROM daily_statement_parts")
            )
        );
        Console.WriteLine($"    {contracts:N0} contracts, {bytes / 1e6:0.0} MB stored, {cost}");
    }

    private static void Fetch(StoreUnderTest store)
    {
        var (statement, key) = (Path.Combine(store.Folder, "M07"), Path.Combine(store.Folder, "ccp.pem"));
        File.WriteAllText(key, store.House.Statements.Key.Public);
        Environment.SetEnvironmentVariable("XCLEAR_POSTGRES", store.Postgres);
        string[] write = ["statement", "write", "M07", "--date", Date, "--data", store.Folder, "--out", statement];
        Console.WriteLine($"  {"xclear statement write", -34}{Measured.Run(Measured.Xclear, write)}");
        Environment.SetEnvironmentVariable("XCLEAR_POSTGRES", null);
        var verified = Measured.Run(Measured.Xclear, "statement", "verify", statement, "--key", key);
        Console.WriteLine($"  {"xclear statement verify", -34}{verified}");
    }

    private static void ReadJournal(StoreUnderTest store) =>
        store.House.Store.Read(db =>
            db.Each(
                $"""
                SELECT venue, isin, currency, settlement_date, trade_id, trade_time, quantity, price, consideration,
                    buyer, seller
                FROM journal
                """,
                row => row.Values()
            )
        );

    private static void Report(StoreUnderTest store, string name, string column, string value) =>
        store
            .House.Reports.Get(name, new ReportQuery { Values = new Dictionary<string, string> { [column] = value } })
            .Each(_ => { });

    private static void Time(string what, Action work)
    {
        var (started, cpu) = (Stopwatch.GetTimestamp(), Environment.CpuUsage.TotalTime);
        work();
        var used = Environment.CpuUsage.TotalTime - cpu;
        Console.WriteLine(
            $"  {what, -34}{Stopwatch.GetElapsedTime(started).TotalSeconds, 6:0.00} s, CPU {used.TotalSeconds:0.00} s"
        );
    }
}
