using XClear.Basics;

namespace XClear.Gateway.Tests.Faults.Checks;

/// <summary>In the end the CCP has no securities, and of money only its listed fees and surpluses.</summary>
internal sealed class CcpIsFlat(World world) : Check(world)
{
    public override void AtEnd()
    {
        var listed = ListedCharges
            .Fees(World)
            .Concat(ListedCharges.Surpluses(World))
            .ToLookup(row => row["currency"], row => -row.Number("amount"));
        var own = Possessions
            .Of(World)
            .Where(each => each.Key.Holder == Ccp.Account)
            .ToDictionary(each => each.Key.Asset, each => each.Value);

        // The depository rounds a part's amount by itself, so a late one can be a cent off what had replaced it.
        var crossed = World.Rows("exceptions", ("kind", "crossed-delivery")).ToLookup(row => row["reference"]);
        var rounding = World
            .Rows("instructions")
            .ToLookup(row => row["currency"], row => 0.01m * crossed[row["reference"]].Count());
        foreach (var asset in own.Keys.Union(listed.Select(same => same.Key)))
        {
            var (has, expected) = (own.GetValueOrDefault(asset), listed[asset].Sum());
            if (Math.Abs(has - expected) > rounding[asset].Sum())
                Fail(
                    $"the CCP is off by {Show(has - expected)} {asset}: "
                        + $"it has {Show(has)}, and has listed {Show(expected)}"
                );
        }
    }
}
