using NodaTime;
using XClear.Basics;
using XClear.Clearing.CorporateActions.Storage;
using XClear.Clearing.Foundations;
using XClear.Clearing.Foundations.Storage;
using XClear.Clearing.Instructions.Storage;
using XClear.Fails.CorporateActions;
using XClear.Fails.Instructions;
using XClear.Store;

namespace XClear.Clearing.CloseOut.Handlers;

/// <summary>Finds the corporate actions under which a close-out would leave the CCP with a gap of its own.</summary>
internal sealed class CloseOutEvents(DbSession db, StaticData data, LocalDate today)
{
    private UnitChanges Changes => field ??= UnitChangeReader.InSecurities(db);

    /// <summary>Null unless the market trades in other units than one of these instructions has.</summary>
    public string? InOtherUnits(IEnumerable<StoredInstruction> instructions)
    {
        foreach (var instruction in instructions.Where(each => each.Open.Quantity.Sign != 0))
        {
            if (Changes.Unsettled(instruction, today) is { } change)
                return AwaitsReplacement(change, instruction);
        }
        return null;
    }

    /// <summary>Null unless a merger has made one of these instructions part of the position in another ISIN.</summary>
    public string? MergingInto(string isin, IEnumerable<StoredInstruction> instructions)
    {
        foreach (var instruction in instructions.Where(each => each.Open.Quantity.Sign != 0))
        {
            var mergers = Changes.AheadOf(instruction).Where(change => change.NewIsin == isin);
            if (mergers.FirstOrDefault(change => change.IsInEffect(today, EndedDay.Read(db))) is { } merger)
                return AwaitsReplacement(merger, instruction);
        }
        return null;
    }

    /// <summary>
    /// What ends before a record date has no claim. That is fair only if all that is set against it has the same right
    /// to the distribution. Null if so.
    /// </summary>
    /// <param name="instructions">All in one listing.</param>
    public string? WithUnequalRights(IReadOnlyList<StoredInstruction> instructions)
    {
        var first = instructions[0];
        var kind = data.ClassOf(first.Isin, first.Currency);
        var securities = instructions.Where(each => each.Leg.Quantity.Sign != 0).ToList();

        var action = WithRecordDateFrom(EndedDay.Read(db).PlusDays(1), first.Isin)
            .Find(action => securities.DistinctBy(each => ClaimEntitlement.HasRight(action, each, kind)).Count() > 1);
        return action is null ? null : Waits(action);
    }

    /// <summary>
    /// Null unless a price of that day, or of today, lacks a right that open instructions still have.
    /// </summary>
    public string? SincePricing(string isin, LocalDate pricedOn) =>
        WithRecordDateFrom(pricedOn, isin).Find(action => action.ExDate <= today) is { } action ? Waits(action) : null;

    /// <summary>What is open of a claim to securities, which stays in the units of its own event.</summary>
    public (string Isin, Quantity Quantity) InTodaysUnits(MarketClaim claim)
    {
        var exDate = AnnouncementRepository.Find(db, claim.Event)!.Action.ExDate;
        var since = Changes
            .TransformationsAhead(claim.Asset, change => exDate < change.ExDate && change.ExDate <= today)
            .ToList();
        return (since.LastOrDefault()?.NewIsin ?? claim.Asset, Quantity.FromScaled(claim.Open).Through(since));
    }

    private static string AwaitsReplacement(UnitChange change, StoredInstruction instruction) =>
        $"event {change.Event} changes the units of {instruction.Reference}, which must be replaced first";

    private static string Waits(CorporateAction action) =>
        $"event {action.Reference} is under way until its record date, {action.RecordDate.ToIso()}, has ended";

    private List<CorporateAction> WithRecordDateFrom(LocalDate day, string isin) =>
        [
            .. AnnouncementRepository
                .WithRecordDateFrom(db, day)
                .Select(stored => stored.Action)
                .Where(action => action.Isin == isin && action.Kind != CorporateActionKind.Elective),
        ];
}
