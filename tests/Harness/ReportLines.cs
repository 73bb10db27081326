namespace XClear.Tests;

/// <summary>A report's rows as lines of text, which a test can hold against a literal.</summary>
internal static class ReportLines
{
    /// <summary>The cells of some columns. Both have spaces between.</summary>
    public static string Cells(this Dictionary<string, string> row, string columns) =>
        string.Join(' ', columns.Split(' ').Select(column => row[column]));

    /// <summary>The given columns of each row, with spaces between.</summary>
    public static string[] Rows(this Day day, string report, string columns, params string[] where) =>
        [.. day.Report(report, where).Select(row => row.Cells(columns))];

    public static string One(this Day day, string report, string columns, params string[] where) =>
        Assert.Single(day.Rows(report, columns, where));

    public static string[] Sent(this Day day, string type, string receiver) =>
        [
            .. day.Rows("messages", "text", "direction=out", $"type={type}", $"receiver={receiver}XXX")
                .Select(text => text.ReplaceLineEndings("\n")),
        ];

    /// <summary>Each MT599, with its lines joined again.</summary>
    public static string[] Letters(this Day day, string receiver) =>
        [.. day.Sent("599", receiver).Select(text => text.Replace('\n', ' '))];
}
