using NodaTime;
using XClear.Basics;
using XClear.Fails.CorporateActions;
using XClear.Store;

namespace XClear.Clearing.CorporateActions.Storage;

internal static class ClaimRepository
{
    public static readonly SqlFragment Select = new(
        """
        SELECT reference, event, instruction, member, account, is_reverse, quantity, isin, currency, due, settled,
            pay_date,
            party
        FROM claims
        """
    );

    /// <summary>As <see cref="Select"/>, with the columns tax and written_off.</summary>
    public static readonly SqlFragment SelectWithSums = new(
        """
        SELECT reference, event, instruction, member, account, is_reverse, quantity, isin, currency, due, settled,
            pay_date, party,
            (SELECT CAST(COALESCE(SUM(p.tax), 0) AS BIGINT) FROM claim_confirmations p
                WHERE p.claim = claims.reference) AS tax,
            (SELECT CAST(COALESCE(SUM(p.units), 0) AS BIGINT) FROM claim_confirmations p
                WHERE p.claim = claims.reference AND p.source = 'write-off') AS written_off
        FROM claims
        """
    );

    private static readonly SqlFragment SelectPostings = new(
        "SELECT reference, claim, units, source, tax, repeats FROM claim_confirmations"
    );

    /// <summary>The oldest first.</summary>
    public static List<MarketClaim> OfEvent(DbSession db, string reference) =>
        db.List($"{Select} WHERE event = {reference} ORDER BY id", Read);

    /// <summary>Those that have one of these references, or are on an instruction that has. The oldest first.</summary>
    public static List<MarketClaim> Named(DbSession db, string[] references) =>
        db.List($"{Select} WHERE reference {references} OR instruction {references} ORDER BY id", Read);

    public static List<MarketClaim> OpenOf(DbSession db, string member) =>
        db.List($"{Select} WHERE due <> settled AND member = {member} ORDER BY id", Read);

    public static bool HasAny(DbSession db, string eventReference) =>
        db.Any($"SELECT 1 FROM claims WHERE event = {eventReference}");

    public static bool HasOpen(DbSession db, string eventReference) =>
        db.Any($"SELECT 1 FROM claims WHERE event = {eventReference} AND due <> settled LIMIT 1");

    public static List<string> EventsWithOverdueClaims(DbSession db, LocalDate today) =>
        db.Texts($"SELECT DISTINCT event FROM claims WHERE due <> settled AND pay_date < {today} ORDER BY event");

    public static void Save(UnitOfWork work, MarketClaim claim)
    {
        var id = work.NextId("claims");
        var quantity = checked((long)claim.Quantity.Scaled);
        work.Db.Execute(
            $"""
            INSERT INTO claims (
                id, reference, event, instruction, member, account, is_reverse, quantity, isin, currency, due, settled,
                pay_date, party)
            VALUES (
                {id}, {claim.Reference}, {claim.Event}, {claim.Instruction}, {claim.Member}, {claim.Account},
                {claim.IsReverse}, {quantity}, {claim.Isin}, {claim.Currency.Code}, {claim.Due}, {claim.Settled},
                {claim.PayDate}, {claim.Party.ToWord()})
            ON CONFLICT (reference) DO UPDATE SET is_reverse = excluded.is_reverse, quantity = excluded.quantity,
                due = excluded.due, settled = excluded.settled, pay_date = excluded.pay_date
            """
        );
    }

    /// <summary>
    /// The sender's postings that have this one's reference or the one that it reverses, or reverse the same.
    /// </summary>
    public static List<BookedClaimPosting> PostingsRelatedTo(DbSession db, string sender, ClaimPosting posting) =>
        db.List(
            $"""
            {SelectPostings}
            WHERE sender = {sender}
                AND (reference = {posting.Reference} OR reference = {posting.Reverses} OR reverses = {posting.Reverses})
            """,
            ReadPosting
        );

    /// <summary>
    /// The postings on some claims that reverse nothing, and are not reversed: neither they nor one that repeats them.
    /// </summary>
    public static List<BookedClaimPosting> StandingPostings(DbSession db, string[] claims) =>
        db.List(
            $"""
            {SelectPostings} p WHERE claim {claims} AND reverses IS NULL AND NOT EXISTS (
                SELECT 1 FROM claim_confirmations r
                JOIN claim_confirmations t ON t.claim = r.claim AND t.sender = r.sender AND t.reference = r.reverses
                WHERE r.claim = p.claim
                    AND ((t.sender = p.sender AND t.reference = p.reference) OR t.repeats = p.reference))
            ORDER BY reference
            """,
            ReadPosting
        );

    public static void AddPosting(UnitOfWork work, string sender, ClaimPosting posting, ClaimMatch.Booked booked) =>
        work.Db.Insert(
            "claim_confirmations",
            ("sender", sender),
            ("reference", posting.Reference),
            ("claim", booked.Claim.Reference),
            ("units", booked.Units),
            ("reverses", posting.Reverses),
            ("source", posting.Source.ToWord()),
            ("tax", booked.Tax),
            ("repeats", booked.Repeats)
        );

    public static MarketClaim Read(RowReader row) =>
        new(
            row.Text("reference"),
            row.Text("event"),
            row.Text("instruction"),
            row.Text("member"),
            row.Text("account"),
            row.Flag("is_reverse"),
            Quantity.FromScaled(row.Long("quantity")),
            row.TextOrNull("isin"),
            row.Currency("currency"),
            row.Long("due"),
            row.Long("settled"),
            row.Date("pay_date")
        )
        {
            Party = row.Word<ClaimParty>("party"),
        };

    private static BookedClaimPosting ReadPosting(RowReader row) =>
        new(row.Text("reference"), row.Text("claim"), row.Long("units"))
        {
            Source = row.Word<ClaimSource>("source"),
            Tax = row.Long("tax"),
            Repeats = row.TextOrNull("repeats"),
        };
}
