using System.CommandLine;
using System.Text.RegularExpressions;
using XClear.Channels;
using XClear.Clearing.Reports;
using XClear.Store;

namespace XClear.Gateway.Tests.Manual;

public class ExceptionCatalogTests
{
    private static readonly ExceptionKind[] Kinds = [.. ExceptionCatalog.Topics.SelectMany(topic => topic.Kinds)];

    [Fact]
    public void It_has_exactly_the_kinds_that_the_code_can_raise()
    {
        using var flow = new StringFlow();
        var raised = flow.TextsOf(typeof(ExceptionQueue), nameof(ExceptionQueue.Add), "kind");
        var listed = Kinds.Select(kind => kind.Name).ToList();

        var lacking = raised.Except(listed).ToList();
        Assert.True(lacking.Count == 0, $"Add to {nameof(ExceptionCatalog)}: {string.Join(", ", lacking)}");
        Assert.Empty(listed.Except(raised));
    }

    [Fact]
    public void The_commands_that_it_names_exist() => Assert.All(Quoted("'xclear ([a-z -]+)'").AtLeastOne(), name =>
        {
            Command command = CommandsPage.Root;
            foreach (var word in name.Split(' '))
                command = Assert.Single(command.Subcommands, each => each.Name == word);
        });

    [Fact]
    public void The_reports_that_it_names_exist() =>
        Assert.Empty(Quoted("report '([a-z-]+)'").Except(Installation.Unopened.Reports.All.Select(each => each.Name)));

    private static List<string> Quoted(string pattern)
    {
        var quotes = Kinds.SelectMany(kind => Regex.Matches($"{kind.Meaning} {kind.Remedy}", pattern)).ToList();
        Assert.NotEmpty(quotes);
        return quotes.ConvertAll(quote => quote.Groups[1].Value);
    }
}
