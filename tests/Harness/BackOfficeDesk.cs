namespace XClear.Tests;

/// <summary>A member's back office: it fetches and checks statements with the real commands.</summary>
internal sealed class BackOfficeDesk(TestStore store)
{
    public string Key => field ??= store.Folder.Write("ccp.pem", store.Run("statement", "key"));

    /// <summary>Returns a new folder with the statement in it.</summary>
    public string Fetch(string member, string day)
    {
        var folder = store.Folder[$"{member}-{day}-{Guid.NewGuid():N}"];
        store.Run("statement", "write", member, "--date", day, "--out", folder);
        return folder;
    }

    /// <summary>Some columns of each row of one of a statement's files, with spaces between.</summary>
    public static string[] Lines(string statement, string file, string columns) =>
        [.. TestStore.Rows(File.ReadAllText(Path.Combine(statement, file))).Select(row => row.Cells(columns).Trim())];

    public Xclear.Outcome Verify(string statement, params string[] options) =>
        Xclear.Run(["statement", "verify", statement, "--key", Key, .. options]);

    /// <summary>Each of a member's statements must verify against the one before. Returns their folders.</summary>
    public List<string> VerifyAll(string member)
    {
        var folders = store
            .Report("daily-statements", $"member={member}")
            .ConvertAll(row => Fetch(member, row["date"]));
        Assert.NotEmpty(folders);
        foreach (var (index, folder) in folders.Index())
        {
            var outcome = Verify(folder, index == 0 ? [] : ["--previous", folders[index - 1]]);
            Assert.True(outcome.ExitCode == 0, outcome.Output + outcome.Error);
            Assert.EndsWith("Everything agrees.\n", outcome.Output);
        }

        return folders;
    }
}
