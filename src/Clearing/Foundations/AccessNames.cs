using XClear.Store;

namespace XClear.Clearing.Foundations;

/// <summary>Checks the names with which access is set up, and gives each its one spelling.</summary>
internal static class AccessNames
{
    public static string[] Split(string? list) =>
        [
            .. (list ?? "")
                .Split([' ', ','], StringSplitOptions.RemoveEmptyEntries)
                .Distinct(StringComparer.OrdinalIgnoreCase),
        ];

    /// <param name="what">What has the name, such as "user".</param>
    public static string Holder(string name, string what)
    {
        var isValid =
            name.Length is > 0 and <= 64
            && char.IsAsciiLetterOrDigit(name[0])
            && name.All(c => char.IsAsciiLetterOrDigit(c) || c is '.' or '-' or '_' or '@');
        if (!isValid)
            throw new RefusedException(
                RefusalCode.InvalidValue,
                $"a {what}'s name has 1 to 64 letters, digits and . - _ @, and starts with a letter or a digit"
            );
        return name.ToLowerInvariant();
    }

    public static string Bic(string text)
    {
        var upperCase = text.ToUpperInvariant();
        if (Basics.Bic.Check(upperCase) is { } fault)
            throw new RefusedException(RefusalCode.InvalidValue, $"'{text}' {fault}");
        return new Basics.Bic(upperCase).Text;
    }

    /// <summary>A member or an agent has a BIC, and nobody else has.</summary>
    /// <param name="holder">Such as "a user with the role member".</param>
    public static void CheckHasBic(string holder, bool isMemberOrAgent, string? bic)
    {
        if (isMemberOrAgent && bic is null)
            throw new RefusedException(RefusalCode.InvalidValue, $"{holder} needs a BIC");
        if (!isMemberOrAgent && bic is not null)
            throw new RefusedException(RefusalCode.InvalidValue, "only members and agents have a BIC");
    }

    public static string[] Venues(string? list) => Array.ConvertAll(Split(list), Venue);

    private static string Venue(string mic)
    {
        if (mic.Length != 4 || !mic.All(char.IsAsciiLetterOrDigit))
            throw new RefusedException(
                RefusalCode.InvalidValue,
                $"'{mic}' is no venue: expected a MIC of 4 characters, such as XSWX"
            );
        return mic.ToUpperInvariant();
    }
}
