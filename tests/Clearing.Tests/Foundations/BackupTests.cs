using System.Text;

namespace XClear.Clearing.Tests.Foundations;

public class BackupTests
{
    private const string Noon = "2027-03-09T12:00:00+01:00",
        Evening = "2027-03-09T19:00:00+01:00";

    [Theory]
    [MemberData(nameof(TestStore.Engines), MemberType = typeof(TestStore))]
    public void A_restored_store_sends_nothing_until_it_is_resumed_and_then_marks_what_may_be_a_repeat(Engine engine)
    {
        using var day = new Day(engine, ExampleMarket.Static, Noon);
        day.Arrive(ExampleMarket.Header + ExampleMarket.Trade("A"));
        using var restored = new TestStore(engine);
        if (engine == Engine.Sqlite)
            day.Store.Run("backup", restored.Folder["data/xclear.db"]);
        else
            DumpAndRestore(day.Store, restored);
        day.At(Evening);
        Assert.All(day.Report("messages").AtLeastOne(), message => Assert.NotEqual("", message["sent_at"]));

        using var again = new Gateway.Replay.Simulation(restored.Settings, default);
        again.AdvanceTo(Day.Time(Evening), CancellationToken.None);
        Assert.Equal(day.Report("instructions"), restored.Report("instructions"));
        Assert.All(restored.Report("messages").Where(message => message["at"] != Noon).AtLeastOne(), message =>
            Assert.Equal("", message["sent_at"])
        );
        Assert.Contains("2027-03-09 12:00 +01:00", restored.Report("exceptions", "kind=sending-paused")[0]["detail"]);
        restored.Run("verify");

        Assert.Contains("awaited or differ: 1", restored.Call("sending", "resume").Error);
        (string, string, int)[] pending =
        [
            .. day.Report("instructions").Select(row => (row["reference"], row["isin"], 100)),
        ];
        var statement = Encoding.ASCII.GetBytes(Fails.Statements.Pending("P1", "20270309", "1/ONLY", pending));
        again.Deliver("statement", "statement", new MemoryStream(statement), CancellationToken.None);
        restored.Run("sending", "resume");
        again.AdvanceTo(again.Now, CancellationToken.None);
        var sent = Directory
            .GetFiles(restored.Folder["data/outbox"], "*.rje", SearchOption.AllDirectories)
            .SelectMany(file => File.ReadAllText(file).Split('$'))
            .ToList();
        Assert.NotEmpty(sent);
        Assert.All(sent.AtLeastOne(), message => Assert.Contains("{PDE:", message));
        Assert.Empty(restored.Report("exceptions", "kind=sending-paused", "status=open"));
    }

    [Fact]
    public void A_backup_replaces_no_file()
    {
        using var day = new Day(Engine.Sqlite, ExampleMarket.Static, Noon);
        var path = day.Store.Folder.Write("monday.db", "an earlier backup");

        Assert.Contains("never replaces", day.Store.Call("backup", path).Error);
        Assert.Equal("an earlier backup", File.ReadAllText(path));
    }

    private static void DumpAndRestore(TestStore from, TestStore to)
    {
        var dump = from.Folder["monday.dump"];
        from.RunPostgresTool("pg_dump", "--format", "custom", "--file", dump);
        to.RunPostgresTool("pg_restore", "--exit-on-error", dump);
    }
}
