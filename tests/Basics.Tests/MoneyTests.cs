using static XClear.Tests.Numbers;

namespace XClear.Basics.Tests;

public class MoneyTests
{
    private static readonly Currency Euro = new("EUR");

    [Theory]
    [InlineData("1.5", "EUR", "EUR 1.50")]
    [InlineData("-0.010", "EUR", "EUR -0.01")]
    [InlineData("100.00", "JPY", "JPY 100")]
    [InlineData("1.234", "KWD", "KWD 1.234")]
    public void Money_has_the_decimals_of_its_currency(string amount, string currency, string shown) =>
        Assert.Equal(shown, new Money(Number(amount), new Currency(currency)).ToString());

    [Theory]
    [InlineData("0.001", "EUR")]
    [InlineData("0.5", "JPY")]
    public void Money_is_never_rounded_in_silence(string amount, string currency) =>
        Assert.Throws<ArgumentException>(() => new Money(Number(amount), new Currency(currency)));

    [Fact]
    public void Sums_are_exact() => Assert.Equal(new Money(0.3m, Euro), new Money(0.1m, Euro) + new Money(0.2m, Euro));

    [Fact]
    public void Currencies_never_mix() =>
        Assert.Throws<InvalidOperationException>(() => new Money(1, Euro) - new Money(1, new Currency("GBP")));

    [Fact]
    public void Nothing_overflows_into_a_wrong_result()
    {
        Assert.Throws<OverflowException>(() => Money.FromMinorUnits(Int128.MaxValue, Euro) + new Money(0.01m, Euro));
        Assert.Throws<OverflowException>(() => Money.FromMinorUnits(Int128.One << 96, Euro).Amount);
        Assert.Throws<OverflowException>(() => Quantity.FromScaled(Int128.MaxValue) * 2);
    }

    [Theory]
    [InlineData("100.00", "100")]
    [InlineData("-0.0001", "-0.0001")]
    [InlineData("0.000", "0")]
    public void A_quantity_is_shown_without_trailing_zeros(string units, string shown) =>
        Assert.Equal(shown, new Quantity(Number(units)).ToString());

    [Fact]
    public void A_quantity_has_at_most_four_decimals() =>
        Assert.Throws<ArgumentException>(() => new Quantity(0.00001m));
}
