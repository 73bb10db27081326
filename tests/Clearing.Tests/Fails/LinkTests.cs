using static XClear.Clearing.Tests.Fails.Fortnight;

namespace XClear.Clearing.Tests.Fails;

/// <summary>Repairs of repairs, holds that carry over, and a default that outlasts them.</summary>
public class LinkTests
{
    [Theory, MemberData(nameof(TestStore.Engines), MemberType = typeof(TestStore))]
    public void A_late_confirmation_cancels_the_replacement_of_the_replacement(Engine engine)
    {
        using var it = new Fortnight([Plain], engine);
        for (var i = 0; i < 2; i++)
        {
            it.Day.Do("instructions reinstruct", $"reference={it.Of("CAST-H")[i]}");
            it.ConfirmCancellations();
        }

        it.At("11T12:00").Settle(it.Of("CAST-H")[0], 300);
        Assert.Equal("cancel-pending -1000", it.State(it.Of("CAST-H")[2]));
        it.ConfirmCancellations();

        Assert.Equal(
            ["cancelled 0", "cancelled 0", "cancelled 0", "instructed -700"],
            it.Of("CAST-H").Select(it.State)
        );
        Assert.Empty(it.Open("crossed-delivery"));
    }

    [Fact]
    public void The_parts_of_what_is_on_hold_go_out_on_hold_and_can_be_released_singly()
    {
        using var it = new Fortnight([Plain]);
        var buyer = it.Of("ALPB-H")[0];
        it.Day.Do("instructions hold", $"reference={buyer}");
        it.ConfirmHold(buyer);

        it.Day.Do("instructions split", $"reference={buyer}", "quantity=400");
        it.ConfirmCancellations();
        var parts = it.Of("ALPB-H")[1..];
        it.Say(parts[1], "MTCH//MACH");
        it.Day.Do("instructions release", $"reference={parts[0]}");

        Assert.All(parts.AtLeastOne(), part => Assert.Equal("543 PREA CUST", it.Sent(part)[0]));
        Assert.Equal(
            ["instructed 400 operations: releasing", "matched 600 operations: confirmed"],
            parts.Select(it.State)
        );
    }

    [Theory, MemberData(nameof(TestStore.Engines), MemberType = typeof(TestStore))]
    public void Nothing_that_is_made_after_a_default_leaves_unheld(Engine engine)
    {
        using var it = new Fortnight([Plain], engine);
        var seller = it.Of("CAST-H")[0];
        it.Day.Arrive(Post.Credit("CAST", "CAST-MARGIN", "CHF900000,"));
        it.Day.Arrive(Post.Credit("ELMS", "ELMS-MARGIN", "CHF900000,"));
        it.At("10T10:00")
            .Trade(
                "10",
                $"{Sap},100,200,EUR,ELMS-H,CAST-H",
                $"{Sap},100,210,EUR,CAST-H,ELMS-H",
                $"{Nestle},5,80,CHF,CAST-H,ELMS-H"
            );
        it.Day.Do("default declare", "member=CAST", "reason=unmet call");
        it.Day.Do("default declare", "member=ELMS", "reason=unmet call");

        it.Day.Do("instructions reinstruct", $"reference={seller}");
        it.At("10T20:00").ConfirmCancellations();

        string[] made = [.. it.Of("CAST-H")[1..], .. it.Of("ELMS-H")];
        Assert.All(made.AtLeastOne(), reference =>
            Assert.Matches("^(54. PREA|204 )", it.Sent(reference).FirstOrDefault("54x PREA"))
        );
        Assert.Empty(it.Day.Report("messages", "direction=out", "type=202"));
        Assert.Contains("CAST is in default", it.Refusal("instructions release", $"reference={it.Of("CAST-H")[^1]}"));
    }

    [Fact]
    public void A_payment_that_is_on_its_way_to_a_defaulter_is_recalled_and_stays_owed()
    {
        using var it = new Fortnight([Plain]);
        var seller = it.Of("CAST-H")[0];
        it.At("23T10:00").ConfirmHold(seller);
        it.Day.Do("buy-in cash-settle", $"reference={seller}");
        it.ConfirmCancellations();

        it.Day.Do("default declare", "member=ALPB", "reason=unmet call");
        var recall = it.Day.One("messages", "reference", "direction=out", "type=292");
        it.Day.Arrive(Fin("296", $":20:ANSWER|:21:{recall}|:76:/CNCL/"));

        Assert.Equal(["40000.00 replaced", "40000.00 held"], it.Day.Rows("payments", "amount status", "member=ALPB"));
    }
}
