using XClear.Basics;
using XClear.Clearing.Fails.Handlers;
using XClear.Clearing.Instructions.Handlers;
using XClear.Risk.Defaults;
using XClear.Store;

namespace XClear.Clearing.CloseOut.Storage;

/// <summary>A default's account: its lines, and their entries in the ledger.</summary>
internal static class CloseOutBook
{
    /// <summary>Stands for the account of what belongs to the default as a whole.</summary>
    public const string General = "general";

    public static void Post(UnitOfWork work, CloseOutEntry entry, string detail)
    {
        var (member, account, kind, reference, amount) = entry;
        var id = work.NextId("close_out_entries");
        work.Db.Insert(
            "close_out_entries",
            ("id", id),
            ("at", work.Now),
            ("member", member),
            ("account", account),
            ("is_client", account is not null && KindOf(work.Db, work.Data, account) == AccountKind.Client),
            ("kind", kind.ToWord()),
            ("reference", reference),
            ("currency", amount.Currency.Code),
            ("amount", amount.Stored()),
            ("detail", detail)
        );
        Ledger.Post(
            work,
            FormattableString.Invariant($"close-out {id}"),
            $"{kind.ToWord()} {reference}",
            new Transfer(OtherSideOf(kind), LedgerAccount(member, account), amount.Currency.Code, amount.Stored())
        );
    }

    public static bool Has(DbSession db, string member, CloseOutEntryKind kind, string reference) =>
        db.Any(
            $"""
            SELECT 1 FROM close_out_entries
            WHERE member = {member} AND kind = {kind.ToWord()} AND UPPER(reference) = UPPER({reference})
            """
        );

    /// <summary>As it was at its first line, whatever is imported later.</summary>
    public static AccountKind KindOf(DbSession db, StaticData data, string account) =>
        db.Number($"SELECT MAX(is_client) FROM close_out_entries WHERE account = {account}") switch
        {
            null => data.FindAccount(account)?.Kind ?? AccountKind.House,
            0 => AccountKind.House,
            _ => AccountKind.Client,
        };

    /// <summary>The clearing accounts that have a line.</summary>
    public static List<string> AccountsOf(DbSession db, string member) =>
        db.Texts($"SELECT DISTINCT account FROM close_out_entries WHERE member = {member} AND account IS NOT NULL");

    /// <summary>From the ledger, in each currency that has one.</summary>
    /// <param name="account">Null for the general one.</param>
    public static List<Money> Balances(DbSession db, string member, string? account) =>
        db.List(
            $"""
            SELECT asset, CAST(SUM(posted) AS BIGINT) AS balance FROM ledger_lines
            WHERE account = {LedgerAccount(member, account)}
            GROUP BY asset HAVING SUM(posted) <> 0 ORDER BY asset
            """,
            row => row.Money("balance", "asset")
        );

    private static string LedgerAccount(string member, string? account) => $"close-out:{member}:{account ?? General}";

    private static string OtherSideOf(CloseOutEntryKind kind) =>
        kind switch
        {
            CloseOutEntryKind.Claim => "ccp:claims",
            CloseOutEntryKind.Payment => Charges.SetOffAccount,
            CloseOutEntryKind.Replenishment => "ccp:replenishment",
            CloseOutEntryKind.Costs => "ccp:default-costs",
            CloseOutEntryKind.CollateralSale => "ccp:collateral-sales",
            CloseOutEntryKind.Recovery => "ccp:recoveries",
            CloseOutEntryKind.Exchange => "ccp:exchange",
            _ => SettlementEvents.CcpAccount,
        };
}
