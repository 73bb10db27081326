using NodaTime;
using Npgsql;
using XClear.Store.Databases;

namespace XClear.Store.Tests;

public sealed class PostgresPoolTests
{
    private readonly string database = $"{Servers.Postgres.CreateDatabase()};Pooling=false";

    [Fact]
    public void A_connection_keeps_its_settings_and_prepared_statements_between_borrowers()
    {
        using var store = Open("Options=-c synchronous_commit=off");
        var backend = store.Read(Backend);

        for (var i = 0; i < 3; i++)
            Assert.Equal(backend, store.Read(Backend));

        store.Read(db =>
        {
            Assert.True(db.Any($"SELECT 1 FROM pg_prepared_statements WHERE statement LIKE '%backend_pid()%'"));
            Assert.Equal("off", Setting(db, "enable_seqscan"));
            Assert.Equal("on", Setting(db, "synchronous_commit"));
        });
    }

    [Fact]
    public void Only_a_writer_may_not_stand_still()
    {
        const string Limit = "idle_in_transaction_session_timeout";
        using var store = Open();

        Assert.Equal("1min", store.Write(work => Setting(work.Db, Limit)));
        Assert.Equal("0", store.Read(db => Setting(db, Limit)));
    }

    [Theory]
    [InlineData("SELECT 1")]
    [InlineData("SELECT 1 / 0")]
    public void A_write_that_fails_is_rolled_back_and_frees_the_lock(string lastStatement)
    {
        using var store = Open();
        using var other = Open();

        Assert.ThrowsAny<Exception>(() =>
            store.Write(work =>
            {
                Bookmarks.Set(work, "mark", "lost");
                work.Db.Script(lastStatement);
                throw new InvalidOperationException();
            })
        );

        Assert.Null(other.Write(work => Bookmarks.Get(work.Db, "mark")));
        Assert.Null(store.Write(work => Bookmarks.Get(work.Db, "mark")));
    }

    [Fact]
    public void A_borrower_may_borrow_again_whatever_the_connection_string_allows()
    {
        using var store = Open("Maximum Pool Size=1;Timeout=5");

        Assert.Equal(3, BackendsOfNestedReads(store).Distinct().Count());
    }

    [Fact]
    public void An_outage_is_met_once_and_not_once_for_each_idle_connection()
    {
        // Creating the store can be slow, and then the watch over the lock has a connection of its own in the pool.
        Open().Dispose();
        using var store = Open();
        foreach (var backend in BackendsOfNestedReads(store))
            End(backend);

        Assert.Throws<StoreUnavailableException>(() => store.Read(Backend));
        store.Read(Backend);
    }

    [Fact]
    public void A_rollback_on_a_dead_connection_does_not_hide_the_failure()
    {
        using var store = Open();

        Assert.Throws<RefusedException>(() =>
            store.Write(work =>
            {
                End(Backend(work.Db));
                throw new RefusedException(RefusalCode.WrongState, "no");
            })
        );
        store.Write(work => Bookmarks.Set(work, "mark", "kept"));
    }

    [Fact]
    public void A_connection_string_may_name_several_servers()
    {
        var host = new NpgsqlConnectionStringBuilder(database).Host;
        using var store = Open($"Host={host},{host};Target Session Attributes=primary");

        Assert.Equal("off", store.Write(work => Setting(work.Db, "enable_seqscan")));
    }

    [Fact]
    public void Callers_get_half_of_the_connections_and_the_workers_keep_the_rest()
    {
        var limits = StoreLimits.Usual with { Connections = 10 };
        using var store = Open(Database.Postgres(database, limits));
        using var leave = new ManualResetEventSlim();
        var cancellation = TestContext.Current.CancellationToken;
        var admitted = 0;
        var callers = Enumerable.Range(0, 40).Select(_ => new Thread(Call)).ToList();

        callers.ForEach(caller => caller.Start());
        Machine.WaitUntil(
            () => admitted >= 5 && store.Waits.LongestOn(OutsideParty.Connection) > TimeSpan.Zero,
            () => $"{admitted} were admitted"
        );
        var atOnce = store.Write(_ => (BackendsOfNestedReads(store).Length, admitted));
        leave.Set();
        callers.ForEach(caller => caller.Join());

        Assert.Equal((3, 5), atOnce);
        Assert.Equal(40, admitted);
        Assert.InRange(
            store
                .Read(db => db.Number($"SELECT COUNT(*) FROM pg_stat_activity WHERE datname = current_database()"))
                .Value,
            9,
            10
        );

        void Call()
        {
            OutsideCaller.IsServed = true;
            store.Read(_ =>
            {
                Interlocked.Increment(ref admitted);
                leave.Wait(TimeSpan.FromMinutes(2), cancellation);
            });
        }
    }

    [Fact]
    public void A_server_that_stands_still_is_an_outage_within_the_limit()
    {
        using var server = Servers.OwnPostgres();
        var limits = StoreLimits.Usual with { Wait = TimeSpan.FromSeconds(3) };
        var own = $"{server.CreateDatabase()};SSL Mode=Disable";

        // On a busy machine, migrating could outlast the short limit.
        Open(Database.Postgres(own)).Dispose();
        using var store = Open(Database.Postgres(own, limits));

        using (server.Freeze())
        {
            // First on an open connection, and then on a new one.
            Assert.Throws<StoreUnavailableException>(() => store.Read(Backend));
            Assert.Throws<StoreUnavailableException>(() => store.Write(_ => { }));
        }

        store.Write(work => Bookmarks.Set(work, "mark", "kept"));
    }

    [Fact]
    public void Behind_PgBouncer_each_transaction_has_the_settings_and_leaves_none_to_other_clients()
    {
        using var pooler = Servers.PgBouncer(database);
        using var store = Open(Database.Postgres(pooler.ConnectionString));
        Assert.Equal(3, BackendsOfNestedReads(store).Distinct().Count());

        for (var i = 0; i < 10; i++)
        {
            Assert.Equal("off", store.Write(work => Setting(work.Db, "enable_seqscan")));
            Assert.Equal("off", store.Read(db => Setting(db, "enable_seqscan")));
        }

        using var stranger = new NpgsqlConnection(pooler.ConnectionString);
        stranger.Open();
        using var show = new NpgsqlCommand("SHOW enable_seqscan", stranger);
        for (var i = 0; i < 4; i++)
            Assert.Equal("on", show.ExecuteScalar());
    }

    private static long Backend(DbSession db) => db.Number($"SELECT CAST(pg_backend_pid() AS BIGINT)").Value;

    private static string Setting(DbSession db, string name) => db.Text($"SELECT current_setting({name})");

    private static long[] BackendsOfNestedReads(SqlStore store) =>
        store.Read(first => store.Read(second => new[] { Backend(first), Backend(second), store.Read(Backend) }));

    private static SqlStore Open(Database at) => SqlStore.Open(at, SystemClock.Instance, StoreKind.Simulated);

    private SqlStore Open(string settings = "") => Open(Database.Postgres($"{database};{settings}"));

    /// <summary>Has the server end one of this test's own connections, and waits until it has.</summary>
    private void End(long backend)
    {
        using var connection = new NpgsqlConnection(database);
        connection.Open();
        using var command = new NpgsqlCommand($"SELECT pg_terminate_backend({backend}, 30000)", connection);
        command.ExecuteNonQuery();
    }
}
