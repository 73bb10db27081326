namespace XClear.Channels.Tests.Swift;

/// <summary>
/// Pins the text of every kind of message that netting sends. The day in fixtures/swift/netting makes each once or
/// twice.
/// </summary>
public sealed class NettingMessageTests : IDisposable
{
    private static readonly string Fixture = Repository.Fixture("swift/netting");

    private readonly NettingDay day = new();

    public NettingMessageTests()
    {
        Directory.Delete(day.Folder["static"], recursive: true);
        day.Folder.Copy(Path.Combine(Fixture, "day"), "");
    }

    [Fact]
    public void The_messages_are_those_on_file()
    {
        Assert.Equal(0, day.Net().ExitCode);

        Assert.Equal(
            Directory.GetFiles(Fixture, "*.rje").ToDictionary(path => Path.GetFileName(path), File.ReadAllText),
            day.Output().Where(file => Path.GetExtension(file.Key) == ".rje").ToDictionary()
        );
        Assert.Equal(
            ["202", "204", "540", "541", "542", "543", "578"],
            day.Messages().Select(message => message.Type).Distinct().Order()
        );
        Assert.Equal(8, day.Instructions("type").Distinct().Count());
    }

    [Fact]
    public void Each_side_carries_its_own_stamp_and_names_the_other_by_its_depository_id()
    {
        var (ccp, member) = (
            Only("CUSTGB20XXX", ":95R::REAG/CRST/ABC01"),
            Only("AGNTGB20XXX", ":95R::DEAG/CRST/CCP01")
        );

        Assert.Contains(":22F::STCO//NPAR\r\n:22F::SETR//NETT\r\n:22F::STAM/CRST/GB0X\r\n", ccp);
        Assert.Contains(":22F::STCO//NPAR\r\n:22F::SETR//NETT\r\n:22F::STAM/CRST/GB5X\r\n", member);
        Assert.Contains(":95P::ACOW//DIRECHZ0XXX\r\n", member);
    }

    [Fact]
    public void A_liquidnet_net_in_crest_names_its_origin_and_a_gross_trade_does_not()
    {
        Assert.Contains(":70E::SPRO//TSO M\r\n", Only("CUSTGB20XXX", ":22F::SETR//NETT"));
        Assert.DoesNotContain(":70E:", Only("CUSTGB20XXX", ":22F::SETR//TRAD"));
    }

    [Fact]
    public void A_link_names_a_message_that_the_same_receiver_got()
    {
        day.Net();
        var messages = day.Messages();
        var links = messages
            .SelectMany(message =>
                message
                    .Fields.Where(field => field.Qualifier == "PREV")
                    .Select(field => (message.ReceiverBic, Reference: field.Data))
            )
            .ToList();

        Assert.Equal(4, links.Count);
        Assert.All(links.AtLeastOne(), link =>
            Assert.Single(messages, message =>
                message.ReceiverBic == link.ReceiverBic
                && message.Fields.Any(field => field.Qualifier == "SEME" && field.Data == link.Reference)
            )
        );
    }

    public void Dispose() => day.Dispose();

    private string Only(string receiver, string line)
    {
        day.Net();
        var texts = day.Messages()
            .Where(message => message.ReceiverBic == receiver)
            .Select(message => message.ToString());
        return Assert.Single(texts, text => text.Contains(line, StringComparison.Ordinal));
    }
}
