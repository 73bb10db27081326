using NodaTime;
using XClear.Basics;

namespace XClear.Fails.CorporateActions;

/// <summary>One side of a close-out: an instruction that it has ended, or the one that has taken its place.</summary>
public sealed record CloseOutSide(LocalDate TradeDate, LocalDate SettlementDate);

/// <summary>
/// Clause 12: a close-out waits for a transformation, and for a coupon that only one of its sides would get. If the
/// event was not known then, no claim makes up for it.
/// </summary>
public static class EventAfterCloseOut
{
    public static bool LeavesGap(
        CorporateAction action,
        InstrumentClass kind,
        LocalDate closedOutOn,
        IReadOnlyList<CloseOutSide> sides
    )
    {
        if (action.Kind == CorporateActionKind.Transformation)
            return closedOutOn >= action.ExDate && sides.Any(side => side.TradeDate < action.ExDate);

        return ClaimEntitlement.IsCoupon(action, kind)
            && closedOutOn <= action.RecordDate
            && sides.Any(side => side.SettlementDate <= action.RecordDate)
            && sides.Any(side => side.SettlementDate > action.RecordDate);
    }
}
