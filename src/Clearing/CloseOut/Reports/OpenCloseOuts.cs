using XClear.Basics;
using XClear.Clearing.CloseOut.Handlers;
using XClear.Clearing.Foundations;
using XClear.Clearing.Margin;
using XClear.Fails;
using XClear.Risk.Defaults;
using XClear.Risk.Margin;

namespace XClear.Clearing.CloseOut.Reports;

/// <param name="Result">Null without a price, as the francs are without a rate.</param>
/// <param name="WaitsFor">Null if it can be closed out as it stands.</param>
internal sealed record ValuedCloseOut(
    string Account,
    OpenPosition Position,
    decimal? Price,
    Money? Result,
    decimal? Francs,
    string? WaitsFor
);

/// <summary>
/// A defaulter's positions as margin values them. Operations deal on these, and an execution takes its side from the
/// instructions. So a position that waits for nothing must be exactly the net of its instructions.
/// </summary>
internal sealed class OpenCloseOuts(DefaulterBook book, MarginView view)
{
    private const string NotInstructed = "it is a claim to securities, or is being ported, and has no instruction here";

    /// <summary>With the trades that are not netted yet. What moves to another member costs the CCP nothing.</summary>
    public List<ValuedCloseOut> All() =>
        view.Data.FindMember(book.Member) is { } member ? [.. view.AccountsOf(member).SelectMany(OfAccount)] : [];

    private IEnumerable<ValuedCloseOut> OfAccount(string account)
    {
        // Margin has no row for what adds up to nothing, and that must be closed out too.
        var flat = book
            .Positions.Where(position => position.Key.Account == account)
            .Select(position => new OpenPosition(
                position.Key.Isin,
                default,
                ExactArithmetic.Zero(position.Key.Currency)
            ));
        var open = view.OpenIn(account)
            .Where(position => Stays(account, position))
            .UnionBy(flat, position => KeyOf(account, position));
        return book.AwaitsNetting(account)
            ? open.Select(position => Value(account, position, "the netting of its trades"))
            : open.SelectMany(position => PartsOf(account, position));
    }

    private bool Stays(string account, OpenPosition position) =>
        !IsMoving(account)
        || position.Isin == OpenPosition.MoneyAlone
        || book.Find(KeyOf(account, position)) is not null;

    private bool IsMoving(string account) =>
        book.Ported.ContainsKey(account)
        && (book.BeingPorted.Exists(each => each.Account == account) || book.AwaitsNetting(account));

    private IEnumerable<ValuedCloseOut> PartsOf(string account, OpenPosition position)
    {
        var key = KeyOf(account, position);
        var instructed = book.Find(key);
        var obstacle = instructed is null ? book.ObstacleInMerger(key) : book.ObstacleToAllOf(instructed);
        var rest = position.Quantity - (instructed?.Figures.Net ?? default);
        if (obstacle is not null || rest.Sign == 0)
            return [Value(account, position, obstacle)];
        if (instructed is null)
            return [Value(account, position, NotInstructed)];

        var amount = instructed.Instructions.Select(each => each.Open.Amount).Total(key.Currency);
        return
        [
            Value(account, position with { Quantity = instructed.Figures.Net, Cash = amount }, waitsFor: null),
            Value(account, new OpenPosition(position.Isin, rest, position.Cash - amount), NotInstructed),
        ];
    }

    private PositionKey KeyOf(string account, OpenPosition position) =>
        new(book.Member, account, position.Isin, position.Cash.Currency);

    private ValuedCloseOut Value(string account, OpenPosition position, string? waitsFor)
    {
        var price = position.Quantity.Sign == 0 ? null : view.ShownPriceOf(position);
        var listing = view.Data.FindInstrument(position.Isin, position.Cash.Currency.Code);
        Money? result = (price, listing) switch
        {
            _ when position.Quantity.Sign == 0 => position.Cash,
            ({ } known, not null) => CloseOutPricing.RunningResult(position, known, listing),
            _ => null,
        };
        decimal? francs = result?.Amount * view.RateOf(position.Cash.Currency) is { } exact
            ? Francs.Round(exact)
            : null;
        return new ValuedCloseOut(account, position, price, result, francs, waitsFor);
    }
}
