namespace XClear.Tests;

internal static class Sequences
{
    /// <summary>For <c>Assert.All</c>, which passes when there is nothing to check.</summary>
    public static List<T> AtLeastOne<T>(this IEnumerable<T> items)
    {
        var all = items.ToList();
        Assert.NotEmpty(all);
        return all;
    }
}
