using System.Globalization;
using NodaTime;

namespace XClear.Basics;

public static class Dates
{
    /// <summary>The first day that the calendars cover. They never guess beyond their years.</summary>
    public static readonly LocalDate First = new(2009, 1, 1);

    /// <summary>The last day that the calendars cover.</summary>
    public static readonly LocalDate Last = new(2040, 12, 31);

    public static string Range => $"{First.Year} to {Last.Year}";

    /// <summary>What <see cref="CoveredFromIso"/> reads, in words for a refusal.</summary>
    public static string Expected => $"a date such as 2027-10-11, from {Range}";

    public static bool IsCovered(this LocalDate date) => date >= First && date <= Last;

    public static string ToIso(this LocalDate date) => date.ToDateOnly().ToString("O", CultureInfo.InvariantCulture);

    public static LocalDate? FromIso(string text) =>
        DateOnly.TryParseExact(text, "O", CultureInfo.InvariantCulture, DateTimeStyles.None, out var date)
            ? LocalDate.FromDateOnly(date)
            : null;

    /// <summary>Null if it is no date, or one that the calendars do not cover.</summary>
    public static LocalDate? CoveredFromIso(string text) => FromIso(text) is { } date && date.IsCovered() ? date : null;
}
