using XClear.Basics;
using XClear.Clearing.CorporateActions.Storage;
using XClear.Clearing.Foundations;
using XClear.Fails.CorporateActions;
using XClear.Store;

namespace XClear.Clearing.CorporateActions.Handlers;

/// <summary>Books a custodian's word that it has paid a claim, or taken a payment back.</summary>
internal static class TakeClaimPosting
{
    /// <summary>Returns why the posting changed nothing, or null.</summary>
    /// <param name="eventReference">Null if the message names none.</param>
    public static string? Take(UnitOfWork work, string sender, string? eventReference, ClaimPosting posting)
    {
        var related = ClaimRepository.PostingsRelatedTo(work.Db, sender, posting);
        var claims = eventReference is null ? [] : ClaimRepository.OfEvent(work.Db, eventReference);

        // A depository may call the event otherwise than the custodian's announcement did.
        if (claims.Count == 0 && posting.Source == ClaimSource.SettlementConfirmation)
            claims = ClaimRepository.Named(work.Db, [.. posting.About, .. related.Select(booked => booked.Claim)]);

        var standing = ClaimRepository.StandingPostings(work.Db, [.. claims.Select(claim => claim.Reference)]);
        var match = ClaimMatching.Match(posting, related, claims, standing, MemberStatus.Defaulters(work.Db));
        if (match is ClaimMatch.Refused refused)
            return CorporateActionWording.Of(refused.Reason, eventReference ?? "unknown", posting);

        if (match is ClaimMatch.Booked booked)
        {
            Book(work, sender, posting, booked);
            UndoExcessWriteOff(work, booked.Change.Claim);
        }

        return null;
    }

    /// <summary>Ends what is open of a claim, at the CCP's own cost or gain.</summary>
    public static void WriteOff(UnitOfWork work, MarketClaim claim) => WriteOff(work, claim, claim.Open);

    /// <summary>For a claim that has just been paid or revised.</summary>
    public static void UndoExcessWriteOff(UnitOfWork work, MarketClaim claim)
    {
        if (claim.Open == 0)
            return;

        var excess = ClaimWriteOff.Excess(claim, ClaimRepository.StandingPostings(work.Db, [claim.Reference]));
        if (excess != 0)
            WriteOff(work, claim, -excess);
    }

    private static void WriteOff(UnitOfWork work, MarketClaim claim, long units)
    {
        var turn = FormattableString.Invariant($"{claim.Reference} {work.NextId("ledger_entries", count: 0)}");
        var posting = new ClaimPosting(turn, claim.Asset, claim.InUnits(units), About: [], Reverses: null)
        {
            Source = ClaimSource.WriteOff,
        };
        Book(work, Ccp.Account, posting, new ClaimMatch.Booked(claim, units));
    }

    private static void Book(UnitOfWork work, string sender, ClaimPosting posting, ClaimMatch.Booked booked)
    {
        var claim = booked.Claim;
        var owner = claim.Party == ClaimParty.ThirdParty ? "party" : "member";
        var account = posting.Source == ClaimSource.WriteOff ? "ccp:write-offs" : $"{owner}:{claim.Account}:settlement";
        ClaimRepository.AddPosting(work, sender, posting, booked);
        Ledger.Post(
            work,
            $"claim {claim.Reference} {sender} {posting.Reference}",
            $"claim from event {claim.Event}",
            new Transfer("ccp:claims", account, claim.Asset, booked.Units)
        );
        if (booked.Units != 0)
            ClaimEffects.Apply(work, booked.Change);
        ClaimEffects.ClearIfPaid(work, claim.Event);
    }
}
