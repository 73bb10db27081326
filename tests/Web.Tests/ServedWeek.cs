using XClear.Channels;
using XClear.Gateway.Demo;

namespace XClear.Web.Tests;

/// <summary>
/// A copy of the demo week on SQLite, in the real service. Nobody answers its messages, so only a test changes it.
/// The classes of one collection share it, and their tests pass in any order.
/// </summary>
public sealed class ServedWeek() : ServedStore(Copy(), Original.Value.Password)
{
    private static readonly Lazy<(byte[] Store, string Password)> Original = new(() =>
    {
        using var store = new TestStore(Engine.Sqlite);
        var password = Fill(store);
        return (File.ReadAllBytes(Path.Combine(store.Data, Settings.StoreFile)), password);
    });

    /// <summary>Runs the demo week on a store, and returns its users' password.</summary>
    internal static string Fill(TestStore store)
    {
        using var week = new DemoWeek(store.Folder["scenario"], store.Settings);
        week.House.Failed += (work, failure) => throw new InvalidOperationException($"{work} failed", failure);
        week.Run(CancellationToken.None);
        return week.Password;
    }

    /// <summary>Has two people grant a new key, and returns its secret.</summary>
    internal string AddKey(string role, params string[] options)
    {
        Store.Variables["XCLEAR_PASSWORD"] = Password;
        var name = $"key{Column("approvals", "id").Count}";
        var secret = ApiClient.AddKey(Store, [name, "--role", role, .. options, "--user", DemoWeek.Supervisor]);
        Store.Run("approvals", "approve", Column("approvals", "id")[^1], "--user", DemoWeek.Operator);
        return secret;
    }

    /// <summary>A caller with a new key.</summary>
    internal ApiClient Api(string role, params string[] options) => new(Url, AddKey(role, options));

    public override void Dispose()
    {
        base.Dispose();
        Store.Dispose();
    }

    private static TestStore Copy()
    {
        var store = new TestStore(Engine.Sqlite);
        store.Folder.Write($"data/{Settings.StoreFile}", Original.Value.Store);
        return store;
    }
}

[CollectionDefinition]
public sealed class WeekOfPages : ICollectionFixture<ServedWeek>;

[CollectionDefinition]
public sealed class WeekOfForms : ICollectionFixture<ServedWeek>;

[CollectionDefinition]
public sealed class WeekOfRoutes : ICollectionFixture<ServedWeek>;
