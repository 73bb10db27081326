using NodaTime;
using XClear.Channels;
using XClear.Clearing;
using XClear.Clearing.Access;
using XClear.Store;

namespace XClear.Tests;

/// <summary>Adds users, who all have the same password.</summary>
internal static class TestUsers
{
    public const string Password = "a long test password";

    /// <summary>Makes a live store that has nothing but this user.</summary>
    public static void AddFirstUser(this TestStore store, string name)
    {
        using var installation = new Installation(store.Settings, SystemClock.Instance, StoreKind.Live);
        installation.House.Operations.AddUser(Actor.Installer, name, Role.Supervisor, bic: null, Password).OrThrow();
    }

    /// <summary>The first user is a supervisor.</summary>
    public static Actor AddFirstUser(this ClearingHouse house, string name) =>
        house.AddUser(Actor.Installer, name, Role.Supervisor);

    /// <summary>Adds a user while that needs no second person, and signs them in.</summary>
    public static Actor AddUser(this ClearingHouse house, Actor by, string name, Role role, string bic = null)
    {
        house.Operations.AddUser(by, name, role, bic, Password).OrThrow();
        return house.Operations.SignIn(name, Password);
    }
}
