using XClear.Clearing.Access;
using static XClear.Clearing.Tests.Fails.Fortnight;

namespace XClear.Clearing.Tests.Fails;

public class CaseTests
{
    private const string Fee =
        """{ "fails": [{ "for": "BATE", "from": "2027-01-01", "late_fee_eur": 50, "late_fee_bp": 2 }] }""";

    [Theory, MemberData(nameof(TestStore.Engines), MemberType = typeof(TestStore))]
    public void The_example_replays_to_its_fails_and_penalties(Engine engine)
    {
        using var store = new TestStore(engine);
        store.Run("replay", Repository.Fixture("fails"));
        store.Run("verify");

        foreach (var name in (string[])["fails", "penalties"])
        {
            var expected = TestStore.Rows(File.ReadAllText(Repository.Fixture($"fails/expected/{name}.csv")));
            string Line(Dictionary<string, string> row) =>
                string.Join(' ', expected[0].Keys.Select(column => row[column]));
            Assert.Equal(expected.Select(Line).Order(), store.Report(name).Select(Line).Order());
        }
    }

    [Fact]
    public void A_case_moves_through_its_stages_on_time_and_a_delivery_closes_it()
    {
        using var it = new Fortnight([Plain]);
        var seller = it.Of("CAST-H")[0];
        Assert.Empty(it.At("11T19:29").Cases);
        Assert.Equal(["CAST 1000 late"], it.At("16T08:59").Cases);
        Assert.Equal(["CAST 1000 notified"], it.At("16T09:00").Cases);
        Assert.Contains(
            "1000 DE0007164600",
            Assert.Single(it.Day.Letters("CASTGB20"), text => text.Contains("BUY-IN NOTICE"))
        );

        it.Settle(seller, 400);
        Assert.Equal(["CAST 600 notified"], it.At("16T23:59").Cases);
        Assert.Equal(["CAST 600 buy-in-due"], it.At("17T08:00").Cases);
        Assert.Equal("partly-settled -600 buy-in: asked", it.State(seller));
        Assert.Equal("ALPB 600", it.Day.One("waiting-buyers", "member quantity"));

        it.Settle(seller, 600);
        Assert.Equal("closed 4", it.At("19T08:00").Day.One("fails", "stage age"));
        Assert.Empty(it.Day.Report("buy-in-queue"));
    }

    [Fact]
    public void All_shapes_of_a_net_are_one_case_with_one_notice()
    {
        using var it = new Fortnight([$"{Nestle},30000,80,CHF,CAST-H,ALPB-H"]);
        Assert.Equal(3, it.Of("ALPB-H").Length);
        Assert.Equal(["ALPB 30000 buy-in-due"], it.At("17T08:00").Cases);
        Assert.Single(it.Day.Letters("ALPBCHZ0"), text => text.Contains("BUY-IN NOTICE"));
    }

    [Theory]
    [InlineData("IPRC//REJT", "REJT//SAFE", "rejected ccp")]
    [InlineData("SETT//PENF", "PENF//PREA", "ccp-hold ccp")]
    [InlineData("SETT//PENF", "PENF//MONY", "ccp-lacks-cash ccp")]
    public void While_the_fault_is_the_CCPs_no_member_is_charged_or_bought_in(
        string status,
        string reason,
        string fault
    )
    {
        using var it = new Fortnight([Plain]);
        it.Say(it.Of("CAST-H")[0], status, reason);
        Assert.Empty(it.At("17T20:00").Cases);
        Assert.Equal(fault, it.Day.One("failing", "cause at_fault", "member=CAST"));
        Assert.Empty(it.Day.Report("penalties", "member=CAST"));
    }

    [Fact]
    public void A_Co_CCP_is_notified_but_not_bought_in()
    {
        using var it = new Fortnight([$"{Sap},1000,200,EUR,ALPB-H,LINK-H"]);
        Assert.Equal(["LINK 1000 notified"], it.At("24T08:00").Cases);
        Assert.Single(it.Day.Letters("LINKNL20"), text => text.Contains("LATE SETTLEMENT NOTICE"));
        Assert.Contains("Co-CCP", it.Refusal("buy-in cash-settle", $"reference={it.Of("LINK-H")[0]}"));
    }

    [Fact]
    public void Operations_are_warned_of_what_is_unmatched_and_of_a_lack_of_cash()
    {
        using var it = new Fortnight([Plain]);
        var (buyer, seller) = (it.Of("ALPB-H")[0], it.Of("CAST-H")[0]);
        it.Say(buyer, "MTCH//MACH");
        Assert.Equal([seller], it.At("10T08:00").Open("unmatched"));
        it.Say(seller, "MTCH//MACH");
        Assert.Empty(it.Open("unmatched"));

        it.At("11T13:00").Say(buyer, "SETT//PENF", "PENF//CMON");
        Assert.Empty(it.At("11T20:00").Open("lacks-cash"));
        Assert.Equal([buyer], it.At("12T08:00").Open("lacks-cash"));
    }

    [Theory, MemberData(nameof(TestStore.Engines), MemberType = typeof(TestStore))]
    public void A_late_confirmation_takes_back_the_days_since_it_took_effect_and_a_reversal_brings_them_back(
        Engine engine
    )
    {
        using var it = new Fortnight([Plain], engine);
        var seller = it.Of("CAST-H")[0];
        string[] Paid() => it.Day.Rows("penalties", "date amount", "member=CAST");
        it.At("16T08:00").Settle(seller, 250, on: "12");
        Assert.Equal(["2027-03-11 -20.00", "2027-03-12 -15.00", "2027-03-15 -15.00"], Paid());

        var rest = it.Confirmation(seller, 750, on: "15");
        it.Day.Arrive(rest);
        Assert.Equal(["CAST 0 closed"], it.At("17T08:00").Cases);
        Assert.Equal(["2027-03-11 -20.00", "2027-03-12 -15.00"], Paid());

        it.Day.Arrive(it.Confirmation(seller, 750, reverses: rest));
        Assert.Equal(["2027-03-11 -20.00", "2027-03-12 -15.00", "2027-03-15 -15.00", "2027-03-16 -15.00"], Paid());
        Assert.Equal("notified 2027-03-18", it.Day.One("fails", "stage buy_in_date"));
    }

    [Theory]
    [InlineData("2027-03", "2027-04-01", "depository", 0)]
    [InlineData("2024-01", "2024-02-01", "ccp", 2)]
    public void The_monthly_statement_nets_penalties_and_moves_money_only_while_the_CCP_collects(
        string month,
        string next,
        string by,
        int payments
    )
    {
        using var it = new Fortnight([Plain], month: month);
        it.Day.Arrive($"date,isin,currency,price\n{month}-09,{Sap},EUR,200\n");
        it.At("15T10:00").Settle(it.Of("CAST-H")[0]);
        it.Settle(it.Of("ALPB-H")[0]);
        it.Day.At($"{next}T20:00:00+01:00");

        Assert.Equal(
            [$"{month} ALPB 40.00 {by}", $"{month} CAST -40.00 {by}"],
            it.Day.Rows("penalty-statements", "month member amount collected_by")
        );
        Assert.Single(it.Day.Letters("CASTGB20"), text => text.Contains("you pay EUR 40.00"));
        Assert.Equal(payments, it.Day.Report("payments").Count);
    }

    [Fact]
    public void The_late_fee_is_charged_once_and_half_of_it_goes_to_the_buyers()
    {
        using var it = new Fortnight(
            [$"{Sap},750,200,EUR,ALPB-H,CAST-H", $"{Sap},250,200,EUR,DUNE-H,CAST-H"],
            rulebook: Fee
        );
        Assert.Empty(it.At("16T08:00").Day.Report("charges"));

        // Three days have ended, but it turns out to have settled on the third: 50 + 2 x 40.
        it.Settle(it.Of("CAST-H")[0], on: "15");
        Assert.Equal(
            ["ALPB late-fee-share 48.75", "CAST late-fee -130.00", "DUNE late-fee-share 16.25"],
            it.Day.Rows("charges", "member kind amount").Order()
        );
        Assert.Contains(
            ":32B:EUR130,",
            Assert.Single(it.Day.Sent("204", "CUSTCHZ0"), text => text.Contains("LATE SETTLEMENT"))
        );

        it.Pay();
        Assert.Equal(["paid", "paid", "paid"], it.Day.Rows("payments", "status"));
        Assert.Equal(["EUR 65.00"], it.Balances("ccp:fees"));
        Assert.Empty(it.Balances("member:CAST-H:charges"));
    }

    [Fact]
    public void A_loan_costs_the_failing_member_each_night_and_goes_back_when_it_delivers()
    {
        using var it = new Fortnight([Plain], rulebook: Fee);
        var seller = it.Of("CAST-H")[0];
        string[] loan = [$"reference={seller}", "quantity=1000", "percent=3.6", "lender=LENDDEF0", "account=77"];
        Assert.Contains("open and due", it.At("10T10:00").Refusal("loans add", loan));
        it.At("11T15:00").Day.Do("loans add", loan);
        Assert.Contains("at most 0", it.Refusal("loans add", loan));
        it.Settle(it.Of("LENDDEF0XXX")[0]);

        // Thursday night and the weekend, at 20 a night.
        it.At("15T10:00").Settle(seller);
        Assert.Equal(["DFP -1000", "RFP 1000"], it.Day.Rows("instructions", "type quantity", "account=LENDDEF0XXX"));
        Assert.Equal(["CAST late-fee -130.00", "CAST borrowing -80.00"], it.Day.Rows("charges", "member kind amount"));
        Assert.Equal("2027-03-15", it.Day.One("loans", "ended_on"));
    }

    [Theory, MemberData(nameof(TestStore.Engines), MemberType = typeof(TestStore))]
    public void A_week_of_downtime_yields_each_penalty_and_each_notice_once(Engine engine)
    {
        using var running = new Fortnight([Plain], engine);
        using var down = new Fortnight([Plain], engine);
        running.At("18T10:00");
        down.At("11T10:00").Day.Simulation.SleepUntil(Day.Time("2027-03-18T10:00:00+01:00"));
        down.At("18T10:00");

        Assert.Equal(10, down.Day.Report("penalties").Count);
        Assert.Equal(
            running.Day.Rows("penalties", "date member amount"),
            down.Day.Rows("penalties", "date member amount")
        );
        Assert.Single(down.Day.Letters("CASTGB20"), text => text.Contains("BUY-IN NOTICE"));

        // The seller still gets its day between the notice and the buy-in.
        Assert.Equal("notified 2027-03-18 2027-03-19", down.Day.One("fails", "stage notice_date buy_in_date"));
        Assert.Single(down.At("23T10:00").Day.Letters("CASTGB20"), text => text.Contains("BUY-IN NOTICE"));
    }

    [Fact]
    public void A_member_reads_its_own_case_but_neither_the_buyers_nor_the_notes()
    {
        using var it = new Fortnight([Plain]);
        var seller = it.At("17T08:00").Of("CAST-H")[0];
        it.Day.Do("buy-in note", $"reference={seller}", "text=the seller sounds nervous");
        Assert.All((string[])["nervous", "ALPB-H", "-80.00"], word =>
            Assert.Contains(word, it.Day.Store.Run("explain", seller))
        );

        var house = it.Day.House;
        var member = house.AddUser(house.AddFirstUser("boss"), "cast", Role.Member, "CASTGB20");
        var cells = new List<object>();
        foreach (var table in house.Reports.Explain(seller, member).Tables)
            table.Each(cells.AddRange);
        Assert.Contains(-80m, cells);
        Assert.DoesNotContain(cells, cell =>
            cell is string text && (text.Contains("nervous") || text.Contains("ALPB"))
        );
    }
}
