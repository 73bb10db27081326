using XClear.Clearing.Access;
using XClear.Clearing.Tests.Fails;

namespace XClear.Clearing.Tests.CloseOut;

/// <summary>
/// A defaulter's positions, with a custodian that says only what the test tells it to. A euro is 0.94 francs.
/// </summary>
public sealed class CloseOutTests
{
    private const string Sap = Fortnight.Sap,
        Nestle = Fortnight.Nestle,
        Bond = "CH9900000017";

    [Theory, MemberData(nameof(TestStore.Engines), MemberType = typeof(TestStore))]
    public void Executions_serve_the_buyer_and_their_loss_is_borne_at_the_rate_of_the_day(Engine engine)
    {
        using var week = Declared("CAST", [Fortnight.Plain], engine);
        week.Day.Arrive($"date,isin,currency,price\n2027-03-10,{Sap},EUR,210\n");
        Assert.Equal("-1000 -10000.00 -9400.00", week.Day.One("close-out-positions", "quantity result result_chf"));
        Assert.Contains("1 open position", week.Refusal("default waterfall", "member=CAST"));

        // 400 × 10 + 25.50 = 4,025.50 are booked, and 600 × 10 run on.
        Execute(week, "CAST-H", Sap, 400, "210", "costs=25.50");
        Assert.Equal(
            "-3783.97 -5640.00 -9423.97",
            week.Day.One("close-out-loss", "booked open counted", "item=CAST-H")
        );
        week.ConfirmCancellations();
        Assert.Equal("instructed -600 default: confirmed", week.State(week.Of("CAST-H")[1]));

        // 600 × 5 are gained, which leaves a loss of EUR 1,025.50.
        week.Day.Do(
            "default execute",
            "clearing-account=CAST-H",
            $"isin={Sap}",
            "quantity=600",
            "price=195",
            "trade-id=M",
            "with=DUNE-H"
        );
        week.ConfirmCancellations();
        week.SettleAllBut(_ => false);
        week.Day.Do("default waterfall", "member=CAST");
        week.Day.Arrive("date,currency,rate\n2027-03-10,EUR,0.99\n");

        Assert.Equal(
            "settled 1000 -200000.00",
            week.Day.One("instructions", "status settled_quantity amount", "account=ALPB-H")
        );
        Assert.Equal("963.97", week.Day.One("waterfall", "amount", "layer=reserves"));
        Assert.Equal("0.00", week.Day.One("close-out-loss", "counted", "kind=balance"));
        Assert.Contains("has been borne already", week.Refusal("default waterfall", "member=CAST"));
        Assert.Contains("close-out of a default", week.Day.Store.Run("explain", week.Of("DUNE-H")[0]));
        Assert.Contains("close-out of a default", week.Day.Store.Run("explain", week.Of(Fortnight.Broker)[0]));
    }

    [Theory]
    [InlineData("quantity=1001", "at most 1000")]
    [InlineData("quantity=0", "above 0")]
    [InlineData("price=0", "price: expected a number above 0")]
    [InlineData("accrued-interest=5", "is no bond")]
    [InlineData("with=DUNE-H", "name one counterparty")]
    [InlineData("account=", "name one counterparty")]
    [InlineData("broker= account= with=CAST-H", "CAST is suspended, in default or not admitted")]
    [InlineData("settlement-date=2027-03-13", "a day from today on which market DE settles")]
    [InlineData("clearing-account=ALPB-H", "ALPB has not been declared in default")]
    [InlineData("isin=" + Nestle, "has no net position")]
    public void A_wrong_execution_is_refused_with_its_cause(string changes, string expected)
    {
        using var week = Declared("CAST", [Fortnight.Plain]);
        string[] values = [.. changes.Split(' '), .. Terms("CAST-H", Sap, 1000, "210")];

        Assert.Contains(
            expected,
            week.Refusal("default execute", [.. values.DistinctBy(value => value.Split('=')[0])])
        );
    }

    [Fact]
    public void Nothing_is_closed_out_that_may_still_settle_or_is_not_netted()
    {
        using var week = Covered([Fortnight.Plain]);
        week.Trade("10", Fortnight.Plain);
        week.Day.Do("default declare", "member=CAST", "reason=test");
        Assert.Contains("not netted yet", week.Refusal("default execute", Terms("CAST-H", Sap, 1000, "210")));

        week.Day.Do("netting start");

        Assert.Contains("may still settle", week.Refusal("default execute", Terms("CAST-H", Sap, 1000, "210")));
    }

    [Theory]
    [InlineData(false, Engine.Sqlite)]
    [InlineData(true, Engine.Postgres)]
    public void A_loan_runs_at_the_defaulters_cost_until_a_broker_has_delivered(bool firstBrokerFails, Engine engine)
    {
        using var week = new Fortnight([$"{Nestle},1000,80,CHF,ALPB-H,CAST-H"], engine).At("12T10:00");
        var seller = week.Of("CAST-H")[0];
        week.Day.Do("loans add", $"reference={seller}", "quantity=1000", "percent=36", "lender=LENDDEF0", "account=1");
        week.SettleAllBut(each => each["reference"] == seller);

        week.At("15T10:00").Declare().Execute(Nestle, 1000, 85);
        if (firstBrokerFails)
        {
            week.Day.Do("default cancel-execution", "clearing-account=CAST-H", "trade-id=B1000", "reason=it fails");
            week.ConfirmCancellations();
            week.At("16T10:00").Execute(Nestle, 400, 85).Execute(Nestle, 600, 85);
        }

        Assert.Equal(0, week.OpenOf(Fortnight.Lender));
        week.At("17T10:00").SettleAllBut(_ => false);

        // Five nights at 80.
        Assert.Equal("CAST -400.00", week.Day.One("charges", "member amount", "kind=borrowing"));
        Assert.Equal(1000, week.OpenOf(Fortnight.Lender));
    }

    [Fact]
    public void A_gain_of_its_clients_does_not_cover_the_house()
    {
        using var week = Declared(
            "ALPB",
            [$"{Nestle},1000,80,CHF,ALPB-C,CAST-H", $"{Nestle},400,80,CHF,DUNE-H,ALPB-H"]
        );

        Execute(week, "ALPB-C", Nestle, 1000, "90");
        Execute(week, "ALPB-H", Nestle, 400, "90");
        week.Day.Do("default waterfall", "member=ALPB");

        Assert.Equal("10000.00 0.00", week.Day.One("close-out-loss", "booked counted", "item=ALPB-C"));
        Assert.Equal("4000.00", week.Day.One("waterfall", "amount", "layer=reserves"));
    }

    [Theory]
    [InlineData("ALPB-H,CAST-H", "12000.00", "-11280.00")]
    [InlineData("CAST-H,ALPB-H", "-12000.00", "11280.00")]
    public void A_cash_settlement_counts_for_what_is_still_open_when_it_is_cancelled(
        string sides,
        string charge,
        string result
    )
    {
        using var week = Declared("CAST", [$"{Sap},1000,200,EUR,{sides}"]);
        week.Day.Do("default cash-settle", "clearing-account=CAST-H", $"isin={Sap}", "price=220");
        Assert.Contains("being settled in cash", week.Refusal("default execute", Terms("CAST-H", Sap, 1, "210")));

        week.Settle(week.Of("ALPB-H")[0], 400);
        week.ConfirmCancellations();

        Assert.Equal($"ALPB cash-settlement {charge}", week.Day.One("charges", "member kind amount"));
        Assert.Equal(result, week.Day.One("close-out-loss", "booked", "item=CAST-H"));
        Assert.Equal((0, 400), (week.OpenOf("ALPB-H"), Math.Abs(week.OpenOf("CAST-H"))));
    }

    [Fact]
    public void A_cancelled_execution_is_the_defaulters_position_again_and_costs_nothing()
    {
        using var week = Declared("CAST", [Fortnight.Plain]);
        Execute(week, "CAST-H", Sap, 1000, "250", "costs=100");
        week.ConfirmCancellations();

        week.Day.Do("default cancel-execution", "clearing-account=CAST-H", "trade-id=CAST-H 250", "reason=it fails");
        Assert.Contains("has to cancel 1 instruction", week.Refusal("default waterfall", "member=CAST"));
        week.ConfirmCancellations();
        Execute(week, "CAST-H", Sap, 1000, "210");

        Assert.Equal("-9400.00", week.Day.One("close-out-loss", "counted", "kind=total"));
        Assert.Equal(-1000, week.OpenOf(Fortnight.Broker));
    }

    [Fact]
    public void What_had_settled_before_the_hold_becomes_a_position_the_other_way_and_stops_refunds()
    {
        using var week = Declared("CAST", [Fortnight.Plain]);
        Execute(week, "CAST-H", Sap, 1000, "210");
        week.Day.Do("default waterfall", "member=CAST");

        week.Settle(week.Of("CAST-H")[0]);
        Assert.Equal("1000 -200000.00", week.Day.One("close-out-positions", "quantity amount"));
        Assert.Contains(
            "Nothing goes back now",
            week.Day.Do("default recover", "member=CAST", "amount=500", "reference=R")
        );

        // Selling at 190 loses another EUR 10,000, which a further waterfall bears, less the 500.
        Execute(week, "CAST-H", Sap, 1000, "190");
        week.Day.Do("default waterfall", "member=CAST");

        Assert.Equal(["9400.00", "8900.00"], week.Day.Rows("waterfall", "amount", "layer=reserves"));
    }

    [Fact]
    public void Opposite_instructions_and_an_unpaid_claim_are_set_off()
    {
        using var week = Covered([$"{Nestle},1000,80,CHF,ALPB-H,CAST-H"]);
        week.Trade("10", $"{Nestle},1000,83,CHF,CAST-H,DUNE-H");
        week.Day.Arrive(
            "event,isin,kind,ex_date,record_date,pay_date,rate,currency\n"
                + $"DIV,{Nestle},cash,2027-03-10,2027-03-11,2027-03-12,2,CHF\n"
        );
        week.At("11T09:00");
        week.Declare("CAST");

        // It sold with the dividend and bought without, so the two must stay until the record date has ended.
        Assert.Contains("nothing that can be set off", week.Refusal("default set-off", "member=CAST"));

        week.At("15T10:00").Day.Do("default set-off", "member=CAST");

        Assert.Equal("-5000.00", week.Day.One("close-out-loss", "counted", "kind=total"));
        Assert.Equal("settled", week.Day.One("claims", "status", "member=CAST"));
    }

    [Fact]
    public void A_credit_that_is_held_for_a_defaulter_lowers_its_loss()
    {
        using var week = Declared("CAST", [$"{Nestle},1000,80,CHF,ALPB-H,CAST-H"]);
        week.Day.Do("default cash-settle", "clearing-account=CAST-H", $"isin={Nestle}", "price=85");
        week.Day.Do("default declare", "member=ALPB", "reason=test");
        week.ConfirmCancellations();

        week.Day.Do("default set-off", "member=ALPB");

        Assert.Equal("5000.00", week.Day.One("close-out-loss", "counted", "member=ALPB", "kind=total"));
        Assert.Equal(["replaced"], week.Day.Rows("payments", "status"));
        Assert.Empty(week.Open("payment-held"));
    }

    [Fact]
    public void A_claim_to_shares_becomes_a_position()
    {
        using var week = Declared("CAST", [$"{Nestle},1000,80,CHF,ALPB-H,CAST-H"]);
        week.Day.Arrive(
            "event,isin,kind,ex_date,record_date,pay_date,ratio\n"
                + $"BONUS,{Nestle},securities,2027-03-11,2027-03-12,2027-03-15,1:10\n"
        );
        Assert.Contains(
            "event BONUS",
            week.At("11T10:00").Refusal("default execute", Terms("CAST-H", Nestle, 1000, "75"))
        );

        week.At("16T10:00").Day.Do("default set-off", "member=CAST");
        Execute(week, "CAST-H", Nestle, 1100, "75");

        Assert.Equal("-2500.00", week.Day.One("close-out-loss", "counted", "kind=total"));
    }

    [Fact]
    public void The_interest_of_bonds_that_a_member_takes_over_is_no_variation_margin()
    {
        using var week = Declared("CAST", [$"{Bond},100000,104,CHF,CAST-H,ALPB-H"]);

        week.Day.Do(
            "default execute",
            "clearing-account=CAST-H",
            $"isin={Bond}",
            "quantity=100000",
            "price=104",
            "accrued-interest=500",
            "trade-id=M",
            "with=DUNE-H"
        );

        Assert.Equal("100000 -104500.00", week.Day.One("instructions", "quantity amount", "account=DUNE-H"));
        Assert.Equal("0.00", week.Day.One("margin", "variation_margin", "account=DUNE-H"));
    }

    [Fact]
    public void After_an_entered_loss_only_what_comes_in_goes_back()
    {
        using var week = Declared("CAST", [Fortnight.Plain]);
        week.Day.Do("default waterfall", "member=CAST", "loss=7000");
        Assert.Contains("nothing can go back", week.Refusal("default recover", "member=CAST"));

        week.Day.Do("default recover", "member=CAST", "amount=2500", "reference=R");

        Assert.Equal("reserves 2500.00", week.Day.One("waterfall-refunds", "layer amount"));
        Assert.Contains(
            "has been booked",
            week.Refusal("default recover", "member=CAST", "amount=2500", "reference=R")
        );
        Assert.Equal(
            "19995500.00",
            week.Day.One("waterfall-preview", "available", "member=DUNE", "loss=1", "layer=reserves")
        );
    }

    [Theory]
    [InlineData("100000", "1000.00", "0.00")]
    [InlineData("90000", "", "9000.00")]
    [InlineData("0", "", "99000.00")]
    public void Collateral_that_was_sold_comes_before_an_entered_loss(string loss, string reserves, string balance)
    {
        using var week = WithSoldBonds();

        week.Day.Do("default waterfall", "member=CAST", $"loss={loss}");

        Assert.Equal(reserves, string.Concat(week.Day.Rows("waterfall", "amount", "layer=reserves")));
        Assert.Equal(balance, week.Day.One("close-out-loss", "counted", "kind=balance"));
        Assert.Contains("has been borne already", week.Refusal("default waterfall", "member=CAST", $"loss={loss}"));
    }

    [Fact]
    public void Collateral_whose_seizure_has_failed_is_not_counted_again()
    {
        using var week = WithSoldBonds();
        var seizure = week.Day.One("collateral-movements", "reference", "kind=seizure");

        week.Say(seizure, "IPRC//REJT", "REJT//SAFE");

        Assert.Empty(week.Day.Report("close-out-collateral"));
        Assert.Contains("has failed", week.Refusal("default waterfall", "member=CAST", "loss=150000"));

        // Nor between the retry and its job.
        var retry = new Dictionary<string, string>
        {
            ["id"] = week.Day.One("exceptions", "id", $"reference={seizure}"),
        };
        week.Day.House.Operations.Do(Actor.Installer, "exceptions retry", retry).OrThrow();
        Assert.Empty(week.Day.Report("close-out-collateral"));

        week.Day.Settle();
        week.Day.Do("default waterfall", "member=CAST", "loss=150000");

        Assert.Equal("51000.00", week.Day.One("waterfall", "amount", "layer=reserves"));
    }

    [Theory]
    [InlineData(3000, "3000.00")]
    [InlineData(8000, "7000.00")]
    public void Francs_that_the_defaulter_pledges_after_the_waterfall_go_to_those_who_bore_it(int late, string back)
    {
        using var week = Declared("CAST", [Fortnight.Plain]);
        week.Day.Do("default waterfall", "member=CAST", "loss=7000");
        week.Pledge("CAST", "CHF", late);
        Assert.Equal("due", week.Day.One("default-steps", "status", "step=recover"));

        week.Day.Do("default recover", "member=CAST");

        Assert.Equal($"reserves {back}", week.Day.One("waterfall-refunds", "layer amount"));
        Assert.Equal(back[..4], week.Day.One("collateral-movements", "quantity", "kind=seizure").Split('.')[0]);
        Assert.Contains("nothing can go back", week.Refusal("default recover", "member=CAST"));
    }

    [Fact]
    public void Verify_finds_a_line_that_the_ledger_does_not_have()
    {
        using var week = Declared("CAST", [Fortnight.Plain]);
        Execute(week, "CAST-H", Sap, 1000, "210");
        var store = new RawStore(week.Day.Store);

        store.Run("UPDATE close_out_entries SET amount = amount + 1");
        var faults = week.Day.House.Verify().Where(check => check.FaultCount > 0).Select(check => check.Name).ToList();
        store.Run("UPDATE close_out_entries SET amount = amount - 1");

        Assert.Equal(["flat books", "close-out"], faults);
    }

    private static Fortnight Declared(string member, string[] trades, Engine engine = Engine.Sqlite)
    {
        var week = new Fortnight(trades, engine).At("10T10:00");
        week.Declare(member);
        return week;
    }

    /// <summary>With margin, so that no unmet call keeps the members from trading on the second day.</summary>
    private static Fortnight Covered(string[] trades)
    {
        var week = new Fortnight(trades);
        foreach (var member in new[] { "ALPB", "CAST" })
            week.Pledge(member, "CHF", 100_000);
        return week.At("10T10:00");
    }

    private static Fortnight WithSoldBonds()
    {
        var week = Declared("CAST", [Fortnight.Plain]);
        week.Pledge("CAST", Bond, 100_000);
        week.Day.Do(
            "default sell-collateral",
            "member=CAST",
            $"asset={Bond}",
            "quantity=100000",
            "proceeds=99000",
            "trade-id=S"
        );
        return week;
    }

    private static string[] Terms(string account, string isin, int quantity, string price) =>
        [
            $"clearing-account={account}",
            $"isin={isin}",
            $"quantity={quantity}",
            $"price={price}",
            $"trade-id={account} {price}",
            "broker=BROKDEF0",
            "account=4711",
        ];

    private static void Execute(
        Fortnight week,
        string account,
        string isin,
        int quantity,
        string price,
        params string[] more
    ) => week.Day.Do("default execute", [.. Terms(account, isin, quantity, price), .. more]);
}
