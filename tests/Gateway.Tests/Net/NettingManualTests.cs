using System.Text.RegularExpressions;
using XClear.Basics;
using XClear.Netting;

namespace XClear.Gateway.Tests.Net;

public sealed class NettingManualTests : IDisposable
{
    private readonly NettingDay day = new();

    [Fact]
    public void The_worked_example_shows_what_the_program_writes()
    {
        day.Net();
        var tables = Blocks("concepts/netting.md", "csv")
            .ConvertAll(block => block.Replace(',', ' ').TrimEnd().Split('\n'));

        Assert.NotEmpty(tables);
        Assert.All(tables, table => Assert.Subset(day.Instructions(table[0]).ToHashSet(), table[1..].ToHashSet()));
    }

    [Fact]
    public void Every_reason_for_a_reject_is_explained() =>
        Assert.All(Words.All<RejectReason>(), reason =>
            Assert.Contains($"`{reason}`", Repository.Page("concepts/netting.md"))
        );

    [Fact]
    public void The_sample_rulebook_is_accepted_and_moves_a_settlement_date()
    {
        day.Folder.Write("static/rulebook.json", Assert.Single(Blocks("reference/rulebook.md", "json")));

        var outcome = day.NetLines(NettingDay.Header, "T1,XOSL,2027-12-23 10:00,DE0007164600,1,200,EUR,ALPB-H,DUNE-H");

        Assert.Equal((0, ""), (outcome.ExitCode, outcome.Error));
        Assert.Equal(["2027-12-27", "2027-12-27"], day.Instructions("settlement_date"));
    }

    public void Dispose() => day.Dispose();

    private static List<string> Blocks(string page, string language) =>
        [
            .. Regex
                .Matches(Repository.Page(page), $"```{language}\n(.*?)```", RegexOptions.Singleline)
                .Select(block => block.Groups[1].Value),
        ];
}
