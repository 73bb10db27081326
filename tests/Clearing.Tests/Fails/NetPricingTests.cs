using static XClear.Clearing.Tests.Fails.Fortnight;

namespace XClear.Clearing.Tests.Fails;

/// <summary>A net is not a trade.</summary>
public class NetPricingTests
{
    [Theory, MemberData(nameof(TestStore.Engines), MemberType = typeof(TestStore))]
    public void A_buyers_round_trip_does_not_set_the_price_of_a_cash_settlement(Engine engine)
    {
        using var it = new Fortnight(
            [
                $"{Nestle},1000,80,CHF,LINK-H,CAST-H",
                $"{Nestle},10000,82,CHF,ALPB-H,LINK-H",
                $"{Nestle},9999,80,CHF,LINK-H,ALPB-H",
            ],
            engine
        );
        var seller = it.Of("CAST-H")[0];
        it.SettleAllBut(each => each["account"] == "CAST-H" || !each["quantity"].StartsWith('-'));
        it.At("23T10:00").ConfirmHold(seller);

        it.Day.Do("buy-in cash-settle", $"reference={seller}");
        it.ConfirmCancellations();

        // ALPB was to pay 20,080 for one share, and gets 96 in its place.
        Assert.Equal("-16000.00", it.Day.One("charges", "amount", "member=CAST"));
        Assert.Equal("-19984.00", it.Day.One("charges", "amount", "member=ALPB"));
    }

    [Fact]
    public void A_seller_that_is_bought_in_keeps_the_gain_of_its_round_trip()
    {
        using var it = new Fortnight([$"{Nestle},10000,82,CHF,ALPB-H,CAST-H", $"{Nestle},9999,80,CHF,CAST-H,ALPB-H"]);
        var seller = it.Of("CAST-H")[0];
        it.At("17T10:00").ConfirmHold(seller);

        it.BuyIn(seller, 1, "82");

        Assert.Equal(
            ["buy-in-difference CHF 19998.00", "buy-in-fee EUR -150.00"],
            it.Day.Rows("charges", "kind currency amount")
        );
    }

    [Fact]
    public void Legs_that_wait_for_each_other_are_paired_off_on_the_day_for_cash_settlement()
    {
        using var it = new Fortnight([$"{Sap},500,200,EUR,DUNE-H,CAST-H", $"{Sap},500,201,EUR,ALPB-H,DUNE-H"]);
        var legs = it.Of("DUNE-H");
        Assert.All(legs.AtLeastOne(), leg => Assert.StartsWith("instructed", it.At("22T20:00").State(leg)));

        it.At("23T08:00").ConfirmCancellation(legs[0]);
        Assert.Equal(2, it.Of("DUNE-H").Length);
        it.ConfirmCancellation(legs[1]);

        Assert.Equal(
            "CASH 0 500.00 pair-off 2027-03-23",
            it.Day.Rows("instructions", "type quantity amount purpose settlement_date", "account=DUNE-H")[2]
        );
        Assert.Equal(["ALPB"], it.Day.Rows("waiting-buyers", "member"));
    }

    [Fact]
    public void A_pair_off_with_a_null_rest_sends_nothing()
    {
        using var it = new Fortnight([$"{Sap},500,200,EUR,ELMS-H,CAST-H", $"{Sap},500,200,EUR,ALPB-H,ELMS-H"]);
        it.At("24T10:00").ConfirmCancellations();
        Assert.Equal(["cancelled 0", "cancelled 0"], it.Of("ELMS-H").Select(it.State));
    }
}
