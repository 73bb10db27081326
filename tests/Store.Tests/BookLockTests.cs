using NodaTime;
using Npgsql;
using XClear.Files.Static;
using XClear.Gateway.Replay;
using XClear.Store.Databases;

namespace XClear.Store.Tests;

/// <summary>The stores have their tables already: on a busy machine, migrating could outlast these short limits.</summary>
public sealed class BookLockTests
{
    private static readonly StoreLimits Short = StoreLimits.Usual with { Lease = TimeSpan.FromSeconds(2) };

    // The server's own limit on idle transactions would end only the first of these.
    [Theory]
    [InlineData("between statements")]
    [InlineData("within a bulk load")]
    [InlineData("within a long result")]
    public void A_holder_that_stands_still_loses_the_lock_and_its_changes(string place)
    {
        var database = $"{StoreTemplates.CopyPostgres()};Pooling=false";
        using var store = Open(Database.Postgres(database, Short));
        using var holder = new NpgsqlConnection(database);
        holder.Open();
        Command(holder, "BEGIN").ExecuteNonQuery();
        Command(holder, $"SELECT pg_advisory_xact_lock({BookLockWatch.BookLock})").ExecuteNonQuery();
        Command(holder, "INSERT INTO marks (name, value) VALUES ('mark', 'lost')").ExecuteNonQuery();
        if (place == "within a bulk load")
            holder.BeginBinaryImport("COPY marks (name, value) FROM STDIN (FORMAT BINARY)").StartRow();
        else if (place == "within a long result")
            Command(holder, "SELECT repeat('x', 1000), generate_series(1, 1000000)").ExecuteReader().Read();

        Assert.Null(store.Write(work => Bookmarks.Get(work.Db, "mark")));

        Assert.NotNull(Record.Exception(() => Command(holder, "COMMIT").ExecuteNonQuery()));
        Record.Exception(holder.Close);
    }

    [Theory]
    [InlineData(JournalPlaces.FirstKind)]
    [InlineData(JournalPlaces.LastKind)]
    public void A_process_that_stands_still_loses_its_place_in_the_journal(long kind)
    {
        using var store = TestStore.WithTables(Engine.Postgres);
        store.Variables["XCLEAR_LEASE_SECONDS"] = "2";
        using var simulation = new Simulation(store.Settings, Day.Time("2027-03-09T12:00:00+01:00"));
        simulation.Begin(StaticFiles.Load(ExampleMarket.Static).Contents, behaviour: null);
        using var holder = new NpgsqlConnection(store.Variables["XCLEAR_POSTGRES"]);
        holder.Open();
        Command(holder, "BEGIN").ExecuteNonQuery();
        Command(holder, $"SELECT pg_advisory_xact_lock({(kind << JournalPlaces.KindShift) + 1})").ExecuteNonQuery();

        var file = System.Text.Encoding.UTF8.GetBytes(ExampleMarket.Header + ExampleMarket.Trade("A"));
        var summary = simulation.Deliver("one", "trades.csv", new MemoryStream(file), CancellationToken.None);

        Assert.StartsWith("1 trade accepted", summary);
        Assert.NotNull(Record.Exception(() => Command(holder, "COMMIT").ExecuteNonQuery()));
        Record.Exception(holder.Close);
    }

    [Fact]
    public async Task A_holder_that_is_only_slow_keeps_the_lock()
    {
        var database = Database.Postgres(StoreTemplates.CopyPostgres(), Short);
        using var slow = Open(database);
        using var other = Open(database);

        var waiting = slow.Write(work =>
        {
            var next = OwnThread.Run(() => other.Write(later => Bookmarks.Get(later.Db, "mark")));
            Machine.WaitUntil(
                () => next.IsCompleted || other.Waits.LongestOn(OutsideParty.BookLock) > 2.5 * Short.Lease,
                () => "The other has not asked for the lock."
            );
            Bookmarks.Set(work, "mark", "kept");
            return next;
        });

        Assert.Equal("kept", await waiting);
    }

    [Theory]
    [MemberData(nameof(TestStore.Engines), MemberType = typeof(TestStore))]
    public void The_wait_for_a_holder_that_keeps_the_lock_ends_and_reading_goes_on(Engine engine)
    {
        using var folder = TestStore.WithTables(engine);
        folder.Variables["XCLEAR_LEASE_SECONDS"] = "2";
        folder.Variables["XCLEAR_WAIT_SECONDS"] = "4";
        using var holder = Open(folder.Settings.Database);
        using var other = Open(folder.Settings.Database);

        holder.Write(work =>
        {
            Bookmarks.Set(work, "mark", "kept");
            Assert.Throws<StoreUnavailableException>(() => other.Write(_ => { }));
            Assert.Null(new Bookmarks(other).Get("mark"));
        });

        Assert.Equal("kept", other.Write(work => Bookmarks.Get(work.Db, "mark")));
    }

    [Fact]
    public async Task A_writer_that_gives_up_waiting_in_its_own_process_leaves_the_line()
    {
        var writers = new FifoLock();
        Assert.True(writers.TryEnter(TimeSpan.Zero));

        Assert.False(await OwnThread.Run(() => writers.TryEnter(TimeSpan.FromMilliseconds(10))));
        var patient = OwnThread.Run(() => writers.TryEnter(TimeSpan.FromMinutes(1)));
        writers.Exit();

        Assert.True(await patient);
    }

    private static NpgsqlCommand Command(NpgsqlConnection connection, string text) => new(text, connection);

    private static SqlStore Open(Database database) =>
        SqlStore.Open(database, SystemClock.Instance, StoreKind.Simulated);
}
