using XClear.Clearing.Tests.Fails;

namespace XClear.Clearing.Tests.CloseOut;

/// <summary>
/// Operations deal on the report, so an execution must take the side that the report shows. CAST has bought 1,000 shares
/// before an ex date, and sold from that day on.
/// </summary>
public sealed class SideOfAPositionTests
{
    private const string Events = "event,isin,kind,ex_date,record_date,pay_date,ratio,new_isin\n";
    private const string Old = "CH0012032048";
    private const string New = Fortnight.Nestle;

    [Theory]
    [InlineData(500, 1500)]
    [InlineData(0, 2000)]
    public void A_position_waits_for_what_merges_into_it(int sold, int position)
    {
        using var week = Declared($"EV1,{Old},merger,2027-03-10,2027-03-11,2027-03-12,2:1,{New}", New, sold);
        var waits = $"event EV1 changes the units of {week.Of("CAST-H")[0]}, which must be replaced first";

        Assert.Equal([$"{Old} 0 {waits}", $"{New} {position} {waits}"], Positions(week));
        Assert.Contains(waits, week.Refusal("default execute", Terms(New, 500)));
        Assert.Contains(
            waits,
            week.Refusal("default cash-settle", "clearing-account=CAST-H", $"isin={New}", "price=80")
        );
    }

    [Fact]
    public void A_claim_to_securities_is_shown_apart_from_what_an_execution_closes_out()
    {
        using var week = Declared($"EV1,{Old},securities,2027-03-10,2027-03-11,2027-03-19,1:10,", Old, sold: 1050);
        week.At("12T10:00");

        Assert.Collection(
            Positions(week),
            row => Assert.Equal($"{Old} -50", row.Trim()),
            row => Assert.StartsWith($"{Old} 100 it is a claim to securities", row)
        );

        week.Day.Do("default execute", Terms(Old, 50));

        Assert.Equal("DVP -50", week.Day.One("instructions", "type quantity", "account=BROKCHZ0XXX"));
    }

    private static Fortnight Declared(string corporateAction, string isin, int sold)
    {
        var week = new Fortnight([$"{Old},1000,160,CHF,CAST-H,ALPB-H"]);
        foreach (var member in new[] { "ALPB", "CAST" })
        {
            week.Day.Do(
                "collateral adjust",
                $"account={member}-MARGIN",
                "asset=CHF",
                "quantity=1000000",
                $"reference={member}",
                "reason=test"
            );
        }

        week.Day.Arrive($"{Events}{corporateAction}\n");
        week.At("10T10:00");
        if (sold > 0)
            week.Trade("10", $"{isin},{sold},80,CHF,ALPB-H,CAST-H");
        week.At("10T20:00");
        week.Day.Do("default declare", "member=CAST", "reason=test");
        Array.ForEach(week.Of("CAST-H"), week.ConfirmHold);
        return week;
    }

    private static string[] Positions(Fortnight week) =>
        week.Day.Rows("close-out-positions", "isin quantity waits_for");

    private static string[] Terms(string isin, int quantity) =>
        [
            "clearing-account=CAST-H",
            $"isin={isin}",
            $"quantity={quantity}",
            "price=80",
            "trade-id=B1",
            "broker=BROKCHZ0",
            "account=4711",
        ];
}
