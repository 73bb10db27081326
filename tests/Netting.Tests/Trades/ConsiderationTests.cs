using static XClear.Tests.Numbers;

namespace XClear.Netting.Tests;

public class ConsiderationTests
{
    [Theory]
    [InlineData("1", "0.004999", "RFP 1 0.00")]
    [InlineData("1", "0.005", "RVP 1 -0.01")]
    [InlineData("1", "0.025", "RVP 1 -0.03")]
    [InlineData("1", "1.005", "RVP 1 -1.01")]
    [InlineData("3", "0.335", "RVP 3 -1.01")]
    [InlineData("1", "1.0049999999999999", "RVP 1 -1.00")]
    [InlineData("999999999999", "0.99999999999999999", "RVP 999999999999 -999999999999.00")]
    [InlineData("1", "0.0000000000000000000000000001", "RFP 1 0.00")]
    public void It_is_rounded_half_away_from_zero(string quantity, string price, string expected) =>
        Assert.Equal(expected, Day.Show(new Day().Net(new Deal(Number(quantity), Number(price)))));

    [Fact]
    public void Each_trade_is_rounded_before_the_sum() =>
        Assert.Equal("RVP 2 -0.02", Day.Show(new Day().Net(new Deal(1, 0.005m), new Deal(1, 0.005m))));

    [Theory]
    [InlineData("GBX", "-9051.41")]
    [InlineData("gbx", "-9051.41")]
    [InlineData("GBp", "-9051.41")]
    [InlineData("GBP", "-905140.51")]
    [InlineData("gbp", "-905140.51")]
    public void Pence_are_a_hundredth_of_a_pound(string currency, string amount)
    {
        var instruction = Assert.Single(
            new Day().Net(new Deal(10_001, 90.505m) { Instrument = Day.British, Currency = currency })
        );
        Assert.Equal($"GBP {amount}", instruction.Amount.ToString());
    }

    [Fact]
    public void Pence_and_pounds_net_together() =>
        Assert.Equal(
            "RVP 200 -180.00",
            Day.Show(
                new Day().Net(
                    new Deal(100, 90) { Instrument = Day.British, Currency = "GBX" },
                    new Deal(100, 0.9m) { Instrument = Day.British }
                )
            )
        );

    [Theory]
    [InlineData("99.125", "0", "RVP 1000 -991.25")]
    [InlineData("99.1255", "0", "RVP 1000 -991.26")]
    [InlineData("99.1255", "8.47", "RVP 1000 -999.73")]
    [InlineData("99.1255", "-8.470", "RVP 1000 -982.79")]
    [InlineData("1", "-10", "RFP 1000 0.00")]
    public void A_bond_is_priced_in_percent_plus_interest(string price, string interest, string expected) =>
        Assert.Equal(
            expected,
            Day.Show(
                new Day().Net(
                    new Deal(1000, Number(price)) { Instrument = Day.Bond, AccruedInterest = Number(interest) }
                )
            )
        );

    [Theory]
    [InlineData("100.49", "RVP 1 -100")]
    [InlineData("100.5", "RVP 1 -101")]
    public void Yen_have_no_decimals(string price, string expected) =>
        Assert.Equal(expected, Day.Show(new Day().Net(new Deal(1, Number(price)) { Instrument = Day.Yen })));

    [Fact]
    public void A_lot_can_be_a_fraction() =>
        Assert.Equal(
            "RVP 0.0025 -0.53",
            Day.Show(new Day().Net(new Deal(0.0025m, 210) { Instrument = Day.Fractional }))
        );
}
