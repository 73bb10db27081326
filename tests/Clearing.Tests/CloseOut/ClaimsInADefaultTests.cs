using XClear.Clearing.Tests.Fails;
using static XClear.Clearing.Tests.Fails.CustodianScript;
using static XClear.Clearing.Tests.Fails.Fortnight;

namespace XClear.Clearing.Tests.CloseOut;

/// <summary>
/// CAST has sold 1,000 shares at 80 to ALPB, before a dividend of 2. They trade at 85 with it, and at 83 without, so a
/// close-out loses 5,000 whenever it is made.
/// </summary>
public sealed class ClaimsInADefaultTests
{
    private const string Sold = $"{Nestle},1000,80,CHF,ALPB-H,CAST-H";
    private const string Dividend = $"DIV,{Nestle},cash,2027-03-11,2027-03-12,2027-03-15,2,,";
    private const string Roche = "CH0012032048";

    [Theory]
    [InlineData("10T10:00", "false")]
    [InlineData("10T10:00", "true")]
    [InlineData("10T20:00", "false")]
    [InlineData("10T20:00", "true")]
    public void A_broker_that_sells_before_the_ex_date_owes_the_dividend(string time, string byExDate)
    {
        using var week = new Fortnight(
            [Sold],
            rulebook: $$"""{ "fails": [{ "for": "CH", "claims_by_ex_date": {{byExDate}} }] }"""
        );
        week.Announce(Dividend);

        week.At(time).Declare().Execute(Nestle, 1000, 85).At("16T10:00");

        Assert.Equal(["ALPB 2000.00", "BROKCHZ0XXX -2000.00"], Claims(week));
        Assert.Equal("-5000.00", week.Result());
    }

    [Theory]
    [InlineData("11T10:00", false)]
    [InlineData("11T10:00", true)]
    [InlineData("15T10:00", false)]
    public void The_defaulter_owes_it_on_what_is_bought_without_it_however_late_that_is_known(string time, bool settles)
    {
        using var week = new Fortnight([Sold]);
        week.At(time).Declare().Execute(Nestle, 400, 83).Execute(Nestle, 600, 83);
        if (settles)
            week.SettleAllBut(_ => false);

        week.At("16T10:00").Announce(Dividend);

        Assert.Equal("0.00", week.Day.One("claim-totals", "ccp_share"));
        Assert.Equal("-5000.00", week.SetOff().Result());
    }

    [Theory]
    [InlineData("10T10:00", "split,2027-03-11,2027-03-12,2027-03-15,,2:1,", 0)]
    [InlineData("11T10:00", "split,2027-03-11,2027-03-12,2027-03-15,,2:1,", 1)]
    [InlineData("11T10:00", "cash,2027-03-11,2027-03-12,2027-03-15,2,,", 0)]
    public void Operations_are_told_of_a_split_that_an_execution_has_missed(string time, string action, int told)
    {
        using var week = new Fortnight([Sold]);
        week.At(time).Declare().Execute(Nestle, 1000, 42);

        week.At("11T15:00").Announce($"EV1,{Nestle},{action}");

        Assert.Equal(Enumerable.Repeat("EV1", told), week.Open("event-after-close-out"));
    }

    [Fact]
    public void A_buyer_that_is_paid_a_price_without_the_dividend_keeps_its_claim()
    {
        using var week = new Fortnight([Sold]).At("11T10:00").Declare();
        week.Day.Do("default cash-settle", "clearing-account=CAST-H", $"isin={Nestle}", "price=83");
        week.ConfirmCancellations();

        week.At("16T10:00").Announce(Dividend);

        Assert.Equal(["ALPB 2000.00", "CAST -2000.00"], Claims(week));
        Assert.Equal("-5000.00", week.SetOff().Result());
    }

    [Fact]
    public void A_sale_and_a_purchase_that_both_have_the_right_leave_only_their_difference()
    {
        using var week = new Fortnight([Sold]).WithMargin("CAST", "DUNE");
        week.Announce(Dividend);
        week.At("10T10:00").Trade("10", $"{Nestle},1000,85,CHF,CAST-H,DUNE-H");
        week.At("11T10:00").Declare().SetOff().ConfirmCancellations();

        week.At("16T10:00").SetOff();

        Assert.Equal("0.00", week.Day.One("claim-totals", "ccp_share"));
        Assert.Equal("-5000.00", week.Result());
    }

    [Theory]
    [InlineData("", Nestle)]
    [InlineData(Roche, Roche)]
    public void A_claim_to_shares_is_set_off_in_todays_units(string newIsin, string isin)
    {
        using var week = new Fortnight([Sold]);
        week.Announce($"BONUS,{Nestle},securities,2027-03-10,2027-03-11,2027-03-12,,1:10,");
        week.Announce($"SPLIT,{Nestle},split,2027-03-15,2027-03-16,2027-03-17,,2:1,{newIsin}");
        week.At("12T10:00").SettleAllBut(_ => false);
        week.At("17T10:00").Day.Do("default declare", "member=CAST", "reason=test");
        Assert.StartsWith($"{isin} -200 it is a claim", Assert.Single(week.Positions()));

        Assert.Equal([$"{isin} -200"], week.SetOff().Positions());
    }

    [Theory]
    [InlineData("10T10:00")]
    [InlineData("12T10:00")]
    public void Operations_are_told_of_a_claim_that_the_depository_may_pay_to_a_defaulter(string declared)
    {
        using var week = WithSapDividend("CAST-H,ALPB-H");

        week.At(declared).Declare().At("15T10:00");

        Assert.Equal(week.Day.Rows("claims", "claim", "member=CAST"), week.Open("claim-to-defaulter"));
        Assert.Empty(week.At("16T10:00").SetOff().Open("claim-to-defaulter"));
    }

    // EUR 2,200 are CHF 2,068.
    [Theory]
    [InlineData("CAST-H,ALPB-H", "NEUR2200,", "2068.00")]
    [InlineData("ALPB-H,CAST-H", "EUR2200,", "-2068.00")]
    public void A_claim_that_is_paid_after_its_set_off_leaves_the_loss_again(string sides, string paid, string setOff)
    {
        using var week = WithSapDividend(sides).At("16T10:00").Declare().Execute(Sap, 1000, 200).SetOff();
        Assert.Equal(setOff, week.Result());
        var links = Links("RELA//NONREF", $"PREV//{week.Of("CAST-H")[0]}", "MITI//71");

        week.Day.Arrive(Unasked("547", "C1", links, ":22F::SETR//CLAI", "0,", paid));

        Assert.Empty(week.Open("unusable-message"));
        Assert.Equal("0.00", week.SetOff().Result());

        week.Day.Arrive(Unasked("547", "C2", links, ":22F::SETR//CLAI", "0,", paid));

        Assert.Single(week.Open("unusable-message"));
    }

    private static Fortnight WithSapDividend(string sides)
    {
        var week = new Fortnight([$"{Sap},1000,200,EUR,{sides}"]);
        week.Announce($"DIV,{Sap},cash,2027-03-10,2027-03-11,2027-03-15,2.20,,");
        return week;
    }

    private static string[] Claims(Fortnight week) =>
        [
            .. week
                .Day.Report("claims")
                .Where(claim => claim["status"] != "cancelled")
                .Select(claim => $"{claim["member"]} {claim["amount"]}")
                .Order(StringComparer.Ordinal),
        ];
}
