using XClear.Gateway.Demo;

namespace XClear.Gateway.Tests.Replay;

public class ReplayTests
{
    private static readonly string Scenario = Repository.Fixture("netting-day");

    [Theory]
    [MemberData(nameof(TestStore.Engines), MemberType = typeof(TestStore))]
    public void The_service_makes_the_same_instructions_and_messages_as_net(Engine engine)
    {
        using var store = new TestStore(engine);
        store.Run("replay", Scenario);
        Xclear.Run("net", $"{Scenario}/trades.csv", "--static", $"{Scenario}/static", "--out", store.Folder["out"]);

        var netted = TestStore.Rows(File.ReadAllText(store.Folder["out/instructions.csv"]));
        string Line(Dictionary<string, string> row) =>
            string.Join(',', netted[0].Keys.Where(row.ContainsKey).Select(column => row[column]));
        Assert.NotEmpty(netted);
        Assert.Equal(netted.Select(Line).Order(), store.Report("instructions").Select(Line).Order());
        var sent = store.Report("messages", "direction=out").Select(message => message["text"]).ToHashSet();
        var written = Directory
            .GetFiles(store.Folder["out"], "*.rje")
            .SelectMany(file => File.ReadAllText(file).Split('$'));
        Assert.All(written.AtLeastOne(), message => Assert.Contains(message.Trim(), sent));
        store.Run("verify");
    }

    [Theory]
    [MemberData(nameof(TestStore.Engines), MemberType = typeof(TestStore))]
    public void The_example_day_replays_to_its_expected_instructions(Engine engine)
    {
        using var store = new TestStore(engine);
        store.Run("replay", Scenario);

        var expected = TestStore.Rows(File.ReadAllText($"{Scenario}/expected/instructions.csv"));
        string Line(Dictionary<string, string> row) => string.Join(',', expected[0].Keys.Select(column => row[column]));
        Assert.Equal(expected.Select(Line).Order(), store.Report("instructions").Select(Line).Order());
    }

    [Theory]
    [InlineData("netting-day", "--simulate")]
    [InlineData("collateral", "--simulate")]
    [InlineData("fails")]
    public void Each_example_leaves_a_store_that_verifies(string example, params string[] options)
    {
        using var store = new TestStore(Engine.Sqlite);

        store.Run(["replay", Repository.Fixture(example), .. options]);

        Assert.NotEmpty(store.Report("messages", "direction=out"));
        store.Run("verify");
    }

    [Fact]
    public void The_demo_week_leaves_a_store_that_verifies()
    {
        using var store = new TestStore(Engine.Sqlite);

        using (var week = new DemoWeek(store.Folder["scenario"], store.Settings))
            week.Run(CancellationToken.None);

        Assert.NotEmpty(store.Report("buy-ins"));
        store.Run("verify");
    }

    [Fact]
    public void The_demos_weekend_settles_two_trade_dates_together()
    {
        using var folder = new TempFolder();
        using var output = new StringWriter();
        var scenario = DemoScenario.Write(folder["scenario"]);

        Assert.True(DemoChangeWeekend.Tell(scenario.StaticFolder, folder["data"], output, CancellationToken.None));

        Assert.Contains(
            "Trades of Fri 8 Oct on BATE are netted on Fri 18:30, and due on Tue 12 Oct",
            output.ToString()
        );
        Assert.Contains(
            "Late trades of Mon 11 Oct on BATE are netted on Mon 19:15, and due on Tue 12 Oct",
            output.ToString()
        );
        Assert.Contains(
            "Trades of Mon 11 Oct on XSTO are netted on Tue 01:00, and due on Tue 12 Oct",
            output.ToString()
        );
    }

    [Fact]
    public void A_longer_timeline_goes_on_and_another_one_is_refused()
    {
        using var store = new TestStore(Engine.Sqlite);
        var scenario = Path.GetDirectoryName(
            store.Folder.Write("s/a.csv", ExampleMarket.Header + ExampleMarket.Trade("A"))
        );
        Directory.Move(ExampleMarket.Changed(store.Folder, "ccp.json", text => text), $"{scenario}/static");
        store.Folder.Write("s/timeline.csv", "at,file\n2027-03-09T12:00:00+01:00,a.csv\n");
        store.Run("replay", scenario, "--simulate");

        store.Folder.Write("s/timeline.csv", "at,file\n2027-03-09T12:00:00+01:00,a.csv\n2027-03-11T12:00:00+01:00,\n");
        Assert.Contains("Replayed 1 row,", store.Run("replay", scenario, "--simulate"));
        Assert.Equal(["settled", "settled"], store.Report("instructions").Select(row => row["status"]));
        Assert.Single(store.Report("trade-files"));

        store.Folder.Write("s/timeline.csv", "at,file\n2027-03-10T12:00:00+01:00,a.csv\n");
        Assert.Contains("another timeline", store.Call("replay", scenario).Error);
    }

    [Fact]
    public void Explain_tells_the_trades_the_rules_and_the_messages()
    {
        using var day = new Day(Engine.Sqlite, ExampleMarket.Static, "2027-03-09T12:00:00+01:00", new());
        day.Arrive(ExampleMarket.Header + ExampleMarket.Trade("FIRST") + ExampleMarket.Trade("SECOND"));
        var reference = day.At("2027-03-11T13:00:00+01:00").Report("instructions", "member=ALPB")[0]["reference"];

        var story = day.Store.Run("explain", reference);

        Assert.All(
            [
                "RVP of 200 CH0038863350",
                "It is settled",
                "Netting run 1",
                "FIRST",
                "SECOND",
                $":20C::SEME//{reference}",
            ],
            part => Assert.Contains(part, story)
        );
    }

    [Theory]
    [MemberData(nameof(TestStore.Engines), MemberType = typeof(TestStore))]
    public void A_second_replay_changes_nothing(Engine engine)
    {
        using var store = new TestStore(engine);
        string[] reports = ["instructions", "messages", "audit", "exceptions", "ledger", "agenda"];
        store.Run("replay", Scenario, "--simulate");
        var before = Array.ConvertAll(reports, name => store.Run("report", name, "--format", "csv"));

        store.Run("replay", Scenario, "--simulate");

        Assert.Equal(before, Array.ConvertAll(reports, name => store.Run("report", name, "--format", "csv")));
    }
}
