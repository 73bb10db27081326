namespace XClear.Tests;

/// <summary>Finds the files that tests read.</summary>
internal static class Repository
{
    public static string Root { get; } = FindRoot();

    public static string Fixture(string relativePath) => Path.Combine(Root, "fixtures", relativePath);

    /// <summary>The text of a page of the manual.</summary>
    public static string Page(string pathInDocs) =>
        File.ReadAllText(Path.Combine(Root, "docs", pathInDocs)).ReplaceLineEndings("\n");

    /// <summary>A third party's file, kept beside the checkout. Skips the test where it is absent.</summary>
    public static string Shared(string relativePath)
    {
        var path = Path.GetFullPath(Path.Combine(Root, "..", "shared", relativePath));
        Assert.SkipUnless(
            Path.Exists(path),
            $"../shared/{relativePath} is third-party material that is not part of this repository."
        );
        return path;
    }

    private static string FindRoot()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "XClear.Settlement.sln")))
            folder = folder.Parent ?? throw new InvalidOperationException("The tests run from inside the checkout.");
        return folder.FullName;
    }
}
