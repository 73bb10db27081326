using XClear.Clearing.Access;
using XClear.Clearing.Instructions;
using XClear.Clearing.Reports;
using XClear.Clearing.Tests.Fails;
using XClear.Store;
using static XClear.Clearing.Tests.Fails.Fortnight;

namespace XClear.Clearing.Tests.Instructions;

public class ExplanationTests
{
    [Theory]
    [InlineData("SETT//PENF CLAC", true, "failing, because the member lacks the securities (CLAC)")]
    [InlineData("SETT//PENF CLAC", false, "failing, because the CCP lacks the securities (CLAC)")]
    [InlineData(
        "MTCH//MACH, SETT//PEND PREA MONY",
        true,
        "matched, pending, because the CCP holds it (PREA) and the CCP lacks the cash (MONY)"
    )]
    [InlineData("IPRC//REJT NARR TOO LATE, SORRY", true, "rejected, because of another reason (NARR) TOO LATE, SORRY")]
    [InlineData("MTCH//NMAT XYZW", true, "unmatched, because of XYZW")]
    [InlineData("settled 100", true, "settled 100")]
    public void A_status_is_put_into_words_from_the_side_that_gave_it(string detail, bool isOnCcpSide, string words) =>
        Assert.Equal(words, StatusWording.Of(detail, isOnCcpSide));

    [Fact]
    public void An_instruction_says_who_holds_it_and_who_is_at_fault_and_a_member_sees_no_login()
    {
        using var it = new Fortnight([Plain]);
        var (seller, buyer) = (it.Of("CAST-H")[0], it.Of("ALPB-H")[0]);
        IReadOnlyList<string> Obstacles(string reference) => it.Day.House.Reports.Explain(reference).Obstacles;
        Assert.Equal(
            ["It is not due before 2027-03-11.", "Nobody holds it.", "The custodian has given no status yet."],
            Obstacles(seller)
        );

        it.At("12T10:00").Say(seller, "SETT//PENF", "PENF//CLAC");
        Assert.Equal(
            [
                "CAST is at fault: it has not delivered the securities.",
                "Nobody holds it.",
                "The custodian's latest status: failing, because the member lacks the securities (CLAC).",
            ],
            Obstacles(seller)
        );
        Assert.StartsWith("The other side is at fault, not ALPB", Obstacles(buyer)[0]);

        var boss = it.Day.House.AddFirstUser("boss");
        var member = it.Day.House.AddUser(boss, "alpine", Role.Member, "ALPBCHZ0");
        it.Day.Do(boss, "instructions hold", $"reference={buyer}");
        it.ConfirmHold(buyer);

        Assert.Contains("The CCP holds it at the wish of operations.", Obstacles(buyer));
        Assert.StartsWith("The CCP is at fault, not ALPB", Obstacles(buyer)[0]);
        Assert.Contains("boss", Cells(it.Day.House.Reports.Explain(buyer)));
        var shown = Cells(it.Day.House.Reports.Explain(buyer, member));
        Assert.Contains("operations", shown);
        Assert.DoesNotContain(shown, cell => cell.Contains("boss", StringComparison.Ordinal));
    }

    [Fact]
    public void A_trades_trail_goes_through_a_split_a_replacement_and_a_pair_off()
    {
        using var it = new Fortnight([$"{Sap},1000,80,EUR,ALPB-H,CAST-H"]);
        it.Trade("10", $"{Sap},600,82,EUR,CAST-H,ALPB-H");
        it.At("15T10:00").Day.Do("instructions split", $"reference={it.Of("CAST-H")[0]}", "quantity=100");
        it.ConfirmCancellations();
        var large = it.Day.One("instructions", "reference", "account=CAST-H", "quantity=-900");
        it.Day.Do("instructions pair-off", $"reference={it.Of("CAST-H")[1]}", $"with={large}");
        it.ConfirmCancellations();
        var rest = it.Day.One("instructions", "reference", "account=CAST-H", "quantity=-300");
        it.Day.Do("instructions reinstruct", $"reference={rest}");
        it.ConfirmCancellations();
        var last = it.Day.One("instructions", "reference", $"parent={rest}");

        string[] Trail(string trade) => it.Day.Rows("contracts", "reference", $"trade_id={trade}", "account=CAST-H");
        Assert.Equal(5, Trail("T1").Length);
        Assert.Equal([rest, last], Trail("T1")[^2..]);
        Assert.Equal([it.Of("CAST-H")[1], rest, last], Trail("T2"));
        Assert.Equal([$"What was open goes on in {last}."], it.Day.House.Reports.Explain(large).Obstacles);
    }

    [Theory]
    [MemberData(nameof(TestStore.Engines), MemberType = typeof(TestStore))]
    public void Any_message_is_found_in_any_letter_case_but_only_by_those_whom_it_concerns(Engine engine)
    {
        using var it = new Fortnight([Plain], engine);
        var (reports, seller) = (it.Day.House.Reports, it.Of("CAST-H")[0]);
        it.Day.Arrive(Fin("599", ":20:Hello-1|:79:GOOD MORNING"));
        it.Day.Arrive(CustodianScript.In(iso: true, it.Status(seller, "MTCH//MACH")));

        Assert.Equal(seller, reports.Explain(seller.ToLowerInvariant()).Reference);
        Assert.Contains("GOOD MORNING", Assert.Single(reports.Explain("hELLO-1").Messages));
        Assert.StartsWith("Hello-1: MT599 from CUSTCHZ0XXX", it.Day.Store.Run("explain", "HELLO-1"));
        var status = reports.Explain("stat2");
        Assert.Contains("<SctiesSttlmTxStsAdvc>", status.Messages[^1]);
        Assert.Contains(Cells(status), cell => cell.StartsWith("received sese.024", StringComparison.Ordinal));

        var member = it.Day.House.AddUser(it.Day.House.AddFirstUser("boss"), "alpine", Role.Member, "ALPBCHZ0");
        Assert.All((string[])["hello-1", "stat2", " "], reference =>
            Assert.Throws<RefusedException>(() => reports.Explain(reference, member))
        );
    }

    [Fact]
    public void A_history_says_that_the_network_refused_what_was_sent()
    {
        using var it = new Fortnight([Plain]);
        var seller = it.Of("CAST-H")[0];
        var sent = it.Day.One("messages", "text", $"reference={seller}");
        it.Day.Arrive("{1:F21XCLRCHZ0AXXX0001000001}{4:{177:2703092000}{451:1}{405:T13}}" + sent);

        Assert.Contains(Cells(it.Day.House.Reports.Explain(seller)), cell =>
            cell.StartsWith($"the network has refused MT541 {seller}", StringComparison.Ordinal)
        );
    }

    private static List<string> Cells(Explanation explanation)
    {
        var texts = new List<string>();
        foreach (var table in explanation.Tables)
            table.Each(cells => texts.AddRange(cells.OfType<string>()));
        return texts;
    }
}
