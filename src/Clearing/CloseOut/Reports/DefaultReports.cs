using XClear.Basics;
using XClear.Clearing.CloseOut.Handlers;
using XClear.Clearing.CloseOut.Storage;
using XClear.Clearing.Foundations;
using XClear.Clearing.Margin;
using XClear.Clearing.Reports;
using XClear.Risk.Defaults;
using XClear.Risk.Margin;

namespace XClear.Clearing.CloseOut.Reports;

/// <summary>How each default stands now.</summary>
internal sealed class DefaultReports(MarginFeature margin)
{
    public ReportDefinition[] All =>
        [
            new(
                "default-steps",
                "The steps of each default in their order, and which is due.",
                "member step status detail",
                Steps
            ),
            new(
                "close-out-positions",
                "Each defaulter's net positions, and what they would leave at the latest price. A loss is negative.",
                "member clearing_account isin currency quantity amount price result result_chf waits_for",
                Positions
            ),
            new(
                "close-out-loss",
                "What each default has cost so far and would cost at the latest prices, in CHF. A loss is negative.",
                "member item kind booked open counted",
                Losses
            ),
            new(
                "close-out-collateral",
                "Each defaulter's collateral that can be sold, and the francs at which a waterfall has counted it.",
                "member asset quantity status counted",
                UnsoldCollateral
            ),
        ];

    private static IEnumerable<string> Defaulters(ReportContext context) =>
        MemberStatus
            .Defaulters(context.Db)
            .Where(member => (context.Filter("member") ?? member) == member)
            .Order(StringComparer.Ordinal);

    private static DefaultAccounts AccountsOf(ReportContext context, string member) =>
        new(context.Db, context.Data, MarginFeature.Prices(context.Db, context.Data, context.Now), member);

    private static void Steps(ReportContext context, Action<object?[]> take)
    {
        foreach (var member in Defaulters(context))
        {
            var progress = AccountsOf(context, member).Progress();
            foreach (var step in Enum.GetValues<DefaultStep>())
                take([member, step.ToWord(), progress.StatusOf(step).ToWord(), CloseOutWording.Of(step, progress)]);
        }
    }

    private static void UnsoldCollateral(ReportContext context, Action<object?[]> take)
    {
        foreach (var member in Defaulters(context))
        {
            foreach (var (asset, quantity, counted) in CollateralSales.Unsold(context.Db, member))
                take([member, asset.Code, quantity, counted is null ? "pledged" : "taken", counted]);
        }
    }

    private void Positions(ReportContext context, Action<object?[]> take)
    {
        foreach (var member in Defaulters(context))
        {
            foreach (var (account, position, price, result, francs, waitsFor) in OpenOf(context, member))
            {
                take([
                    member,
                    account,
                    position.Isin == OpenPosition.MoneyAlone ? null : position.Isin,
                    position.Cash.Currency.Code,
                    position.Quantity.Units,
                    position.Cash.Amount,
                    price,
                    result?.Amount,
                    francs,
                    waitsFor,
                ]);
            }
        }
    }

    private List<ValuedCloseOut> OpenOf(ReportContext context, string member)
    {
        var book = new DefaulterBook(context.Db, context.Data, context.Data.Rulebook.DateAt(context.Now), member);
        return margin.Read(context.Db, view => new OpenCloseOuts(book, view).All());
    }

    private void Losses(ReportContext context, Action<object?[]> take)
    {
        foreach (var member in Defaulters(context))
        {
            var accounts = AccountsOf(context, member);
            var booked = accounts.Loss();
            var open = OpenOf(context, member).ToLookup(row => row.Account, row => row.Francs);

            var results = new List<AccountResult>();
            var codes = booked.Accounts.Select(each => each.Account).Union(open.Select(same => same.Key));
            foreach (var code in codes.Order(StringComparer.Ordinal))
            {
                var soFar = booked.Accounts.Where(each => each.Account == code).Sum(each => each.Amount);
                var running = open[code].Sum() ?? 0;
                var result = new AccountResult(code, accounts.KindOf(code), soFar + running);
                results.Add(result);

                var counted = booked.Stated is null ? result.Counted : 0;
                take([
                    member,
                    code,
                    result.Kind.ToWord(),
                    Francs.Round(soFar),
                    open[code].Contains(null) ? null : Francs.Round(running),
                    Francs.Round(counted),
                ]);
            }

            var loss = booked with { Accounts = results };
            var isKnown = loss.Stated is not null || !open.Any(same => same.Contains(null));
            if (loss.Stated is { } stated)
                Line("loss as entered", "stated", -stated);

            Line("sales and recoveries, less costs", CloseOutBook.General, loss.General);
            Line("result", "total", isKnown ? -loss.Amount : null);
            Line("borne, less refunds", "borne", loss.Borne);
            Line("balance", "balance", isKnown ? loss.Borne - loss.Amount : null);

            void Line(string item, string kind, decimal? francs) =>
                take([
                    member,
                    item,
                    kind,
                    null,
                    null,
                    francs is { } known && accounts.WithoutRate is null ? Francs.Round(known) : null,
                ]);
        }
    }
}
