using static XClear.Clearing.Tests.Fails.Fortnight;

namespace XClear.Clearing.Tests.Fails;

public class BuyInDeskTests
{
    [Theory, MemberData(nameof(TestStore.Engines), MemberType = typeof(TestStore))]
    public void A_broker_that_fails_is_chased_and_what_is_cancelled_of_it_is_bought_in_anew(Engine engine)
    {
        using var it = new Fortnight([Plain], engine);
        var (seller, tradeId, delivery) = it.BoughtIn("210");
        it.At("19T12:00").Settle(delivery, 400);
        Assert.Empty(it.Open("broker-late"));
        Assert.Equal([delivery], it.At("23T08:00").Open("broker-late"));
        Assert.Contains("not delivered 600", Assert.Single(it.Day.Letters("BROKDEF0")));

        it.Day.Do("buy-in cancel", $"reference={delivery}", $"trade-id={tradeId}", "reason=it fails");
        Assert.Equal(["CAST 0 bought-in"], it.Cases);
        it.ConfirmCancellation(delivery);

        Assert.Equal(["CAST 600 buy-in-due"], it.Cases);
        Assert.Empty(it.Open("broker-late"));
        Assert.Equal(["-10000.00", "6000.00"], it.Day.Rows("charges", "amount", "kind=buy-in-difference"));
        Assert.Contains(
            "has settled",
            it.Refusal("buy-in cancel", $"reference={seller}", $"trade-id={tradeId}", "reason=again")
        );
        it.BuyIn(seller, 600, "205");
        it.SettleAllBut(_ => false);
        Assert.Empty(it.Balances("ccp:settlement"));
    }

    [Theory]
    [InlineData(true, "201", "-10000.00 9000.00")]
    [InlineData(false, "210", "-10000.00")]
    public void A_typing_error_is_corrected_unless_the_broker_delivers_first(
        bool isInTime,
        string price,
        string differences
    )
    {
        using var it = new Fortnight([Plain]);
        var (seller, tradeId, delivery) = it.BoughtIn("210");

        it.Day.Do("buy-in correct", $"reference={seller}", $"trade-id={tradeId}", "price=201");
        if (isInTime)
            it.ConfirmCancellation(delivery);
        it.SettleAllBut(_ => false);

        Assert.Equal(price, it.Day.One("buy-ins", "price"));
        Assert.Equal(differences.Split(' '), it.Day.Rows("charges", "amount", "kind=buy-in-difference"));
        Assert.Equal(isInTime ? [] : [delivery], it.Open("execution-stands"));
        Assert.Empty(it.Balances("ccp:settlement"));
    }

    [Fact]
    public void Buyers_hear_of_each_step_without_the_sellers_name_and_the_seller_of_price_and_costs()
    {
        using var it = new Fortnight([Plain]);
        it.BoughtIn("210", "costs=25.50");

        var toBuyer = it.Day.Letters("ALPBCHZ0");

        Assert.Contains(toBuyer, letter => letter.Contains("SELLER NOTIFIED"));
        Assert.Contains(toBuyer, letter => letter.Contains("BOUGHT IN FOR YOU"));
        Assert.DoesNotContain(toBuyer, letter => letter.Contains("CAST"));
        Assert.Contains(it.Day.Letters("CASTGB20"), letter =>
            letter.Contains("at EUR 210.00 in your place") && letter.Contains("25.50")
        );
    }

    [Fact]
    public void A_postponement_has_a_limit_and_can_be_taken_back()
    {
        using var it = new Fortnight([Plain]);
        var reference = $"reference={it.Of("CAST-H")[0]}";
        Assert.Contains(
            "2027-04-02 at the latest",
            it.At("17T10:00").Refusal("buy-in postpone", reference, "until=2027-04-05", "reason=x")
        );
        it.Day.Do("buy-in postpone", reference, "until=2027-04-02", "reason=x");

        it.Day.Do("buy-in resume", reference);

        Assert.Contains("cannot be sooner", it.Refusal("buy-in resume", reference));
        Assert.Equal(["CAST 1000 buy-in-due"], it.At("18T08:00").Cases);
    }

    [Fact]
    public void A_loan_that_never_comes_does_not_bar_cash_settlement()
    {
        using var it = new Fortnight([Plain]);
        var seller = it.Of("CAST-H")[0];
        it.At("11T10:00")
            .Day.Do("loans add", $"reference={seller}", "quantity=1000", "percent=3", "lender=LENDDEF0", "account=1");
        it.At("23T10:00").ConfirmHold(seller);
        it.Day.Do("instructions cancel", $"reference={it.Of(Lender)[0]}");
        it.ConfirmCancellations();
        it.At("24T10:00").Day.Do("buy-in cash-settle", $"reference={seller}");
        it.ConfirmCancellations();

        Assert.Equal(["CAST 0 cash-settled"], it.Cases);
    }
}
