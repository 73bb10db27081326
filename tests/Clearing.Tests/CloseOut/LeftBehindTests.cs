using XClear.Clearing.Tests.Fails;

namespace XClear.Clearing.Tests.CloseOut;

/// <summary>What a ported account's new member does not take over. BRAE-C buys 1,000 at 80.</summary>
public sealed class LeftBehindTests : IDisposable
{
    private const string Share = "CH9900001015";

    private readonly TempFolder folder = new();
    private readonly Fortnight week;

    public LeftBehindTests()
    {
        // The custodian of a fortnight writes to another BIC.
        foreach (var path in Directory.GetFiles(Repository.Fixture("default/static")))
        {
            var text = File.ReadAllText(path).Replace("DEMOCHZ0", "XCLRCHZ0", StringComparison.Ordinal);
            folder.Write(Path.GetFileName(path), text);
        }
        week = new Fortnight([$"{Share},1000,80,CHF,BRAE-C,MOOR-H"], statics: folder.Root);

        week.At("10T10:00");
        week.Day.Do(
            "collateral adjust",
            "account=ARVE-MARGIN",
            "asset=CHF",
            "quantity=100000",
            "reference=C",
            "reason=test"
        );
        week.Day.Do("default declare", "member=BRAE", "reason=test");
        week.ConfirmHold(week.Of("BRAE-C")[0]);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_cancelled_execution_stays_with_the_defaulter(bool isCancelledFirst)
    {
        Execute(400, "60");
        Action[] steps = isCancelledFirst ? [Cancel, Port] : [Port, Cancel];
        Array.ForEach(steps, step => step());

        Assert.Equal("600 -48000.00", week.Day.One("instructions", "quantity amount", "account=ARVE-C"));

        // 400 × 5 are lost, and nothing of the price of 60.
        Execute(400, "75");

        Assert.Equal("-2000.00", week.Day.One("close-out-loss", "counted", "kind=total"));

        void Cancel() => Do("default cancel-execution", "trade-id=60", "reason=it fails");
    }

    [Fact]
    public void What_has_settled_twice_stays_when_a_part_of_it_is_closed_out()
    {
        var old = week.Of("BRAE-C")[0];
        Port();
        week.Settle(week.Of("ARVE-C")[0]);
        week.Settle(old);

        Execute(400, "80");

        Assert.Equal((0, -600), (week.OpenOf("ARVE-C"), week.OpenOf("BRAE-C")));
    }

    [Fact]
    public void A_claim_to_shares_stays_and_counts_in_the_running_loss()
    {
        week.Announce($"BONUS,{Share},securities,2027-03-11,2027-03-12,2027-03-19,,1:4,");
        week.At("15T10:00");

        Port();

        // 1,250 shares are worth what 1,000 were, so the 250 are worth 64 each.
        Assert.Equal("250 16000.00", week.Day.One("close-out-positions", "quantity result"));
    }

    public void Dispose()
    {
        week.Dispose();
        folder.Dispose();
    }

    private void Port() => Do("default port", "to=ARVE-C", "agreement=A1");

    private void Execute(int quantity, string price) =>
        Do(
            "default execute",
            $"isin={Share}",
            $"quantity={quantity}",
            $"price={price}",
            $"trade-id={price}",
            "broker=BROKCHZ0",
            "account=4711"
        );

    private void Do(string act, params string[] values)
    {
        week.Day.Do(act, ["clearing-account=BRAE-C", .. values]);
        week.ConfirmCancellations();
    }
}
