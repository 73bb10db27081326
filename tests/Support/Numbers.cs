using System.Globalization;

namespace XClear.Tests;

internal static class Numbers
{
    /// <summary>A report's cell, or a table's case: an attribute cannot hold a decimal.</summary>
    public static decimal Number(string text) => decimal.Parse(text, CultureInfo.InvariantCulture);
}
