using NodaTime;
using XClear.Basics;
using XClear.Clearing.Access;
using XClear.Clearing.Collateral.Storage;
using XClear.Clearing.Commands;
using XClear.Collateral;
using XClear.Collateral.Requests;
using XClear.Store;

namespace XClear.Clearing.Collateral.Commands;

/// <summary>The parameters that several commands for collateral share, and what their values stand for.</summary>
internal static class CollateralArguments
{
    public static readonly Role[] MembersAndStaff = [Role.Member, Role.Operations, Role.Supervisor];

    public static readonly Parameter<string> MemberCode = Parameter.Code("member", "The member's code.");
    public static readonly Parameter<string> Whose = Parameter
        .Code("member", "For operations: the member's code.")
        .AsOptional();
    public static readonly Parameter<string> ExistingReference = Parameter
        .Text("reference", "The member's reference of the request, or ours.")
        .AsSubject();
    public static readonly Parameter<string> NewReference = Parameter.Text(
        "reference",
        "A new reference of at most 16 characters, which every answer quotes."
    );
    public static readonly Parameter<string> AssetCode = Parameter.Code("asset", "A currency or an ISIN.");
    public static readonly Parameter<decimal> Amount = Parameter
        .Number("quantity", "An amount, a number of shares, or a face amount.")
        .In(context => context.Arguments.Get(AssetCode));
    public static readonly Parameter<string> From = Parameter.Text("from", "The account to debit.");
    public static readonly Parameter<string> To = Parameter.Text("to", "The account to credit.");
    public static readonly Parameter<LocalDate> Date = Parameter
        .Date("date", "The value date. The default is the earliest.")
        .AsOptional();
    public static readonly Parameter<string> AccountNumber = Parameter.Text("account", "A pledged account.");
    public static readonly Parameter<string> Reason = Parameter.Text(
        "reason",
        "Why, for the member and the audit trail."
    );

    public static Member MemberOf(CommandContext context, string code) =>
        CollateralCatalogue.Of(context.Data).Member(code)
        ?? throw new RefusedException(RefusalCode.NotFound, $"there is no member '{code}'");

    // Every answer quotes it in a SWIFT field.
    public static string CheckedReference(CommandContext context)
    {
        var reference = context.Arguments.Get(NewReference);
        if (reference.Length > 16 || !reference.All(c => char.IsAsciiLetterOrDigit(c) || c is '-' or '.'))
            throw new RefusedException(
                RefusalCode.InvalidValue,
                "a reference has at most 16 letters, digits, hyphens and full stops"
            );
        return reference;
    }

    public static Asset AssetOf(CommandContext context)
    {
        var code = context.Arguments.Get(AssetCode);
        var fault = code.Length == 3 ? Currency.Check(code) : Isin.Check(code);
        if (fault is not null)
            throw new RefusedException(RefusalCode.InvalidValue, $"the asset {fault}");
        return new Asset(code);
    }

    /// <summary>To a member, another's account is one that does not exist.</summary>
    public static CollateralAccount PledgedAccount(CommandContext context)
    {
        var number = context.Arguments.Get(AccountNumber);
        var catalogue = CollateralCatalogue.Of(context.Data);
        var account = catalogue.PledgedAccount(catalogue.Spelling(number));
        if (account is null || (context.Member is { } member && account.Member.Code != member))
            throw new RefusedException(RefusalCode.NotFound, $"there is no pledged account {number}");
        return account;
    }

    /// <summary>A member sees only the requests that it has made.</summary>
    public static StoredRequest OpenRequest(CommandContext context)
    {
        // A store with no static data is refused for that, and not for want of the request.
        _ = context.Data;

        var reference = context.Arguments.Get(ExistingReference);
        var member = context.Member ?? context.Arguments.Find(Whose);
        var found = RequestRepository
            .Named(context.Work.Db, reference)
            .Where(stored => member is null || stored.Request.Member == member)
            .Where(stored => context.Member is null || stored.Request.IsMembers)
            .ToList();
        return found switch
        {
            [] => throw new RefusedException(RefusalCode.NotFound, $"there is no request {reference}"),
            [{ Request.IsOpen: true } open] => open,
            [var ended] => throw new RefusedException(
                RefusalCode.WrongState,
                $"{reference} is {ended.Request.Status.ToWord()} already"
            ),
            _ => throw new RefusedException(
                RefusalCode.InvalidValue,
                $"several members have a request {reference}: name the member"
            ),
        };
    }

    public static StoredRequest RequestAwaitingApproval(CommandContext context)
    {
        var stored = OpenRequest(context);
        var reference = context.Arguments.Get(ExistingReference);
        if (stored.Request.WaitsFor != WaitReason.Approval)
            throw new RefusedException(RefusalCode.WrongState, $"{reference} does not wait for an approval");
        return stored;
    }

    /// <summary>The answer to a command that has had a request judged. A rejection stays on record.</summary>
    public static CommandResult VerdictOn(StoredRequest stored) =>
        stored.Request.Status == RequestStatus.Rejected
            ? new CommandResult.Refused(RefusalCode.AgainstTheRules, StatusOf(stored)) { IsRecorded = true }
            : new CommandResult.Done(StatusOf(stored));

    /// <summary>What a command answers about the request that it has dealt with.</summary>
    public static string StatusOf(StoredRequest stored)
    {
        var request = stored.Request;
        var reason = request.Reason is { } known ? $" ({known.ToWord()})" : "";
        return $"{request.Reference} is {request.Status.ToWord()}{reason}. {stored.Detail}";
    }
}
