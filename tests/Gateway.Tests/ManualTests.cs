using System.CommandLine;
using System.Text.RegularExpressions;

namespace XClear.Gateway.Tests;

/// <summary>The manual names only commands, options and files that exist.</summary>
public class ManualTests
{
    private static readonly RootCommand Root = Product.Commands();

    public static TheoryData<string> Pages =>
        new(
            Directory
                .GetFiles(Path.Combine(Repository.Root, "docs"), "*.md", SearchOption.AllDirectories)
                .Select(path => Path.GetRelativePath(Repository.Root, path))
                .Concat(["README.md", "CHANGELOG.md"])
                .Order()
        );

    [Theory]
    [MemberData(nameof(Pages))]
    public void Every_call_on_a_page_is_understood(string page)
    {
        var blocks = Regex
            .Matches(Text(page), @"(?s)```(?:sh|console)\n(.*?)```")
            .Select(block => block.Groups[1].Value.Replace("\\\n", " "));
        var calls = blocks
            .SelectMany(block => Regex.Matches(block, @"(?m)^(?:\$ )?(?:\w+=\S+ )*xclear (.*)"))
            .Select(call => call.Groups[1].Value);

        Assert.Empty(
            calls.SelectMany(call => Root.ParseTyped(call).Errors.Select(error => $"xclear {call}: {error.Message}"))
        );
    }

    [Theory]
    [MemberData(nameof(Pages))]
    public void Every_link_on_a_page_leads_somewhere(string page)
    {
        var links = Regex.Matches(
            Regex.Replace(Text(page), "(?s)```.*?```", ""),
            @"\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)"
        );

        Assert.Empty(
            links
                .Where(link =>
                {
                    var target =
                        link.Groups[1].Length == 0
                            ? page
                            : Path.Combine(Path.GetDirectoryName(page), link.Groups[1].Value);
                    return !Path.Exists(Path.Combine(Repository.Root, target))
                        || (link.Groups[2].Success && !Anchors(target).Contains(link.Groups[2].Value));
                })
                .Select(link => link.Value)
        );
    }

    private static string Text(string page) => File.ReadAllText(Path.Combine(Repository.Root, page));

    private static IEnumerable<string> Anchors(string page) =>
        Regex
            .Matches(Text(page), "(?m)^#+ (.*)")
            .Select(heading =>
                Regex.Replace(heading.Groups[1].Value.ToLowerInvariant(), @"[^\w -]", "").Replace(' ', '-')
            );
}
