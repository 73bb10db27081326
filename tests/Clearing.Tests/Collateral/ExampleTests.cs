using XClear.Basics;
using XClear.Files.Static;
using XClear.Gateway.Replay;
using XClear.Simulator;
using static XClear.Tests.Numbers;

namespace XClear.Clearing.Tests.Collateral;

public class ExampleTests
{
    private static readonly string Example = Repository.Fixture("collateral");

    [Theory]
    [MemberData(nameof(TestStore.Engines), MemberType = typeof(TestStore))]
    public void The_example_replays_to_its_expected_requests(Engine engine)
    {
        using var store = new TestStore(engine);

        var outcome = store.Call("replay", Example, "--simulate");

        Assert.Equal((0, ""), (outcome.ExitCode, outcome.Error));
        var expected = TestStore.Rows(File.ReadAllText($"{Example}/expected/collateral-requests.csv"));
        string Line(Dictionary<string, string> row) => string.Join(',', expected[0].Keys.Select(column => row[column]));
        Assert.Equal(expected.Select(Line), store.Report("collateral-requests").Select(Line));
        Assert.Equal(
            ["CHF 750000 0 750000.00", "CH9900000017 2000000 500000 1996800.00"],
            store
                .Report("collateral", "member=ALPB")
                .Select(row => $"{row["asset"]} {row["quantity"]} {row["reserved"]} {row["value_chf"]}")
        );
        Assert.All(
            [
                "after the cut-off of 14:00:00",
                "Its value date is 2026-12-24",
                "received MT598",
                "sent MT542",
                "sent MT546",
            ],
            part => Assert.Contains(part, store.Run("explain", "BORE0012"))
        );
        store.Run("verify");
    }

    [Fact]
    public void Simulated_members_post_and_withdraw_and_the_custodians_own_books_agree()
    {
        using var store = new TestStore(Engine.Sqlite);
        using var replayer = new Replayer(Scenario.Load(Example), store.Settings);
        var files = StaticFiles.Load($"{Example}/static").Contents;

        replayer.Run(files, new Behaviour { Deposits = 3, Seed = 1 }, (_, _) => { }, CancellationToken.None);

        var (custodian, requests) = (replayer.Simulation.Counterparties, store.Report("collateral-requests"));
        Assert.Empty(replayer.Complaints);
        Assert.Superset(
            new HashSet<string> { "deposit settled", "deposit rejected", "withdrawal settled", "withdrawal rejected" },
            requests
                .Where(row => row["reference"].Contains('-'))
                .Select(row => $"{row["kind"]} {row["status"]}")
                .ToHashSet()
        );
        Assert.All(store.Report("collateral", "purpose=margin").AtLeastOne(), row =>
            Assert.Equal(custodian.Holding($"{row["member"]}-MARGIN", row["asset"]), Number(row["quantity"]))
        );

        var statements = custodian.Statements(replayer.Now);
        foreach (var statement in statements)
            replayer.Simulation.Deliver(
                "statement",
                "statement",
                new MemoryStream(statement.Bytes.ToArray()),
                CancellationToken.None
            );
        Assert.NotEmpty(statements);
        Assert.Equal(statements.Count, store.Report("audit", "act=collateral-reconciled").Count);
        Assert.Empty(store.Report("exceptions", "kind=collateral-difference"));
    }

    [Fact]
    public void Every_message_in_the_guide_is_a_fixture_and_has_the_effect_that_it_describes()
    {
        using var scene = new Scene();
        var guide = Guide();

        foreach (
            var file in Directory
                .GetFiles(Repository.Fixture("swift/collateral"), "*.fin")
                .Order(StringComparer.Ordinal)
        )
        {
            Assert.Contains(File.ReadAllText(file).ReplaceLineEndings("\n"), guide);
            scene.Day.Arrive(File.ReadAllBytes(file));
            foreach (var reference in scene.Lines("collateral-requests", "reference", "status=instructed"))
                scene.Custodian.Settle(reference);
        }

        Assert.Equal(
            ["DEP1 settled", "DEP2 settled", "DEP3 settled", "WDL1 cancelled", "WDL2 cancelled"],
            scene.Lines("collateral-requests", "reference status")
        );
        Assert.StartsWith("MT535", Assert.Single(scene.Told("QRY1")));
        Assert.Contains("COVER CHF 2248000.00", Assert.Single(scene.Told("QRY2")));
        Assert.Empty(scene.Lines("exceptions", "detail"));
    }

    [Fact]
    public void The_guide_explains_every_reason() =>
        Assert.All(Words.All<XClear.Collateral.RejectionReason>(), reason =>
            Assert.Contains($"| `{reason}` |", Guide())
        );

    private static string Guide() => Repository.Page("concepts/collateral.md");
}
