using System.CommandLine;
using System.CommandLine.Parsing;
using System.Text.RegularExpressions;
using XClear.Gateway.Cli;

namespace XClear.Gateway.Tests.Commands;

/// <summary>Walks the whole tree of commands.</summary>
public class HelpTests
{
    private static readonly RootCommand Root = Product.Commands();

    private static readonly List<CommandHelp> All = [.. CommandHelp.All(Root)];

    [Fact]
    public void Every_command_and_group_has_an_audience_a_sentence_and_an_example_that_calls_it() =>
        Assert.All(All, help =>
        {
            Assert.True(help.Audience.Length > 0, $"CommandGroups.Audiences does not name '{help.Path}'");
            Assert.True(Regex.IsMatch(help.Sentence, @"(?s)^[A-Z]\S* .{10,}\.$"), $"'{help.Path}' has no sentence");
            Assert.Contains($"xclear {help.Path}", help.Example);

            // What follows a redirection is the shell's.
            var call = Regex.Match(help.Example, "xclear ([^>\n]*)").Groups[1].Value;
            Assert.Empty(Root.Parse([.. CommandLineParser.SplitCommandLine(call)]).Errors);
        });

    [Fact]
    public void Every_argument_and_option_is_described() =>
        Assert.Empty(
            All.SelectMany(help =>
                help.Command.Children.Where(symbol => string.IsNullOrEmpty(symbol.Description))
                    .Select(symbol => $"{help.Path} {symbol.Name}")
            )
        );

    [Fact]
    public void Every_command_and_group_answers_help_with_its_own() => Assert.All(All, help =>
        {
            var outcome = Xclear.Run([.. help.Path.Split(' '), "--help"]);

            Assert.Equal((0, ""), (outcome.ExitCode, outcome.Error));
            Assert.Contains(Unwrapped(help.Sentence), Unwrapped(outcome.Output));
            Assert.Contains($" {help.Path} ", outcome.Output.Split("Usage:")[1]);
        });

    [Fact]
    public void The_top_level_is_one_list_in_the_order_of_who_uses_it()
    {
        var list = Assert.Single(Xclear.Run("--help").Output.Split("Commands:")[1..]);
        var names = Regex.Matches(list, @"(?m)^  ([a-z-]+)").Select(line => line.Groups[1].Value).ToList();

        var ordered = CommandGroups.Audiences.SelectMany(audience => audience.Names.Split(' '));
        Assert.Equal(ordered.Intersect(Root.Subcommands.Select(command => command.Name)), names);
    }

    [Fact]
    public void The_example_of_a_command_calls_that_very_command() =>
        Assert.All(All.Where(help => help.Command.Subcommands.Count == 0), help =>
        {
            var example = Regex.Match(help.Example, @"\A.*?xclear (.*)");
            Assert.True(example.Success, $"{help.Path} has no example: {help.Command.Description}");
            var call = Root.ParseTyped(example.Groups[1].Value);
            Assert.True(call.Errors.Count == 0, $"{example.Value}: {string.Join(' ', call.Errors)}");
            Assert.Same(help.Command, call.CommandResult.Command);
        });

    [Fact]
    public void The_version_is_that_of_the_packages()
    {
        var version = Regex
            .Match(File.ReadAllText(Path.Combine(Repository.Root, "Directory.Build.props")), "<Version>(.*)</")
            .Groups[1]
            .Value;

        Assert.StartsWith(version, Xclear.Run("--version").Output);
    }

    private static string Unwrapped(string text) => Regex.Replace(text, @"\s+", " ");
}
