using System.Text;
using System.Text.RegularExpressions;
using NodaTime;
using XClear.Channels.Iso;
using XClear.Files.Static;
using XClear.Messages;
using XClear.Simulator;

namespace XClear.Channels.Tests.Iso;

public sealed class IsoEdgeTests : IDisposable
{
    private const string Member = "ALPBCHZ0XXX",
        Key = "0123456789ABCDEF0123456789abcdef";

    private readonly TempFolder folder = new();
    private Day day;

    public void Dispose()
    {
        day?.Dispose();
        folder.Dispose();
    }

    [Theory]
    [InlineData("MT", true, "sese.024.001.12 sese.025.001.11")]
    [InlineData("ISO20022", false, "mt")]
    public void A_member_is_answered_in_the_standard_in_which_it_asked(string chosen, bool asksInIso, string expected)
    {
        Open($"{Member},{chosen},{chosen}");
        day.Arrive(asksInIso ? Documents.Of(Deposit("D1")) : Encoding.ASCII.GetString(Deposit("D1").Bytes.Span));
        day.At("2027-03-09T15:00:00+01:00");

        Assert.Equal("settled", Assert.Single(day.Report("collateral-requests"))["status"]);
        Assert.Equal(expected, string.Join(' ', ToMember().Select(row => row["standard"]).Distinct()));
        Assert.Equal("mt", Assert.Single(day.Report("messages", "receiver=CUSTCHZ0XXX"))["standard"]);
    }

    [Fact]
    public void Securities_and_cash_are_chosen_apart_and_a_row_comes_before_the_one_for_all()
    {
        var folderWithChoices = ExampleMarket.Changed(folder, "standards.csv", _ =>
            "BIC;Securities;Cash\n*;ISO 20022;mx\nalpbchz0;mt;\n"
        );
        var standards = StaticDataReader.Read(StaticFiles.Load(folderWithChoices), out _).Standards;

        Assert.Equal(
            "Mt Iso20022 Iso20022",
            $"{standards.Of(Member, "543")} {standards.Of(Member, "202")} {standards.Of("CUSTCHZ0XXX", "543")}"
        );
        Assert.Equal(Basics.MessageStandard.Mt, ExampleMarket.Data.Standards.Of(Member, "202"));
    }

    [Theory]
    [InlineData("ALPBCHZ0,XML,", 2, "standards.csv:2: securities 'XML' is not understood")]
    [InlineData("ALPBCHZ0,MT,\nALPBCHZ0XXX,MT,", 2, "duplicate of line 2")]
    [InlineData("NOBOCHZ0,MT,", 0, "NOBOCHZ0XXX is no member")]
    public void A_doubtful_choice_is_reported(string rows, int exitCode, string expected)
    {
        var changed = ExampleMarket.Changed(folder, "standards.csv", _ => $"bic,securities,cash\n{rows}\n");

        var outcome = Xclear.Run(
            "net",
            folder.Write("t.csv", ExampleMarket.Header + ExampleMarket.Trade("A")),
            "--static",
            changed,
            "--out",
            folder["out"]
        );

        Assert.Equal(exitCode, outcome.ExitCode);
        Assert.Contains(expected, outcome.Error);
    }

    [Fact]
    public void A_long_reference_is_quoted_whole_and_cancels_by_itself()
    {
        const string Long = "ALPB-2027-03-09-DEPOSIT-000000001";
        Open("", simulate: false);
        day.Arrive(Documents.Of(Deposit("D1")).Replace(">D1<", $">{Long}<"));
        var cancellation = Documents.Of(Office.Cancel("C1", Deposit("D1"))).Replace(">D1<", $">{Long}<");
        day.Arrive(Regex.Replace(cancellation, "<TxDtls>.*</SplmtryData>", "", RegexOptions.Singleline));

        Assert.Contains($"<AcctOwnrTxId>{Long}</AcctOwnrTxId>", ToMember()[0]["text"]);
        Assert.StartsWith("sese.027", ToMember()[1]["standard"]);
        Assert.Contains(day.Report("messages", "receiver=CUSTCHZ0XXX"), row => row["text"].Contains(":23G:CANC"));
        Assert.Empty(day.Report("exceptions"));
        Documents.AssertValid(ToMember().Select(row => row["text"]));
    }

    [Fact]
    public void A_broken_document_is_kept_for_operations_and_the_rest_of_its_batch_is_done()
    {
        Open("");
        var broken = Documents.Of(Deposit("D1")).Replace("<Unit>10<", "<Unit>ten<");

        day.Arrive(broken + "<?xml version=\"1.0\"?><Envelope><cut" + Documents.Of(Deposit("D2")));

        Assert.Equal("D2", Assert.Single(day.Report("collateral-requests"))["reference"]);
        Assert.Single(day.Report("exceptions"));
        var faulty = day.Report("exception-messages");
        Assert.Equal(2, faulty.Count);
        Assert.Contains("SttlmQty/Qty/Unit Expected a number", faulty[0]["detail"]);
        Assert.Equal(broken, day.Report("messages", "direction=in")[0]["text"]);
    }

    [Theory]
    [MemberData(nameof(TestStore.Engines), MemberType = typeof(TestStore))]
    public void A_resend_is_the_same_document_with_a_flag(Engine engine)
    {
        Open("*,ISO20022,ISO20022", engine: engine, simulate: false);
        day.Arrive(Documents.Of(Deposit("D1")));
        var sent = Assert.Single(day.Report("messages", "receiver=CUSTCHZ0XXX"));

        day.At("2027-03-09T13:00:00+01:00").Do("messages resend", $"reference={sent["reference"]}");

        var files = Directory
            .GetFiles(Path.Combine(day.Store.Settings.Outbox, "CUSTCHZ0XXX"))
            .Order()
            .Select(File.ReadAllText)
            .ToList();
        Assert.Equal(
            [sent["text"], sent["text"].Replace("</CreDt>", "</CreDt>\n    <PssblDplct>true</PssblDplct>")],
            files
        );
    }

    [Theory]
    [InlineData("signed", null)]
    [InlineData("unsigned", "needs a LAU signature")]
    [InlineData("changed", "mismatch")]
    [InlineData("other key", "mismatch")]
    [InlineData("added", "malformed")]
    [InlineData("other sender", "may not speak")]
    public void A_channel_vouches_for_a_document_as_for_an_MT(string kind, string? objection)
    {
        Open("");
        day.Do("channels set", "name=alpb", $"bics={Member}", "signed=true");
        day.Store.Variables["XCLEAR_LAU_KEY"] = Key;
        var xml = Documents.Of(Deposit("D1"));
        string Signed(string text, string key = Key) =>
            Encoding.UTF8.GetString(XmlSignature.Sign(IsoMessage.Parse(Encoding.UTF8.GetBytes(text)), new LauKey(key)));
        var unsigned = Regex.Match(Documents.Of(Deposit("D2")), "<AppHdr.*</Document>", RegexOptions.Singleline).Value;

        var arrived = day.ReadThrough(
            "alpb",
            kind switch
            {
                "signed" => Signed(xml),
                "changed" => Signed(xml).Replace("<Unit>10<", "<Unit>11<"),
                "other key" => Signed(xml, Key.ToUpperInvariant()),
                "added" => Signed(xml).Replace("</Signature>", $"<Object>{unsigned}</Object></Signature>"),
                "other sender" => Signed(xml.Replace(Member, "CASTGB20XXX")),
                _ => xml,
            }
        );

        Assert.NotEmpty(arrived);
        Assert.All(arrived.AtLeastOne(), message => Assert.Equal(objection is null ? Member : null, message.Sender));
        Assert.All(arrived, message => Assert.Contains(objection ?? "", message.Objection ?? ""));
    }

    [Fact]
    public void A_document_without_a_header_is_from_the_only_sender_of_its_channel()
    {
        Open("");
        day.Do("channels set", "name=alpb", $"bics={Member}");
        var bare = Documents.Of(Deposit("D1"), header: false);

        Assert.Equal(
            (Member, null),
            day.ReadThrough("alpb", bare).Select(message => (message.Sender, message.Objection)).Single()
        );
        Assert.Contains("does not give its sender", day.ReadThrough("default", bare).Single().Objection);
    }

    private BackOffice Office =>
        new(day.House.StaticData, day.House.StaticData.Members.Single(member => member.Bic.Text == Member));

    private FinMessage Deposit(string reference) =>
        Office.Move(reference, "ALPB-OWN", "ALPB-MARGIN", "CH0038863350", 10, new LocalDate(2027, 3, 9));

    private List<Dictionary<string, string>> ToMember() => day.Report("messages", $"receiver={Member}");

    private void Open(string choices, Engine engine = Engine.Sqlite, bool simulate = true)
    {
        var data = ExampleMarket.Changed(folder, "standards.csv", _ => $"bic,securities,cash\n{choices}\n");
        File.WriteAllText(
            $"{data}/collateral-accounts.csv",
            "number,member,purpose\nALPB-OWN,ALPB,own\nALPB-MARGIN,ALPB,margin\n"
        );
        File.WriteAllText($"{data}/haircuts.csv", "asset,haircut\nCH0038863350,30\n");
        File.WriteAllText($"{data}/prices.csv", "date,isin,currency,price\n2027-03-08,CH0038863350,CHF,80\n");
        day = new Day(engine, data, "2027-03-09T09:00:00+01:00", simulate ? new() : null);
    }
}
