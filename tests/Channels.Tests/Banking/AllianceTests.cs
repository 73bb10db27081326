using System.Security.Cryptography;
using System.Text;
using XClear.Messages;
using XClear.Simulator;
using XClear.Simulator.Banking;
using XClear.Store;
using static XClear.Tests.Post;

namespace XClear.Channels.Tests.Banking;

public sealed class AllianceTests : BankTest
{
    private const string Key = "0123456789ABCDEF0123456789abcdef";

    [Theory]
    [InlineData(false, "<MessageIdentifier>fin.202</MessageIdentifier><Format>MT</Format>")]
    [InlineData(true, "<Receiver><DN>ou=xxx,o=custchz0,o=swift</DN>")]
    public void A_channel_writes_signed_records_that_read_back_as_the_message(bool isIso, string expected)
    {
        Open(isIso);
        Day.Do("channels set", "name=swift", "bics=CUSTCHZ0XXX", "format=alliance");
        Day.Store.Variables["XCLEAR_LAU_KEY"] = Key;
        AskToDeposit();
        var row = Assert.Single(Day.Report("messages", "receiver=CUSTCHZ0XXX"));
        var fin = Encoding.ASCII.GetBytes(isIso ? row["fin"] : row["text"]);
        var channel = Day.House.Channels.All[1];
        var outbox = new OutboxFolder(Day.Store.Settings.OutboxOf(channel), new LauKey(Key)) { Channel = channel };

        outbox.Send("CUSTCHZ0XXX", [new SendAttempt(1, 2, fin, isIso ? Encoding.UTF8.GetBytes(row["text"]) : null)]);

        var channels = Path.Combine(Day.Store.Settings.DataFolder, "channels");
        var file = File.ReadAllText(Assert.Single(Directory.GetFiles(channels, "*.saa", SearchOption.AllDirectories)));
        Assert.Equal(Record(file[31..]), file);
        Assert.Contains(expected, file);
        Assert.Contains($"<SenderReference>{row["reference"]}</SenderReference>", file);
        var back = FinMessage.Parse(Assert.Single(Day.ReadThrough("default", file)).Bytes);
        Assert.Equal(Documents.Fields(FinMessage.Parse(fin)), Documents.Fields(back));
        Assert.True(back.IsPossibleDuplicate);
    }

    [Theory]
    [InlineData("NetworkNacked", "rejected", "network-refusal")]
    [InlineData("NetworkAcked", "instructed", null)]
    [InlineData("NetworkTimedOut", "instructed", "message-refused")]
    public void A_transmission_report_is_the_networks_word(string status, string expected, string? exception)
    {
        Open();
        var ours = NetToCash();
        var before = OpenKinds.Length;

        Day.Arrive(Record(Report(ours, status)));

        Assert.Equal(expected, StatusOf(ours));
        Assert.Equal(exception, OpenKinds.ElementAtOrDefault(before));
    }

    [Fact]
    public void Each_record_is_judged_by_its_own_signature_and_a_broken_one_costs_only_itself()
    {
        Open();
        Day.Do("channels set", "name=swift", "bics=CUSTCHZ0XXX", "signed=true");
        Day.Store.Variables["XCLEAR_LAU_KEY"] = Key;
        var report = Record(Report(AskToDeposit(), "NetworkNacked"));
        var unsigned = report[..7] + new string('\0', 24) + report[31..];

        var arrived = Day.ReadThrough("swift", report[..90] + report + unsigned + report.Replace("Nacked", "Acked "));

        Assert.Collection(
            arrived,
            cut => Assert.Contains("byte 0: expected a record", cut.Objection),
            signed => Assert.Equal(("NAK", null), (signed.Type, signed.Objection)),
            bare => Assert.Contains("has none", bare.Objection),
            changed => Assert.Contains("mismatch", changed.Objection)
        );
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void The_simulated_bank_signs_as_a_channel_asks(bool isIso)
    {
        Open(isIso);
        Day.Do("channels set", "name=swift", "bics=CUSTCHZ0XXX", "signed=true");
        Day.Store.Variables["XCLEAR_LAU_KEY"] = Key;
        var bank = BankProfile.Routine with { Key = new LauKey(Key) };
        var market = new Counterparties(Day.House.StaticDataWithPrices, new Behaviour { Bank = bank });

        var wire = market.OnTheWire(FinMessage.Parse(Credit("B1", "ALPB-MARGIN", "CHF5000,")), Day.Simulation.Now);

        var arrived = Assert.Single(Day.ReadThrough("swift", Encoding.UTF8.GetString(wire)));
        Assert.Equal(("CUSTCHZ0XXX", null), (arrived.Sender, arrived.Objection));
        Assert.Equal(!isIso, FinMessage.Parse(arrived.Bytes).IsOutput);
    }

    private static string Report(string reference, string status) =>
        $"""
            <Saa:DataPDU xmlns:Saa="urn:swift:saa:xsd:saa.2.0"><Saa:Header><Saa:TransmissionReport>
            <Saa:SenderReference>{reference}</Saa:SenderReference>
            <Saa:NetworkDeliveryStatus>{status}</Saa:NetworkDeliveryStatus>
            </Saa:TransmissionReport></Saa:Header></Saa:DataPDU>
            """;

    private static string Record(string unit)
    {
        var hash = HMACSHA256.HashData(Encoding.ASCII.GetBytes(Key), Encoding.UTF8.GetBytes(unit));
        return $"\u001F{unit.Length + 24:000000}{Convert.ToBase64String(hash[..16])}{unit}";
    }
}
