using System.Diagnostics;
using NodaTime;
using XClear.Channels.Archive;
using XClear.Clearing.Access;
using XClear.Files.Static;
using XClear.Gateway.Replay;
using XClear.Simulator;
using XClear.Store;

namespace XClear.Gateway.Benchmarks;

/// <summary>A settled day goes to the archive, while another thread keeps asking for the book lock.</summary>
internal sealed class ArchiveBenchmark : IBenchmark
{
    public string Name => "archive";

    public void Run(string folder, string[] options)
    {
        var day = GeneratedDay.FourPlatforms with { Members = 10 };
        var trades = StoreUnderTest.Size(options, 100_000);
        var path = Path.Combine(folder, "trades.csv");
        day.WriteTrades(path, trades, new DateOnly(2027, 3, 31));

        foreach (var engine in StoreUnderTest.Engines(options))
        {
            using var store = new StoreUnderTest(folder, engine, day, kind: StoreKind.Simulated);
            store.Take(path);
            Settle(store);
            Console.WriteLine($"{engine}: {trades:N0} trades, {store.Count("instructions"):N0} instructions");

            store.House.Archive.Reclaim(shrink: true);
            var before = Megabytes(store);
            Time("baseline: verify", () => store.House.Verify());
            Archive(store);
            Time("verify through the archive", () => store.House.Verify());
            store.House.Archive.Reclaim(shrink: true);

            var files = new DirectoryInfo(Path.Combine(store.Folder, "archive")).GetFiles(
                "*",
                SearchOption.AllDirectories
            );
            Console.WriteLine(
                $"    the store had {before:0} MB and has {Megabytes(store):0}, with {store.Count("instructions"):N0} "
                    + $"instructions; the archive has {files.Sum(file => file.Length) / 1e6:0} MB"
            );
        }
    }

    private static void Settle(StoreUnderTest store)
    {
        using var simulation = new Simulation(store.Installation.Settings, Instant.MinValue);
        simulation.Begin(StaticFiles.Load(Path.Combine(store.Folder, "static")).Contents, new Behaviour());
        simulation.AdvanceTo(Instant.FromUtc(2027, 4, 7, 20, 0), CancellationToken.None);
        store.Installation.Clock.Set(simulation.Now);
    }

    private static void Archive(StoreUnderTest store)
    {
        store.House.Archive.RetentionDays = 0;
        var archiver = new Archiver(store.House, Actor.Installer, Path.Combine(store.Folder, "archive"));
        var cost = BackgroundCost.Of(store.House.Store, () =>
            Time("archiving", () => archiver.Run(before: null, CancellationToken.None))
        );
        Console.WriteLine($"    {cost}");
    }

    private static double Megabytes(StoreUnderTest store)
    {
        var bytes = store.House.Store.Read(db =>
            store.Postgres is null
                ? db.Number($"SELECT page_count * page_size FROM pragma_page_count, pragma_page_size")
                : db.Number($"SELECT pg_database_size(current_database())")
        );
        return bytes.Value / 1e6;
    }

    private static void Time(string what, Action work)
    {
        var began = Stopwatch.GetTimestamp();
        var processor = Environment.CpuUsage.TotalTime;
        work();
        Console.WriteLine(
            $"  {what}: {Stopwatch.GetElapsedTime(began).TotalSeconds:0.0} s, "
                + $"{(Environment.CpuUsage.TotalTime - processor).TotalSeconds:0.0} s of this process's CPU"
        );
    }
}
