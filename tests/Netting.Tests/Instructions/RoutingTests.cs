using XClear.Basics;
using static XClear.Tests.Numbers;

namespace XClear.Netting.Tests;

public class RoutingTests
{
    [Theory]
    [InlineData("CCP:* A:*", "CCP:* and A:*")]
    [InlineData("CCP:* CCP:DE A:DE A:*", "CCP:DE and A:DE")]
    [InlineData("CCP:* A:GB", "NoSsi A DE")]
    [InlineData("CCP:GB A:*", "NoSsi CCP DE")]
    public void Each_side_needs_an_ssi_for_the_market(string rows, string expected) =>
        Assert.Equal(expected, Route(new Day { Ssis = Ssis(rows) }, new Deal()));

    [Theory]
    [InlineData("CCP:*:cash A:*:cash", "CCP:*:cash and A:*:cash")]
    [InlineData("CCP:*:cash A:*", "NoCashAccount A DE")]
    [InlineData("CCP:* A:*:cash", "NoCashAccount CCP DE")]
    public void A_payment_needs_both_cash_accounts(string rows, string expected) =>
        Assert.Equal(
            expected,
            Route(
                new Day { Ssis = Ssis(rows), StrangeNets = StrangeNetTreatment.Segregation },
                new Deal(1, 1),
                Deal.Sale(1, 2)
            )
        );

    [Fact]
    public void A_null_net_needs_no_ssi() =>
        Assert.Equal("nothing to send", Route(new Day(), new Deal(1, 1), Deal.Sale(1, 1)));

    [Theory]
    [InlineData("999999999999.98", "CCP:* and A:*")]
    [InlineData("999999999999.99", "TooLarge A DE")]
    public void An_amount_of_more_than_14_digits_is_held(string price, string expected) =>
        Assert.Equal(
            expected,
            Route(new Day { Ssis = Ssis("CCP:* A:*") }, new Deal(1, Number(price)), new Deal(1, 0.01m))
        );

    [Theory]
    [InlineData("99999999999999", true)]
    [InlineData("-100000000000000", false)]
    [InlineData("9999999999.9999", true)]
    [InlineData("10000000000.0001", false)]
    public void A_quantity_has_14_digits_with_its_decimals(string quantity, bool fits) =>
        Assert.Equal(
            fits,
            TradeLimits.FitsInMessage(new Quantity(Number(quantity)), new Money(1, new Currency("EUR")))
        );

    [Fact]
    public void A_broker_settles_where_it_says_and_not_by_the_accounts_ssi()
    {
        var (day, broker) = (new Day { Ssis = Ssis("CCP:* A:*") }, Ssis("BROKER:DE")[0]);

        var routing = Routing.Decide(Assert.Single(day.Net(new Deal())), day.Catalog.Data, broker);

        Assert.Equal(broker, Assert.IsType<Routing.Ready>(routing).Member);
    }

    private static Ssi[] Ssis(string rows) =>
        Array.ConvertAll(rows.Split(' '), row => new Ssi(row.Split(':')[0], row.Split(':')[1], new Bic("AGNTCHZ0"), row)
        {
            CashAccount = row.Split(':').ElementAtOrDefault(2),
        });

    private static string Route(Day day, params Deal[] deals) =>
        Routing.Decide(Assert.Single(day.Net(deals)), day.Catalog.Data) switch
        {
            Routing.Ready ready => $"{ready.Ccp.SafekeepingAccount} and {ready.Member.SafekeepingAccount}",
            Routing.Held held => $"{held.Cause} {held.Account} {held.Market}",
            _ => "nothing to send",
        };
}
