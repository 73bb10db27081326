using NodaTime;
using XClear.Basics;
using XClear.Clearing.CorporateActions.Storage;
using XClear.Clearing.Fails;
using XClear.Clearing.Foundations;
using XClear.Clearing.Instructions;
using XClear.Fails.CorporateActions;
using XClear.Fails.Instructions;
using XClear.Store;

namespace XClear.Clearing.CorporateActions.Handlers;

/// <summary>Writes what has become of claims, and keeps operations told of those that are overdue.</summary>
internal static class ClaimEffects
{
    private const string Overdue = "claims-overdue";
    private const string ToDefaulter = "claim-to-defaulter";

    public static void Apply(UnitOfWork work, ClaimChanged change)
    {
        var claim = change.Claim;
        ClaimRepository.Save(work, claim);
        if (claim.Party is ClaimParty.Member or ClaimParty.BoughtInSeller)
        {
            work.Instructions.Owe(
                ChangeReason.Claim,
                claim.Reference,
                claim.Member,
                claim.Account,
                claim.Isin,
                change.Securities,
                change.Cash
            );
        }

        if (claim.Party == ClaimParty.BoughtInSeller && claim.Due != change.Before?.Due)
            AskSeller(work, claim);
        if (claim.Party == ClaimParty.Member && claim.Due < 0 && claim.Due != change.Before?.Due)
            AskIfNotRaised(work, claim);
        if (claim.Open <= 0 && change.Before?.Open > 0)
            ExceptionQueue.Clear(work, ToDefaulter, claim.Reference, "nothing is owed on it any more");
        if (claim.Open > 0 && claim.Due != change.Before?.Due && MemberStatus.IsInDefault(work.Db, claim.Member))
            WarnOfPayment(work, claim);

        var due = claim.InUnits(claim.Due);
        var settled = claim.InUnits(claim.Settled);
        var detail = FormattableString.Invariant(
            $"{claim.Reference} from event {claim.Event}: {due} {claim.Asset} due, {settled} settled"
        );
        work.Note("claim", claim.Party == ClaimParty.Ccp ? claim.Event : claim.Instruction, detail);
    }

    /// <summary>For a member that has just been declared in default.</summary>
    public static void WarnOfPaymentsTo(UnitOfWork work, string defaulter)
    {
        foreach (var claim in ClaimRepository.OpenOf(work.Db, defaulter).Where(claim => claim.Open > 0))
            WarnOfPayment(work, claim);
    }

    public static void WarnOfOverdue(UnitOfWork work, LocalDate today)
    {
        foreach (var reference in ClaimRepository.EventsWithOverdueClaims(work.Db, today))
            ExceptionQueue.Raise(
                work,
                Overdue,
                reference,
                "Claims from this event are overdue: see the report 'claims'."
            );
    }

    public static void ClearIfPaid(UnitOfWork work, string eventReference)
    {
        if (!ClaimRepository.HasOpen(work.Db, eventReference))
            ExceptionQueue.Clear(work, Overdue, eventReference, "all its claims are settled");
    }

    private static bool DepositoryRaises(UnitOfWork work, MarketClaim claim) =>
        work.Rules.Fails.Depositories.Of(work.Instructions.Find(claim.Instruction)!.Market).RaisesClaims;

    // The depository's claim is no instruction of ours, so we cannot hold it.
    private static void WarnOfPayment(UnitOfWork work, MarketClaim claim)
    {
        if (claim.Party != ClaimParty.Member || claim.Due <= 0 || !DepositoryRaises(work, claim))
            return;

        var owed = FormattableString.Invariant($"{claim.InUnits(claim.Open)} {claim.Asset}");
        var detail =
            $"{claim.Member} is in default, and the depository may pay it {owed} from {claim.PayDate.ToIso()} on, "
            + $"for event {claim.Event} on {claim.Instruction}.";
        ExceptionQueue.Raise(work, ToDefaulter, claim.Reference, detail);
    }

    private static void AskIfNotRaised(UnitOfWork work, MarketClaim claim)
    {
        if (DepositoryRaises(work, claim))
            return;

        var owed = FormattableString.Invariant($"{-claim.InUnits(claim.Due)} {claim.Asset}");
        var text =
            $"CLAIM\nThe depository raises no claim for event {claim.Event}. You owe {owed} in all. "
            + $"Have your agent settle it on {claim.PayDate.ToIso()}, quoting {claim.Reference}.";
        FailsLetters.Tell(work, claim.Member, claim.Instruction, FailsLetters.NewOccasion(work), text);
    }

    // Its instruction is cancelled, so no depository tells it.
    private static void AskSeller(UnitOfWork work, MarketClaim claim)
    {
        var text = FormattableString.Invariant(
            $"CLAIM\nNo broker delivers the right to event {claim.Event} in your place. You owe {-claim.InUnits(claim.Due)} {claim.Asset} in all."
        );
        var occasion = FailsLetters.NewOccasion(work);
        FailsLetters.Tell(
            work,
            claim.Member,
            claim.Instruction,
            occasion,
            $"{text} Have your agent settle it on {claim.PayDate.ToIso()}, quoting {claim.Reference}."
        );
    }
}
