using System.Globalization;
using XClear.Clearing.Access;
using XClear.Files.Static;
using XClear.Simulator;
using XClear.Store;

namespace XClear.Clearing.Tests.DefaultFund;

public sealed class FundTests : IDisposable
{
    private const string Small = """
        "funds": [{ "fund": "CASH", "from": "2017-04-29", "size": 10000000 }],
        "default_fund": { "free_reserves": 2000000 }, "financing": { "size": 2000000 },
        "default_notices": [{ "recipient": "REGULATOR", "bic": "REGUCHZ0XXX" }, { "recipient": "BATS", "bic": "BATSGB20XXX" }]
        """;

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory, MemberData(nameof(TestStore.Engines), MemberType = typeof(TestStore))]
    public void An_unmet_call_leads_through_suspension_default_and_the_waterfall_to_replenishment(Engine engine)
    {
        using var day = Start(engine, "2027-02-26T10:00:00+01:00", market: null);
        day.At("2027-03-01T08:00:00+01:00");
        Assert.Equal(
            ["ALPB 5000000.00", "BORE 500000.00", "CAST 500000.00", "DUNE 500000.00", "ELMS 500000.00"],
            day.Rows("default-fund", "member contribution")
        );
        foreach (var row in day.Report("default-fund"))
            Credit(day, $"{row["member"]}-DF", row["contribution"]);
        Credit(day, "ALPB-MARGIN", "900000.00");
        Credit(day, "CAST-MARGIN", "10000.00");

        day.At("2027-03-09T10:00:00+01:00").Arrive(Post.Trade("T1"));
        Assert.Equal("CAST margin overdue", day.At("2027-03-10T08:00:00+01:00").One("calls", "member kind status"));
        Assert.Equal("CAST", day.One("suspensions", "member"));

        var (first, second) = day.AddStaff();
        Assert.Contains(
            "not been declared",
            Assert.Throws<RefusedException>(() => day.Do(first, "default waterfall", "member=CAST", "loss=1")).Message
        );
        day.Do(first, "default declare", "member=CAST", "reason=call unmet");
        day.Do(second, "approvals approve", "id=1");
        Assert.Equal("defaulted", day.One("calls", "status"));
        Assert.Equal("default: asked", day.One("instructions", "hold", "member=CAST"));
        Assert.All((string[])["REGUCHZ0", "BATSGB20"], bic =>
            Assert.Contains("Castle Brokers", Assert.Single(day.Letters(bic)))
        );
        Assert.EndsWith("EQUIDUCT, LIQUIDNET.", day.One("exceptions", "detail", "kind=default-notice"));
        day.Arrive(Post.Withdrawal("W1", "CASTGB20", "CAST-DF", "CAST-OWN", "CHF1,", "270310"));
        Assert.Equal("member-in-default", day.One("collateral-requests", "reason"));

        var preview = day.Rows("waterfall-preview", "layer amount", "member=CAST", "loss=9310000");
        day.Do(first, "default waterfall", "member=CAST", "loss=9310000");
        day.Do(second, "approvals approve", "id=2");
        Assert.Equal(preview, day.Rows("waterfall", "layer amount"));
        Assert.Equal(
            [
                "defaulter-margin CAST 10000.00",
                "defaulter-contribution CAST 500000.00",
                "reserves  1000000.00",
                "contributions ALPB 5000000.00",
                "contributions BORE 500000.00",
                "contributions DUNE 500000.00",
                "contributions ELMS 500000.00",
                "replenishment ALPB 1000000.00",
                "replenishment BORE 100000.00",
                "replenishment DUNE 100000.00",
                "replenishment ELMS 100000.00",
                "capital  0.00",
            ],
            day.Rows("waterfall", "layer member amount")
        );

        // Each replenishes at most its contribution, within five business days, and a fifth of that goes to the loss.
        Assert.Equal(
            "5000000.00 2027-03-17T08:00:00+01:00",
            day.One("contribution-notices", "amount due_at", "member=ALPB", "cause=replenishment")
        );
        Assert.Empty(day.At("2027-03-17T07:59:00+01:00").Report("calls", "kind=default-fund"));
        Credit(day, "ALPB-DF", "5000000.00");
        Assert.Equal(
            ["5000000", "1000000"],
            day.Rows("collateral-movements", "quantity", "member=ALPB", "kind=seizure")
                .Select(text => text.Split('.')[0])
        );
        Assert.Equal("5000000.00 4000000.00", day.One("default-fund", "replenishment requirement", "member=ALPB"));
        Assert.Equal(
            ["BORE 500000.00", "DUNE 500000.00", "ELMS 500000.00"],
            day.At("2027-03-17T08:01:00+01:00")
                .Rows("calls", "member amount", "kind=default-fund", "cause=replenishment")
        );
        day.Store.Run("verify");
    }

    [Theory]
    [InlineData("2027-03-02")]
    [InlineData("2027-04-06")]
    public void Replenishment_that_a_second_defaulter_owes_to_a_loss_is_part_of_its_own(string setOffOn)
    {
        using var day = Start(Engine.Sqlite, "2027-02-26T10:00:00+01:00", market: null);
        day.At("2027-03-01T08:00:00+01:00");
        foreach (var row in day.Report("default-fund"))
            Credit(day, $"{row["member"]}-DF", row["contribution"]);
        Credit(day, "DUNE-MARGIN", "300000.00");

        // The fund and the reserves leave 1,300,000, of which DUNE is to bring a thirteenth.
        day.Do("default declare", "member=CAST", "reason=test");
        day.Do("default waterfall", "member=CAST", "loss=9300000");
        day.Do("default declare", "member=DUNE", "reason=test");
        day.At($"{setOffOn}T10:00:00+01:00");
        Assert.Contains(
            "1 item to set off",
            Assert.Throws<RefusedException>(() => day.Do("default waterfall", "member=DUNE")).Message
        );

        day.Do("default set-off", "member=DUNE");
        day.Do("default waterfall", "member=DUNE");
        Assert.Equal("100000.00", day.One("waterfall", "amount", "defaulter=DUNE", "layer=defaulter-margin"));

        // Its margin has paid, so its share of a recovery is no longer waived.
        day.Do("default recover", "member=CAST", "amount=1300000", "reference=R");
        day.Do("default set-off", "member=DUNE");
        Assert.Equal("100000.00", day.One("close-out-loss", "counted", "member=DUNE", "kind=balance"));
        day.AssertVerifies();
    }

    [Fact]
    public void The_CCPs_reserves_are_limited_for_a_calendar_year_across_defaults()
    {
        using var day = Start(Engine.Sqlite, "2027-12-28T10:00:00+01:00", market: null);
        string Reserves(string member, int loss)
        {
            day.Do("default declare", $"member={member}", "reason=test");
            day.Do("default waterfall", $"member={member}", $"loss={loss}");
            return day.One("waterfall", "amount", $"defaulter={member}", "layer=reserves");
        }

        Assert.Equal("700000.00", Reserves("CAST", 700_000));
        Assert.Equal("300000.00", Reserves("DUNE", 700_000));
        Assert.Contains(
            "borne already",
            Assert.Throws<RefusedException>(() => day.Do("default waterfall", "member=DUNE", "loss=1")).Message
        );
        day.At("2028-01-01T10:00:00+01:00");
        Assert.Equal("700000.00", Reserves("ELMS", 700_000));
        day.AssertVerifies();
    }

    [Fact]
    public void Trades_that_are_netted_after_a_default_are_held_too()
    {
        using var day = Start(Engine.Sqlite, "2027-03-09T10:00:00+01:00", new Behaviour());
        day.Arrive(Post.Trade("T1"));
        day.Do("default declare", "member=CAST", "reason=test");
        Assert.Equal(
            ["settled ", "matched default: confirmed"],
            day.At("2027-03-11T20:00:00+01:00").Rows("instructions", "status hold")
        );
    }

    [Fact]
    public void A_higher_contribution_is_called_after_two_days_and_only_the_excess_can_be_withdrawn()
    {
        using var day = Start(Engine.Sqlite, "2027-02-24T10:00:00+01:00", new Behaviour());
        day.Arrive(Post.Trade("T1", "2027-02-24"));
        day.At("2027-03-03T06:59:00+01:00");
        Assert.InRange(
            day.Report("default-fund").Sum(row => decimal.Parse(row["contribution"], CultureInfo.InvariantCulture)),
            10_000_000,
            10_200_000
        );
        Assert.Empty(day.Report("calls", "kind=default-fund"));

        Assert.Equal(
            Enumerable.Repeat("met", 5),
            day.At("2027-03-03T15:00:00+01:00").Rows("calls", "status", "kind=default-fund")
        );
        day.Arrive(Post.Withdrawal("W1", "ALPBCHZ0", "ALPB-DF", "ALPB-OWN", "CHF1,", "270303"));
        Assert.Equal("rejected", day.One("collateral-requests", "status"));
    }

    [Fact]
    public void Until_April_2017_each_fund_is_shared_pro_rata_to_positions()
    {
        using var day = Start(Engine.Sqlite, "2017-03-28T10:00:00+02:00", new Behaviour(), rules: "");
        day.Arrive("date,isin,currency,price\n2017-03-28,CH0038863350,CHF,80\n");
        day.Arrive(Post.Trade("T1", "2017-03-28", 3000));
        day.Arrive(Post.Trade("T2", "2017-03-28", 1000, seller: "DUNE-H"));
        Assert.Equal(
            [
                "MTF ALPB 150000000.00",
                "MTF CAST 112500000.00",
                "MTF DUNE 37500000.00",
                "MTF ELMS 500000.00",
                "NORDIC BORE 500000.00",
            ],
            day.At("2017-04-03T08:00:00+02:00").Rows("default-fund", "fund member contribution")
        );
        Assert.Equal(["CASH"], day.At("2017-05-02T08:00:00+02:00").Rows("default-fund", "fund").Distinct());
    }

    [Fact]
    public void A_new_member_pays_its_upfront_amount_and_at_least_the_minimum()
    {
        using var day = Start(Engine.Sqlite, "2027-02-24T10:00:00+01:00", market: null);
        day.Do("default-fund upfront", "member=dune", "amount=2000000");
        day.Do("default-fund upfront", "member=ELMS", "amount=1");
        Assert.Contains(
            "Co-CCP",
            Assert.Throws<RefusedException>(() => day.Do("default-fund upfront", "member=LINK", "amount=1")).Message
        );
        day.Do("default-fund size");
        Assert.Equal(["DUNE 2000000.00", "ELMS 500000.00"], day.Rows("default-fund", "member contribution")[3..]);
    }

    [Fact]
    public void Additional_financing_is_capped_due_within_the_hour_and_suspends_at_once()
    {
        using var day = Start(Engine.Sqlite, "2027-02-25T10:00:00+01:00", market: null);
        Array.ForEach(["ALPB-MARGIN", "CAST-MARGIN", "ALPB-FIN", "CAST-FIN"], account =>
            Credit(day, account, "500000.00")
        );
        day.Arrive(Post.Trade("T1", "2027-02-25"));
        Assert.Equal(
            ["ALPB 500000.00", "CAST 500000.00"],
            day.At("2027-03-01T10:00:00+01:00").Rows("financing", "member contribution")
        );

        Assert.Contains("leave CHF 500000.00 uncalled", day.Do("financing call", "total=2500000"));
        Assert.Throws<RefusedException>(() => day.Do("financing call", "total=2500000"));
        Assert.Equal(["1000000.00", "1000000.00"], day.Rows("calls", "amount", "kind=financing"));
        Credit(day, "ALPB-FIN", "1000000.00");
        Assert.Empty(day.At("2027-03-01T10:59:59+01:00").Report("suspensions"));
        Assert.Equal("CAST", day.At("2027-03-01T11:00:00+01:00").One("suspensions", "member"));

        day.Do("financing release");
        Assert.Single(day.Letters("ALPBCHZ0"), text => text.Contains("no longer"));
        Assert.Equal(["met", "met"], day.Rows("calls", "status", "kind=financing"));
    }

    [Fact]
    public void A_new_size_of_the_financing_fund_holds_only_after_thirty_days_notice()
    {
        using var day = Start(Engine.Sqlite, "2027-02-25T10:00:00+01:00", new Behaviour());
        day.Arrive(Post.Trade("T1", "2027-02-25"));
        var larger = ExampleMarket.Changed(folder, "rulebook.json", _ => """{ "financing": { "size": 4000000 } }""");
        day.House.Operations.ImportStatic(Actor.Installer, StaticFiles.Load(larger).Contents).OrThrow();

        Assert.Equal("500000.00", day.At("2027-03-01T10:00:00+01:00").One("financing", "contribution", "member=CAST"));
        Assert.Single(day.Letters("CASTGB20"), text => text.Contains("From 2027-03-27"));
        Assert.Equal("1000000.00", day.At("2027-04-01T10:00:00+02:00").One("financing", "contribution", "member=CAST"));
    }

    private static void Credit(Day day, string account, string francs) =>
        day.Arrive(
            Post.Credit($"IN{day.Report("messages", "direction=in").Count}", account, $"CHF{francs.Replace('.', ',')}")
        );

    private Day Start(Engine engine, string start, Behaviour market, string rules = Small) =>
        new(engine, ExampleMarket.Changed(folder, "rulebook.json", _ => $"{{ {rules} }}"), start, market);
}
