using System.Text;
using XClear.Clearing.Reports;
using XClear.Messages;
using XClear.Store;

namespace XClear.Channels.Tests.Iso;

/// <summary>Each example runs twice: as it is, and with every counterparty on ISO 20022.</summary>
public class IsoScenarioTests
{
    // These hold the messages' texts, or the static data that differs.
    private static readonly string[] Different = ["messages", "audit", "static", "static-standards", "deliveries"];

    [Theory]
    [InlineData("netting-day", true, Engine.Sqlite, "sese.023 sese.024 sese.028")]
    [InlineData("collateral", true, Engine.Postgres, "sese.023 sese.024 sese.025 pacs.009 camt.054")]
    [InlineData("fails", false, Engine.Sqlite, "sese.023")]
    public void The_reports_are_the_same_and_every_document_is_whole_and_valid(
        string name,
        bool simulate,
        Engine engine,
        string types
    )
    {
        using var mt = new TestStore(Engine.Sqlite);
        using var iso = new TestStore(engine);
        string[] flags = simulate ? ["--simulate"] : [];
        var scenario = Repository.Fixture(name);

        var (first, second) = (
            mt.Call(["replay", scenario, .. flags]),
            iso.Call(["replay", OnIso(scenario, iso.Folder), .. flags])
        );

        Assert.Equal((0, first.Error), (second.ExitCode, second.Error.Replace(iso.Folder["scenario"], scenario)));
        Assert.Equal(AllReports(mt), AllReports(iso));

        var messages = iso.Report("messages");
        Assert.Equal(mt.Report("messages").Select(Heading), messages.Select(Heading));

        // BORE asks by MT598, which has no counterpart, and is answered in MT.
        Assert.Empty(
            messages
                .Where(row => row["standard"] == "mt" && row["receiver"] != "BORESES0XXX")
                .Where(row => IsoTranslator.CounterpartOf(FinMessage.Parse(row["text"])) is not null)
                .Select(Heading)
        );
        var documents = messages.Where(row => row["standard"] != "mt").ToList();
        Assert.Empty(types.Split(' ').Except(documents.Select(row => row["standard"][..8])));
        Assert.All(documents.Where(row => row["direction"] == "out").AtLeastOne(), AssertWhole);

        var files = Directory.GetFiles(iso.Settings.Outbox, "*.xml", SearchOption.AllDirectories);
        Assert.Equal(
            documents.Where(row => row["direction"] == "out").Select(row => row["text"]).Order(),
            files.Select(File.ReadAllText).Order()
        );

        Documents.AssertValid(documents.Select(row => row["text"]));
    }

    private static List<string> AllReports(TestStore store)
    {
        using var installation = new Installation(store.Settings, new StoppedClock(default), StoreKind.Simulated);
        var reports = installation.House.Reports;
        var writer = new ReportWriter(reports.Zone);
        var lines = new List<string>();
        foreach (
            var name in reports
                .All.Where(each => !each.Parameters.Any(asked => asked.IsRequired))
                .Select(each => each.Name)
                .Except(Different)
        )
            reports
                .Get(name, new ReportQuery())
                .Each(cells => lines.Add($"{name}: {string.Join(',', cells.Select(writer.Text))}"));

        Assert.NotEmpty(lines);
        return lines;
    }

    private static string Heading(Dictionary<string, string> row) =>
        string.Join(' ', "at direction type sender receiver reference".Split(' ').Select(column => row[column]));

    private static void AssertWhole(Dictionary<string, string> row)
    {
        var back = IsoTranslator.ToFin(IsoMessage.Parse(Encoding.UTF8.GetBytes(row["text"])));
        Assert.Equal(Documents.Fields(FinMessage.Parse(row["fin"])), Documents.Fields(Assert.Single(back.Messages)));

        // A receiver may ignore the supplement, so only what a cancellation repeats may stand there.
        if (!row["standard"].StartsWith("sese.020", StringComparison.Ordinal))
            Assert.Equal("", row["remarks"]);
    }

    private static string OnIso(string scenario, TempFolder folder)
    {
        foreach (var path in Directory.GetFiles(scenario, "*", SearchOption.AllDirectories))
        {
            var xml = path.EndsWith(".fin", StringComparison.Ordinal)
                ? Xclear.Run("mx", "from-mt", "--header", path)
                : null;
            folder.Write(
                $"scenario/{Path.GetRelativePath(scenario, path)}",
                xml is { ExitCode: 0 } ? xml.OutputBytes : File.ReadAllBytes(path)
            );
        }

        folder.Write("scenario/static/standards.csv", Documents.AllOnIso);
        return folder["scenario"];
    }
}
