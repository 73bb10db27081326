using System.Reflection;
using XClear.Basics;
using XClear.Channels;
using XClear.Store;

namespace XClear.Gateway.Tests;

/// <summary>
/// What a release stored or showed is spelled as it was, whatever C# calls it now. XCLEAR_KEEP_STORE=1 first adds the
/// words of this release, if it has none.
/// </summary>
public sealed class ReleasedWordTests : IDisposable
{
    private static readonly string Releases = Repository.Fixture("words");

    private readonly TestStore store = new(Engine.Sqlite);
    private readonly Installation installation;

    public ReleasedWordTests() =>
        installation = new Installation(store.Settings, new StoppedClock(default), StoreKind.Simulated);

    [Fact]
    public void The_words_of_this_release_are_kept()
    {
        var path = Path.Combine(Releases, $"{typeof(Settings).Assembly.GetName().Version.ToString(3)}.txt");
        if (Environment.GetEnvironmentVariable("XCLEAR_KEEP_STORE") == "1" && !File.Exists(path))
            File.WriteAllLines(path, TodaysLines().Distinct().Order(StringComparer.Ordinal));

        Assert.True(File.Exists(path), $"There is no {path}: see docs/testing.md.");
    }

    [Fact]
    public void Every_job_keeps_its_name() =>
        Assert.Empty(Lines("job").SelectMany(line => line.Words).Except(installation.House.JobNames));

    [Fact]
    public void Every_command_keeps_its_name_and_its_parameters() => Assert.All(Lines("command").AtLeastOne(), line =>
        {
            var command = Assert.Single(installation.House.Operations.Commands, each => each.Name == line.Name);
            Assert.Empty(line.Words.Except(command.Parameters.Select(parameter => parameter.Name)));
        });

    [Fact]
    public void Every_report_keeps_its_name_and_begins_with_its_columns() =>
        Assert.All(Lines("report").AtLeastOne(), line =>
        {
            var report = Assert.Single(installation.House.Reports.All, each => each.Name == line.Name);
            Assert.Equal(line.Words, report.Columns.Take(line.Words.Length));
        });

    [Fact]
    public void Every_enumeration_keeps_its_words()
    {
        var spellings = Enumerations().Select(type => WordsOf(type).ToHashSet()).ToList();

        Assert.All(Lines("words").AtLeastOne(), line =>
            Assert.Contains(spellings, words => words.IsSupersetOf(line.Words))
        );
    }

    [Fact]
    public void An_enumeration_has_a_word_for_every_value_or_for_none() =>
        Assert.DoesNotContain(Enumerations(), type =>
            WordsOf(type).Select(word => word is null).Distinct().Count() > 1
        );

    public void Dispose()
    {
        installation.Dispose();
        store.Dispose();
    }

    private IEnumerable<string> TodaysLines()
    {
        foreach (var job in installation.House.JobNames)
            yield return Line("job", [job]);
        foreach (var command in installation.House.Operations.Commands)
            yield return Line($"command {command.Name}", command.Parameters.Select(parameter => parameter.Name));
        foreach (var report in installation.House.Reports.All)
            yield return Line($"report {report.Name}", report.Columns);
        foreach (var type in Enumerations().Where(type => WordsOf(type).Any(word => word is not null)))
            yield return Line("words", WordsOf(type));

        static string Line(string head, IEnumerable<string> words) => string.Join(' ', words.Prepend($"{head}:"));
    }

    private static IEnumerable<Type> Enumerations() =>
        Product.Assemblies.SelectMany(assembly => assembly.GetTypes()).Where(type => type.IsEnum);

    private static IEnumerable<string> WordsOf(Type enumeration) =>
        Enum.GetNames(enumeration).Select(name => enumeration.GetField(name).GetCustomAttribute<WordAttribute>()?.Word);

    /// <summary>A line is "KIND NAME: WORD WORD".</summary>
    private static List<(string Name, string[] Words)> Lines(string kind)
    {
        var lines = Directory
            .GetFiles(Releases)
            .SelectMany(File.ReadLines)
            .Where(line => line.StartsWith(kind, StringComparison.Ordinal))
            .Select(line => line[kind.Length..].Split(':'))
            .Select(parts => (parts[0].Trim(), parts[1].Split(' ', StringSplitOptions.RemoveEmptyEntries)))
            .ToList();
        Assert.NotEmpty(lines);
        return lines;
    }
}
