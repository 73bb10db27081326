using XClear.Basics;

namespace XClear.Fails.CorporateActions;

/// <summary>Clause 12: finds the claim that a custodian's posting pays, or takes back.</summary>
public static class ClaimMatching
{
    /// <param name="related">
    /// The sender's postings that have this one's reference or the one that it reverses, or reverse the same.
    /// </param>
    /// <param name="claims">Those of its event, the oldest first.</param>
    /// <param name="standing">The postings on those claims whose payment is not reversed.</param>
    /// <param name="defaulters">The members whose claims may have been set off.</param>
    public static ClaimMatch Match(
        ClaimPosting posting,
        IReadOnlyList<BookedClaimPosting> related,
        IReadOnlyList<MarketClaim> claims,
        IReadOnlyList<BookedClaimPosting>? standing = null,
        IReadOnlyCollection<string>? defaulters = null
    )
    {
        if (related.Any(booked => booked.Reference == posting.Reference))
            return new ClaimMatch.Repeated();
        if (posting.Reverses is not null)
            return Reverse(posting, related, claims, standing ?? related);

        standing ??= [];
        var payment = Pay(posting, claims);
        if (SecondConfirmation(posting, claims, standing) is not { } again)
            return payment is ClaimMatch.Refused
                ? Recover(posting, claims, standing, defaulters ?? []) ?? payment
                : payment;

        if (Named(posting, claims).Count > 0)
            return again;

        // It names nothing, so it may as well pay another claim of the same amount.
        return payment switch
        {
            ClaimMatch.Booked booked when booked.Claim.Account == again.Claim.Account => booked,
            ClaimMatch.Refused { Reason: ClaimMismatch.NothingOpen } => again,
            _ => new ClaimMatch.Refused(ClaimMismatch.SeveralAccounts),
        };
    }

    // What was written off or set off may be paid after all.
    private static ClaimMatch.Booked? Recover(
        ClaimPosting posting,
        IReadOnlyList<MarketClaim> claims,
        IReadOnlyList<BookedClaimPosting> standing,
        IReadOnlyCollection<string> defaulters
    )
    {
        // A set-off leaves no posting.
        long Posted(MarketClaim claim) =>
            defaulters.Contains(claim.Member)
                ? standing.Where(each => each.Claim == claim.Reference).Sum(each => each.Units)
                : claim.Settled;

        var revived = claims.Select(claim =>
            claim with
            {
                Settled = Posted(claim) - ClaimWriteOff.Of(claim, standing),
            }
        );
        return Pay(posting, [.. revived]) is ClaimMatch.Booked booked
            ? booked with
            {
                Claim = claims.First(claim => claim.Reference == booked.Claim.Reference),
            }
            : null;
    }

    // A custodian may confirm one payment both as a settlement and as a corporate action.
    private static ClaimMatch.Booked? SecondConfirmation(
        ClaimPosting posting,
        IReadOnlyList<MarketClaim> claims,
        IReadOnlyList<BookedClaimPosting> standing
    )
    {
        var named = Named(posting, claims);
        foreach (var claim in (named.Count > 0 ? named : claims).Where(claim => claim.Asset == posting.Asset))
        {
            var first = standing.FirstOrDefault(booked =>
                booked.Claim == claim.Reference
                && booked.Source != posting.Source
                && booked.Source != ClaimSource.WriteOff
                && claim.InUnits(booked.Units) == posting.Units
                && standing.All(other => other.Repeats != booked.Reference)
            );
            if (first is not null)
                return new ClaimMatch.Booked(claim, Units: 0)
                {
                    Repeats = first.Reference,
                    Tax = first.Tax == 0 ? TaxOf(posting, claim) : 0,
                };
        }

        return null;
    }

    private static long TaxOf(ClaimPosting posting, MarketClaim claim) =>
        Exact.TryScale(posting.Tax, claim.Decimals, out var scaled) ? (long)scaled : 0;

    private static List<MarketClaim> Named(ClaimPosting posting, IReadOnlyList<MarketClaim> claims) =>
        [
            .. claims.Where(claim =>
                posting.About.Contains(claim.Reference) || posting.About.Contains(claim.Instruction)
            ),
        ];

    private static ClaimMatch Reverse(
        ClaimPosting posting,
        IReadOnlyList<BookedClaimPosting> related,
        IReadOnlyList<MarketClaim> claims,
        IReadOnlyList<BookedClaimPosting> standing
    )
    {
        // A second related posting is an earlier reversal.
        if (related is not [var original] || original.Reference != posting.Reverses)
            return new ClaimMatch.Refused(ClaimMismatch.NothingToReverse);
        if (claims.FirstOrDefault(claim => claim.Reference == original.Claim) is not { } paid)
            return new ClaimMatch.Refused(ClaimMismatch.NothingToReverse);

        // A payment that was told twice is taken back by whichever reversal comes first.
        var payment = original.Repeats ?? original.Reference;
        var told = standing
            .Where(each => each.Claim == paid.Reference && (each.Repeats ?? each.Reference) == payment)
            .ToList();
        return told.Exists(each => each.Repeats is null)
            ? new ClaimMatch.Booked(paid, -told.Sum(each => each.Units)) { Tax = -told.Sum(each => each.Tax) }
            : new ClaimMatch.Booked(paid, Units: 0);
    }

    private static ClaimMatch Pay(ClaimPosting posting, IReadOnlyList<MarketClaim> claims)
    {
        var fitting = Fitting(posting, claims);
        if (fitting.Count == 0)
            return new ClaimMatch.Refused(ClaimMismatch.NothingOpen);
        if (fitting.DistinctBy(claim => claim.Account).Count() > 1)
            return new ClaimMatch.Refused(ClaimMismatch.SeveralAccounts);
        if (!Exact.TryScale(posting.Units, fitting[0].Decimals, out var scaled))
            return new ClaimMatch.Refused(ClaimMismatch.TooManyDecimals);
        return new ClaimMatch.Booked(fitting[0], (long)scaled) { Tax = TaxOf(posting, fitting[0]) };
    }

    // Only a posting that names its claim or instruction may pay a part.
    private static List<MarketClaim> Fitting(ClaimPosting posting, IReadOnlyList<MarketClaim> claims)
    {
        var named = Named(posting, claims);

        var open = (named.Count > 0 ? named : claims)
            .Where(claim => claim.Asset == posting.Asset && Math.Sign(claim.Open) == Math.Sign(posting.Units))
            .ToList();
        var exact = open.FindAll(claim => claim.InUnits(claim.Open) == posting.Units);
        if (exact.Count > 0 || named.Count == 0)
            return exact;
        return open.FindAll(claim => Math.Abs(claim.InUnits(claim.Open)) > Math.Abs(posting.Units));
    }
}
