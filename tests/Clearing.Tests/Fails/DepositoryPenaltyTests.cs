using static XClear.Clearing.Tests.Fails.CustodianScript;
using static XClear.Clearing.Tests.Fails.Fortnight;

namespace XClear.Clearing.Tests.Fails;

/// <summary>1,000 SAP close at 200, so a day costs 20 by the securities rate and 12 by the cash rate.</summary>
public class DepositoryPenaltyTests
{
    [Fact]
    public void A_buyer_whose_side_is_missing_pays_for_the_late_match()
    {
        using var it = Failing();
        var buyer = it.Of("ALPB-H")[0];
        it.Say(buyer, "MTCH//NMAT", "NMAT//CMIS");
        Assert.Empty(it.At("15T09:00").Day.Report("penalties", "member=ALPB"));
        Assert.Equal("not-instructed member", it.Day.One("failing", "cause at_fault", "member=ALPB"));

        it.Say(buyer, "MTCH//MACH");
        Assert.Equal(
            [
                "2027-03-11 -12.00 late-matching MIXE",
                "2027-03-12 -12.00 late-matching MIXE",
                "2027-03-15 20.00 settlement-fail SECU",
            ],
            it.At("15T20:00").Day.Rows("penalties", "date amount kind method", "member=ALPB")
        );
    }

    [Theory]
    [InlineData(false, "2027-03-11 late-matching", "2027-03-12 settlement-fail")]
    [InlineData(true, "2027-03-11 late-matching")]
    public void What_matches_at_night_fails_next_day_unless_it_is_cancelled(bool isCancelled, params string[] charged)
    {
        using var it = Failing();
        var buyer = it.Of("ALPB-H")[0];
        it.Say(buyer, "MTCH//NMAT", "NMAT//CMIS");
        it.At("11T21:00").Say(buyer, "MTCH//MACH");
        if (isCancelled)
            it.At("12T10:00").ConfirmCancellation(buyer);

        Assert.Equal(charged, it.At("12T20:00").Day.Rows("penalties", "date kind", "member=ALPB"));
    }

    [Fact]
    public void While_ours_is_in_repair_no_member_is_charged_or_bought_in_and_then_the_CCP_pays()
    {
        using var it = Failing();
        var seller = it.Of("CAST-H")[0];
        it.Say(seller, "IPRC//REPR", "REPR//SAFE");
        Assert.Equal("in-repair ccp", it.At("12T09:00").Day.One("failing", "cause at_fault", "member=CAST"));
        Assert.Empty(it.Day.Report("penalties", "member=CAST"));
        Assert.Empty(it.Cases);
        Assert.Equal([seller], it.Open("instruction-in-repair"));

        it.Say(seller, "MTCH//MACH");
        Assert.Equal(
            ["12.00 late-matching", "-20.00 settlement-fail"],
            it.At("12T20:00").Day.Rows("penalties", "amount kind", "member=CAST")
        );
        Assert.Empty(it.Open("instruction-in-repair"));
    }

    [Theory, MemberData(nameof(TestStore.Engines), MemberType = typeof(TestStore))]
    public void The_depositorys_report_is_silent_where_it_agrees_and_else_goes_to_operations(Engine engine)
    {
        using var it = Failing(engine);
        var (buyer, seller) = (it.Of("ALPB-H")[0], it.Of("CAST-H")[0]);

        // It may come before our own day has ended.
        it.At("11T19:00").Day.Arrive(Penalty(11, "P1", buyer, "NEUR20,", [11]));
        it.Day.Arrive(Penalty(11, "P2", seller, "EUR20,01", [11]));
        Assert.Empty(it.Open("penalty-difference"));
        Assert.Equal([$"{seller} 2027-03-11"], it.At("12T09:00").Open("penalty-difference"));
        Assert.EndsWith("Appeals end on 2027-04-14.", it.Day.One("exceptions", "detail", "kind=penalty-difference"));

        it.Day.Arrive(Penalty(12, "P2", seller, "EUR20,", [11]));
        Assert.Empty(it.Open("penalty-difference"));

        // Both sides learn that it had settled in time.
        it.Settle(seller, on: "11");
        Assert.Equal([$"{seller} 2027-03-11"], it.Open("penalty-difference"));
        it.Day.Arrive(Penalty(12, "P2", seller, "EUR20,", [11], "REMO"));
        Assert.Empty(it.Open("penalty-difference"));

        it.Day.Arrive(Penalty(12, "P3", "STRANGE", "EUR1,", [11]));
        Assert.Equal(["STRANGE 2027-03-11", $"{buyer} 2027-03-12"], it.At("17T09:00").Open("penalty-difference"));
    }

    [Theory]
    [InlineData("EUR40,01", 0)]
    [InlineData("EUR40,02", 1)]
    public void A_late_match_is_compared_over_all_its_days(string amount, int differences)
    {
        using var it = Failing();
        var seller = it.Of("CAST-H")[0];
        it.Say(seller, "MTCH//NMAT", "NMAT//CMIS");
        it.At("15T09:00").Say(seller, "MTCH//MACH");
        it.At("16T08:00").Day.Arrive(Penalty(15, "P1", seller, amount, [11, 12]));

        Assert.Equal(differences, it.Open("penalty-difference").Length);
    }

    private static Fortnight Failing(Engine engine = Engine.Sqlite)
    {
        var it = new Fortnight([Plain], engine, """{ "overnight_rates": [{ "currency": "EUR", "percent": 2.16 }] }""");
        it.Day.Arrive($"date,isin,currency,price\n2027-03-09,{Sap},EUR,200\n");
        return it;
    }
}
