using XClear.Store;
using static XClear.Tests.Numbers;

namespace XClear.Clearing.Tests.Collateral;

/// <summary>What a member is told of the withdrawals that it types, and of what it could withdraw.</summary>
public sealed class TypedRequestTests : IDisposable
{
    private readonly Scene scene = new();

    [Fact]
    public void A_typing_error_leaves_the_reference_free_and_a_rejection_names_what_would_be_accepted()
    {
        scene.Custodian.Book("CAST-MARGIN", "CHF", 100_000);
        scene.Trade();
        var member = scene.AddUsers().Member;
        string Ask(params string[] values) =>
            scene.Day.Do(member, "collateral withdraw", ["reference=W", "asset=chf", .. values]);

        Assert.Contains(
            "still free",
            Assert.Throws<RefusedException>(() => Ask("quantity=1", "to=CAST-OWM", "only-if-accepted=yes")).Message
        );
        Assert.Contains(
            "decimals",
            Assert.Throws<RefusedException>(() => Ask("quantity=0.001", "only-if-accepted=yes")).Message
        );
        Assert.Contains(
            "At most CHF 63600.00 can be withdrawn",
            Assert.Throws<RefusedException>(() => Ask("quantity=900000", "only-if-accepted=yes")).Message
        );
        Assert.Empty(scene.Rows("collateral-requests"));
        Assert.Empty(scene.Told("W"));

        Assert.Contains("At most CHF 63600.00 can be withdrawn", Ask("quantity=900000", "from=cast-margin"));
        Assert.Equal("rejected insufficient-holding", scene.State("W"));
    }

    [Fact]
    public void What_is_said_to_be_withdrawable_is_accepted_and_a_centime_more_is_not()
    {
        scene.Custodian.Book("CAST-MARGIN", "CHF", 1_000_000);
        scene.Trade();
        scene.Price(Scene.Share, 80);
        Assert.Equal(["963600.00 963600.00"], Usage());

        scene.Price(Scene.Share, 130);
        var said = scene.Rows("collateral-usage", "member=CAST", "purpose=margin")[0];
        var most = Number(said["withdrawable"]);

        Assert.Equal(("963600.00", "A new price waits to be confirmed."), (said["excess"], said["limited_by"]));
        Assert.StartsWith("rejected", scene.Withdraw("MORE", most + 0.01m));
        Assert.Equal("instructed", scene.Withdraw("MOST", most));
    }

    [Fact]
    public void Nothing_is_withdrawable_in_default()
    {
        scene.Custodian.Book("CAST-MARGIN", "CHF", 1000);
        scene.Day.Do("default declare", "member=CAST", "reason=insolvent");

        Assert.Equal(["1000.00 0.00 A member in default cannot withdraw collateral."], Usage());
    }

    public void Dispose() => scene.Dispose();

    private string[] Usage() =>
        scene.Lines("collateral-usage", "excess withdrawable limited_by", "member=CAST", "purpose=margin");
}
