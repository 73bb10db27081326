using System.Globalization;
using System.Text.RegularExpressions;
using NodaTime;
using XClear.Basics;
using XClear.Clearing.Banking;
using XClear.Fails.Reconciliation;
using XClear.Messages;

namespace XClear.Channels.Swift.Banking;

/// <summary>Reads a page of an MT940 or MT950. What is wrong with it throws a <see cref="FormatException"/>.</summary>
internal static partial class CashStatementReader
{
    public static BankNews.CashPage Read(FinMessage message)
    {
        Field Required(string number) =>
            message.Fields.FirstOrDefault(field => field.Tag.StartsWith(number, StringComparison.Ordinal))
            ?? throw new FormatException($"it has no field {number}");

        var (first, last) = (Required("60"), Required("62"));
        var (opening, openedOn) = Balance(first);
        var (closing, date) = Balance(last);
        if (opening.Currency != closing.Currency)
            throw new FormatException($"it opens in {opening.Currency}, and closes in {closing.Currency}");

        var number = Required("28").Value.Split('/');
        var isLast = last.Tag == "62F";

        // Banks date an opening balance with the day of the statement, or with that of the one before.
        var from = openedOn < date ? openedOn.PlusDays(1) : date;
        return new BankNews.CashPage(
            Required("20").Value,
            Required("25").Value.Split('\n')[0],
            number[0],
            first.Tag == "60F" ? 1 : PageOf(number),
            isLast,
            new CashBalances(opening, from, closing, date),
            EntriesOf(message, closing.Currency)
        );
    }

    /// <summary>Of such as <c>CHF12,5</c>.</summary>
    public static Money MoneyIn(string text, int sign = 1)
    {
        if (!AmountForm().IsMatch(text))
            throw new FormatException("it has an amount that is not like CHF12,5");

        return TypedValues.MoneyOf(new CurrencyAmount(text[..3], NumberIn(text[3..])), sign);
    }

    private static decimal NumberIn(string digits) =>
        decimal.Parse(digits.Replace(',', '.'), NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture);

    /// <summary>The balances are what is compared, so an entry in another form is passed over.</summary>
    private static List<CashEntry> EntriesOf(FinMessage message, Currency currency) =>
        [
            .. from field in message.Fields
            where field.Tag == "61"
            let line = EntryForm().Match(field.Value)
            where line.Success
            let sign = line.Groups["mark"].Value is "C" or "RD" ? 1 : -1
            let amount = NumberIn(line.Groups["amount"].Value)
            where amount == Math.Round(amount, currency.Decimals)
            select new CashEntry(line.Groups["reference"].Value, new Money(sign * amount, currency)),
        ];

    private static int PageOf(string[] number) =>
        number is [_, var text]
        && int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var page)
        && page > 1
            ? page
            : throw new FormatException("it continues a statement, but field 28C gives no later page");

    private static (Money Amount, LocalDate Date) Balance(Field field)
    {
        var text = field.Value;
        var date =
            text is ['C' or 'D', ..] && text.Length > 7
                ? Dates.FromIso($"20{text[1..3]}-{text[3..5]}-{text[5..7]}")
                : null;
        return date is { } day
            ? (MoneyIn(text[7..], text[0] == 'C' ? 1 : -1), day)
            : throw new FormatException(
                FormattableString.Invariant(
                    $"line {field.Line}: field {field.Tag} does not start with C or D and a date"
                )
            );
    }

    [GeneratedRegex(@"\A[A-Z]{3}[0-9]{1,14},[0-9]{0,13}\z")]
    private static partial Regex AmountForm();

    // Dates, a mark, a funds code, the amount, a type of transaction, and our reference before the bank's.
    [GeneratedRegex(
        @"\A[0-9]{6}([0-9]{4})?(?<mark>R?[CD])[A-Z]?(?<amount>[0-9]{1,14},[0-9]{0,13})[A-Z][A-Z0-9]{3}"
            + @"(?<reference>[A-Z0-9]{1,16})",
        RegexOptions.ExplicitCapture
    )]
    private static partial Regex EntryForm();
}
