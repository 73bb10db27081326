using System.Text.Json.Serialization;
using XClear.Basics;
using XClear.Fails.Reconciliation;

namespace XClear.Clearing.Banking.Storage;

/// <summary>All pages of a cash statement.</summary>
internal sealed record CashStatement(CashBalances Balances, List<CashEntry> Entries);

/// <summary>A page of a cash statement, which is stored as JSON until the last has come.</summary>
/// <param name="Entries">Null in a page that was stored without them.</param>
internal sealed record StoredCashPage(
    [property: JsonPropertyName("Opening")] decimal Opening,
    [property: JsonPropertyName("From")] string From,
    [property: JsonPropertyName("Closing")] decimal Closing,
    [property: JsonPropertyName("Date")] string Date,
    [property: JsonPropertyName("Entries")] List<StoredCashPage.Line>? Entries
)
{
    public static StoredCashPage Of(BankNews.CashPage page) =>
        new(
            page.Balances.Opening.Amount,
            page.Balances.From.ToIso(),
            page.Balances.Closing.Amount,
            page.Balances.Date.ToIso(),
            page.Entries.ConvertAll(entry => new Line(entry.Reference, entry.Amount.Amount))
        );

    public static CashStatement Whole(List<StoredCashPage> pages, Currency currency)
    {
        var balances = new CashBalances(
            new Money(pages[0].Opening, currency),
            Dates.FromIso(pages[0].From)!.Value,
            new Money(pages[^1].Closing, currency),
            Dates.FromIso(pages[^1].Date)!.Value
        );
        var entries = pages
            .SelectMany(page => page.Entries ?? [])
            .Select(line => new CashEntry(line.Reference, new Money(line.Amount, currency)));
        return new CashStatement(balances, [.. entries]);
    }

    public sealed record Line(
        [property: JsonPropertyName("Reference")] string Reference,
        [property: JsonPropertyName("Amount")] decimal Amount
    );
}
