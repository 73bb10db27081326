using XClear.Files.Static;
using XClear.Gateway.Replay;
using XClear.Simulator;

namespace XClear.Gateway.Tests.Replay;

/// <summary>The scenario in fixtures/default, whose figures docs/concepts/default.md works out.</summary>
public class DefaultScenarioTests
{
    private const string Short = "CH9900002013",
        Long = "CH9900001015";

    private static readonly string Folder = Repository.Fixture("default");

    [Theory, MemberData(nameof(TestStore.Engines), MemberType = typeof(TestStore))]
    public void Every_survivor_gets_what_its_trades_promised_and_its_contribution_back(Engine engine)
    {
        using var store = new TestStore(engine);
        var (said, books) = Play(store);

        Assert.DoesNotContain(said, line => line.StartsWith("refused", StringComparison.Ordinal));
        Assert.Contains("BRAE margin defaulted", Lines(store, "calls", "member kind status"));
        Assert.Equal(
            [
                "defaulter-margin BRAE 1460000.00",
                "defaulter-contribution BRAE 5000000.00",
                "reserves  1000000.00",
                "contributions ARVE 1590625.00",
                "contributions KELP 318125.00",
                "contributions MOOR 636250.00",
            ],
            Lines(store, "waterfall", "layer member amount")
                .Where(line => !line.EndsWith(" 0.00", StringComparison.Ordinal))
        );
        Assert.Equal("reserves 500000.00", Lines(store, "waterfall-refunds", "layer amount")[^1]);

        // Each has its trades, ARVE its sale to the CCP and the ported purchase too, and all that it bore has come
        // back.
        Assert.Equal(
            new Dictionary<(string, string), decimal>
            {
                [("MOOR-H", Short)] = 300_000,
                [("MOOR-H", "CHF")] = -30_000_000 + 1_600_000 + 636_250,
                [("KELP-H", Short)] = 100_000,
                [("KELP-H", "CHF")] = -10_000_000 + 318_125,
                [("ARVE-H", "CHF")] = 4_000_000 + 19_200_000 + 1_590_625,
                [("ARVE-C", Long)] = 20_000,
                [("ARVE-C", "CHF")] = -1_600_000,
                [("BROKCHZ0XXX", Short)] = -250_000,
                [("BROKCHZ0XXX", Long)] = 50_000,
                [("BROKCHZ0XXX", "CHF")] = 31_505_000 - 3_749_000,
                [("CCP", "CHF")] = -10_956_000 - 2_545_000,
            },
            books
        );
        Assert.Equal(
            ["ARVE 0.00", "KELP 0.00", "MOOR 0.00"],
            Lines(store, "default-fund", "member drawn").Where(line => line[0] != 'B')
        );
        Assert.Equal(0, store.Call("verify").ExitCode);
    }

    [Fact]
    public void The_demo_tells_it_with_a_second_person()
    {
        var demo = Xclear.Run("demo", "--default");
        var folder = demo.Output.Split("message are in ")[1].Split(". Try")[0];
        Directory.Delete(folder, recursive: true);

        Assert.Equal((0, ""), (demo.ExitCode, demo.Error));
        Assert.Contains("A loss of CHF 10005000.00 is borne", demo.Output);
        Assert.Contains("reserves of the CCP CHF 500000.00", demo.Output);
    }

    [Theory]
    [InlineData("defaults declare BRAE", "is no command of operations")]
    [InlineData("default declare BRAE", "'--reason' is required")]
    [InlineData("default declare BRAE --reason x --data y", "'--data'")]
    public void A_command_that_cannot_be_read_is_refused_with_its_line_before_anything_runs(
        string command,
        string expected
    )
    {
        using var store = new TestStore(Engine.Sqlite);
        store.Folder.Write("scenario/timeline.csv", $"at,command\n2027-03-08T09:00:00Z,{command}\n");

        var outcome = store.Call("replay", store.Folder["scenario"]);

        Assert.Equal(2, outcome.ExitCode);
        Assert.Matches($"timeline.csv.*2.*{expected}", outcome.Error);
    }

    /// <summary>With a depository that keeps books, so that the CCP can deliver only what it has received.</summary>
    private static (List<string> Said, Dictionary<(string, string), decimal> Books) Play(TestStore store)
    {
        var scenario = Scenario.Load(Folder);
        using var replayer = new Replayer(scenario, store.Settings);
        var said = new List<string>();
        replayer.Run(
            StaticFiles.Load(scenario.StaticFolder).Contents,
            new Behaviour { KeepsBooks = true },
            Note,
            TestContext.Current.CancellationToken
        );

        Assert.Empty(replayer.Complaints);
        return (said, replayer.Simulation.Counterparties.Books.Balances.Where(each => each.Value != 0).ToDictionary());

        void Note(string what, string outcome)
        {
            said.Add(outcome);
            if (what != "trades.csv")
                return;

            var market = replayer.Simulation.Counterparties;
            market.Supply("ARVE-H", Long, 50_000, replayer.Now);
            market.Supply("ARVE-H", Short, 150_000, replayer.Now);
            market.Supply("MOOR-H", Long, 20_000, replayer.Now);
        }
    }

    private static List<string> Lines(TestStore store, string report, string columns) =>
        store.Report(report).ConvertAll(row => row.Cells(columns));
}
