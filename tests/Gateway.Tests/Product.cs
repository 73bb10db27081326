using System.CommandLine;
using System.CommandLine.Parsing;
using System.Reflection;
using System.Text.RegularExpressions;
using NodaTime;
using XClear.Gateway.Cli;

namespace XClear.Gateway.Tests;

/// <summary>The product's own assemblies and commands.</summary>
internal static class Product
{
    public static readonly string[] Projects =
    [
        .. Directory
            .GetFiles(Path.Combine(Repository.Root, "src"), "*.csproj", SearchOption.AllDirectories)
            .Select(project => Path.GetFileName(Path.GetDirectoryName(project))),
    ];

    public static readonly Assembly[] Assemblies = Array.ConvertAll(Projects, AssemblyOf);

    /// <summary>A new tree of all commands, to walk and to parse with. Whatever they print is lost.</summary>
    public static RootCommand Commands() =>
        CommandLine.Tree([], new Terminal(Stream.Null, Stream.Null, TextWriter.Null, _ => null), SystemClock.Instance);

    /// <summary>What follows a pipe, a redirection or a comment is the shell's.</summary>
    public static ParseResult ParseTyped(this RootCommand root, string call) =>
        root.Parse([
            .. CommandLineParser.SplitCommandLine(Regex.Replace(call.Replace('\'', '"'), @"\s+(\d?[|<>#&]).*", "")),
        ]);

    public static Assembly AssemblyOf(string project) =>
        Assembly.Load(project == "Gateway" ? "xclear" : $"XClear.{project}");
}
