using System.Globalization;
using NodaTime;
using NodaTime.Text;
using XClear.Basics;
using XClear.Store;

namespace XClear.Clearing.Commands;

/// <summary>The values given for some parameters, checked.</summary>
internal sealed class Arguments
{
    private const int LongestText = 2000,
        LongestLines = 1_000_000;

    private readonly Dictionary<string, object> values = [];

    /// <summary>Refuses a value that is unknown, missing or malformed. An empty one counts as not given.</summary>
    public Arguments(IReadOnlyList<Parameter> parameters, IReadOnlyDictionary<string, string> given)
    {
        foreach (var (name, text) in given)
        {
            var parameter = parameters.FirstOrDefault(known => known.Name == name) ?? throw Unknown(name, parameters);
            if (string.IsNullOrWhiteSpace(text))
                continue;
            values[name] = Read(parameter, text.Trim())
                ?? throw new RefusedException(
                    RefusalCode.InvalidValue,
                    $"{name} is '{Shorten(text)}': expected {Expected(parameter)}"
                );
        }

        var missing = parameters.FirstOrDefault(parameter =>
            parameter.IsRequired && !values.ContainsKey(parameter.Name)
        );
        if (missing is not null)
            throw new RefusedException(
                RefusalCode.InvalidValue,
                $"{missing.Name} is missing: expected {Expected(missing)}"
            );
    }

    /// <summary>The value of a required parameter.</summary>
    public T Get<T>(Parameter<T> parameter) => parameter.Normalise((T)values[parameter.Name]);

    /// <summary>Whether a flag is set.</summary>
    public bool Get(Parameter<bool> flag) => values.GetValueOrDefault(flag.Name) is true;

    /// <summary>The value of an optional parameter, or null.</summary>
    public T? Find<T>(Parameter<T> parameter)
        where T : struct => values.ContainsKey(parameter.Name) ? Get(parameter) : null;

    /// <inheritdoc cref="Find{T}"/>
    public string? Find(Parameter<string> parameter) => values.ContainsKey(parameter.Name) ? Get(parameter) : null;

    public static string Shorten(string text) => text.Length <= 40 ? text : $"{text[..40]}...";

    private static RefusedException Unknown(string name, IReadOnlyList<Parameter> parameters)
    {
        var expected = parameters.Count == 0 ? "no values" : string.Join(", ", parameters.Select(known => known.Name));
        return new RefusedException(
            RefusalCode.InvalidValue,
            $"'{Shorten(name)}' is not known here: expected {expected}"
        );
    }

    private static int LongestOf(Parameter parameter) =>
        parameter.Kind == ParameterKind.Lines ? LongestLines : LongestText;

    /// <summary>Null for text that is no value of this parameter.</summary>
    private static object? Read(Parameter parameter, string text)
    {
        if (parameter.Choices.Count > 0)
            return parameter.Choices.FirstOrDefault(choice => choice.Equals(text, StringComparison.OrdinalIgnoreCase));
        return parameter.Kind switch
        {
            ParameterKind.Whole => ReadWhole(text),
            ParameterKind.Number => ReadNumber(text),
            ParameterKind.Date => Dates.CoveredFromIso(text),
            ParameterKind.Time => ReadTime(text),
            ParameterKind.Flag => ReadFlag(text),
            _ => text.Length <= LongestOf(parameter) ? text : null,
        };
    }

    private static long? ReadWhole(string text) =>
        long.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var whole) ? whole : null;

    private static decimal? ReadNumber(string text)
    {
        const NumberStyles Style = NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint;
        if (text.Length > 28 || !decimal.TryParse(text, Style, CultureInfo.InvariantCulture, out var number))
            return null;
        return Math.Abs(number) < 1e14m ? number : null;
    }

    private static Instant? ReadTime(string text)
    {
        var time = OffsetDateTimePattern.ExtendedIso.Parse(text);
        return time.Success && time.Value.Date.IsCovered() ? time.Value.ToInstant() : null;
    }

    private static bool? ReadFlag(string text) =>
        text.ToLowerInvariant() switch
        {
            "true" or "yes" => true,
            "false" or "no" => false,
            _ => null,
        };

    private static string Expected(Parameter parameter) =>
        parameter.Kind switch
        {
            _ when parameter.Choices.Count > 0 => string.Join(" or ", parameter.Choices),
            ParameterKind.Whole => "a whole number",
            ParameterKind.Number => "a number such as 1234.50, with at most 14 digits before the point",
            ParameterKind.Date => Dates.Expected,
            ParameterKind.Time => "a time such as 2027-10-11T16:30:00+02:00",
            ParameterKind.Flag => "yes or no",
            _ => $"text of at most {LongestOf(parameter)} characters",
        };
}
