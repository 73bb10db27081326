using NodaTime;
using XClear.Basics;
using XClear.Risk.Funds;
using XClear.Risk.Margin;
using XClear.Risk.StressTests;
using XClear.Risk.Tests.Funds;
using XClear.Risk.Tests.Margin;
using static XClear.Tests.Numbers;

namespace XClear.Risk.Tests.StressTests;

public class StressTestTests
{
    private static readonly Currency Euro = new("EUR");
    private static readonly Instrument Bank = Listings.Share(Euro) with { Sector = Sector.Financial };
    private static readonly Instrument Other = Listings.Share(Francs.Currency) with { Isin = new Isin("CH0012032048") };

    // It has bought for the equivalent of CHF 900,000 what is now worth 1,000,000.
    [Theory]
    [InlineData("*=-10", 100_000)]
    [InlineData("*=-10 equity=-20", 200_000)]
    [InlineData("*=-10 bond=-20 other=-30", 100_000)]
    [InlineData("*=-10 equity=-20 financial=-30", 300_000)]
    [InlineData("*=-10 equity=-20 financial=-30 CH0038863350=5", -50_000)]
    [InlineData("*=-100", 1_000_000)]
    [InlineData("EUR=-10", 10_000)]
    [InlineData("GBP=-10", 0)]
    [InlineData("*=-20 EUR=50", 250_000)]
    [InlineData("*=-0.000001", 0.01)]
    public void The_narrowest_shock_moves_the_price_and_a_currency_moves_securities_and_cash(
        string shocks,
        decimal loss
    )
    {
        var account = Account("ALPB", new PositionAtRisk(Bank, 1_000_000)) with
        {
            Cash = new Dictionary<Currency, decimal> { [Euro] = -900_000 },
        };

        Assert.Equal(loss, Assert.Single(new StressTest([account]).Under(Scenario(shocks))).Loss);
    }

    [Theory]
    [InlineData(100, 0, 100, 0)]
    [InlineData(101, 0, 100, 1)]
    [InlineData(100, 30, 100, 30)]
    [InlineData(100, -30, 20, 50)]
    [InlineData(-100, 30, 0, 0)]
    public void What_is_uncovered_counts_the_variation_margin_as_lost(
        decimal loss,
        decimal variation,
        decimal requirement,
        decimal uncovered
    ) => Assert.Equal(uncovered, StressTest.Uncovered(loss, variation, requirement));

    [Fact]
    public void One_accounts_gain_and_margin_cover_no_other_account()
    {
        var house = Account("ALPB", new PositionAtRisk(Other, 1000)) with { Requirement = 50 };
        var client = Account("ALPB", new PositionAtRisk(Other, -3000)) with { Requirement = 500 };

        var loss = Assert.Single(new StressTest([house, client]).Under(Scenario("*=-20")));

        Assert.Equal(new StressLoss("ALPB", Loss: -400, GrossLoss: 200, Requirement: 550, Uncovered: 150), loss);
    }

    [Theory]
    [InlineData("A=10 B=30 C=20", "B", "C", 50)]
    [InlineData("A=10 B=30 C=20 G1=12 G2=12", "B", "G", 54)]
    [InlineData("B=10 C=10 A=10", "A", "B", 20)]
    [InlineData("G1=5 G2=5 A=0", "G", null, 10)]
    [InlineData("A=0", null, null, 0)]
    public void Cover_two_takes_the_two_largest_groups(string uncovered, string? first, string? second, decimal total)
    {
        var losses = Figures(uncovered).Select(member => new StressLoss(member.Key, 0, 0, 0, member.Value));

        Assert.Equal(new CoverTwo(first, second, total), CoverTwo.Of(losses, member => member[0] == 'G' ? "G" : null));
    }

    [Theory]
    [InlineData(89.99, 100, false)]
    [InlineData(90, 100, true)]
    [InlineData(1, 0, true)]
    [InlineData(0, 0, false)]
    public void Operations_are_warned_from_nine_tenths_of_the_fund(decimal uncovered, decimal fund, bool isWarned) =>
        Assert.Equal(isWarned, new CoverTwo("A", null, uncovered).NeedsWarning(fund, warningPercent: 90));

    [Fact]
    public void History_gives_the_days_that_would_move_todays_positions_most()
    {
        var young = Other with { Isin = new Isin("CH0012005267") };
        var account = Account("ALPB", new(Bank, -1000), new(Other, 100), new(young, 1)) with
        {
            Cash = new Dictionary<Currency, decimal> { [Euro] = 1000 },
        };
        var closes = new Dictionary<string, decimal[]>
        {
            [Bank.Isin.Text] = [100, 100, 100, 110, 100, 110],
            [Other.Isin.Text] = [100, 100, 50, 80, 50, 80],
            [young.Isin.Text] = [],
            ["EUR"] = [1, 1, 1, 0.9m, 1, 1],
        };

        var scenarios = HistoricalScenarios.Of([account], count: 5, quoted =>
            [.. closes[quoted.Asset].Select((price, day) => new Quote(new LocalDate(2020, 3, 10 + day), price))]
        );

        Assert.Equal(["HISTORY-2020-03-13", "HISTORY-2020-03-12"], scenarios.Select(scenario => scenario.Name));
        var worst = scenarios[0];
        Assert.Equal(
            [10, -20, -5, -10],
            [worst.PriceShockOf(Bank), worst.PriceShockOf(Other), worst.PriceShockOf(young), worst.RateShockOf(Euro)]
        );
    }

    [Fact]
    public void The_least_loss_method_can_go_by_the_scenarios_losses()
    {
        Member[] payers = [FundCases.Bank("A"), FundCases.Bank("B")];
        var history = FundCases.HistoryOf(FundCases.OnFriday("A", 1_000_000), FundCases.OnFriday("B", 1_000_000));
        var input = new SizingInput(FundCases.SizingDay, FundCases.BuiltInFunds, payers, history, []);
        var stress = new ScenarioLosses([
            [new StressLoss("A", 0, GrossLoss: 50_000_000, 0, 0)],
            [],
        ]);
        var fund = new Fund("CASH", 10_000_000, ["MTF"]);

        Assert.Equal(
            [5_000_000, 5_000_000],
            DefaultFundSizing.Size(fund, input).Select(stake => stake.Stake.Contribution)
        );
        Assert.Equal(
            [9_500_000, 500_000],
            DefaultFundSizing.Size(fund, input with { Stress = stress }).Select(stake => stake.Stake.Contribution)
        );
    }

    [Theory]
    [InlineData(200, 45)]
    [InlineData(0, null)]
    public void Cover_two_is_a_percentage_of_the_fund_if_there_is_one(decimal fund, int? percent) =>
        Assert.Equal(percent, new CoverTwo("A", null, 90).PercentOf(fund));

    [Fact]
    public void Members_come_by_their_codes_with_the_sums_of_their_accounts()
    {
        var losing = Account("CAST", new PositionAtRisk(Other, 1000)) with { Requirement = 50 };

        Assert.Equal(
            [new("ALPB", 0, 0, 0, 0), new("CAST", 400, 400, 100, 300)],
            new StressTest([losing, Account("ALPB"), losing]).Under(Scenario("*=-20"))
        );
    }

    [Fact]
    public void History_counts_longs_and_shorts_alike_and_moves_a_fund_without_closes_as_the_shares()
    {
        var account = Account("ALPB", new(Bank, 600), new(Bank, -600), new(Other, 1000));

        var worst = Assert.Single(
            HistoricalScenarios.Of([account], count: 1, quoted =>
                [
                    .. ((decimal[])(quoted.Asset == Bank.Isin.Text ? [100, 100, 90, 100] : [100, 100, 100, 90])).Select(
                        (price, day) => new Quote(new LocalDate(2020, 3, 10 + day), price)
                    ),
                ]
            )
        );

        Assert.Equal(
            ("HISTORY-2020-03-12", -5),
            (worst.Name, worst.PriceShockOf(Other with { Isin = new("IE00B4L5Y983"), Class = InstrumentClass.Etf }))
        );
    }

    private static AccountAtRisk Account(string member, params PositionAtRisk[] positions) =>
        new($"{member}-H", FundCases.Bank(member), positions, new Dictionary<Currency, decimal>());

    private static StressScenario Scenario(string shocks) => new("test", ScenarioSource.File, Figures(shocks));

    private static Dictionary<string, decimal> Figures(string pairs) =>
        pairs.Split(' ').Select(pair => pair.Split('=')).ToDictionary(pair => pair[0], pair => Number(pair[1]));
}
