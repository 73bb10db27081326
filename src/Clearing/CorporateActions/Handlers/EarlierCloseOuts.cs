using XClear.Basics;
using XClear.Clearing.Foundations;
using XClear.Clearing.Instructions.Storage;
using XClear.Fails.CorporateActions;
using XClear.Fails.Instructions;
using XClear.Store;

namespace XClear.Clearing.CorporateActions.Handlers;

/// <summary>Tells operations of the close-outs that would have waited for an event, had it been known.</summary>
internal static class EarlierCloseOuts
{
    // A deal from before the ex date matters only if it settles after the record date, which an older one rarely does.
    private const int DaysBeforeExDate = 14;

    public static void Warn(UnitOfWork work, CorporateAction action)
    {
        var missed = SettlementChanges
            .OfCloseOutsAfter(work.Db, action.ExDate.PlusDays(-DaysBeforeExDate), action.Isin)
            .Where(change => change.Quantity.Sign != 0)
            .GroupBy(change => change.At)
            .Where(closeOut => LeavesGap(work, action, [.. closeOut]))
            .SelectMany(closeOut => closeOut.Select(change => change.Reference))
            .Distinct()
            .Order(StringComparer.Ordinal)
            .ToList();
        if (missed.Count == 0)
            return;

        var detail = $"It was not known when {action.Isin} was closed out, with {string.Join(", ", missed)}.";
        ExceptionQueue.Raise(work, "event-after-close-out", action.Reference, detail);
    }

    private static bool LeavesGap(UnitOfWork work, CorporateAction action, List<SettlementChange> closeOut) =>
        EventAfterCloseOut.LeavesGap(
            action,
            work.Data.ClassOf(action.Isin, closeOut[0].Currency),
            work.Data.Rulebook.DateAt(closeOut[0].At),
            closeOut.ConvertAll(change => new CloseOutSide(change.TradeDate!.Value, change.SettlementDate!.Value))
        );
}
