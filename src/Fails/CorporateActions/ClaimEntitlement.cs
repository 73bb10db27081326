using NodaTime;
using XClear.Basics;
using XClear.Fails.Instructions;

namespace XClear.Fails.CorporateActions;

/// <summary>
/// So many units of an event's security on which a party is owed the distribution. Negative if it owes it.
/// </summary>
/// <param name="Instruction">It names the party.</param>
public sealed record Entitlement(
    StoredInstruction Instruction,
    InstrumentClass Class,
    Quantity Quantity,
    ClaimParty Party,
    bool IsReverse = false
)
{
    /// <summary>It takes back another of the same instruction.</summary>
    public bool IsRefund { get; init; }
}

/// <summary>Clause 12: who owes a distribution and who is owed it, from what was open at the cut-off.</summary>
public static class ClaimEntitlement
{
    /// <summary>The day that decides in a market. Null until that day has ended.</summary>
    public static LocalDate? CutOffIn(
        string market,
        InstrumentClass kind,
        CorporateAction action,
        Rulebook rulebook,
        LocalDate lastEndedDay
    )
    {
        var terms = rulebook.On(action.ExDate).Fails.For(market, null, null, kind);
        var byExDate =
            terms.ClaimsByExDate && action.Kind != CorporateActionKind.Transformation && !IsCoupon(action, kind);
        var cutOff = CorporateActionPeriod.CutOff(action, byExDate);
        return cutOff <= lastEndedDay ? cutOff : null;
    }

    /// <summary>
    /// A close-out is at the price of its day. Before the ex date that price has the distribution in it, so what is
    /// closed out has no claim. From then on it keeps its claim, whichever side of the cut-off it was booked on.
    /// </summary>
    public static SettlementChange AsPriced(
        SettlementChange change,
        InstrumentClass kind,
        CorporateAction action,
        Rulebook rulebook,
        LocalDate cutOff
    ) =>
        change.Reason == ChangeReason.CloseOut && !IsCoupon(action, kind)
            ? change with
            {
                EffectiveDate = rulebook.DateAt(change.At) < action.ExDate ? cutOff : cutOff.PlusDays(1),
            }
            : change;

    /// <summary>
    /// A member or a broker is owed the distribution if it bought with the right and was not yet delivered, or sold
    /// without and had delivered already. Its counterpart owes it.
    /// </summary>
    public static Entitlement OfTrade(CorporateAction action, InstructionAtCutOff trade)
    {
        var instruction = trade.Instruction;
        var party = instruction.IsWithMember ? ClaimParty.Member : ClaimParty.ThirdParty;
        return HasRight(action, instruction, trade.Class)
            ? new Entitlement(instruction, trade.Class, trade.Open, party)
            : new Entitlement(instruction, trade.Class, -trade.Settled, party, IsReverse: true);
    }

    /// <summary>The depository collects a broker's claim even if its execution is cancelled, so it gets that back.</summary>
    public static Entitlement OfCancelled(CorporateAction action, InstructionAtCutOff delivery)
    {
        var paid = HasRight(action, delivery.Instruction, delivery.Class) ? delivery.CancelledSince : default;
        return new Entitlement(delivery.Instruction, delivery.Class, -paid, ClaimParty.ThirdParty, IsReverse: true)
        {
            IsRefund = true,
        };
    }

    /// <summary>The seller makes good what its broker has bought without the right, or will never deliver.</summary>
    /// <param name="seller">Any instruction of the case.</param>
    /// <param name="deliveries">Those of the case's brokers. At least one.</param>
    public static Entitlement OfBoughtInSeller(
        CorporateAction action,
        StoredInstruction seller,
        IReadOnlyList<InstructionAtCutOff> deliveries
    )
    {
        var kind = deliveries[0].Class;
        var owed = deliveries.Select(delivery =>
            HasRight(action, delivery.Instruction, kind) ? delivery.CancelledSince : delivery.Open + delivery.Settled
        );
        return new Entitlement(
            seller,
            kind,
            HasRight(action, seller, kind) ? owed.Total() : default,
            ClaimParty.BoughtInSeller
        );
    }

    /// <summary>
    /// A lender is owed the distribution on what it had delivered and not got back, whenever it lent.
    /// </summary>
    /// <param name="movements">The loan's instructions, with what had settled of each in the event's units.</param>
    public static Entitlement OfLender(IReadOnlyList<InstructionAtCutOff> movements) =>
        new(
            movements[0].Instruction,
            movements[0].Class,
            -movements.Select(each => each.Settled).Total(),
            ClaimParty.ThirdParty
        );

    // Accrued interest runs to the intended settlement date, so for a coupon that decides, and not the trade date.
    public static bool HasRight(CorporateAction action, StoredInstruction instruction, InstrumentClass kind) =>
        IsCoupon(action, kind)
            ? instruction.SettlementDate <= action.RecordDate
            : instruction.TradeDate < action.ExDate;

    internal static bool IsCoupon(CorporateAction action, InstrumentClass kind) =>
        action.Kind == CorporateActionKind.Cash && kind == InstrumentClass.Bond;
}
