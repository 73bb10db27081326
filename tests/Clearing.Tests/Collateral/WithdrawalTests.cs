using XClear.Basics;
using XClear.Channels;
using XClear.Clearing.Access;
using XClear.Clearing.Collateral;
using XClear.Clearing.Foundations;
using XClear.Files.Static;
using XClear.Gateway.Replay;
using XClear.Store;
using static XClear.Tests.Scene;

namespace XClear.Clearing.Tests.Collateral;

public class WithdrawalTests
{
    [Theory]
    [InlineData("2027-07-06T15:00:00Z", "2027-07-06", null)]
    [InlineData("2027-07-06T15:00:01Z", "2027-07-07", "2027-07-07T05:00:00Z")]
    [InlineData("2027-03-25T16:00:01Z", "2027-03-30", "2027-03-30T05:00:00Z")]
    [InlineData("2027-05-06T08:00:00Z", "2027-05-07", "2027-05-07T05:00:00Z")]
    public void After_the_cut_off_it_is_instructed_when_the_next_business_day_begins(
        string received,
        string valueDate,
        string? begins
    )
    {
        using var scene = new Scene(start: received);
        scene.Custodian.Book("CAST-MARGIN", "CHF", 1000);

        scene.Withdraw("W", 100);
        if (begins is not null)
        {
            scene.Day.At(begins.Replace("05:00:00", "04:59:59"));
            Assert.Equal("accepted value-date", scene.State("W"));
            scene.Day.At(begins);
        }

        Assert.Equal(["instructed " + valueDate], scene.Lines("collateral-requests", "status value_date"));
        Assert.Contains(
            $"{valueDate.Replace("-", "")[2..]}CHF100, /CAST-MARGIN /CAST-OWN",
            Flat(Assert.Single(scene.Sent("type=202")))
        );
    }

    [Theory]
    [MemberData(nameof(TestStore.Engines), MemberType = typeof(TestStore))]
    public void Stored_before_the_cut_off_and_handled_after_a_restart_it_keeps_its_value_date(Engine engine)
    {
        using var scene = new Scene(engine);
        scene.Custodian.Book("CAST-MARGIN", "CHF", 1000);
        scene.At("15T16:59:59");
        scene.House.Channels.Receive(
            [Arrival.Describe("test", "W", scene.Write("W", "CAST-MARGIN", "CAST-OWN", "CHF", 100))],
            lease: null
        );
        Assert.Empty(scene.Rows("collateral-requests"));

        using var restarted = new Simulation(scene.Day.Store.Settings, scene.Day.Simulation.Now);
        restarted.SleepUntil(Day.Time("2026-12-15T17:05:00+01:00"));
        restarted.AdvanceTo(restarted.Now, CancellationToken.None);

        Assert.Equal(
            ["2026-12-15T16:59:59+01:00 2026-12-15 instructed"],
            scene.Lines("collateral-requests", "received_at value_date status")
        );
        Assert.Equal(["2026-12-15T17:05:00+01:00"], scene.Lines("messages", "at", "direction=out", "type=202"));
    }

    [Fact]
    public async Task Fifty_withdrawals_at_once_on_two_workers_never_take_more_than_the_excess()
    {
        using var scene = Covered(Engine.Postgres);
        using var other = new Installation(scene.Day.Store.Settings, new StoppedClock(scene.Day.Simulation.Now));
        using var start = new Barrier(50);
        var messages = Enumerable
            .Range(0, 50)
            .Select(i => scene.Write($"W{i}", "CAST-MARGIN", "CAST-OWN", "CHF", 5000))
            .ToList();

        // Each thread stores its request through one of the two, and then works the agenda there, so decisions collide.
        void Submit(int i)
        {
            var house = i % 2 == 0 ? scene.House : other.House;
            start.SignalAndWait();
            house.Channels.Receive([Arrival.Describe("test", $"W{i}", messages[i])], lease: null);
            lock (house)
                house.StepAgenda();
        }

        await Task.WhenAll(messages.Select((_, i) => OwnThread.Run(() => Submit(i))));
        scene.Day.Settle();

        // Twelve fit into 63,600.
        Assert.Equal(
            [.. Enumerable.Repeat("instructed", 12), .. Enumerable.Repeat("rejected insufficient-excess", 38)],
            scene.Lines("collateral-requests", "status reason")
        );
        Assert.Equal(["margin CHF 100000 60000"], scene.Held());
        scene.Day.AssertVerifies();
    }

    [Fact]
    public void A_deposit_counts_once_it_has_settled_so_a_linked_withdrawal_waits_for_it()
    {
        using var scene = Covered();
        scene.Ask("D", "CAST-OWN", "CAST-MARGIN", Bond, 100_000);

        Assert.Equal("rejected insufficient-excess", scene.Withdraw("UNLINKED", 100_000));
        Assert.Equal("accepted deposit", scene.Withdraw("W", 100_000, after: "D"));
        Assert.Equal(["margin CHF 100000 0"], scene.Held());
        scene.Custodian.Settle("D", part: 50_000);
        Assert.Equal("accepted deposit", scene.State("W"));
        scene.Custodian.Settle("D", part: 50_000);

        Assert.Equal("instructed", scene.State("W"));
    }

    [Fact]
    public void A_linked_withdrawal_may_overtake_its_deposit_and_fails_with_it()
    {
        using var scene = new Scene();
        scene.Custodian.Book("CAST-MARGIN", Bond, 5000);

        Assert.Equal("accepted deposit", scene.Withdraw("W", 1000, Bond, after: "D"));
        scene.Ask("D", "CAST-OWN", "CAST-MARGIN", "US0378331005", 1);

        Assert.Equal("rejected linked-deposit-failed", scene.State("W"));
        Assert.Equal("instructed", scene.Withdraw("UNKNOWN", 1000, Bond));
    }

    [Fact]
    public void A_shortfall_rejects_what_is_not_instructed_newest_first()
    {
        using var scene = Covered();
        scene.Withdraw("SENT", 20_000);
        scene.At("15T17:30:00");
        scene.Withdraw("OLD", 20_000);
        scene.Withdraw("NEW", 20_000);

        // The short position loses 10,000, and only 3,600 were spare.
        scene.Price(Share, 81);

        Assert.Equal(
            ["instructed", "accepted", "rejected insufficient-excess"],
            scene.Lines("collateral-requests", "status reason")
        );
        Assert.Contains("REJECTED insufficient-excess", scene.Told("NEW")[^1]);
        Assert.Equal(["margin CHF 100000 40000"], scene.Held());
    }

    [Fact]
    public void A_missing_rate_blocks_the_members_withdrawals_until_it_arrives()
    {
        using var scene = new Scene(edit: (file, text) => file == "fx.csv" ? "date,currency,rate\n" : text);
        scene.Custodian.Book("CAST-MARGIN", "CHF", 100_000);
        scene.Custodian.Book("DUNE-MARGIN", "CHF", 100_000);
        scene.Day.Arrive(ExampleMarket.Header + "T,BATE,2026-12-15T08:30:00Z,DE0007164600,1,200,EUR,ALPB-H,CAST-H,");

        Assert.Equal("rejected requirement-unknown", scene.Withdraw("A", 1));
        Assert.Equal("instructed", scene.Withdraw("OTHER", 1, member: "DUNE"));
        Assert.Equal(["EUR"], scene.Open("missing-rate"));
        scene.Day.Arrive("date,currency,rate\n2026-12-15,EUR,0.94\n");

        Assert.Equal("instructed", scene.Withdraw("B", 1));
        Assert.Empty(scene.Open("missing-rate"));
    }

    [Fact]
    public void A_transfer_is_checked_as_a_withdrawal_and_as_a_deposit()
    {
        using var scene = Covered();
        scene.Custodian.Book("CAST-FIN", Share, 10);

        Assert.Equal("rejected insufficient-excess", scene.Ask("A", "CAST-MARGIN", "CAST-DF", "CHF", 63_601));
        Assert.Equal("rejected equity-in-default-fund", scene.Ask("B", "CAST-FIN", "CAST-DF", Share, 10));
        scene.Ask("C", "CAST-MARGIN", "CAST-DF", "CHF", 63_600);
        scene.Custodian.Settle("C");

        Assert.Equal("transfer", scene.Request("C")["kind"]);
        Assert.Equal(["margin CHF 36400 0", "default-fund CHF 63600 0", $"financing {Share} 10 0"], scene.Held());
    }

    [Fact]
    public void Financing_leaves_only_as_excess_and_with_approval()
    {
        using var scene = new Scene();
        scene.Custodian.Book("CAST-FIN", "CHF", 1000);
        scene.House.Store.Write(tx => CollateralFeature.SetRequirement(tx, "CAST", CollateralPurpose.Financing, 600));

        Assert.Equal("rejected insufficient-excess", scene.Ask("A", "CAST-FIN", "CAST-OWN", "CHF", 401));
        Assert.Equal("accepted approval", scene.Ask("B", "CAST-FIN", "CAST-OWN", "CHF", 200));
        scene.Ask("C", "CAST-FIN", "CAST-OWN", "CHF", 200);
        Assert.Equal(2, scene.Open("withdrawal-approval").Length);
        scene.Day.Do("collateral approve", "reference=B");
        scene.Day.Do("collateral decline", "reference=C", "reason=still needed\n-}:20:X");

        Assert.Equal(("instructed", "rejected not-approved"), (scene.State("B"), scene.State("C")));
        Assert.Contains("still needed", scene.Told("C")[^1]);
        Assert.Equal(["financing CHF 1000 200"], scene.Held());
        Assert.Empty(scene.Open("withdrawal-approval"));
    }

    [Fact]
    public void A_member_in_default_withdraws_nothing_but_can_deposit()
    {
        using var scene = new Scene(start: "2026-12-15T18:00:00+01:00");
        scene.Custodian.Book("CAST-MARGIN", "CHF", 1000);
        scene.Withdraw("BEFORE", 1);

        scene.House.Store.Write(tx => MemberStatus.Suspend(tx, "test", "CAST", MemberStatus.Default, ""));

        Assert.Equal("rejected member-in-default", scene.Withdraw("AFTER", 1));
        Assert.Equal("rejected member-in-default", scene.State("BEFORE"));
        Assert.Equal("instructed", scene.Ask("D", "CAST-OWN", "CAST-MARGIN", "CHF", 1));
    }

    [Fact]
    public void A_recalled_asset_stops_counting_and_can_leave_despite_the_shortfall()
    {
        using var scene = new Scene();
        scene.Custodian.Book("CAST-MARGIN", Bond, 100_000);
        scene.Trade();

        var recalled = scene.StaticWith((_, text) => text.Replace($"{Bond},4,", $"{Bond},4,2026-12-15"));
        scene.House.Operations.ImportStatic(Actor.Installer, StaticFiles.Load(recalled).Contents).OrThrow();
        scene.Day.Settle();

        Assert.Equal(
            ["0.00 36400.00"],
            scene.Lines("collateral-usage", "cover shortfall", "member=CAST", "purpose=margin")
        );
        Assert.Single(scene.Sent("type=599"), notice => Flat(notice).Contains($"{Bond} is no longer eligible"));
        Assert.Equal("instructed", scene.Withdraw("W", 100_000, Bond));
    }

    /// <summary>CAST has 100,000 francs against a requirement of 36,400.</summary>
    private static Scene Covered(Engine engine = Engine.Sqlite)
    {
        var scene = new Scene(engine);
        scene.Custodian.Book("CAST-MARGIN", "CHF", 100_000);
        scene.Trade();
        return scene;
    }
}
