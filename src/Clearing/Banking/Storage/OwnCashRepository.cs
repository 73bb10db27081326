using NodaTime;
using XClear.Basics;
using XClear.Fails.Reconciliation;
using XClear.Store;

namespace XClear.Clearing.Banking.Storage;

/// <param name="Markets">Those whose SSIs name it.</param>
internal sealed record OwnCashAccount(string Bank, string Number, Currency Currency, string[] Markets);

/// <summary>How far the confirmations have been counted.</summary>
/// <param name="Date">Those with a later date are still to be counted.</param>
/// <param name="Counted">So are those after this one.</param>
/// <param name="Complete">Neither is true of any up to this one.</param>
internal sealed record CashCursor(LocalDate Date, long Counted, long Complete);

/// <param name="PaidOut">All payments and claims up to its date, in minor units.</param>
internal sealed record ReconciledCash(CashPosition Position, long PaidOut, CashCursor Cursor);

/// <summary>What our books say has moved on the CCP's own cash accounts. Sums are in minor units.</summary>
internal static class OwnCashRepository
{
    public static ReconciledCash? Last(DbSession db, OwnCashAccount account) =>
        db.First(
            $"""
            SELECT statement_date, currency, expected, reported, paid_out, counted_until, complete_until
            FROM cash_reconciliations
            WHERE bank = {account.Bank} AND account = {account.Number} AND currency = {account.Currency.Code}
            """,
            row => new ReconciledCash(
                new CashPosition(row.Date("statement_date"), row.Money("expected"), row.Money("reported")),
                row.Long("paid_out"),
                new CashCursor(row.Date("statement_date"), row.Long("counted_until"), row.Long("complete_until"))
            )
        );

    public static void Save(UnitOfWork work, OwnCashAccount account, ReconciledCash state)
    {
        var (position, paidOut, cursor) = state;
        work.Db.Execute(
            $"""
            INSERT INTO cash_reconciliations (
                bank, account, currency, statement_date, expected, reported, paid_out, counted_until, complete_until)
            VALUES (
                {account.Bank}, {account.Number}, {account.Currency.Code}, {position.Date},
                {position.Expected.Stored()}, {position.Reported.Stored()}, {paidOut}, {cursor.Counted},
                {cursor.Complete})
            ON CONFLICT (bank, account, currency) DO UPDATE SET
                statement_date = excluded.statement_date, expected = excluded.expected, reported = excluded.reported,
                paid_out = excluded.paid_out, counted_until = excluded.counted_until,
                complete_until = excluded.complete_until
            """
        );
    }

    /// <summary>What the confirmations behind the cursor have paid out by a date, and the cursor after them.</summary>
    public static (long PaidOut, CashCursor Next) Settled(
        DbSession db,
        OwnCashAccount account,
        CashCursor cursor,
        LocalDate date
    )
    {
        var paidOut = db.Number(
            $"""
            SELECT CAST(SUM(CASE f.kind WHEN 'settled' THEN f.amount ELSE -f.amount END) AS BIGINT)
            FROM facts f CROSS JOIN instructions i
            WHERE f.id > {cursor.Complete} AND f.kind IN ('settled', 'reversed') AND f.sender = {account.Bank}
                AND f.currency = {account.Currency.Code} AND f.effective_date <= {date}
                AND (f.id > {cursor.Counted} OR f.effective_date > {cursor.Date})
                AND i.reference = f.instruction AND i.market {account.Markets}
            """
        );
        var last = db.Number($"SELECT MAX(id) FROM facts") ?? 0;
        var firstLater = db.Number(
            $"SELECT MIN(id) FROM facts WHERE id > {cursor.Complete} AND effective_date > {date}"
        );
        return (paidOut ?? 0, new CashCursor(date, last, firstLater - 1 ?? last));
    }

    /// <summary>The confirmations and reversals that have come since an instant, for the days up to a date.</summary>
    public static List<(LocalDate Date, CashEntry Entry)> ConfirmedSince(
        DbSession db,
        OwnCashAccount account,
        Instant since,
        LocalDate until
    ) =>
        db.List(
            $"""
            SELECT f.effective_date AS effective_date, f.instruction AS instruction, f.currency AS currency,
                CASE f.kind WHEN 'settled' THEN -f.amount ELSE f.amount END AS credit
            FROM facts f CROSS JOIN inbox m CROSS JOIN instructions i
            WHERE f.kind IN ('settled', 'reversed') AND f.sender = {account.Bank}
                AND f.currency = {account.Currency.Code} AND f.effective_date <= {until}
                AND m.id = f.inbox_id AND m.received_at >= {since}
                AND i.reference = f.instruction AND i.market {account.Markets}
            """,
            row => (row.Date("effective_date"), new CashEntry(row.Text("instruction"), row.Money("credit")))
        );

    public static long PaidForCharges(DbSession db, OwnCashAccount account, LocalDate until) =>
        db.Number(
            $"""
            SELECT CAST(SUM(amount) AS BIGINT) FROM payments
            WHERE status = 'paid' AND currency = {account.Currency.Code} AND market {account.Markets}
                AND value_date <= {until}
            """
        ) ?? 0;

    /// <summary>By the security of their event. The CCP's own claim on the issuer is negative.</summary>
    public static List<(string Isin, long PaidOut)> PaidForClaims(DbSession db, Currency currency, LocalDate until) =>
        db.List(
            $"""
            SELECT a.isin AS isin, CAST(SUM(c.settled - COALESCE(s.set_off, 0)) AS BIGINT) AS paid_out
            FROM claims c JOIN corporate_actions a ON a.reference = c.event
            LEFT JOIN (
                SELECT reference, SUM(amount) AS set_off FROM close_out_entries
                WHERE kind = 'claim' GROUP BY reference) s
                ON s.reference = c.reference
            WHERE c.isin IS NULL AND c.currency = {currency.Code} AND c.pay_date <= {until}
            GROUP BY a.isin
            """,
            row => (row.Text("isin"), row.Long("paid_out"))
        );
}
