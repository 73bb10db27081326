using XClear.Clearing.Access;
using XClear.Clearing.Foundations;
using XClear.Store;
using static XClear.Clearing.Tests.Trades.SharedStore;
using static XClear.Tests.ExampleMarket;

namespace XClear.Clearing.Tests.Trades;

public class IntakeRaceTests
{
    private const string Outcomes = "SELECT seq, trade_id, outcome, reason FROM journal ORDER BY seq";

    [Theory, MemberData(nameof(TestStore.Engines), MemberType = typeof(TestStore))]
    public void A_suspension_after_the_judgement_rejects_the_trade_and_nobody_sees_it_before(Engine engine)
    {
        using var it = new SharedStore(engine);
        it.Meanwhile(() =>
            it.Second.Store.Write(work =>
            {
                Assert.Equal(0, work.Db.Number($"SELECT COUNT(*) FROM journal"));
                Assert.Equal(0, it.Second.Margin.RequirementOf(work, "ALPB").Amount);
                MemberStatus.Suspend(work, "test", "ALPB", "test", "");
            })
        );

        Deliver(it.First, Trade("A"));

        Assert.Equal(["1|A|rejected|suspended"], it.Query(Outcomes));
        Assert.Empty(it.Query("SELECT 1 FROM journal WHERE trade_key IS NOT NULL UNION SELECT 1 FROM trade_days"));
        Assert.Empty(it.Faults());
    }

    [Theory, MemberData(nameof(TestStore.Engines), MemberType = typeof(TestStore))]
    public void A_reinstatement_after_the_judgement_lets_the_trade_in(Engine engine)
    {
        using var it = new SharedStore(engine);
        it.Second.Store.Write(work => MemberStatus.Suspend(work, "test", "ALPB", "test", ""));
        it.Meanwhile(() => it.Second.Store.Write(work => MemberStatus.Reinstate(work, "test", "ALPB", "test")));

        Deliver(it.First, Trade("A"));

        Assert.Equal(["1|A|accepted|(null)"], it.Query(Outcomes));
        Assert.Empty(it.Faults());
    }

    [Theory, MemberData(nameof(TestStore.Engines), MemberType = typeof(TestStore))]
    public void Static_data_that_changes_after_the_judgement_decides(Engine engine)
    {
        using var it = new SharedStore(engine);
        it.Meanwhile(() =>
            it.Change("instruments.csv", text => text.Replace("Nestlé,equity,CH,1,", "Nestlé,equity,CH,1000,"))
        );

        Deliver(it.First, Trade("A"));

        Assert.Equal(["1|A|rejected|odd-lot"], it.Query(Outcomes));
        Assert.Empty(it.Faults());
    }

    [Theory, MemberData(nameof(TestStore.Engines), MemberType = typeof(TestStore))]
    public void A_cancellation_that_the_sealing_overtakes_is_too_late(Engine engine)
    {
        using var it = new SharedStore(engine);
        Deliver(it.First, Trade("A"));
        it.Meanwhile(() => it.Second.Operations.StartNetting(Actor.Installer));

        var summary = Deliver(it.First, Trade("A", action: "CANCEL"));
        Net(it.First);

        Assert.Equal("0 trades accepted, 0 cancelled, 0 repeated, 1 rejected", summary);
        Assert.Equal(["published|1"], it.Query("SELECT status, trades FROM runs"));
        Assert.Empty(it.Faults());
    }

    [Theory, MemberData(nameof(TestStore.Engines), MemberType = typeof(TestStore))]
    public async Task Senders_at_once_have_each_trade_accepted_and_cancelled_once(Engine engine)
    {
        const int Files = 8;
        string[] venues = ["BATE", "BATD"];
        using var it = new SharedStore(engine);

        // Each pair sends the same trades, and the last pair those of both venues.
        string[][] senders = [venues[..1], venues[..1], venues[1..], venues[1..], venues, [.. venues.Reverse()]];
        await Task.WhenAll(senders.Select((own, number) => OwnThread.Run(() => Send(own, number))));

        Assert.Equal(
            [$"accepted|{4 * Files}", $"cancelled|{2 * Files}", $"repeated|{18 * Files}"],
            it.Query("SELECT outcome, COUNT(*) FROM journal GROUP BY outcome ORDER BY outcome")
        );
        Assert.Empty(it.Faults());

        bool Send(string[] own, int number)
        {
            for (var file = 0; file < Files; file++)
            {
                var rows = Trade($"A{file}") + Trade($"B{file}") + Trade($"B{file}", action: "CANCEL");
                Deliver(number % 2 == 0 ? it.First : it.Second, [.. own.Select(venue => rows.Replace("BATE", venue))]);
            }

            return true;
        }
    }

    [Theory]
    [InlineData(false, "1|A|accepted|(null) 2|B|accepted|(null) 3|C|accepted|(null)")]
    [InlineData(true, "1|C|accepted|(null)")]
    public async Task Another_venue_is_loaded_meanwhile_and_leaves_no_gap_if_the_first_dies(bool dies, string journal)
    {
        using var it = new SharedStore(Engine.Postgres);
        using var isLoaded = new ManualResetEventSlim();
        it.Second.Store.AfterJudging = isLoaded.Set;
        Task<string> second = null;
        it.Meanwhile(() =>
        {
            second = OwnThread.Run(() => Deliver(it.Second, Trade("C").Replace("BATE", "BATD")));
            Await(isLoaded);
            if (dies)
                throw new OperationCanceledException();
        });

        var failure = Record.Exception(() => Deliver(it.First, Trade("A"), Trade("B")));
        await second;

        Assert.Equal(dies ? typeof(OperationCanceledException) : null, failure?.GetType());
        Assert.Equal(journal, string.Join(' ', it.Query(Outcomes)));
        Assert.Empty(it.Faults());
    }

    // A few rows are inserted, and more are copied.
    [Theory]
    [InlineData("E")]
    [InlineData("E F G H I")]
    public async Task A_block_whose_numbers_have_gone_to_another_after_a_rollback_takes_new_ones(string ids)
    {
        // One row for each block that has numbers: 114 is the kind of the lock on its first.
        const string Places = """
            SELECT 1 FROM pg_locks l JOIN pg_database d ON d.oid = l.database
            WHERE d.datname = current_database() AND l.locktype = 'advisory' AND l.classid::bigint >> 24 = 114
            """;
        using var it = new SharedStore(Engine.Postgres);
        using var hasNumbers = new ManualResetEventSlim();
        using var mayGoOn = new ManualResetEventSlim();
        var statementsSincePlaced = 0;
        it.Second.Store.BeforeStatement = () =>
        {
            if (it.Query(Places).Count == 2)
                statementsSincePlaced++;

            // The first of them still belongs to taking the numbers.
            if (statementsSincePlaced < 2)
                return;
            hasNumbers.Set();
            Await(mayGoOn);
        };
        string[] rows = [.. ids.Split(' ').Select(id => Trade(id).Replace("BATE", "BATD"))];
        Task<string> second = null;
        it.Meanwhile(() =>
        {
            second = OwnThread.Run(() => Deliver(it.Second, rows));
            Await(hasNumbers);
            throw new OperationCanceledException();
        });

        Assert.Throws<OperationCanceledException>(() => Deliver(it.First, Trade("A")));
        Deliver(it.First, Trade("B"), Trade("C"), Trade("D"));
        mayGoOn.Set();
        await second;
        it.Second.Store.BeforeStatement = null;

        Assert.Equal($"B C D {ids}", string.Join(' ', it.Query("SELECT trade_id FROM journal ORDER BY seq")));
        Assert.Empty(it.Faults());
    }

    private static void Await(ManualResetEventSlim signal) =>
        Assert.True(signal.Wait(TimeSpan.FromMinutes(2), TestContext.Current.CancellationToken));
}
