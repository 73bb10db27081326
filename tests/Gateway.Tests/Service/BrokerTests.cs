using System.Collections.Concurrent;
using NodaTime;
using RabbitMQ.Client;
using RabbitMQ.Client.Events;
using RabbitMQ.Client.Exceptions;
using XClear.Channels;
using XClear.Messages;

namespace XClear.Gateway.Tests.Service;

/// <summary>Queue channels, while the service or the broker stands still.</summary>
public sealed class BrokerTests : IClassFixture<BrokerTests.SharedRabbit>, IDisposable
{
    private readonly RabbitServer rabbit;
    private readonly TestStore store;
    private readonly string channel = $"q{Guid.NewGuid():N}"[..12];
    private readonly CancellationToken cancellation = TestContext.Current.CancellationToken;

    public BrokerTests(SharedRabbit shared)
    {
        rabbit = shared.Server;
        store = new TestStore(Engine.Postgres)
        {
            Variables = { ["XCLEAR_RABBITMQ"] = rabbit.Uri, ["XCLEAR_LEASE_SECONDS"] = "3" },
        };
        store.Run("static", "import", ExampleMarket.Static);
        store.Run("channels", "set", channel, "--kind", "queue", "--bics", Letters.Alpine);
    }

    private string Outbound => $"xclear.{channel}.out";

    public void Dispose() => store.Dispose();

    [Fact]
    public async Task A_quorum_queue_is_used_as_it_is_and_a_new_queue_is_one_too()
    {
        await using var connection = await Connect();
        await using var line = await connection.CreateChannelAsync(cancellationToken: cancellation);
        var quorum = new Dictionary<string, object> { ["x-queue-type"] = "quorum" };
        await line.QueueDeclareAsync(Outbound, true, false, false, quorum, cancellationToken: cancellation);
        using var process = new Installation(store.Settings, SystemClock.Instance);
        using var router = new Router(process);

        Letters.Queue(process, Letters.Alpine, "L", 2);
        process.House.NewSender(router).Step();

        Assert.Equal(["L1", "L2"], await Received());

        // The broker refuses this for a queue of another type.
        quorum["x-delivery-limit"] = int.MaxValue;
        await line.QueueDeclareAsync(
            $"xclear.{channel}.in",
            true,
            false,
            false,
            quorum,
            cancellationToken: cancellation
        );
    }

    [Fact]
    public async Task A_user_that_may_not_declare_the_locks_still_sends_and_reads()
    {
        const string Narrow = RabbitServer.NarrowChannel;
        store.Run("channels", "set", Narrow, "--kind", "queue", "--bics", Letters.Castle);
        using var process = new Installation(store.Settings, SystemClock.Instance);
        using var router = new Router(process);
        using var reader = ChannelReader.BrokerOf(process);
        var setup = process.House.Channels.All.Single(each => each.Name == Narrow);
        await using var connection = await Connect();
        await using var line = await connection.CreateChannelAsync(new CreateChannelOptions(true, true), cancellation);
        var taken = new List<byte>();

        for (byte round = 1; round <= 2; round++)
        {
            Letters.Queue(process, Letters.Castle, $"R{round}-");
            process.House.NewSender(router).Step();
            await line.BasicPublishAsync(Broker.Inbound(setup), "", new[] { round }, cancellation);
            Machine.WaitUntil(() => reader.Waiting(setup) == 1, () => "It has not arrived.");
            reader.Take(setup, bodies => taken.Add(Assert.Single(bodies)[0]));
        }

        Assert.Equal(["R1-1", "R2-1"], await Received(Broker.Outbound(setup)));
        Assert.Equal([1, 2], taken);
        Assert.Empty(store.Report("exceptions"));
        var refusal = await Assert.ThrowsAsync<OperationInterruptedException>(() =>
            line.QueueDeclareAsync($"xclear.{Narrow}.out.owner", cancellationToken: cancellation)
        );
        Assert.Equal(Constants.AccessRefused, refusal.ShutdownReason.ReplyCode);
    }

    [Fact]
    public async Task What_a_reader_has_taken_and_not_stored_is_not_overtaken()
    {
        using var process = new Installation(store.Settings, SystemClock.Instance);
        using var first = ChannelReader.BrokerOf(process);
        using var second = ChannelReader.BrokerOf(process);
        var setup = process.House.Channels.All.Single(each => each.Name == channel);
        Assert.Equal(0u, first.Waiting(setup));
        await using var connection = await Connect();
        await using var line = await connection.CreateChannelAsync(new CreateChannelOptions(true, true), cancellation);
        for (var i = 0; i < 250; i++)
            await line.BasicPublishAsync(Broker.Inbound(setup), "", new[] { (byte)i }, cancellation);

        var taken = new List<int>();
        void Keep(List<byte[]> bodies) => taken.AddRange(bodies.Select(body => (int)body[0]));
        Assert.Throws<TimeoutException>(() => first.Take(setup, _ =>
            {
                Assert.Contains("still holds", Assert.Throws<IOException>(() => second.Take(setup, Keep)).Message);
                throw new TimeoutException();
            }));
        Machine.WaitUntil(() => second.Waiting(setup) == 250, () => "They did not come back.");
        while (second.Take(setup, Keep)) { }

        Assert.Equal(Enumerable.Range(0, 250), taken);

        // Large ones are not held together.
        for (var i = 0; i < 2; i++)
            await line.BasicPublishAsync(Broker.Inbound(setup), "", new byte[17 << 20], cancellation);
        Assert.Contains("one by one", Assert.Throws<IOException>(() => second.Take(setup, Keep)).Message);
        Machine.WaitUntil(() => second.Waiting(setup) == 2, () => "They did not come back.");
        while (second.Take(setup, bodies => taken.Add(Assert.Single(bodies).Length))) { }
        Assert.Equal([17 << 20, 17 << 20], taken[250..]);
    }

    [Fact]
    public async Task A_sender_that_is_frozen_within_a_batch_sends_no_later_copy_without_PDE()
    {
        const int Batch = 1500;
        using var service = new ServeProcess(store);
        using var successor = new Installation(store.Settings, SystemClock.Instance);
        using var router = new Router(successor);
        var sender = successor.House.NewSender(router);
        await using var connection = await Connect();
        await using var line = await connection.CreateChannelAsync(cancellationToken: cancellation);
        Letters.Queue(successor, Letters.Alpine, "FIRST");
        service.WaitUntil(() => Letters.Waiting(successor, Letters.Alpine) == 0);

        // However late the freeze comes, the service cannot have recorded the batch as sent.
        using var blocker = new Npgsql.NpgsqlConnection(store.Variables["XCLEAR_POSTGRES"]);
        await blocker.OpenAsync(cancellation);
        using var block = new Npgsql.NpgsqlCommand("BEGIN; LOCK TABLE outbox_sent IN EXCLUSIVE MODE", blocker);
        await block.ExecuteNonQueryAsync(cancellation);

        Letters.Queue(successor, Letters.Alpine, "L", Batch);
        service.WaitUntil(() => line.MessageCountAsync(Outbound, cancellation).GetAwaiter().GetResult() > 1);
        using (service.Freeze())
        {
            await blocker.CloseAsync();
            service.WaitUntil(() => !sender.Step() && Letters.Waiting(successor, Letters.Alpine) == 0);
        }

        successor.House.GiveUpLeases();
        Letters.Queue(successor, Letters.Alpine, "LAST");
        service.WaitUntil(() => Letters.Waiting(successor, Letters.Alpine) == 0);
        service.Stop();

        var copies = (await Received()).ToLookup(label => label.Split(' ')[0]);
        Assert.Equal(Batch + 2, copies.Count);
        Assert.Equal(["L1", "L1 PDE"], copies["L1"].Distinct());
        Assert.All(copies.SelectMany(same => same.Skip(1)), later => Assert.EndsWith("PDE", later));
    }

    [Fact]
    public async Task While_the_broker_is_frozen_other_receivers_are_served_and_the_service_can_be_stopped()
    {
        store.Variables["XCLEAR_WAIT_SECONDS"] = "600";
        store.Variables["XCLEAR_LEASE_SECONDS"] = "600";
        store.Variables["XCLEAR_STOP_SECONDS"] = "2";
        using var service = new ServeProcess(store);
        using var desk = new Installation(store.Settings, SystemClock.Instance);
        Letters.Queue(desk, Letters.Alpine, "FIRST");
        service.WaitUntil(() => Letters.Waiting(desk, Letters.Alpine) == 0);

        using (rabbit.Freeze())
        {
            Letters.Queue(desk, Letters.Alpine, "L");
            for (var round = 1; round <= 2; round++)
            {
                Letters.Queue(desk, Letters.Castle, $"C{round}-");
                service.WaitUntil(() => Letters.Waiting(desk, Letters.Castle) == 0);
            }

            Assert.Equal(1, Letters.Waiting(desk, Letters.Alpine));
            service.WaitUntil(() =>
                System.Text.RegularExpressions.Regex.IsMatch(service.Get("/metrics").Body, @"on=""broker""\} [1-9]")
            );
            Assert.Equal(2, service.Terminate());
        }

        Assert.Equal(["C1-1", "C2-1"], Letters.In(store.Folder[$"data/outbox/{Letters.Castle}"]));
        Assert.Equal(["FIRST1"], await Received());
    }

    [Fact]
    public async Task The_wait_for_a_frozen_broker_ends_and_the_messages_go_once_it_wakes()
    {
        store.Variables["XCLEAR_WAIT_SECONDS"] = "3";
        using var process = new Installation(store.Settings, SystemClock.Instance);
        using var router = new Router(process);
        var sender = process.House.NewSender(router);
        void SendAll() =>
            Machine.WaitUntil(
                () => !sender.Step() && Letters.Waiting(process, Letters.Alpine) == 0,
                () => "It still waits."
            );
        Letters.Queue(process, Letters.Alpine, "FIRST");
        SendAll();

        Letters.Queue(process, Letters.Alpine, "L");
        using (rabbit.Freeze())
            sender.Step();
        Assert.Single(store.Report("exceptions", "kind=sending-failed", "status=open"));
        SendAll();

        Assert.Equal("L1 PDE", (await Received())[^1]);
        Assert.Empty(store.Report("exceptions", "status=open"));
    }

    private Task<IConnection> Connect() =>
        new ConnectionFactory { Uri = new Uri(rabbit.Uri) }.CreateConnectionAsync(cancellation);

    private Task<string[]> Received() => Received(Outbound);

    private async Task<string[]> Received(string queue)
    {
        await using var connection = await Connect();
        await using var line = await connection.CreateChannelAsync(cancellationToken: cancellation);
        var count = await line.MessageCountAsync(queue, cancellation);
        var labels = new ConcurrentQueue<string>();
        var consumer = new AsyncEventingBasicConsumer(line);
        consumer.ReceivedAsync += (_, delivery) =>
        {
            labels.Enqueue(Letters.Label(FinMessage.Parse(delivery.Body.ToArray())));
            return Task.CompletedTask;
        };
        await line.BasicConsumeAsync(queue, autoAck: true, consumer, cancellation);
        Machine.WaitUntil(() => labels.Count >= count, () => $"{labels.Count} of {count} have come.");
        return [.. labels];
    }

    public sealed class SharedRabbit : IDisposable
    {
        private RabbitServer started;

        internal RabbitServer Server => started ??= Servers.OwnRabbit();

        public void Dispose() => started?.Dispose();
    }
}
