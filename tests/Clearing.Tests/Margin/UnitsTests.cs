using XClear.Clearing.Tests.Fails;
using static XClear.Clearing.Tests.Margin.Books;

namespace XClear.Clearing.Tests.Margin;

/// <summary>Prices and quantities around a corporate action, and the interest in a bond's amount.</summary>
public class UnitsTests
{
    private const string Events = "event,isin,kind,ex_date,record_date,pay_date,rate,ratio,new_isin\n";
    private const string Sale = $"{Nestle},10000,80,CHF,ALPB-H,CAST-H";
    private const string Bond = "CH9900000017";

    [Theory]
    [InlineData("split", "2:1", "40", "10", "11")]
    [InlineData("split", "10:1", "8", "10", "11")]
    [InlineData("split", "1:10", "800", "10", "11")]
    [InlineData("split", "2:1", "40", "11", "10")]
    [InlineData("bonus", "1:4", "64", "10", "11")]
    public void No_requirement_moves_from_the_ex_date_to_the_last_transformation(
        string kind,
        string ratio,
        string price,
        string ex,
        string record
    )
    {
        using var it = new Fortnight([Sale]);
        var (buyer, seller) = (it.Of("ALPB-H")[0], it.Of("CAST-H")[0]);
        it.Day.Arrive($"{Events}E,{Nestle},{kind},2027-03-{ex},2027-03-{record},2027-03-12,,{ratio},\n");

        AssertUnchanged(it.At("10T09:00"));
        AssertUnchanged(it.At($"{ex}T10:00"));
        it.Day.Arrive(Post.Price($"2027-03-{ex}", price));
        Assert.Empty(it.Day.Report("prices-held"));
        AssertUnchanged(it);
        AssertUnchanged(it.At("12T09:00"));
        if (kind != "split")
            return;
        it.ConfirmCancellation(seller);
        AssertUnchanged(it);
        it.ConfirmCancellation(buyer);
        Assert.Equal(2, it.Of("ALPB-H").Length);
        AssertUnchanged(it);
    }

    [Theory, MemberData(nameof(TestStore.Engines), MemberType = typeof(TestStore))]
    public void Old_and_new_trades_add_up_in_new_units_before_and_after_netting(Engine engine)
    {
        using var it = new Fortnight([$"{Nestle},4000,80,CHF,ALPB-H,CAST-H"], engine);
        it.Day.Arrive($"{Events}E,{Nestle},split,2027-03-10,2027-03-11,2027-03-12,,2:1,\n");
        it.At("10T07:30").Trade("09", $"{Nestle},4000,80,CHF,ALPB-H,CAST-H");
        it.Trade("10", $"{Nestle},4000,40,CHF,ALPB-H,CAST-H");

        Assert.Equal("20000 40", it.Day.One("positions", "quantity price", "account=ALPB-H"));
        AssertUnchanged(it);
        AssertUnchanged(it.At("11T10:00"));
    }

    [Fact]
    public void A_merger_counts_as_the_new_shares_and_the_cash()
    {
        using var it = new Fortnight([Sale]);
        it.Day.Arrive($"{Events}E,{Nestle},new isin,2027-03-10,2027-03-11,2027-03-12,5,1:4,{Roche}\n");

        Assert.Equal(
            [" 0 50000.00", $"{Roche} 2500 0.00", $"{Nestle} 0 -800000.00"],
            it.At("10T10:00").Day.Rows("positions", "isin quantity cash", "account=ALPB-H")
        );
        AssertNoVariation(it.Day);
        AssertNoVariation(it.At("12T10:00").Day);
        it.ConfirmCancellation(it.Of("CAST-H")[0]);
        AssertNoVariation(it.Day);
        it.ConfirmCancellation(it.Of("ALPB-H")[0]);
        AssertNoVariation(it.Day);
        Assert.Equal(["-50000.00", "50000.00"], it.Day.Rows("claims", "amount").Order(StringComparer.Ordinal));
    }

    [Theory]
    [InlineData("false")]
    [InlineData("true")]
    public void A_dividend_is_no_loss_before_it_is_claimed_and_no_gain_after(string byExDate)
    {
        using var it = new Fortnight(
            [Sale],
            rulebook: $$"""{ "fails": [{ "for": "CH", "claims_by_ex_date": {{byExDate}} }] }"""
        );
        it.Day.Arrive($"{Events}E,{Nestle},dividend,2027-03-10,2027-03-11,2027-03-15,3,,\n");

        AssertNoVariation(it.At("10T10:00").Day);
        it.Day.Arrive(Post.Price("2027-03-10", "77"));
        AssertNoVariation(it.Day);
        AssertNoVariation(it.At("12T10:00").Day);
        Assert.Equal(["30000.00", "-30000.00"], it.Day.Rows("claims", "amount"));
    }

    [Fact]
    public void A_price_that_waits_is_taken_once_its_split_is_announced()
    {
        using var it = new Fortnight([Sale]);
        it.At("10T10:00").Day.Arrive(Post.Price("2027-03-10", "8"));
        Assert.Equal("waiting", it.Day.One("prices-held", "status"));

        it.Day.Arrive($"{Events}E,{Nestle},split,2027-03-10,2027-03-11,2027-03-12,,10:1,\n");

        Assert.Equal("confirmed", it.Day.One("prices-held", "status"));
        AssertUnchanged(it);
    }

    [Fact]
    public void A_split_is_no_fall_in_the_history_behind_value_at_risk()
    {
        using var scene = new Scene();
        scene.Day.Arrive($"{Events}E,{Nordea},split,2026-12-01,2026-12-02,2026-12-03,,2:1,\n");
        var days = Enumerable.Range(0, 300).Select(back => new NodaTime.LocalDate(2026, 12, 10).PlusDays(-back));
        scene.Day.Arrive(
            "date,isin,currency,price\n"
                + string.Concat(days.Select(day => $"{day:uuuu-MM-dd},{Nordea},EUR,{(day.Month == 12 ? 14 : 28)}\n"))
        );

        Assert.Contains($"{Nordea} 0 history", scene.Lines("var", "isin var source"));
    }

    [Theory]
    [InlineData(false, 9000, 8)]
    [InlineData(false, -900, 800)]
    [InlineData(true, 9000, 8)]
    [InlineData(true, -900, 800)]
    public void The_cover_of_a_pledged_share_stays_through_its_split(bool isAnnounced, int booked, int price)
    {
        using var scene = new Scene();
        scene.Custodian.Book("CAST-MARGIN", Scene.Share, 1000);
        if (isAnnounced)
            scene.Day.Arrive($"{Events}E,{Nestle},split,2026-12-16,2026-12-17,2026-12-18,,{1000 + booked}:1000,\n");

        scene.At("16T10:00:00");
        AssertCover();
        scene.Price(Scene.Share, price);
        AssertCover();
        scene.At("18T10:00:00");
        scene.Custodian.CorporateAction("SPLF", Scene.Share, booked);
        Assert.Equal([$"margin {Nestle} {1000 + booked} 0"], scene.Held());
        AssertCover();
        if (!isAnnounced)
            scene.Day.Do("prices confirm", "id=1");
        AssertCover();

        void AssertCover() => Assert.Equal(["60000.00"], scene.Lines("collateral", "value_chf", "member=CAST"));
    }

    [Theory, MemberData(nameof(TestStore.Engines), MemberType = typeof(TestStore))]
    public void Accrued_interest_is_no_gain_whatever_becomes_of_the_contracts(Engine engine)
    {
        using var it = new Fortnight([], engine);
        it.Day.Arrive(
            $"""
            trade_id,venue,trade_time,isin,quantity,price,currency,buyer,seller,accrued_interest
            B1,BATE,2027-03-09T08:00:00Z,{Bond},1000000,104,CHF,ALPB-H,CAST-H,10458.33
            B2,BATE,2027-03-09T08:00:00Z,{Bond},200000,104,CHF,CAST-H,ALPB-H,2091.67
            B3,BATE,2027-03-09T08:00:00Z,{Bond},300000,104,CHF,BORE-H,DUNE-H,3137.50
            B4,BATE,2027-03-09T08:00:00Z,{Bond},100000,104,CHF,DUNE-H,BORE-H,1045.83
            B5,BATE,2027-03-09T08:00:00Z,{Bond},500000,104,CHF,ELMS-H,LINK-H,5229.17
            """
        );
        AssertNoVariation(it.Day);

        AssertNoVariation(it.At("11T10:00").Day);
        var (buyer, seller) = (it.Of("ALPB-H")[0], it.Of("CAST-H")[0]);
        it.Settle(buyer, 400_000);
        AssertNoVariation(it.Day);
        it.Day.Do("instructions split", $"reference={seller}", "quantity=400000");
        it.ConfirmCancellation(seller);
        it.Day.Do("instructions reinstruct", $"reference={buyer}");
        it.ConfirmCancellation(buyer);
        it.Day.Do("trades reverse", "trade-id=B5", "venue=BATE", "date=2027-03-09");
        AssertNoVariation(it.Day);

        it.Settle(it.Of("ALPB-H")[^1]);
        Assert.Empty(it.Day.Report("positions", "account=ALPB-H"));
    }

    private static void AssertUnchanged(Fortnight it) =>
        Assert.All((string[])["ALPB-H", "CAST-H"], account =>
            Assert.Equal("36400.00", it.Day.One("margin", "requirement", $"account={account}"))
        );

    private static void AssertNoVariation(Day day)
    {
        Assert.NotEmpty(day.Report("positions"));
        Assert.All(day.Rows("margin", "variation_margin").AtLeastOne(), variation => Assert.Equal("0.00", variation));
    }
}
