using XClear.Simulator;
using XClear.Simulator.Banking;
using static XClear.Channels.Tests.Banking.BankDocuments;
using static XClear.Tests.Post;

namespace XClear.Channels.Tests.Banking;

public sealed class RoutineTrafficTests : BankTest
{
    [Fact]
    public void What_books_nothing_is_kept_and_silent()
    {
        Open();
        string[] traffic =
        [
            Mt950("S1", "CCP-C001", "270309", "C", "700,", "700,"),
            Mt950("S2", "UNKNOWN", "270309", "D", "1,", "2,").Replace("I950", "I940"),
            Fin("942", ":20:S3\n:25:CCP-C001\n:28C:1/1"),
            Statement("S4", "ALPB-MARGIN", "2027-03-09", 0, 0),
            Notification("S5", "ALPB-MARGIN", ""),
            Notification("S6", "ALPB-MARGIN", Entry("NONREF", 5000, "PDNG")),
            Notification("S7", "CCP-C001", "").Replace("camt.054", "camt.052").Replace("DbtCdtNtfctn", "AcctRpt"),
            Holdings("S8", "CCP-0001", Nestle, 0),
        ];

        Array.ForEach(traffic, message => Day.Arrive(message));

        Assert.Empty(Day.Rows("exceptions", "detail"));
        Assert.Equal(traffic.Length, Day.Report("messages", "direction=in").Count);
        Assert.Equal("0", Margin);
    }

    [Fact]
    public void What_is_not_understood_is_shown_once_with_its_cause()
    {
        Open();
        var broken = Mt950("S1", "CCP-C001", "271309", "C", "1,", "1,");

        Day.Arrive(broken);
        Day.Arrive(broken);
        Day.Arrive(Notification("S2", "CCP-C001", "").Replace("camt.054", "camt.086"));

        Assert.Collection(
            Day.Rows("exceptions", "detail"),
            detail => Assert.Contains("field 60F does not start with C or D and a date", detail),
            detail => Assert.Contains("camt.086.001.08 has no FIN counterpart", detail)
        );
    }

    [Theory]
    [InlineData("header")]
    [InlineData("indented")]
    [InlineData("masked")]
    [InlineData("duplicate")]
    [InlineData("old version")]
    public void An_unusual_form_is_booked_once(string form)
    {
        Open();
        var credit = Credit("B1", "ALPB-MARGIN", "CHF5000,");
        var document = Notification("B1", "ALPB-MARGIN", Entry("NONREF", 5000));
        var text = form switch
        {
            "header" => $"""
                <Envelope><AppHdr xmlns="urn:swift:xsd:$ahV10"><From><Type>DN</Type><Id>o=custchz0,o=swift</Id></From>
                <MsgRef>B1</MsgRef></AppHdr>{document[document.IndexOf("<Document", StringComparison.Ordinal)..]}
                """,
            "indented" => "    " + credit.Replace("\n", "\n    "),
            "masked" => "{1:F01XCLRCHZ0AXXX0000000000}{2:O9101030270309CUSTCHZ0AXXXnnnnnnnnnn2703091031N}"
                + credit[credit.IndexOf("{4:", StringComparison.Ordinal)..],
            "duplicate" => document.Replace("</CreDt>", "</CreDt><CpyDplct>DUPL</CpyDplct>"),
            _ => document.Replace("001.08", "001.02").Replace("<Cd>BOOK</Cd>", "BOOK"),
        };

        Day.Arrive(text);
        Day.Arrive(text);

        Assert.Empty(Day.Rows("exceptions", "detail"));
        Assert.Equal("5000", Margin);
    }

    [Theory]
    [InlineData("DUPL", 1)]
    [InlineData("COPY", 0)]
    [InlineData("CODU", 0)]
    public void A_duplicate_stands_in_for_its_original_and_a_copy_does_not(string mark, int booked)
    {
        Open();
        var receipt = Receipt("B1", "ALPB-MARGIN", Nestle, "UNIT/10,").Replace(":NEWM", $":NEWM/{mark}");

        Day.Arrive(receipt + receipt);

        Assert.Equal(Enumerable.Repeat("10", booked), Day.Rows("collateral", "quantity"));
    }

    [Theory]
    [MemberData(nameof(TestStore.Engines), MemberType = typeof(TestStore))]
    public void Our_cash_is_carried_from_statement_to_statement(Engine engine)
    {
        Open(engine: engine);
        var ours = NetToCash();
        string[] Differences() => Day.Rows("exceptions", "detail", "kind=cash-difference", "status=open");

        // The statement is ahead of the confirmation.
        Day.Arrive(Statement("S1", "CCP-C001", "2027-03-09", 700, 600));
        Assert.Contains("the bank has CHF 600.00, and our books lead to CHF 700.00", Assert.Single(Differences()));
        Day.Arrive(Debit("B1", "CCP-C001", "CHF100,", ours));
        Day.Arrive(Mt950("S2", "CCP-C001", "270310", "C", "600,", "600,"));
        Assert.Empty(Differences());

        // A fee stays a difference until a person has explained it.
        Day.Arrive(Mt950("S3", "CCP-C001", "270311", "C", "600,", "595,"));
        Day.Arrive(Mt950("S4", "CCP-C001", "270312", "C", "595,", "595,"));
        Assert.Contains("a difference of CHF -5.00", Assert.Single(Differences()));
        var id = Day.One("exceptions", "id", "kind=cash-difference", "status=open");
        Day.Do("exceptions resolve", $"id={id}", "note=the bank's fee");
        Day.Arrive(Mt950("S5", "CCP-C001", "270315", "C", "595,", "595,"));
        Assert.Empty(Differences());

        Day.Arrive(Holdings("S6", "CCP-0001", Nestle, 3));
        Assert.Contains("holding-difference", OpenKinds);
    }

    // The other entry of 40 is still to be confirmed, so it is the only difference.
    [Theory]
    [InlineData("270309D100,NTRF{0}", Engine.Sqlite)]
    [InlineData("2703090310DF100,00S202{0}//BANK1\nDETAILS", Engine.Postgres)]
    [InlineData("270309RC100,NTRF{0}", Engine.Sqlite)]
    public void A_back_valued_entry_of_the_first_statement_is_found_by_its_reference(string entry, Engine engine)
    {
        Open(engine: engine);
        var ours = NetToCash();
        Day.At("2027-03-10T10:00:00+01:00");
        Day.Arrive(Debit("B1", "CCP-C001", "CHF100,", ours));
        var entries = $":61:{entry.Replace("{0}", ours)}\n:61:270310C40,NTRFNONREF\n";

        Day.Arrive(Mt950("S1", "CCP-C001", "270310", "C", "700,", "640,").Replace(":62F:", $"{entries}:62F:"));

        Assert.Contains("a difference of CHF 40.00", Day.One("exceptions", "detail", "kind=cash-difference"));
    }

    [Fact]
    public void Statements_in_ISO_20022_show_differences_as_their_MT_forms_do()
    {
        Open();
        Day.Arrive(Credit("B1", "ALPB-MARGIN", "CHF5000,"));
        string[] statements =
        [
            Statement("S1", "ALPB-MARGIN", "2027-03-09", 0, 4000),
            Postings("S2", "STRANGE1", Nestle),
            Pending("S3", "STRANGE2", Nestle),
            Holdings("S4", "ALPB-MARGIN", Nestle, 10),
        ];

        Array.ForEach(statements, statement => Day.Arrive(statement));

        Assert.Equal(
            [
                "cash-difference ALPB-MARGIN CHF",
                "settlement-difference STRANGE1",
                "settlement-difference STRANGE2",
                $"collateral-difference ALPB-MARGIN {Nestle}",
            ],
            Day.Rows("exceptions", "kind reference")
        );
        Documents.AssertValid(statements[..3]);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void An_ordinary_week_with_a_real_bank_raises_nothing(bool isIso)
    {
        Open(isIso, market: new Behaviour { KeepsBooks = true, Bank = BankProfile.Routine });
        Day.Simulation.Counterparties.Supply("ELMS-H", Nestle, 100, Day.Simulation.Now);
        NetToCash();

        Day.At("2027-03-12T23:00:00+01:00");

        Assert.Empty(Day.Rows("exceptions", "detail"));
        Assert.Empty(Day.Simulation.Counterparties.Complaints);
        Assert.All(Day.Rows("instructions", "status"), status => Assert.Equal("settled", status));
        var types = Day.Rows("messages", "type", "direction=in");
        Assert.All(["299", "535", "536", "537", "900", "950"], (string type) => Assert.Contains(type, types));
        if (isIso)
            Documents.AssertValid(
                Day.Report("messages").Where(row => row["standard"] != "mt").Select(row => row["text"])
            );
    }

    private static string Mt950(
        string reference,
        string account,
        string day,
        string mark,
        string opening,
        string closing
    ) =>
        Fin(
            "950",
            $":20:{reference}\n:25:{account}\n:28C:1/1\n:60F:{mark}{day}CHF{opening}\n:62F:{mark}{day}CHF{closing}"
        );
}
