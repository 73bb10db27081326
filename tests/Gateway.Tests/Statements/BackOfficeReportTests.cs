using static XClear.Tests.Numbers;

namespace XClear.Gateway.Tests.Statements;

public class BackOfficeReportTests
{
    private const string Trades =
        ExampleMarket.Header
        + "T1,BATE,2027-03-09T10:00:00Z,CH0038863350,10000,80,CHF,NCM1,CAST-H,\n"
        + "T2,BATE,2027-03-09T10:01:00Z,CH0038863350,4000,80,CHF,CAST-H,NCM2,\n"
        + "T3,BATE,2027-03-09T10:02:00Z,CH0012032048,10,250,CHF,ALPB-H,CAST-H,\n"
        + "T4,BATE,2027-03-09T10:03:00Z,CH0012032048,99,250,CHF,NCM1,CAST-H,\n"
        + "T5,BATE,2027-03-08T10:03:00Z,CH0012032048,1,250,CHF,DUNE-H,ELMS-H,\n"
        + "T4,BATE,2027-03-09T10:03:00Z,,,,,,,cancel\n";

    [Theory]
    [MemberData(nameof(TestStore.Engines), MemberType = typeof(TestStore))]
    public void Trades_are_found_by_day_member_party_isin_and_net(Engine engine)
    {
        using var day = Traded(engine);
        Assert.Equal(["2027-03-09 3", "2027-03-08 1"], Lines(day, "trade-days", "trade_date waiting"));
        Assert.Equal(
            ["T1 ALPB-C 10000 -800000.00"],
            Lines(day, "trades", "trade_id account quantity amount net", "party=NCM1")
        );

        day.At("2027-03-09T19:00:00+01:00");

        Assert.Equal(["0 3", "0 1"], Lines(day, "trade-days", "waiting netted"));
        Assert.Equal(["T5 DUNE", "T5 ELMS"], Lines(day, "trades", "trade_id member", "trade_date=2027-03-08"));
        Assert.Equal(["T1 NCM1", "T2 NCM2", "T3 ALPB-H"], Lines(day, "trades", "trade_id party", "member=ALPB"));
        Assert.Equal(["T3 -10"], Lines(day, "trades", "trade_id quantity", "member=CAST", "isin=CH0012032048"));
        var net = day.Report("trades", "member=CAST", "trade_id=T1")[0]["net"];
        Assert.Equal(["T1 CAST", "T2 CAST"], Lines(day, "trades", "trade_id member", $"net={net}"));
        Assert.Empty(day.Report("trades", "net=nonsense"));
    }

    [Theory]
    [MemberData(nameof(TestStore.Engines), MemberType = typeof(TestStore))]
    public void Each_party_has_positions_and_a_margin_until_its_settlement_date_has_ended(Engine engine)
    {
        using var day = Traded(engine);
        day.Arrive("date,isin,currency,price\n2027-03-09,CH0038863350,CHF,80\n");

        foreach (var time in (string[])["09T12:00", "11T19:00"])
        {
            day.At($"2027-03-{time}:00+01:00");
            Assert.Equal(
                ["NCM1 10000 -800000.00", "NCM2 -4000 320000.00"],
                Lines(day, "party-positions", "party quantity cash")
            );

            // The first bucket's 3.5%, of 800,000 and of 320,000. On the account the two offset each other.
            Assert.Equal(["NCM1 28000.00", "NCM2 11200.00"], Lines(day, "party-margin", "party initial_margin"));
        }

        day.At("2027-03-11T20:00:00+01:00");
        Assert.Empty(day.Report("party-margin"));
    }

    [Theory]
    [MemberData(nameof(TestStore.Engines), MemberType = typeof(TestStore))]
    public void Funding_is_the_same_before_and_after_netting_and_shows_what_is_overdue_apart(Engine engine)
    {
        const string Columns = "date pays receives net overdue instructions trades";
        using var day = Traded(engine);
        string[] Funding(string member) =>
            Lines(day, "funding", Columns, $"member={member}", "currency=CHF", "calls=0");

        Assert.Equal(["2027-03-11 802500.00 320000.00 -482500.00 no 0.00 -482500.00"], Funding("ALPB"));
        day.At("2027-03-09T19:00:00+01:00");
        Assert.Equal(["2027-03-11 802500.00 320000.00 -482500.00 no -482500.00 0.00"], Funding("ALPB"));
        Assert.Equal(
            ["2027-03-10 250.00 250.00 0.00 no 0.00 0.00", "2027-03-11 802500.00 802500.00 0.00 no 0.00 0.00"],
            Funding("CCP")
        );
        Assert.Equal(
            ["2027-03-11 CH0012032048 10 no", "2027-03-11 CH0038863350 6000 no"],
            Lines(day, "securities-due", "date isin delivers overdue", "member=CAST")
        );

        day.At("2027-03-12T08:00:00+01:00");
        Assert.Equal(
            ["2027-03-12 -482500.00"],
            Lines(day, "funding", "date instructions", "member=ALPB", "overdue=yes")
        );
    }

    [Fact]
    public void A_call_is_funded_once_whether_or_not_its_debit_is_under_way()
    {
        using var day = Traded(Engine.Sqlite);

        var called = day.Report("calls", "member=ALPB").Sum(call => Number(call["amount"]));

        Assert.True(called > 0);
        Assert.Equal(-called, day.Report("funding", "member=ALPB").Sum(row => Number(row["calls"])));
        Assert.All(day.Report("funding", "member=CCP").AtLeastOne(), row => Assert.Equal(0, Number(row["calls"])));
    }

    [Fact]
    public void An_agent_has_one_list_across_its_accounts_with_each_replacements_old_reference()
    {
        using var day = new Day(
            Engine.Sqlite,
            ExampleMarket.Static,
            "2027-03-09T12:00:00+01:00",
            new Simulator.Behaviour()
        );
        day.Arrive(ExampleMarket.Header + ExampleMarket.Trade("T1"));
        day.At("2027-03-09T18:30:00+01:00");
        Assert.Equal(
            ["ALPB-H 100-H 100 no", "CAST-H 300 -100 no"],
            Lines(day, "agent-instructions", "account safekeeping_account quantity due_tomorrow", "agent=AGNTCHZ0XXX")
        );
        var old = day.Report("instructions", "member=CAST")[0]["reference"];

        day.At("2027-03-10T10:00:00+01:00").Do("instructions split", $"reference={old}", "quantity=40");
        day.At("2027-03-10T20:00:00+01:00");

        Assert.Equal(
            [$"{old} -40 no yes", $"{old} -60 no yes"],
            Lines(day, "agent-instructions", "replaces quantity unmatched due_tomorrow", "account=CAST-H").Order()
        );
        var statement = new BackOfficeDesk(day.Store).VerifyAll("CAST")[1];
        Assert.Equal(
            ["replaced 100", $"replacement -40 {old}", $"replacement -60 {old}"],
            BackOfficeDesk.Lines(statement, "movements.csv", "kind quantity replaces").Order()
        );
    }

    private static Day Traded(Engine engine)
    {
        var day = new Day(engine, ExampleMarket.Static, "2027-03-09T12:00:00+01:00");
        day.Arrive(Trades);
        return day;
    }

    private static string[] Lines(Day day, string report, string columns, params string[] where) =>
        [.. day.Report(report, where).Select(row => row.Cells(columns).Trim())];
}
