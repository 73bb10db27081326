namespace XClear.Tests;

internal sealed class TempFolder : IDisposable
{
    public string Root { get; } = Directory.CreateTempSubdirectory("xclear-test-").FullName;

    public string this[string relativePath] => Path.Combine(Root, relativePath);

    public string Write(string relativePath, string text) =>
        Write(relativePath, System.Text.Encoding.UTF8.GetBytes(text));

    public string Write(string relativePath, byte[] bytes)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(this[relativePath]));
        File.WriteAllBytes(this[relativePath], bytes);
        return this[relativePath];
    }

    /// <summary>Copies a folder with all that is in it.</summary>
    public void Copy(string source, string relativePath)
    {
        foreach (var file in Directory.GetFiles(source, "*", SearchOption.AllDirectories))
            Write(Path.Combine(relativePath, Path.GetRelativePath(source, file)), File.ReadAllBytes(file));
    }

    public void Dispose() => Directory.Delete(Root, recursive: true);
}
