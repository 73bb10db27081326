using XClear.Basics;
using XClear.Clearing.CorporateActions.Storage;
using XClear.Clearing.Fails;
using XClear.Clearing.Fails.Storage;
using XClear.Clearing.Foundations;
using XClear.Clearing.Instructions;
using XClear.Clearing.Instructions.Storage;
using XClear.Fails;
using XClear.Fails.CorporateActions;
using XClear.Fails.Instructions;
using XClear.Store;

namespace XClear.Clearing.CorporateActions.Handlers;

/// <summary>
/// Loads who had what open at an event's cut-off, and asks <see cref="ClaimEntitlement"/> for each of them.
/// </summary>
internal sealed class Entitlements
{
    private readonly UnitOfWork work;
    private readonly CorporateAction action;
    private readonly ILookup<string, SettlementChange> changes;

    private Entitlements(UnitOfWork work, CorporateAction action)
    {
        this.work = work;
        this.action = action;
        var dayBefore = CorporateActionPeriod.FirstCutOff(action).PlusDays(-1);
        changes = SettlementChanges
            .EffectiveAfter(work.Db, dayBefore, action.Isin)
            .ToLookup(change => change.Reference);
    }

    public static List<Entitlement> Of(UnitOfWork work, CorporateAction action) => new Entitlements(work, action).All();

    private static bool IsOfLoan(StoredInstruction instruction) =>
        instruction.Origin.Purpose is InstructionPurpose.Loan or InstructionPurpose.LoanReturn;

    private List<Entitlement> All()
    {
        var instructions = AffectedInstructions
            .OpenIn(work.Db, action.Isin)
            .Concat(InstructionRepository.FindAll(work.Db, changes.Select(same => same.Key)))
            .DistinctBy(each => each.Reference)
            .Where(each => each.Isin == action.Isin)
            .OrderBy(each => each.Id)
            .ToList();
        var trades = instructions
            .Where(each => !IsOfLoan(each))
            .Select(AtCutOff)
            .OfType<InstructionAtCutOff>()
            .ToList();
        trades = WithCancellations(trades);
        return
        [
            .. trades.Select(trade => ClaimEntitlement.OfTrade(action, trade)),
            .. trades.Select(trade => ClaimEntitlement.OfCancelled(action, trade)),
            .. OfBoughtInSellers(trades),
            .. OfLenders(instructions.Where(IsOfLoan)),
        ];
    }

    private List<InstructionAtCutOff> WithCancellations(List<InstructionAtCutOff> trades)
    {
        var cancelled = new Dictionary<long, Quantity>();
        return trades.ConvertAll(trade =>
        {
            var delivery = trade.Instruction;
            if (delivery.Origin.Purpose != InstructionPurpose.BuyIn || trade.Open.Sign >= 0)
                return trade;

            var net = delivery.Origin.Net;
            var left = cancelled.TryGetValue(net, out var rest) ? rest : CancelledSince(delivery);
            var some = ExactArithmetic.Min(left, trade.Open.Abs());
            cancelled[net] = left - some;
            return trade with { CancelledSince = -some };
        });
    }

    /// <summary>
    /// Of a broker's delivery and its replacements, after the record date and in the delivery's units.
    /// </summary>
    private Quantity CancelledSince(StoredInstruction delivery)
    {
        var units = 0m;
        foreach (
            var each in RepairRepository
                .ChildrenOf(work.Db, delivery.Origin.Parent!)
                .Where(each => each.Origin.Net == delivery.Origin.Net)
        )
        {
            var inItsUnits = AffectedInstructions.TakenOffBroker(work.Db, each.Reference, action.RecordDate).Units;
            units += KnownUnitChanges
                .Of(work)
                .Between(delivery, each)
                .Aggregate(inItsUnits, (later, change) => later * change.Old / change.New);
        }

        return new Quantity(Math.Max(0, decimal.Round(units, Quantity.Decimals)));
    }

    private IEnumerable<Entitlement> OfBoughtInSellers(List<InstructionAtCutOff> trades) =>
        trades
            .Where(trade => trade.Instruction.Origin.Purpose == InstructionPurpose.BuyIn)
            .GroupBy(delivery => delivery.Instruction.Origin.Parent!)
            .Select(ofCase =>
                ClaimEntitlement.OfBoughtInSeller(action, work.Instructions.Find(ofCase.Key)!, [.. ofCase])
            );

    /// <param name="recent">A loan that has ended may still have been on its way back.</param>
    private IEnumerable<Entitlement> OfLenders(IEnumerable<StoredInstruction> recent)
    {
        var firstCutOff = CorporateActionPeriod.FirstCutOff(action);
        var loans = LoanRepository
            .NotEndedBefore(work.Db, firstCutOff)
            .Union(recent.Select(each => each.Origin.Parent!));
        var earlierEvents = KnownUnitChanges.Of(work).Where(change => change.RecordDate < action.RecordDate);
        foreach (var loan in loans)
        {
            var movements = RepairRepository
                .ChildrenOf(work.Db, loan)
                .Where(IsOfLoan)
                .Select(each => InEventsUnits(each, earlierEvents.AheadOf(each)))
                .OfType<InstructionAtCutOff>()
                .ToList();
            if (movements.Count > 0)
                yield return ClaimEntitlement.OfLender(movements);
        }
    }

    private InstructionAtCutOff? InEventsUnits(StoredInstruction movement, List<UnitChange> transformations)
    {
        var renamed = movement.RenamedBy(transformations);
        if (renamed.Isin != action.Isin || AtCutOff(renamed) is not { } atCutOff)
            return null;
        return atCutOff with { Settled = atCutOff.Settled.Through(transformations) };
    }

    /// <summary>Null while the day that decides in its market has not ended.</summary>
    private InstructionAtCutOff? AtCutOff(StoredInstruction instruction)
    {
        var (kind, rulebook) = (work.ClassOf(instruction), work.Data.Rulebook);
        if (ClaimEntitlement.CutOffIn(instruction.Market, kind, action, rulebook, work.LastEndedDay) is not { } cutOff)
            return null;

        var own = changes[instruction.Reference]
            .Select(change => ClaimEntitlement.AsPriced(change, kind, action, rulebook, cutOff));
        return InstructionAtCutOff.Of(instruction, kind, cutOff, [.. own]);
    }
}
