using XClear.Clearing.Tests.Fails;

namespace XClear.Clearing.Tests.CloseOut;

/// <summary>
/// Operations deal on the report, so an execution must take the side that the report shows. CAST has bought 1,000 shares
/// before an ex date, and sold from that day on.
/// </summary>
public sealed class SideOfAPositionTests
{
    private const string Old = "CH0012032048";
    private const string New = Fortnight.Nestle;

    [Theory]
    [InlineData(500, 1500)]
    [InlineData(0, 2000)]
    public void A_position_waits_for_what_merges_into_it(int sold, int position)
    {
        using var week = Declared($"EV1,{Old},merger,2027-03-10,2027-03-11,2027-03-12,,2:1,{New}", New, sold);
        var waits = $"event EV1 changes the units of {week.Of("CAST-H")[0]}, which must be replaced first";

        Assert.Equal([$"{Old} 0 {waits}", $"{New} {position} {waits}"], week.Positions());
        Assert.Contains(waits, week.Refusal("default execute", Defaulting.Terms(New, 500, 80)));
        Assert.Contains(
            waits,
            week.Refusal("default cash-settle", "clearing-account=CAST-H", $"isin={New}", "price=80")
        );
    }

    [Fact]
    public void A_claim_to_securities_is_shown_apart_from_what_an_execution_closes_out()
    {
        using var week = Declared($"EV1,{Old},securities,2027-03-10,2027-03-11,2027-03-19,,1:10,", Old, sold: 1050);
        week.At("12T10:00");

        Assert.Collection(
            week.Positions(),
            row => Assert.Equal($"{Old} -50", row),
            row => Assert.StartsWith($"{Old} 100 it is a claim to securities", row)
        );

        week.Execute(Old, 50, 80);

        Assert.Equal("DVP -50", week.Day.One("instructions", "type quantity", "account=BROKCHZ0XXX"));
    }

    [Fact]
    public void A_position_has_its_row_although_a_spin_off_offsets_it_to_the_centime()
    {
        using var week = Declared($"EV1,{Old},securities,2027-03-10,2027-03-11,2027-03-12,,1:10,{New}", New, sold: 0);
        week.At("15T10:00").SetOff();
        week.Announce($"EV1,{Old},securities,2027-03-10,2027-03-11,2027-03-12,,1:10000,{New}");

        Assert.Contains($"{New} 100", week.Positions());
        Assert.Contains(week.Positions(), row => row.StartsWith($"{New} -100 it is a claim", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData(0, 1000)]
    [InlineData(1000, 0)]
    public void A_position_says_that_it_waits_for_a_record_date(int sold, int position)
    {
        using var week = Declared($"EV1,{Old},cash,2027-03-10,2027-03-11,2027-03-12,2,,", Old, sold);

        Assert.Contains(
            $"{Old} {position} event EV1 is under way until its record date, 2027-03-11, has ended",
            week.Positions()
        );
        Assert.Contains($"{Old} {position}", week.At("12T10:00").Positions());
    }

    [Fact]
    public void Instructions_that_cancel_out_to_the_centime_show_what_they_wait_for()
    {
        using var week = new Fortnight([$"{Old},1000,80,CHF,CAST-H,ALPB-H"]).WithMargin("ALPB", "CAST");
        week.At("10T10:00").Trade("10", $"{Old},1000,80,CHF,ALPB-H,CAST-H");

        week.At("10T20:00").Day.Do("default declare", "member=CAST", "reason=test");

        Assert.StartsWith($"{Old} 0 {week.Of("CAST-H")[0]} may still settle", Assert.Single(week.Positions()));
    }

    private static Fortnight Declared(string corporateAction, string isin, int sold)
    {
        var week = new Fortnight([$"{Old},1000,160,CHF,CAST-H,ALPB-H"]).WithMargin("ALPB", "CAST");
        week.Announce(corporateAction);
        week.At("10T10:00");
        if (sold > 0)
            week.Trade("10", $"{isin},{sold},80,CHF,ALPB-H,CAST-H");
        return week.At("10T20:00").Declare();
    }
}
