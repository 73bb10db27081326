namespace XClear.Web.Console.Lists;

/// <summary>Reports call a delivery of trades "source 2". Pages call it "trade file 2", after the list that has it.</summary>
internal static class TradeFileReference
{
    public static string Shown(string stored) =>
        stored.Split(' ') is ["source", var number] ? $"trade file {number}" : stored;

    public static string Stored(string shown) =>
        shown.Split(' ') is ["trade", "file", var number] ? $"source {number}" : shown;
}
