using XClear.Clearing.Commands;
using XClear.Store;
using static XClear.Clearing.Tests.Fails.Fortnight;

namespace XClear.Clearing.Tests.Fails;

/// <summary>What operations do to a fail is neither doubled, nor does it end a case without a word.</summary>
public class NothingUnseenTests
{
    [Fact]
    public void A_release_is_sent_again_only_after_the_custodian_has_denied_it()
    {
        using var it = new Fortnight([Plain]);
        var buyer = it.Of("ALPB-H")[0];
        it.Day.Do("instructions hold", $"reference={buyer}");
        it.ConfirmHold(buyer);
        it.Day.Do("instructions release", $"reference={buyer}");

        Assert.Contains("asked for already", it.Day.Store.Run("instructions", "release", buyer));
        var commands = it.Day.Rows("messages", "reference", "type=530");
        Assert.Equal(2, commands.Length);

        it.Say(commands[^1], "TPRC//DEND");
        it.Day.Do("instructions release", $"reference={buyer}");

        Assert.Equal(3, it.Day.Report("messages", "type=530").Count);
    }

    [Theory]
    [InlineData("hold", "The hold closes case")]
    [InlineData("cancel", "The cancellation closes case")]
    public void A_script_is_warned_of_the_case_that_it_closes_and_is_not_held_up(string verb, string warning)
    {
        using var it = new Fortnight([Plain]);
        var (seller, buyer) = (it.At("12T10:00").Of("CAST-H")[0], it.Of("ALPB-H")[0]);
        var sent = it.Sent(seller);

        var tried = it.Day.Store.Run("instructions", verb, seller, "--dry-run");
        Assert.Contains($"Warning: {warning} {seller}, in which CAST fails to deliver 1000", tried);
        Assert.Equal(sent, it.Sent(seller));
        Assert.Equal(["CAST 1000 late"], it.Cases);
        Assert.DoesNotContain("Warning", it.Day.Store.Run("instructions", verb, buyer, "--dry-run"));

        var done = it.Day.Store.Call("instructions", verb, seller);
        it.At("12T10:05").ConfirmCancellations();

        Assert.Equal(0, done.ExitCode);
        Assert.StartsWith($"warning: {warning} {seller}", done.Error);
        Assert.Equal(["CAST 0 closed"], it.Cases);
    }

    [Fact]
    public void A_person_who_has_typed_the_password_is_asked_first()
    {
        using var it = new Fortnight([Plain]);
        var seller = it.At("12T10:00").Of("CAST-H")[0];
        it.Day.AddStaff();

        Assert.Contains("Go ahead? [y/N]", Hold('n').Error);
        Assert.Equal(["CAST 1000 late"], it.Cases);
        Assert.Equal(0, Hold('y').ExitCode);
        Assert.Equal(["CAST 0 closed"], it.Cases);

        Xclear.Outcome Hold(char answer) =>
            new Xclear { Typed = $"a long test password\r{answer}" }.Call(
                "instructions",
                "hold",
                seller,
                "--user",
                "desk1",
                "--data",
                it.Day.Store.Data
            );
    }

    [Fact]
    public void An_execution_is_approved_against_the_close_and_only_one_waits_for_a_case()
    {
        using var it = new Fortnight([Plain]);
        var seller = it.Of("CAST-H")[0];
        it.At("17T10:00").ConfirmHold(seller);
        it.Day.Do("prices enter", $"asset={Sap}", "price=200");
        var (first, second) = it.Day.AddStaff();
        string[] fill = [$"reference={seller}", "quantity=400", "price=210", "broker=BROKDEF0", "account=4711"];
        it.Day.Do(first, "buy-in execute", [.. fill, "trade-id=B1"]);

        Assert.Contains($"approval 1 of desk1 waits already for case {seller}", Refusal("B2"));
        Assert.Equal(
            [
                "Price: EUR 210.00",
                "Last close: EUR 200.00",
                "Distance from the close: +5.00%",
                "Amount to the broker: EUR 84000.00",
                "Missing in the case: 1000 600",
            ],
            Shown(1)
        );

        it.Day.Do(second, "approvals approve", "id=1");
        it.ConfirmCancellation(seller);
        Assert.Contains("has been recorded", Refusal("b1"));
        it.Day.Do(second, "buy-in execute", [.. fill, "trade-id=B2"]);
        Assert.Contains($"Earlier execution B1: 400 {Sap} at EUR 210.00", Shown(2));

        string Refusal(string tradeId) =>
            Assert
                .Throws<RefusedException>(() => it.Day.Do(second, "buy-in execute", [.. fill, $"trade-id={tradeId}"]))
                .Message;

        IEnumerable<string> Shown(long id) =>
            it.Day.House.Operations.ShowApproval(second, id).Preview.Effects.Select(Line);

        static string Line(Effect effect) => $"{effect.What}: {$"{effect.Before} {effect.After}".Trim()}";
    }
}
