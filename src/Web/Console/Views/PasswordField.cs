namespace XClear.Web.Console.Views;

/// <summary>An input for a password. Unlike a <see cref="FormField"/>, it never comes back filled in.</summary>
internal sealed record PasswordField(string Name, string Label)
{
    public const string LengthHint = "At least 12 characters.";

    public static PasswordField Again { get; } = new("again", "The same again");

    /// <summary>Whether the browser may fill in the one that it has saved.</summary>
    public bool IsCurrent { get; init; }

    public bool IsRequired { get; init; } = true;

    public string? Hint { get; init; }
}
