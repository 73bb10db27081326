using System.CommandLine;
using System.CommandLine.Parsing;
using NodaTime;
using XClear.Basics;
using XClear.Files;

namespace XClear.Gateway.Cli;

/// <summary>Options and checks that several commands share.</summary>
internal static class Options
{
    public static Option<string> StaticFolder(bool required) =>
        Folder("--static", "The folder with the static data.", required);

    public static Option<string> Folder(string name, string description, bool required)
    {
        var option = new Option<string>(name)
        {
            Description = description,
            HelpName = "DIR",
            Required = required,
        };
        option.Validators.Add(result => RefuseEmpty(result, name));
        return option;
    }

    public static Argument<string> NotEmpty(this Argument<string> argument)
    {
        argument.Validators.Add(result => RefuseEmpty(result, argument.Name));
        return argument;
    }

    public static Option<T?> Choice<T>(string name, string description)
        where T : struct, Enum =>
        new(name)
        {
            Description = description,
            HelpName = string.Join('|', Words.All<T>()),
            CustomParser = result =>
                Words.Parse<T>(result.Tokens[0].Value) ?? Refuse<T>(result, name, string.Join(" or ", Words.All<T>())),
        };

    public static Option<LocalDate?> Date(string name, string description) =>
        new(name)
        {
            Description = description,
            HelpName = "YYYY-MM-DD",
            CustomParser = result =>
                Dates.CoveredFromIso(result.Tokens[0].Value) ?? Refuse<LocalDate>(result, name, Dates.Expected),
        };

    private static T? Refuse<T>(ArgumentResult result, string name, string expected)
        where T : struct
    {
        result.AddError($"{name} is {PlainText.Quote(result.Tokens[0].Value)}: expected {expected}.");
        return null;
    }

    private static void RefuseEmpty(SymbolResult result, string name)
    {
        if (result.Tokens.Any(token => string.IsNullOrWhiteSpace(token.Value)))
            result.AddError($"{name} is empty.");
    }

    /// <summary>Creates a folder to write to, or refuses one that has something in it.</summary>
    public static string EmptyFolder(string path) =>
        Directory.CreateDirectory(path).EnumerateFileSystemInfos().Any()
            ? throw new UnusableInputException($"{path}: the folder is not empty")
            : path;
}
