using XClear.Clearing.CorporateActions.Storage;
using XClear.Clearing.Fails;
using XClear.Clearing.Foundations;
using XClear.Fails.CorporateActions;
using XClear.Store;

namespace XClear.Clearing.CorporateActions.Handlers;

/// <summary>Keeps what a file or a custodian says of a corporate action, and applies it at once.</summary>
internal static class TakeAnnouncement
{
    /// <summary>Adds an event, or amends the one with its reference. Returns why it was not taken, or null.</summary>
    public static string? Take(UnitOfWork work, Announcement announced)
    {
        var action = announced.Action;
        var stored = AnnouncementRepository.Find(work.Db, action.Reference);
        var earlier = stored is null
            ? null
            : new EarlierAnnouncement(stored.Announcement, ClaimRepository.HasAny(work.Db, action.Reference));
        var isListed = work.Data.InstrumentsOf(action.Isin).Any();

        var outcome = AnnouncementIntake.Decide(announced, earlier, isListed, work.LastEndedDay);
        if (outcome is AnnouncementOutcome.Repeated)
            return null;
        if (outcome is AnnouncementOutcome.Refused refused)
            return CorporateActionWording.Of(refused.Fault, action);

        var taken = AnnouncementRepository.Save(work, announced, stored);
        var bringsSecurities = action.Kind is CorporateActionKind.Transformation or CorporateActionKind.Securities;
        KnownUnitChanges.Outdate(work, bringsSecurities ? [action.Isin, action.NewIsin ?? action.Isin] : []);
        work.Note(AuditActionOf(outcome), action.Reference, action.Isin);
        if (outcome is AnnouncementOutcome.Received)
            EarlierCloseOuts.Warn(work, action);
        ApplyCorporateActions.Apply(work, taken);
        return null;
    }

    /// <summary>Returns why it cannot be withdrawn, or null. An unknown event needs no withdrawal.</summary>
    public static string? Withdraw(UnitOfWork work, string reference) =>
        AnnouncementRepository.Find(work.Db, reference) is { } stored
            ? Take(work, stored.Announcement with { IsWithdrawn = true })
            : null;

    private static string AuditActionOf(AnnouncementOutcome outcome) =>
        outcome switch
        {
            AnnouncementOutcome.Withdrawn => "event-withdrawn",
            AnnouncementOutcome.Received => "event-received",
            _ => "event-amended",
        };
}
