using XClear.Basics;
using XClear.Fails.CorporateActions;
using XClear.Fails.Instructions;
using static XClear.Fails.Tests.CorporateActions.SampleEvents;

namespace XClear.Fails.Tests.CorporateActions;

public class ClaimEntitlementTests
{
    [Theory]
    [InlineData(9, 100, 0, 100, false)]
    [InlineData(9, -40, -60, -40, false)]
    [InlineData(9, 0, 100, 0, false)]
    [InlineData(10, 100, 0, 0, true)]
    [InlineData(10, 40, 60, -60, true)]
    [InlineData(10, 0, -100, 100, true)]
    public void The_open_part_is_claimed_with_the_right_and_the_settled_part_without(
        int tradeDay,
        decimal open,
        decimal settled,
        decimal claimed,
        bool isReverse
    )
    {
        var entitlement = ClaimEntitlement.OfTrade(Dividend, AtCutOff(open, settled, tradeDay));

        Assert.Equal((claimed, isReverse), (entitlement.Quantity.Units, entitlement.IsReverse));
    }

    [Theory]
    [InlineData(10, 11, 100)]
    [InlineData(9, 12, 0)]
    public void For_a_coupon_the_settlement_date_decides(int tradeDay, int dueDay, decimal claimed)
    {
        var trade = Purchase() with { TradeDate = March(tradeDay), SettlementDate = March(dueDay) };

        Assert.Equal(
            claimed,
            ClaimEntitlement.OfTrade(Dividend, new(trade, InstrumentClass.Bond, new(100), default)).Quantity.Units
        );
    }

    [Theory]
    [InlineData(ChangeReason.CloseOut, InstrumentClass.Equity, 9, 12, 0)]
    [InlineData(ChangeReason.CloseOut, InstrumentClass.Equity, 10, 10, 100)]
    [InlineData(ChangeReason.CloseOut, InstrumentClass.Bond, 10, 10, 0)]
    [InlineData(ChangeReason.BuyIn, InstrumentClass.Equity, 10, 10, 0)]
    public void What_is_closed_out_keeps_its_claim_from_the_ex_date_on(
        ChangeReason reason,
        InstrumentClass kind,
        int madeOn,
        int effectiveOn,
        decimal open
    )
    {
        var before = Purchase();
        var after = before.Retiring(before.Leg.Quantity, before.Leg.Amount);
        var change = SettlementChange.Between(before, after, reason, March(effectiveOn)) with
        {
            At = Rulebook.BuiltIn.InstantOf(March(madeOn).AtMidnight()),
        };

        var priced = ClaimEntitlement.AsPriced(change, kind, Dividend, Rulebook.BuiltIn, cutOff: March(11));

        Assert.Equal(open, InstructionAtCutOff.Of(after, kind, March(11), [priced]).Open.Units);
    }

    [Theory]
    [InlineData(9, -100, 0, -100, 0)]
    [InlineData(9, 0, -100, 0, 0)]
    [InlineData(10, -100, 0, 0, -100)]
    [InlineData(10, -40, -60, 60, -100)]
    public void What_no_broker_owes_the_seller_pays(
        int boughtOn,
        decimal open,
        decimal settled,
        decimal broker,
        decimal seller
    )
    {
        var delivery = AtCutOff(open, settled, boughtOn);

        Assert.Equal(broker, ClaimEntitlement.OfTrade(Dividend, delivery).Quantity.Units);
        Assert.Equal(seller, ClaimEntitlement.OfBoughtInSeller(Dividend, Purchase(), [delivery]).Quantity.Units);
    }

    [Theory]
    [InlineData(9, 40, -40)]
    [InlineData(10, 0, -100)]
    public void A_cancelled_execution_moves_the_brokers_claim_to_the_seller(
        int boughtOn,
        decimal refund,
        decimal seller
    )
    {
        var delivery = AtCutOff(-100, 0, boughtOn) with { CancelledSince = new(-40) };

        Assert.Equal(refund, ClaimEntitlement.OfCancelled(Dividend, delivery).Quantity.Units);
        Assert.Equal(seller, ClaimEntitlement.OfBoughtInSeller(Dividend, Purchase(), [delivery]).Quantity.Units);
    }

    [Theory]
    [InlineData(0, 0, 0)]
    [InlineData(100, 0, 100)]
    [InlineData(100, 30, 70)]
    public void A_lender_is_owed_it_on_what_it_had_not_got_back(decimal lent, decimal returned, decimal claimed) =>
        Assert.Equal(
            claimed,
            ClaimEntitlement.OfLender([AtCutOff(lent - 100, -lent, 10), AtCutOff(0, returned, 10)]).Quantity.Units
        );

    // Germany went by the ex date until 2016.
    [Theory]
    [InlineData("DE", 8, null)]
    [InlineData("DE", 9, 9)]
    [InlineData("CH", 10, null)]
    [InlineData("CH", 11, 11)]
    public void The_market_decides_the_cut_off(string market, int lastEnded, int? expected)
    {
        var action = Dividend with { ExDate = new(2016, 3, 10), RecordDate = new(2016, 3, 11) };
        Assert.Equal(
            expected,
            ClaimEntitlement
                .CutOffIn(market, InstrumentClass.Equity, action, Rulebook.BuiltIn, new(2016, 3, lastEnded))
                ?.Day
        );
    }

    [Theory]
    [InlineData(11, 40, 60)]
    [InlineData(12, 100, 0)]
    public void A_settlement_counts_by_the_day_on_which_it_took_effect(int settledOn, decimal open, decimal settled)
    {
        var part = new Leg(new Quantity(60), new Money(-4800, Chf));
        var change = new SettlementChange(
            ChangeReason.Settlement,
            "I1",
            March(settledOn),
            "BANK",
            "H",
            "OLD",
            -part.Quantity,
            -part.Amount,
            null,
            "ALL"
        );
        var atCutOff = InstructionAtCutOff.Of(
            Purchase() with
            {
                Settled = part,
            },
            InstrumentClass.Equity,
            March(11),
            [change]
        );
        Assert.Equal((open, settled), (atCutOff.Open.Units, atCutOff.Settled.Units));
    }

    [Theory]
    [InlineData(false, ClaimParty.Member)]
    [InlineData(true, ClaimParty.ThirdParty)]
    public void A_broker_has_its_claim_as_a_third_party(bool isBrokers, ClaimParty party)
    {
        var instruction = Purchase() with
        {
            Origin = new(1, InstructionPurpose.Net, Outside: isBrokers ? ("BROKER", "1") : null),
        };

        Assert.Equal(
            party,
            ClaimEntitlement.OfTrade(Dividend, AtCutOff(100, 0, 9) with { Instruction = instruction }).Party
        );
    }

    [Fact]
    public void A_seller_that_sold_without_the_right_makes_nothing_good() =>
        Assert.Equal(
            0,
            ClaimEntitlement
                .OfBoughtInSeller(Dividend, Purchase() with { TradeDate = March(10) }, [AtCutOff(-100, 0, 10)])
                .Quantity.Units
        );

    private static InstructionAtCutOff AtCutOff(decimal open, decimal settled, int tradeDay) =>
        new(
            Purchase() with
            {
                TradeDate = March(tradeDay),
            },
            InstrumentClass.Equity,
            new Quantity(open),
            new Quantity(settled)
        );
}
