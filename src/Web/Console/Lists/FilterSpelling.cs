using XClear.Clearing.Commands;
using XClear.Clearing.Reports;

namespace XClear.Web.Console.Lists;

/// <summary>A report matches letter for letter, which keeps its indexes in use. People type in any case.</summary>
internal static class FilterSpelling
{
    private static readonly HashSet<string> InCapitals = ["member", "isin", "currency", "venue"];

    public static string Usual(string column, string typed) =>
        InCapitals.Contains(column) ? typed.ToUpperInvariant() : typed;

    /// <summary>Gives each filter that finds nothing a spelling that does. Returns whether any has changed.</summary>
    public static bool Mend(ConsoleRequestContext context, ReportDefinition report, Dictionary<string, string> values)
    {
        var hasChanged = false;
        var parameters = values.Where(value => report.Parameters.Any(known => known.Name == value.Key)).ToList();
        var filters = values.Except(parameters).Where(filter => !InCapitals.Contains(filter.Key)).ToList();
        foreach (var (column, typed) in filters)
        {
            bool Finds(string spelling) =>
                context
                    .Rows(report.Name, 1, [.. parameters.Select(value => (value.Key, value.Value)), (column, spelling)])
                    .Count > 0;

            if (FilterCheck.KindOf(column) != ParameterKind.Text)
                continue;
            var other = Of(context, column, typed).Skip(1).FirstOrDefault(Finds);
            if (other is null || Finds(typed))
                continue;
            values[column] = other;
            hasChanged = true;
        }

        return hasChanged;
    }

    /// <summary>The ways in which a value may be stored, the typed one first.</summary>
    public static IEnumerable<string> Of(ConsoleRequestContext context, string column, string typed)
    {
        string[] stored =
            column == "reference"
                ? [.. context.House.Reports.SpellingsOf(typed), TradeFileReference.Stored(typed)]
                : [];
        return ((string[])[typed, typed.ToUpperInvariant(), typed.ToLowerInvariant(), .. stored]).Distinct();
    }
}
