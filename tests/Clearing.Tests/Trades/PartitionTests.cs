using NodaTime;
using XClear.Clearing.Access;
using XClear.Clearing.Trades.Packs;
using XClear.Store;
using static XClear.Clearing.Tests.Trades.SharedStore;

namespace XClear.Clearing.Tests.Trades;

public class PartitionTests
{
    private static readonly LocalDate TradeDate = new(2027, 3, 9);

    // The first is large enough for intake to pack it, and the others are not.
    private static readonly byte[][] Files =
    [
        ExampleMarket.Seeded(TradeDate, trades: 650, seed: 1),
        ExampleMarket.Seeded(TradeDate, trades: 30, seed: 2),
        System.Text.Encoding.UTF8.GetBytes(
            ExampleMarket.Header
                + ExampleMarket.Trade("A")
                + ExampleMarket.Trade("B")
                + ExampleMarket.Trade("B", action: "CANCEL")
                + ExampleMarket.Trade("C", day: "2027-03-10")
        ),
    ];

    /// <summary>As one worker nets it in one piece, straight from the journal.</summary>
    private static readonly Lazy<List<string>> Whole = new(() =>
    {
        using var it = Sealed(Engine.Sqlite, partitionTrades: 1000);
        it.Query("DELETE FROM packed_sources");
        Net(it.First);
        return ResultOf(it);
    });

    [Theory]
    [InlineData(-5, 1)]
    [InlineData(100, 1)]
    [InlineData(101, 2)]
    [InlineData(700, 7)]
    [InlineData(1_000_000, 64)]
    public void Each_slot_is_in_one_partition(long trades, int partitions)
    {
        var ranges = SlotRange.Cut(trades, tradesInEach: 100);

        Assert.Equal(partitions, ranges.Count);
        Assert.Equal(SlotRange.All.Each, ranges.SelectMany(range => range.Each));
    }

    [Theory, MemberData(nameof(TestStore.Engines), MemberType = typeof(TestStore))]
    public async Task Any_number_of_workers_give_the_same_instructions_and_leave_nothing_behind(Engine engine)
    {
        using var it = Sealed(engine, partitionTrades: 60);

        ClearingHouse[] workers = [it.First, it.First, it.Second];
        await Task.WhenAll(workers.Select(house => OwnThread.Run(() => house.StepNetting(CancellationToken.None))));
        Net(it.First);

        Assert.Equal(Whole.Value, ResultOf(it));
        Assert.Empty(it.Query("SELECT 1 FROM run_partitions UNION SELECT 1 FROM leases WHERE name LIKE 'run %'"));

        // The last file still has a trade for tomorrow.
        Assert.Equal(["3"], it.Query("SELECT source_id FROM trade_packs UNION SELECT source_id FROM packed_sources"));
    }

    [Theory, MemberData(nameof(TestStore.Engines), MemberType = typeof(TestStore))]
    public void A_worker_that_stands_still_after_each_commit_doubles_nothing_that_its_successor_does(Engine engine)
    {
        using var it = Sealed(engine, partitionTrades: 40);
        var hasStoodStill = 0;
        var isCommitted = true;
        it.First.Store.AroundCommit = () =>
        {
            isCommitted = !isCommitted;
            if (!isCommitted || it.Query("SELECT 1 FROM run_partitions WHERE staged > 0 AND trades IS NULL") is [])
                return;

            hasStoodStill++;
            it.Second.Store.Write(Leases.DropAll);
            it.Second.Netting.StepOnce(CancellationToken.None);
        };

        Net(it.First);

        Assert.NotEqual(0, hasStoodStill);
        Assert.Equal(Whole.Value, ResultOf(it));
        Assert.Equal(["1"], it.Query("SELECT attempt FROM runs"));
    }

    [Theory]
    [InlineData(false, "1")]
    [InlineData(true, "0")]
    public void A_planners_failure_counts_unless_another_has_taken_the_run_over(bool isTakenOver, string failures)
    {
        using var it = Sealed(Engine.Sqlite, partitionTrades: 300);
        it.First.Store.BeforeStatement = () =>
        {
            if (it.Query("SELECT 1 FROM runs WHERE attempt = 1") is [])
                return;

            it.First.Store.BeforeStatement = null;
            if (isTakenOver)
            {
                it.Second.Store.Write(Leases.DropAll);
                it.Second.Netting.StepOnce(CancellationToken.None);
            }
            throw new InvalidOperationException("The planner fails.");
        };

        it.First.Netting.StepOnce(CancellationToken.None);

        Assert.Equal([failures], it.Query("SELECT failures FROM runs"));
    }

    [Fact]
    public void Static_data_that_changes_half_way_holds_for_all_partitions()
    {
        using var it = Sealed(Engine.Sqlite, partitionTrades: 100);
        while (it.Query("SELECT 1 FROM instructions") is [])
            it.First.Netting.StepOnce(CancellationToken.None);

        it.Change("accounts.csv", text => text.Replace(",gross,", ",net,").Replace(",directional,", ",net,"));
        Net(it.Second);

        Assert.Equal(["published|2|0"], it.Query("SELECT status, attempt, failures FROM runs"));
        Assert.Empty(it.Query("SELECT 1 FROM instructions WHERE treatment IN ('gross', 'directional')"));
        Assert.Empty(it.Faults());
    }

    [Theory]
    [InlineData("DELETE FROM trade_packs WHERE LENGTH(bytes) > 8")]
    [InlineData("UPDATE trade_packs SET bytes = SUBSTR(bytes, 2)")]
    [InlineData("UPDATE packed_sources SET packs = packs + 1")]
    public void Damaged_packs_are_found_by_verify_and_made_again_by_the_run(string damage)
    {
        using var it = Sealed(Engine.Sqlite, partitionTrades: 300);
        it.Query(damage);
        Assert.Equal(["the packed trades of source 1 are not those of the journal"], it.Faults());

        Net(it.First);

        Assert.Equal(Whole.Value, ResultOf(it));
    }

    [Fact]
    public void Verify_finds_a_pack_in_the_wrong_slot()
    {
        using var it = Sealed(Engine.Sqlite, partitionTrades: 300);

        it.Query("UPDATE trade_packs SET slot = slot + 100; UPDATE trade_packs SET slot = (slot - 99) % 64");

        Assert.Equal(["the packed trades of source 1 are not those of the journal"], it.Faults());
    }

    [Fact]
    public void Margin_has_the_same_positions_and_prices_from_packs_as_from_the_journal()
    {
        using var it = new SharedStore(Engine.Sqlite);
        Deliver(it.First, Files[1]);
        Margins(it.First);
        Deliver(it.First, ExampleMarket.Seeded(TradeDate, trades: 20_000, seed: 3));
        Deliver(it.First, Files[2]);

        var fromPacks = Margins(it.First);
        it.Query("DELETE FROM trade_packs WHERE number = 2");

        Assert.Equal(Margins(it.Second), fromPacks);

        static List<string> Margins(ClearingHouse house) =>
            house.Store.Write<List<string>>(work =>
            {
                var positions = house.Margin.ViewOf(work).Positions;
                var open = positions.Book.Accounts.SelectMany(each => each.Open, (each, held) => $"{each.Code} {held}");
                var prices = positions.LatestTrades.Select(each => $"{each.Listing.Isin} {each.Sequence} {each.Price}");
                return [.. open.Concat(prices).Order(StringComparer.Ordinal)];
            });
    }

    private static SharedStore Sealed(Engine engine, long partitionTrades)
    {
        var it = new SharedStore(engine);
        it.First.Netting.PartitionTrades = it.Second.Netting.PartitionTrades = partitionTrades;
        foreach (var file in Files)
            Deliver(it.First, file);
        it.First.Operations.StartNetting(Actor.Installer);
        return it;
    }

    private static List<string> ResultOf(SharedStore it)
    {
        Assert.Empty(it.Faults());
        var rows = it.Query("SELECT outcome FROM journal WHERE trade_date = '2027-03-09'");
        var standing = rows.Count(outcome => outcome == "accepted") - rows.Count(outcome => outcome == "cancelled");
        Assert.Equal([$"published|{standing}"], it.Query("SELECT status, trades FROM runs"));
        return
        [
            .. it.Query("SELECT reference, quantity, amount, net, status FROM instructions ORDER BY isin, id"),
            .. it.Query("SELECT reference, bytes FROM outbox WHERE batch = 1 ORDER BY reference"),
        ];
    }
}
