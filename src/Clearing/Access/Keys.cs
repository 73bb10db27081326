using System.Buffers.Text;
using System.Globalization;
using System.Security.Cryptography;
using XClear.Basics;
using XClear.Clearing.Access.Storage;
using XClear.Clearing.Foundations;
using XClear.Store;

namespace XClear.Clearing.Access;

/// <summary>Keys for the API and for FIX. Each is 256 random bits, so a plain hash protects it.</summary>
internal static class Keys
{
    /// <summary>No user's name has this character, so a key never passes for a user.</summary>
    public const char NumberFollows = '#';

    private const string Prefix = "xck_";
    private const int SecretLength = 47;

    public static (NewKey Key, string Secret) Describe(string name, KeyRole role, string? bic, string? venues)
    {
        AccessNames.CheckHasBic($"a key with the role {role.ToWord()}", role is KeyRole.Member or KeyRole.Agent, bic);

        var mics = AccessNames.Venues(venues);
        if (role == KeyRole.Venue && mics.Length == 0)
            throw new RefusedException(RefusalCode.InvalidValue, "a venue's key needs the venues that it reports");
        if (role != KeyRole.Venue && mics.Length > 0)
            throw new RefusedException(RefusalCode.InvalidValue, "only a venue's key has venues");

        var secret = Prefix + Base64Url.EncodeToString(RandomNumberGenerator.GetBytes(32));
        var holder = AccessNames.Holder(name, "key");
        var key = new NewKey(holder, role, bic is null ? null : AccessNames.Bic(bic), mics, Secrets.HashOf(secret));
        return (key, secret);
    }

    /// <summary>
    /// A name is also a FIX session and a line in the audit trail, so it must not pass to somebody else.
    /// </summary>
    public static void CheckNew(DbSession db, NewKey key)
    {
        var namesake = KeyRepository.FindActiveByName(db, key.Name);
        if (namesake is not null && (namesake.Role != key.Role || namesake.Bic != key.Bic))
            throw new RefusedException(
                RefusalCode.WrongState,
                $"key {namesake.Id} has the name {key.Name}, with another role or BIC: choose another name"
            );
    }

    public static long Add(UnitOfWork work, string actor, NewKey key)
    {
        CheckNew(work.Db, key);
        var id = KeyRepository.Add(work, key, owner: PersonBehind(work.Db, actor));
        work.Audit(actor, "key-added", $"key {id}", key.ToString());
        return id;
    }

    public static void Revoke(UnitOfWork work, string actor, long id)
    {
        var wasValid = KeyRepository.TryRevoke(work, id);
        if (!wasValid)
            throw new RefusedException(RefusalCode.NotFound, $"there is no key {id}, or it has been revoked already");
        work.Audit(actor, "key-revoked", $"key {id}", "");
    }

    public static bool LooksLikeOne(string secret) =>
        secret.Length == SecretLength && secret.StartsWith(Prefix, StringComparison.Ordinal);

    public static ApiKey? Find(DbSession db, string secret) =>
        KeyRepository.FindActiveByHash(db, Secrets.HashOf(secret));

    public static ApiKey? Find(DbSession db, long id) => KeyRepository.FindActive(db, id);

    /// <summary>Null if the actor is no key.</summary>
    public static long? NumberOf(string actor) =>
        actor.Split(NumberFollows) is [_, var number] ? long.Parse(number, CultureInfo.InvariantCulture) : null;

    /// <summary>A user and their keys are one person.</summary>
    public static string PersonBehind(DbSession db, string actor)
    {
        if (NumberOf(actor) is not { } id)
            return actor;
        return KeyRepository.OwnerOf(db, id) ?? actor;
    }
}
