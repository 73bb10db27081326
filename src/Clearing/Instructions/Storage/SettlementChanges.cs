using NodaTime;
using XClear.Basics;
using XClear.Clearing.Foundations;
using XClear.Fails.Instructions;
using XClear.Store;

namespace XClear.Clearing.Instructions.Storage;

/// <summary>
/// The one record of what changes open positions after netting. An account's open position is its trades in the journal
/// plus all its changes here, so a reader keeps the last id that it has seen, and adds what comes after.
/// </summary>
internal static class SettlementChanges
{
    private static readonly string[] Columns =
    [
        "reason",
        "reference",
        "effective_date",
        "member",
        "account",
        "isin",
        "quantity",
        "currency",
        "amount",
        "venue",
        "venue_group",
        "id",
        "trade_date",
        "settlement_date",
        "at",
    ];

    private static readonly SqlFragment Select = new($"SELECT {string.Join(", ", Columns)} FROM settlement_changes");

    private static readonly SqlFragment SelectOfAllParties = new(
        $"SELECT * FROM ({Select.Text} UNION ALL SELECT {string.Join(", ", Columns)} FROM third_party_changes) changes"
    );

    public static long Last(DbSession db) => db.Number($"SELECT MAX(id) FROM settlement_changes") ?? 0;

    public static List<SettlementChange> After(DbSession db, long id, int most) =>
        db.List($"{Select} WHERE id > {id} ORDER BY id LIMIT {most}", Read);

    /// <summary>
    /// The changes that took effect after a day, also brokers' and lenders', in no order. With them, what was open at
    /// its end can be worked out.
    /// </summary>
    public static List<SettlementChange> EffectiveAfter(DbSession db, LocalDate day) =>
        db.List($"{SelectOfAllParties} WHERE effective_date > {day}", Read);

    public static List<SettlementChange> EffectiveAfter(DbSession db, LocalDate day, string isin) =>
        db.List($"{SelectOfAllParties} WHERE effective_date > {day} AND isin = {isin}", Read);

    public static List<SettlementChange> OfCloseOutsAfter(DbSession db, LocalDate day, string isin) =>
        db.List($"{SelectOfAllParties} WHERE effective_date > {day} AND isin = {isin} AND reason = 'close-out'", Read);

    /// <summary>Members' changes from a day on that took effect after their instruction's settlement date.</summary>
    public static List<SettlementChange> Late(DbSession db, LocalDate first) =>
        db.List($"{Select} WHERE effective_date >= {first} AND effective_date > settlement_date", Read);

    /// <summary>Confirmations and reversals that came after a change, but took effect by the end of a day.</summary>
    public static List<SettlementChange> Backdated(DbSession db, long after, LocalDate day) =>
        db.List(
            $"{Select} WHERE id > {after} AND effective_date || '' <= {day} AND reason IN ('settlement', 'reversal') ORDER BY id",
            Read
        );

    public static void Add(UnitOfWork work, IEnumerable<SettlementChange> changes)
    {
        foreach (var same in changes.Where(change => !change.IsNothing).GroupBy(change => change.IsThirdPartys))
        {
            var table = same.Key ? "third_party_changes" : "settlement_changes";
            var first = work.NextId(table, same.Count());
            work.Db.Load(table, Columns, [.. same.Select((change, i) => ToRow(change, first + i, work.Now))]);
            work.Signal(Signal.SettlementChanged);
        }
    }

    /// <summary>Has the fails in these securities looked at again.</summary>
    public static void Touch(UnitOfWork work, IEnumerable<string> isins)
    {
        string[] all = [.. isins.Distinct()];
        if (all.Length == 0)
            return;
        var known = work.Db.Texts($"SELECT isin FROM changed_securities WHERE isin {all}");
        work.Db.Load("changed_securities", ["isin"], [.. all.Except(known).Select(isin => new object?[] { isin })]);
        work.Signal(Signal.SettlementChanged);
    }

    /// <summary>The securities that were touched since the last call.</summary>
    public static string[] TakeTouched(UnitOfWork work)
    {
        string[] isins = [.. work.Db.Texts($"SELECT isin FROM changed_securities ORDER BY isin")];
        if (isins.Length > 0)
            work.Db.Execute($"DELETE FROM changed_securities WHERE isin {isins}");
        return isins;
    }

    private static object?[] ToRow(SettlementChange change, long id, Instant at) =>
        StoredValues.Of(
            change.Reason.ToWord(),
            change.Reference,
            change.EffectiveDate,
            change.Member,
            change.Account,
            change.Isin,
            change.Quantity,
            change.Currency.Code,
            change.Amount,
            change.Venue,
            change.VenueGroup,
            id,
            change.TradeDate,
            change.SettlementDate,
            at
        );

    private static SettlementChange Read(RowReader row) =>
        new(
            row.Word<ChangeReason>("reason"),
            row.Text("reference"),
            row.Date("effective_date"),
            row.Text("member"),
            row.Text("account"),
            row.TextOrNull("isin"),
            row.Quantity("quantity"),
            row.Money("amount"),
            row.TextOrNull("venue"),
            row.Text("venue_group")
        )
        {
            Id = row.Long("id"),
            At = row.Instant("at"),
            TradeDate = row.DateOrNull("trade_date"),
            SettlementDate = row.DateOrNull("settlement_date"),
        };
}
