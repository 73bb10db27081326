using System.Text;
using XClear.Channels;
using XClear.Clearing.Access;
using XClear.Files.Static;
using XClear.Store;

namespace XClear.Clearing.Tests.Trades;

/// <summary>Two processes on one store, at noon on a trade date. Nothing runs unless a test steps it.</summary>
internal sealed class SharedStore : IDisposable
{
    private readonly TestStore store;
    private readonly Installation[] processes;

    public SharedStore(Engine engine)
    {
        store = new TestStore(engine);
        var clock = new StoppedClock(Day.Time("2027-03-09T10:30:00+01:00"));
        processes =
        [
            .. Enumerable.Range(0, 2).Select(_ => new Installation(store.Settings, clock, StoreKind.Simulated)),
        ];
        Import(First, ExampleMarket.Static);
    }

    public ClearingHouse First => processes[0].House;

    public ClearingHouse Second => processes[1].House;

    public static string Deliver(ClearingHouse house, params string[] rows) =>
        Deliver(house, Encoding.UTF8.GetBytes(ExampleMarket.Header + string.Concat(rows)));

    public static string Deliver(ClearingHouse house, byte[] file)
    {
        var name = Guid.NewGuid().ToString();
        return new Arrival(name, name, "trades.csv", new MemoryStream(file))
            .StoreIn(house, CancellationToken.None)
            .Summary;
    }

    public static void Net(ClearingHouse house)
    {
        while (house.StepNetting(CancellationToken.None)) { }
    }

    public void Change(string file, Func<string, string> change) =>
        Import(Second, ExampleMarket.Changed(store.Folder, file, change));

    /// <summary>Runs when the first process has judged its next block, and not yet locked the book.</summary>
    public void Meanwhile(Action act) =>
        First.Store.AfterJudging = () =>
        {
            First.Store.AfterJudging = null;
            act();
        };

    /// <summary>A line for each row, with a bar between its values.</summary>
    public List<string> Query(string sql) => new RawStore(store).Run(sql);

    public List<string> Faults() => [.. Second.Verify().SelectMany(check => check.Faults)];

    public void Dispose()
    {
        foreach (var process in processes)
            process.Dispose();
        store.Dispose();
    }

    private static void Import(ClearingHouse house, string folder) =>
        house.Operations.ImportStatic(Actor.Installer, StaticFiles.Load(folder).Contents).OrThrow();
}
