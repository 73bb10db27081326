using NodaTime;
using XClear.Basics;
using XClear.Clearing.Banking.Storage;
using XClear.Clearing.Collateral.Storage;
using XClear.Clearing.Foundations;
using XClear.Collateral;
using XClear.Fails.Reconciliation;
using XClear.Store;

namespace XClear.Clearing.Banking.Handlers;

/// <summary>Holds the statement of a cash account against our books. It books nothing.</summary>
internal static class ReconcileCash
{
    private const string Differs = CustodianReconciliation.CashDiffers;

    public static void Take(UnitOfWork work, string bank, BankNews.CashPage page)
    {
        var currency = page.Balances.Closing.Currency;
        var markets = MarketsOf(work, bank, page.Account);
        var isPledged =
            bank == work.Data.Ccp.Custodian.Text
            && CollateralCatalogue.Of(work.Data).PledgedAccount(page.Account) is not null;
        if (markets.Length == 0 && !isPledged)
            return;

        var name = $"cash {bank} {page.Account} {currency} {page.Number}";
        var pages = StatementPages.Complete<StoredCashPage>(
            work,
            name,
            page.Page,
            page.IsLast,
            [StoredCashPage.Of(page)]
        );
        if (pages is null)
            return;

        var statement = StoredCashPage.Whole(pages, currency);
        var subject = $"{page.Account} {currency}";
        var position = isPledged
            ? OfPledged(work, page.Account, statement.Balances)
            : OfOwn(work, new OwnCashAccount(bank, page.Account, currency, markets), statement, subject);
        if (position is not null)
            Report(work, subject, page.Reference, position);
    }

    private static string[] MarketsOf(UnitOfWork work, string bank, string account) =>
        [
            .. work.Rules.Markets.Keys.Where(market =>
                work.Data.FindSsi(Ccp.Account, market) is { } ssi
                && ssi.Agent.Text == bank
                && ssi.CashAccount == account
            ),
        ];

    private static CashPosition OfPledged(UnitOfWork work, string account, CashBalances balances)
    {
        var currency = balances.Closing.Currency;
        var asset = new Asset(currency.Code);
        var member = CollateralCatalogue.Of(work.Data).PledgedAccount(account)!.Member.Code;
        var held = Holdings.Of(work.Db, member).Where(each => each.Place.Number == account && each.Asset == asset);
        var movedLater = Bookings.After(work.Db, balances.Date).GetValueOrDefault((account, asset));
        var expected = Money.FromMinorUnits(held.Sum(each => each.Quantity) - movedLater, currency);
        return new CashPosition(balances.Date, expected, balances.Closing);
    }

    /// <summary>Null for a statement that a later one has overtaken.</summary>
    private static CashPosition? OfOwn(UnitOfWork work, OwnCashAccount account, CashStatement statement, string subject)
    {
        var balances = statement.Balances;
        var last = OwnCashRepository.Last(work.Db, account);
        if (balances.Date < last?.Position.Date)
            return null;

        var before = balances.From.PlusDays(-1);
        var cursor = last?.Cursor ?? new CashCursor(before, Counted: long.MaxValue, Complete: 0);
        var (settled, next) = OwnCashRepository.Settled(work.Db, account, cursor, balances.Date);
        var paidOut = PaidOut(work, account, balances.Date);
        var paidBefore = last?.PaidOut ?? PaidOut(work, account, before);
        var moved = Money.FromMinorUnits(paidBefore - paidOut - settled, account.Currency);

        var isAccepted = !ExceptionQueue.IsOpen(work.Db, Differs, subject);
        var expected = CashReconciliation.Expected(last?.Position, isAccepted, balances.Opening, moved);
        var position = new CashPosition(balances.Date, expected, balances.Closing);
        if (last is null)
            position = WithBackValued(work, account, statement, position);

        OwnCashRepository.Save(work, account, new ReconciledCash(position, paidOut, next));
        return position;
    }

    private static CashPosition WithBackValued(
        UnitOfWork work,
        OwnCashAccount account,
        CashStatement statement,
        CashPosition first
    )
    {
        var (_, from, _, until) = statement.Balances;
        var since = work.Data.Rulebook.InstantOf(from.AtMidnight());
        var confirmed = OwnCashRepository.ConfirmedSince(work.Db, account, since, until);
        return CashReconciliation.WithBackValued(
            first,
            statement.Entries,
            onTime: confirmed.Where(each => each.Date >= from).Select(each => each.Entry),
            backValued: confirmed.Where(each => each.Date < from).Select(each => each.Entry)
        );
    }

    private static long PaidOut(UnitOfWork work, OwnCashAccount account, LocalDate until)
    {
        bool IsPaidHere(string isin) =>
            work.Data.InstrumentsOf(isin).OrderBy(listing => listing.Currency != account.Currency).FirstOrDefault()
                is not { } listing
            || account.Markets.Contains(listing.Market);

        var claims = OwnCashRepository.PaidForClaims(work.Db, account.Currency, until);
        return OwnCashRepository.PaidForCharges(work.Db, account, until)
            + claims.Where(claim => IsPaidHere(claim.Isin)).Sum(claim => claim.PaidOut);
    }

    private static void Report(UnitOfWork work, string subject, string statement, CashPosition position)
    {
        var agrees = position.Difference.Sign == 0;
        var date = position.Date.ToIso();
        ExceptionQueue.Clear(
            work,
            Differs,
            subject,
            $"statement {statement} {(agrees ? "agrees" : "has newer figures")}"
        );
        work.Audit(
            AuditTrail.Gateway,
            "cash-reconciled",
            subject,
            $"{date} by {statement}: difference: {position.Difference}"
        );
        if (agrees)
            return;

        ExceptionQueue.Raise(
            work,
            Differs,
            subject,
            $"On {date} the bank has {position.Reported}, and our books lead to {position.Expected}: "
                + $"a difference of {position.Difference}. The entries are in message {statement}."
        );
    }
}
