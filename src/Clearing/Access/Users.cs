using NodaTime;
using XClear.Basics;
using XClear.Clearing.Access.Storage;
using XClear.Clearing.Foundations;
using XClear.Store;

namespace XClear.Clearing.Access;

/// <summary>The people who may sign in.</summary>
internal static class Users
{
    public static NewUser Describe(string name, Role role, string? bic, string password)
    {
        name = AccessNames.Holder(name, "user");
        AccessNames.CheckHasBic($"a user with the role {role.ToWord()}", role is Role.Member or Role.Agent, bic);
        return new NewUser(name, role, bic is null ? null : AccessNames.Bic(bic), Passwords.Hash(password));
    }

    /// <summary>An unknown name takes as long as a wrong password, and gets the same answer.</summary>
    public static Actor SignIn(SqlStore store, string name, string password)
    {
        name = name.ToLowerInvariant();
        var hash = store.Read(db => UserRepository.PasswordHashOf(db, name));
        if (Passwords.Matches(hash, password))
            return new Actor(name);

        var subject = hash is null ? "unknown user" : $"user {name}";
        store.Write(work => work.Audit(AuditTrail.Gateway, "sign-in-failed", subject, ""));
        throw new RefusedException(
            RefusalCode.Forbidden,
            "the user's name or password is wrong, or the user is disabled"
        );
    }

    public static void CheckNew(DbSession db, NewUser user)
    {
        if (!UserRepository.Any(db) && user.Role != Role.Supervisor)
            throw new RefusedException(
                RefusalCode.NotSetUp,
                "the first user must be a supervisor, since only a supervisor adds others"
            );
        if (UserRepository.Exists(db, user.Name))
            throw new RefusedException(RefusalCode.WrongState, $"there is a user {user.Name} already");
    }

    public static void Add(UnitOfWork work, string actor, NewUser user)
    {
        CheckNew(work.Db, user);
        UserRepository.Add(work, user);
        work.Audit(actor, "user-added", $"user {user.Name}", $"{user.Role.ToWord()} {user.Bic}".TrimEnd());
    }

    public static void Disable(UnitOfWork work, string actor, string name)
    {
        name = name.ToLowerInvariant();
        if (name == Keys.PersonBehind(work.Db, actor))
            throw new RefusedException(RefusalCode.Forbidden, "nobody disables their own user");
        RequireActive(work.Db, name);

        var staffBefore = UserRepository.CountStaff(work.Db, activeOnly: true);
        UserRepository.Disable(work, name);
        if (staffBefore == 2 && UserRepository.CountStaff(work.Db, activeOnly: true) < 2)
            throw new RefusedException(
                RefusalCode.WrongState,
                $"without {name} nobody could approve anything: first add another user of operations"
            );
        work.Audit(actor, "user-disabled", $"user {name}", "");
    }

    public static void SetPassword(UnitOfWork work, string name, string hash)
    {
        if (!UserRepository.IsActive(work.Db, name))
            throw new RefusedException(RefusalCode.Forbidden, "only a user who is signed in can change a password");
        UserRepository.SetPasswordHash(work, name, hash);
        work.Audit(name, "password-changed", $"user {name}", "");
    }

    public static void CheckReset(DbSession db, string actor, string name)
    {
        RequireActive(db, name);
        if (name == Keys.PersonBehind(db, actor))
            throw new RefusedException(RefusalCode.Forbidden, "nobody resets their own password: change it instead");
    }

    /// <summary>It ends the user's sessions, and lifts a lock.</summary>
    public static void ResetPassword(UnitOfWork work, string actor, string name, string hash)
    {
        CheckReset(work.Db, actor, name);
        UserRepository.SetPasswordHash(work, name, hash);
        SignInRepository.ForgetAttempts(work, Secrets.HashOf(name));
        work.Audit(actor, "password-reset", $"user {name}", "");
    }

    /// <summary>Null unless wrong passwords have locked the name.</summary>
    public static Instant? LockedUntil(DbSession db, string name, Instant now) =>
        SignInRepository.ExpiryOf(db, Secrets.HashOf(name), Authenticator.MostAttempts, now);

    public static void Unlock(UnitOfWork work, string actor, string name)
    {
        RequireActive(work.Db, name);
        if (LockedUntil(work.Db, name, work.Now) is null)
            throw new RefusedException(RefusalCode.WrongState, $"{name} is not locked");

        SignInRepository.ForgetAttempts(work, Secrets.HashOf(name));
        work.Audit(actor, "user-unlocked", $"user {name}", "");
    }

    private static void RequireActive(DbSession db, string name)
    {
        if (!UserRepository.IsActive(db, name))
            throw new RefusedException(RefusalCode.NotFound, $"there is no active user {name}");
    }
}
