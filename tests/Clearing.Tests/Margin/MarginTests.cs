using XClear.Channels;
using XClear.Clearing.Reports;
using XClear.Store;
using static XClear.Clearing.Tests.Margin.Books;
using static XClear.Tests.Numbers;

namespace XClear.Clearing.Tests.Margin;

public class MarginTests
{
    private const string Today = "2026-12-15";

    [Theory]
    [MemberData(nameof(TestStore.Engines), MemberType = typeof(TestStore))]
    public void The_example_day_replays_to_its_expected_margin(Engine engine)
    {
        using var store = new TestStore(engine);
        store.Run("replay", Repository.Fixture("netting-day"));

        var (expected, found) = (
            TestStore.Rows(File.ReadAllText(Repository.Fixture("netting-day/expected/margin.csv"))),
            store.Report("margin")
        );
        Assert.Equal(expected.Select(row => row["account"]), found.Select(row => row["account"]));
        Assert.All(expected.Zip(found), rows =>
            Assert.All(Books.Figures.Split(' '), column =>
                Assert.InRange(
                    Number(rows.Second[column]) - Number(rows.First[column]),
                    -0.05m,
                    column == "coefficient" ? 0 : 0.05m
                )
            )
        );
    }

    [Theory]
    [InlineData("2012-03-06", "39700.00 1 -10000.00 0.00 29700.00")]
    [InlineData("2017-04-28", "39700.00 1 -10000.00 0.00 29700.00")]
    [InlineData("2017-05-12", "39700.00 1.3 -10000.00 0.00 41610.00")]
    [InlineData("2017-05-15", "39700.00 1.3 -10000.00 8920.98 50530.98")]
    [InlineData(Today, "39700.00 1.3 -10000.00 8920.98 50530.98")]
    public void The_same_book_has_the_margin_of_its_day(string day, string expected)
    {
        using var scene = new Scene(edit: (_, text) => text.Replace("2026-12-11", day), start: $"{day}T10:00:00Z");

        scene.Day.Arrive(Example(day));

        Assert.Equal(expected, Margin(scene));
    }

    [Fact]
    public void The_breakdown_is_the_manuals_worked_example()
    {
        using var scene = new Scene();
        scene.Day.Arrive(Example(Today));
        var manual = Repository.Page("concepts/margin.md");

        var steps = scene.Rows("margin-breakdown", "account=ALPB-H");

        Assert.Equal(("requirement", "50530.98"), (steps[^1]["step"], steps[^1]["amount"]));
        Assert.All(steps.AtLeastOne(), step =>
            Assert.Contains($"| `{step["calculation"]}` | {step["amount"]} |", manual)
        );
    }

    [Theory]
    [MemberData(nameof(TestStore.Engines), MemberType = typeof(TestStore))]
    public void It_follows_trades_prices_cancellations_and_settlements_in_every_process(Engine engine)
    {
        using var day = new Day(engine, ExampleMarket.Static, "2027-03-09T12:00:00+01:00", new());
        using var other = new Installation(day.Store.Settings, new StoppedClock(day.Simulation.Now));
        decimal Required() => other.House.Store.Write(tx => other.House.Margin.RequirementOf(tx, "ALPB").Amount);

        // 100 shares bought at 80.50, with 3.5% times 1.3 of their value.
        day.Arrive(ExampleMarket.Header + ExampleMarket.Trade("A") + ExampleMarket.Trade("B"));
        Assert.Equal(2 * (364 + 50), Required());
        day.Arrive(ExampleMarket.Header + ExampleMarket.Trade("B", action: "cancel"));
        Assert.Equal(364 + 50, Required());
        day.Arrive($"date,isin,currency,price\n2027-03-09,{Nestle},CHF,70\n");
        Assert.Equal(318.5m + 1050, Required());
        day.At("2027-03-11T11:59:00+01:00");
        Assert.Equal(318.5m + 1050, Required());
        day.At("2027-03-11T12:00:00+01:00");

        Assert.Equal(0, Required());
        Assert.Empty(day.Report("positions"));
    }

    [Fact]
    public void A_price_that_was_rolled_back_leaves_no_trace()
    {
        using var scene = new Scene();
        scene.Trade();

        Assert.Throws<TimeoutException>(() =>
            scene.House.Store.Write(tx =>
            {
                tx.Db.Execute($"INSERT INTO quotes VALUES (1, {Nestle}, 'CHF', {Today}, '70', {tx.Now})");
                Assert.Equal(131_850, scene.House.Margin.RequirementOf(tx, "ALPB").Amount);
                throw new TimeoutException();
            })
        );

        Assert.Equal(36_400, scene.House.Store.Write(tx => scene.House.Margin.RequirementOf(tx, "ALPB").Amount));
    }

    [Fact]
    public void House_and_client_never_offset()
    {
        using var scene = new Scene();

        scene.Day.Arrive(
            TradeFile(Today, "BATE", $"{Nestle},10000,70,CHF,ALPB-H,CAST-H", $"{Nestle},10000,70,CHF,CAST-H,NCM1")
        );

        // The house account's gain of 100,000 is worth nothing to the client account.
        Assert.Equal(["ALPB-C 136400.00", "ALPB-H 0.00"], scene.Lines("margin", "account requirement", "member=ALPB"));
        Assert.Equal(["136400.00"], scene.Lines("collateral-usage", "requirement", "member=ALPB", "purpose=margin"));
    }

    [Fact]
    public void A_member_is_told_when_an_extreme_position_begins_and_ends()
    {
        using var scene = new Scene();

        scene.Day.Arrive(TradeFile(Today, "BATE", $"{Nestle},9375000,80,CHF,ALPB-H,LINK-H"));
        Assert.Equal(["1.55"], scene.Lines("margin", "coefficient", "account=ALPB-H"));
        scene.Day.Arrive(TradeFile(Today, "BATD", $"{Nestle},1,80,CHF,LINK-H,ALPB-H"));

        Assert.Collection(
            scene.Sent("type=599").Select(Scene.Flat).Where(text => text.Contains("EXTREME")),
            notice => Assert.Contains("raised by 0.25 to 1.55", notice),
            notice => Assert.Contains("back at 1.30", notice)
        );
    }

    [Fact]
    public void Marks_and_the_figures_at_the_end_of_the_day_are_kept()
    {
        using var scene = new Scene(start: "2026-12-15T15:00:00+01:00");
        scene.Day.Arrive(Example(Today));

        scene.At("15T20:00:00");

        Assert.Equal(
            ["16:00", "17:30", "19:00"],
            scene.Lines("margin-marks", "at", "account=ALPB-H").Select(at => at[11..16])
        );
        Assert.Equal(
            ["2026-12-15 * 39700.00 1160000.00 50530.98"],
            scene.Lines("margin-days", "day fund initial_margin gross_position requirement", "member=ALPB")
        );
    }

    [Theory]
    [MemberData(nameof(TestStore.Engines), MemberType = typeof(TestStore))]
    public void Before_the_funds_were_joined_a_member_on_both_terms_has_figures_for_each(Engine engine)
    {
        using var scene = new Scene(
            engine,
            (_, text) => text.Replace("2026-12-11", "2012-03-06").Replace("GCM,MTF", "GCM,MTF NORDIC"),
            "2012-03-06T10:00:00Z"
        );
        scene.Day.Arrive(TradeFile("2012-03-06", "BATE", $"{Nordea},400,14,EUR,CAST-H,ALPB-H"));
        scene.Day.Arrive(TradeFile("2012-03-06", "XHEL", $"{Nordea},1000,14,EUR,ALPB-H,BORE-H"));

        // Nothing settles, so from the 9th the net of 600 is a fail.
        scene.Day.At("2012-03-09T20:00:00+01:00");

        Assert.Equal(
            [
                "ALPB * 7896.00",
                "ALPB MTF 5264.00",
                "ALPB NORDIC 13160.00",
                "BORE * 13160.00",
                "BORE NORDIC 13160.00",
                "CAST * 5264.00",
                "CAST MTF 5264.00",
            ],
            scene.Lines("margin-days", "member fund gross_position", "day=2012-03-06")
        );
        Assert.Equal(
            ["* 7896.00", "NORDIC 7896.00"],
            scene.Lines("margin-days", "fund gross_position", "day=2012-03-09", "member=ALPB")
        );
    }

    [Fact]
    public void What_if_gives_the_margin_that_the_trades_would_bring_and_books_nothing()
    {
        using var scene = new Scene();
        scene.Trade();

        var row = Assert.Single(
            scene.Day.Report(
                "margin-what-if",
                $"trades=ALPB-H {Roche} -1000 310; alpb-h {Alpine} 2000",
                "account=ALPB-H"
            )
        );

        Assert.Equal(
            "39700.00 1.3 -10000.00 8920.98 50530.98",
            string.Join(' ', Books.Figures.Split(' ').Select(column => row[column]))
        );
        Assert.Equal(("36400.00", "14130.98"), (row["requirement_now"], row["change"]));
        Assert.Equal("28000.00 1.3 0.00 0.00 36400.00", Margin(scene));
    }

    [Fact]
    public void What_if_names_the_trade_at_fault_and_keeps_a_member_to_its_own_accounts()
    {
        using var scene = new Scene();
        var member = scene.AddUsers().Member;

        Assert.StartsWith("trade 2: there is no account 'ALPB-H'", Refusal($"CAST-H {Roche} 1; ALPB-H {Roche} 1"));
        Assert.Contains("the quantity is '1,000'", Refusal($"CAST-H {Roche} 1,000"));
        Assert.Contains("the price is '-3'", Refusal($"CAST-H {Roche} 1 -3"));
        Assert.Contains("name the currency, EUR or SEK", Refusal($"CAST-H {Nordea} 1"));

        string Refusal(string trades) =>
            Assert
                .Throws<RefusedException>(() =>
                    scene
                        .House.Reports.Get(
                            "margin-what-if",
                            new ReportQuery
                            {
                                Actor = member,
                                Values = new Dictionary<string, string> { ["trades"] = trades },
                            }
                        )
                        .Each(_ => { })
                )
                .Message;
    }

    private static string Margin(Scene scene) => Assert.Single(scene.Lines("margin", Books.Figures, "account=ALPB-H"));
}
