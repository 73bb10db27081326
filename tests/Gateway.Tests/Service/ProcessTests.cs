using System.Net;
using NodaTime;
using XClear.Channels;
using XClear.Clearing.Access;
using XClear.Messages;
using XClear.Store;
using XClear.Store.Databases;

namespace XClear.Gateway.Tests.Service;

/// <summary>The real service is killed, or loses its servers, in the middle of its work.</summary>
public class ProcessTests
{
    // A day that has passed on every machine, since a real process has the real clock.
    private static readonly LocalDate TradeDate = new(2026, 3, 10);

    [Theory]
    [MemberData(nameof(TestStore.Engines), MemberType = typeof(TestStore))]
    public void Killed_during_intake_netting_and_sending_it_loses_and_doubles_nothing(Engine engine)
    {
        using var store = new TestStore(engine);
        using var service = new ServeProcess(store, "--static", ExampleMarket.Static);
        using var desk = new Desk(store);

        KillWhen(
            service,
            () => desk.Count("trade_sources WHERE completed_at IS NULL AND accepted > 0") > 0,
            desk.HasTakenAll,
            () => desk.Drop(trades: 12_000)
        );
        KillWhen(
            service,
            () => desk.Count("instructions WHERE run_id IN (SELECT id FROM runs WHERE status = 'sealed')") > 0,
            desk.HasNettedAll,
            () => desk.DropAndNet(service, trades: 1000)
        );
        KillWhen(
            service,
            () => desk.Count("outbox_queue WHERE attempts > 0") > 0,
            desk.HasSentAll,
            () => desk.DropAndNet(service, trades: 1000),
            startFirst: false
        );
        service.WaitUntil(desk.HasSentAll);
        service.Stop();

        desk.AssertEachOnce();
        Assert.Contains(desk.Sent(), message => message.IsPossibleDuplicate);
    }

    [Fact]
    public void Two_processes_share_the_work_while_the_database_and_the_broker_restart_and_one_dies()
    {
        using var postgres = Servers.OwnPostgres();
        using var rabbit = Servers.OwnRabbit();
        using var store = new TestStore(Engine.Postgres, postgres) { Variables = { ["XCLEAR_RABBITMQ"] = rabbit.Uri } };
        using var first = new ServeProcess(store, "--static", ExampleMarket.Static);
        using var second = new ServeProcess(store, "--static", ExampleMarket.Static);
        using var desk = new Desk(store);
        second.WaitUntil(() => second.Get("/health/ready").Status == HttpStatusCode.OK);

        desk.Drop(trades: 6000);
        first.WaitUntil(() => desk.Count("journal") > 0);
        postgres.Stop();
        desk.Drop(trades: 500);
        first.WaitUntil(() =>
            first.Get("/health/ready") is (HttpStatusCode.ServiceUnavailable, var body)
            && body.Contains("store: it cannot")
        );
        Assert.Equal(HttpStatusCode.OK, first.Get("/health").Status);
        postgres.Start();

        desk.DropAndNet(first, trades: 500);
        rabbit.Stop();
        desk.DropAndNet(first, trades: 500);
        first.WaitUntil(desk.HasSentAll);
        rabbit.Start();

        desk.DropAndNet(first, trades: 1000);
        first.Kill();
        second.WaitUntil(desk.HasSentAll);
        second.WaitUntil(() => second.Get("/health/ready").Status == HttpStatusCode.OK);

        desk.AssertEachOnce();
        Assert.DoesNotContain("guest:guest", first.Log + second.Log);
        Assert.DoesNotContain("Password=", first.Log + second.Log);
    }

    [Fact]
    public void While_the_database_reports_a_full_disk_the_service_is_not_ready_and_then_it_goes_on()
    {
        using var store = new TestStore(Engine.Postgres);
        using var service = new ServeProcess(store, "--static", ExampleMarket.Static);
        using var desk = new Desk(store);
        desk.Script(
            """
            CREATE FUNCTION refuse() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN RAISE disk_full; END $$;
            CREATE TRIGGER no_room BEFORE INSERT ON journal EXECUTE FUNCTION refuse()
            """
        );

        desk.Drop(trades: 50);
        service.WaitUntil(() => service.Get("/health/ready").Body.Contains("store: it cannot be written"));
        Assert.Contains("disk_full", service.Log);

        desk.Script("DROP TRIGGER no_room ON journal");
        service.WaitUntil(() => desk.HasTakenAll() && service.Get("/health/ready").Status == HttpStatusCode.OK);
        Assert.Equal(50, desk.Count("journal WHERE outcome = 'accepted'"));
    }

    [Fact]
    public void It_tells_its_health_and_metrics_logs_json_and_stops_cleanly()
    {
        using var store = new TestStore(Engine.Sqlite);
        using var service = new ServeProcess(store, "--log", "json");
        Assert.Equal(HttpStatusCode.ServiceUnavailable, service.Get("/health/ready").Status);

        store.Run("static", "import", ExampleMarket.Static);
        store.Folder.Write(
            "data/inbox/trades.csv",
            ExampleMarket.Header + ExampleMarket.Trade("A", "2026-03-10") + "B,NONE,,,,,,,,\n"
        );
        service.WaitUntil(() => service.Get("/health/ready").Status == HttpStatusCode.OK);
        service.WaitUntil(() =>
            System.Text.RegularExpressions.Regex.IsMatch(
                service.Get("/metrics").Body,
                @"(?m)^xclear_trades_rejected\S* 1\b"
            )
        );
        service.Stop();

        Assert.All(service.Log.Split('\n', StringSplitOptions.RemoveEmptyEntries).AtLeastOne(), line =>
            System.Text.Json.JsonDocument.Parse(line).Dispose()
        );
        using var desk = new Desk(store);
        Assert.Equal(0, desk.Count("leases"));
    }

    /// <summary>Kills it in a state that lasts only a moment. Where that is missed, more work brings it back.</summary>
    private static void KillWhen(
        ServeProcess service,
        Func<bool> isInState,
        Func<bool> isPast,
        Action giveWork,
        bool startFirst = true
    )
    {
        for (var attempt = 0; attempt < 10; attempt++)
        {
            if (startFirst || attempt > 0)
                giveWork();
            Assert.True(SpinWait.SpinUntil(() => isInState() || isPast(), TimeSpan.FromMinutes(3)), service.Log);
            service.Kill();
            var wasInState = isInState();
            service.Start();
            if (wasInState)
                return;
        }

        Assert.Fail("The service was never caught in that state.");
    }

    /// <summary>Operations' view of the store and the folders, beside the service.</summary>
    private sealed class Desk(TestStore store) : IDisposable
    {
        private readonly Installation installation = new(store.Settings, SystemClock.Instance);
        private int files;
        private long trades;

        public long Count(string rows)
        {
            // The first use after an outage finds the old connection broken.
            for (var attempt = 0; ; attempt++)
            {
                try
                {
                    return installation
                        .House.Store.Read(db => db.Number($"SELECT COUNT(*) FROM {new SqlFragment(rows)}"))
                        .Value;
                }
                catch (StoreUnavailableException) when (attempt == 0) { }
            }
        }

        public void Drop(int trades)
        {
            File.Move(
                store.Folder.Write("next.csv", ExampleMarket.Seeded(TradeDate, trades, seed: ++files)),
                store.Folder[$"data/inbox/{files}.csv"]
            );
            this.trades += trades;
        }

        public void DropAndNet(ServeProcess service, int trades)
        {
            Drop(trades);
            service.WaitUntil(HasTakenAll);
            installation.House.Operations.StartNetting(Actor.Installer);
        }

        public void Script(string statements) => installation.House.Store.Write(tx => tx.Db.Script(statements));

        public bool HasTakenAll() => Count("trade_sources WHERE completed_at IS NOT NULL") == files;

        public bool HasNettedAll() => Count("runs WHERE status <> 'published'") == 0;

        public bool HasSentAll() => HasNettedAll() && Count("outbox_queue") == 0;

        public List<FinMessage> Sent() =>
            [
                .. Directory
                    .GetDirectories(store.Folder["data/outbox"])
                    .Where(folder => !Path.GetFileName(folder).StartsWith('.'))
                    .SelectMany(folder => Directory.GetFiles(folder, "*.rje").Order(StringComparer.Ordinal))
                    .SelectMany(file => FinReader.Read(new MemoryStream(File.ReadAllBytes(file))))
                    .Select(entry => entry.Message),
            ];

        public void AssertEachOnce()
        {
            Assert.Equal(trades, Count("journal WHERE outcome = 'accepted'"));
            Assert.Equal(0, Count("journal WHERE outcome = 'rejected'"));
            var netted = store
                .Report("runs")
                .Sum(run => long.Parse(run["trades"], System.Globalization.CultureInfo.InvariantCulture));
            Assert.Equal(trades - Count("journal WHERE outcome = 'cancelled'"), netted);
            Assert.Empty(installation.House.Verify().SelectMany(check => check.Faults));

            var copies = Sent()
                .ToLookup(message => message.Fields.First(field => field.Tag is "20" or "20C").Value.Split("//")[^1]);
            var stored = installation.House.Store.Read(db =>
                db.List($"SELECT reference FROM outbox JOIN outbox_sent USING (id)", row => row.Text("reference"))
            );
            Assert.DoesNotContain(stored, reference => !copies.Contains(reference));
            Assert.Equal(
                0,
                Count(
                    "instructions i WHERE status = 'instructed' AND NOT EXISTS (SELECT 1 FROM outbox o JOIN outbox_sent s "
                        + "ON s.id = o.id WHERE o.reference = i.reference)"
                )
            );
            Assert.All(copies, same =>
            {
                Assert.Single(
                    same.Select(message => string.Join('\n', message.Fields.Select(field => field.Value))).Distinct()
                );
                Assert.All(same.Skip(1), repeat =>
                    Assert.True(repeat.IsPossibleDuplicate, $"{same.Key} came again without PDE")
                );
            });
            Assert.InRange(copies.Count, stored.Count, Count("outbox"));
        }

        public void Dispose() => installation.Dispose();
    }
}
