using System.CommandLine;
using XClear.Basics;
using XClear.Channels;
using XClear.Gateway.Cli;

namespace XClear.Gateway.Tests.Manual;

internal static class CommandsPage
{
    // The page's head explains these once.
    private static readonly string[] Common = ["--data", "--user"];

    public static RootCommand Root { get; } = Product.Commands();

    public static string Write()
    {
        var page = new Markdown("Commands", "the help of xclear");
        page.Add(
            """
            For whoever types `xclear`, or calls it from a script. `--help` after any command prints the same.

            Two options are left out below. A command that works on a store needs `--data DIR`, the folder with the
            embedded store, the inbox and the outbox. One that changes a store takes `--user NAME`, once the store has
            [users](../guides/running.md#users-and-approvals).

            A command with *roles* is also in [the API](channels.md#the-api), as `POST /api/acts/GROUP/VERB`. One that
            needs a *second person* waits until a colleague gives `xclear approvals approve`. On a simulated store
            without users it runs at once.
            """
        );

        var all = CommandHelp.All(Root).ToList();
        page.AddTable(
            ["For", "Command", "Does"],
            all.Where(IsTopLevel)
                .Select(help =>
                    new[] { help.Audience, $"[`{help.Path}`](#{help.Path})", Markdown.Prose(help.Sentence) }
                )
        );
        all.ForEach(help => Add(page, help));
        return page.ToString();
    }

    private static bool IsTopLevel(CommandHelp help) => help.Path == help.Command.Name;

    private static void Add(Markdown page, CommandHelp help)
    {
        var (command, name) = (help.Command, help.Path);
        page.Add($"{(IsTopLevel(help) ? "##" : "###")} {name}");
        page.Add(Markdown.Prose(help.Sentence) + RightsOf(name));
        if (command.Subcommands.Count == 0)
            page.Add($"```sh\n{help.Example}\n```");

        var options = command.Options.Where(option => !option.Hidden && !Common.Contains(option.Name));
        string[][] values = [.. command.Arguments.Select(each => Row(each, name)), .. options.Select(Row)];
        if (values.Length > 0)
            page.AddTable(["Value", "Meaning"], values);
    }

    private static string[] Row(Argument argument, string command) =>
        [
            $"`{argument.Name}`",
            command == "report" ? "One of the [reports](reports.md)." : Markdown.Prose(argument.Description ?? ""),
        ];

    private static string[] Row(Option option)
    {
        var usage = $"{option.Name} {option.HelpName}".TrimEnd();
        return [$"`{usage}`{(option.Required ? ", required" : "")}", Markdown.Prose(option.Description ?? "")];
    }

    private static string RightsOf(string name)
    {
        if (Installation.Unopened.Operations.Commands.FirstOrDefault(each => each.Name == name) is not { } declared)
            return "";

        var roles = $"\nRoles: {Markdown.Code(declared.Roles.Select(role => role.ToWord()))}.";
        return declared.NeedsSecondPerson ? $"{roles} It needs a second person." : roles;
    }
}
