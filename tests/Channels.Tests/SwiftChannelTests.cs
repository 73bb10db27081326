using System.Net;
using System.Text;
using System.Text.Json;
using RabbitMQ.Client;
using XClear.Messages;
using XClear.Store;

namespace XClear.Channels.Tests;

public sealed class SwiftChannelTests : IDisposable
{
    private const string Member = "ALPBCHZ0XXX",
        Lau = "0123456789ABCDEF0123456789abcdef";

    private readonly TestStore store = new(Engine.Sqlite);

    public SwiftChannelTests()
    {
        store.Variables["XCLEAR_LAU_KEY"] = Lau;
        store.Run("static", "import", ExampleMarket.Static);
    }

    public void Dispose() => store.Dispose();

    [Fact]
    public void A_folder_carries_messages_both_ways_across_a_restart_and_the_custodian_must_sign()
    {
        var (inbox, outbox) = (store.Folder["data/inbox"], store.Folder[$"data/outbox/{Member}"]);
        using var service = new ServeProcess(store);
        void Drop(string name, string text) =>
            File.Move(store.Folder.Write(name, text), Path.Combine(Directory.CreateDirectory(inbox).FullName, name));
        List<FinMessage> Received() =>
            !Directory.Exists(outbox)
                ? []
                :
                [
                    .. Directory
                        .GetFiles(outbox)
                        .Order()
                        .SelectMany(file => FinReader.Read(new MemoryStream(File.ReadAllBytes(file))))
                        .Select(entry => entry.Message),
                ];

        Drop("first.fin", Request("R1"));
        Drop("half.fin.part", Request("R9")[..60]);
        service.WaitUntil(() => Received().Count > 0);
        service.Kill();
        Drop("second.fin", Request("R2"));
        Drop("unsigned.fin", Post.Credit("FORGED", "ALPB-MARGIN", "CHF1000,"));
        Drop(
            "signed.fin",
            new LauKey(Lau).Sign(FinMessage.Parse(Post.Credit("REAL", "CAST-MARGIN", "CHF7,"))).ToString()
        );
        service.Start();
        service.WaitUntil(() =>
            Answered(Received()).Length == 2
            && store.Report("collateral").Count > 0
            && store.Report("exceptions").Count > 0
        );

        Assert.Equal(["R1", "R2"], Answered(Received()));
        Assert.All(Received().AtLeastOne(), message => Assert.Equal(LauResult.Valid, new LauKey(Lau).Verify(message)));
        Assert.Equal("CAST", Assert.Single(store.Report("collateral"))["member"]);
        Assert.Contains(
            "needs a LAU signature",
            Assert.Single(store.Report("exceptions", "reference=FORGED"))["detail"]
        );
        Assert.True(File.Exists(Path.Combine(inbox, "half.fin.part")));
    }

    [Fact]
    public async Task A_queue_carries_messages_both_ways_across_a_restart_and_only_its_own_senders()
    {
        using var rabbit = Servers.OwnRabbit();
        store.Variables["XCLEAR_RABBITMQ"] = rabbit.Uri;
        store.Run("channels", "set", "alpb", "--kind", "queue", "--bics", Member);
        var cancellation = TestContext.Current.CancellationToken;
        await using var connection = await new ConnectionFactory { Uri = new Uri(rabbit.Uri) }.CreateConnectionAsync(
            cancellation
        );
        await using var line = await connection.CreateChannelAsync(new CreateChannelOptions(true, true), cancellation);
        foreach (var queue in (string[])["xclear.alpb.in", "xclear.alpb.out"])
            await line.QueueDeclareAsync(
                queue,
                durable: true,
                exclusive: false,
                autoDelete: false,
                cancellationToken: cancellation
            );
        ValueTask Publish(string text) =>
            line.BasicPublishAsync("", "xclear.alpb.in", Encoding.ASCII.GetBytes(text), cancellation);

        using var service = new ServeProcess(store);
        await Publish(Request("R1"));
        service.WaitUntil(() =>
            store.Report("messages", "direction=out") is [_, ..] sent && sent.TrueForAll(row => row["sent_at"] != "")
        );
        service.Kill();
        await Publish(Post.Withdrawal("THEFT", "CASTGB20", "CAST-MARGIN", "CAST-OWN", "CHF1,", "270309"));
        await Publish(Request("R2"));
        service.Start();
        service.WaitUntil(() => store.Report("messages", $"receiver={Member}").Count(row => row["sent_at"] != "") == 2);

        var received = new List<FinMessage>();
        while (await line.BasicGetAsync("xclear.alpb.out", autoAck: true, cancellation) is { } delivery)
            received.Add(FinMessage.Parse(delivery.Body.ToArray()));
        Assert.Equal(["R1", "R2"], Answered(received));
        Assert.Contains("may not speak", Assert.Single(store.Report("exceptions", "reference=THEFT"))["detail"]);
    }

    [Fact]
    public void Over_HTTP_a_message_comes_again_until_it_is_acknowledged_and_a_key_speaks_only_for_its_member()
    {
        store.Run("channels", "set", "alpb", "--kind", "http", "--bics", Member);
        using var service = new ServeProcess(store);
        var api = new ApiClient(service.Url, ApiClient.AddKey(store, "alpb", "--role", "member", "--bic", Member));
        List<JsonElement> Fetch() => [.. api.Get("/api/messages").Json.GetProperty("messages").EnumerateArray()];

        Assert.Equal(HttpStatusCode.Accepted, api.Post("/api/messages", Request("R1")).Status);
        service.WaitUntil(() => Fetch().Count > 0);
        service.Kill();
        service.Start();
        Assert.Contains("repeated", api.Post("/api/messages", Request("R1")).Text);
        var again = Assert.Single(Fetch());
        Assert.Equal(["R1"], Answered([FinMessage.Parse(again.GetProperty("text").GetString())]));
        Assert.Contains("{PDE:", again.GetProperty("text").GetString());
        api.Post(
            "/api/messages/acknowledge",
            $$"""{"references":["{{again.GetProperty("reference")}}"]}""",
            "application/json"
        );
        Assert.Empty(Fetch());

        string[] forged =
        [
            Post.Withdrawal("THEFT", "CASTGB20", "CAST-MARGIN", "CAST-OWN", "CHF1,", "270309"),
            new LauKey(Lau).Sign(FinMessage.Parse(Post.Credit("FORGED", "ALPB-MARGIN", "CHF1000,"))).ToString(),
        ];
        Assert.All(forged, message =>
            Assert.Equal(HttpStatusCode.Forbidden, api.Post("/api/messages", message).Status)
        );
        service.WaitUntil(() => store.Report("exception-messages", "kind=message-refused").Count == 2);
        Assert.Empty(store.Report("collateral"));
        Assert.Single(store.Report("collateral-requests"));
    }

    [Fact]
    public void A_message_that_nobody_acknowledges_in_time_goes_to_operations_until_its_ACK_comes()
    {
        using var day = new Day(Engine.Sqlite, ExampleMarket.Static, "2027-03-09T10:00:00+01:00");
        day.Arrive(Request("R1"));
        var (reference, channel) = (
            day.One("messages", "reference", $"receiver={Member}"),
            day.House.Channels.All[0] with
            {
                AckMinutes = 30,
            }
        );
        day.House.Channels.AwaitReceipts(
            channel,
            [.. day.House.Channels.SentAfter(null).Select(sent => new SendAttempt(sent.Id, 1, sent.Bytes))]
        );
        Assert.Empty(day.At("2027-03-09T10:29:00+01:00").Report("exceptions"));
        Assert.Equal("not-acknowledged open", day.At("2027-03-09T10:30:00+01:00").One("exceptions", "kind status"));

        day.Arrive($"{{1:F21XCLRCHZ0AXXX0001000001}}{{4:{{177:2703091031}}{{451:0}}{{108:{reference}}}}}");
        Assert.Equal("resolved", day.One("exceptions", "status"));
        Assert.Equal("acknowledged", day.One("deliveries", "status"));
    }

    [Fact]
    public void An_invalid_message_is_kept_shown_and_answered()
    {
        using var day = new Day(Engine.Sqlite, ExampleMarket.Static, "2027-03-09T10:00:00+01:00");
        day.Arrive(Post.Fin("548", ":16R:GENL\n:20C::SEME//BROKEN\n:16S:GENL"));
        Assert.Equal("invalid-message BROKEN", day.One("exceptions", "kind reference"));
        Assert.Contains("changed nothing", Assert.Single(day.Letters(Post.Custodian)));
        Assert.Single(day.Report("messages", "direction=in"));
    }

    /// <summary>Nothing is held, so it gets exactly one answer on any day.</summary>
    private static string Request(string reference) =>
        Post.Withdrawal(reference, "ALPBCHZ0", "ALPB-MARGIN", "ALPB-OWN", "CHF1,", "270309");

    private static string[] Answered(List<FinMessage> messages) =>
        [.. messages.Select(message => message.Fields.First(field => field.Tag == "21").Value).Distinct()];
}
