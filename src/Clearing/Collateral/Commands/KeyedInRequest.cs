using XClear.Basics;
using XClear.Clearing.Collateral.Handlers;
using XClear.Clearing.Collateral.Storage;
using XClear.Clearing.Commands;
using XClear.Collateral;
using XClear.Collateral.Requests;
using XClear.Store;

namespace XClear.Clearing.Collateral.Commands;

/// <summary>A request that a member or operations have typed. It is judged like one that came as a message.</summary>
internal sealed record KeyedInRequest(Member Member, string Reference, CollateralOrder Order)
{
    private const int LongestAccount = 35;

    public static KeyedInRequest Of(CommandContext context)
    {
        var code = context.Member ?? context.Arguments.Get(CollateralArguments.MemberCode);
        var member = CollateralArguments.MemberOf(context, code);
        var reference = CollateralArguments.CheckedReference(context);
        if (UsedReferenceRepository.InAnyCase(context.Work.Db, code, reference) is { } used)
            throw new RefusedException(
                RefusalCode.WrongState,
                $"{code} has used the reference {used} already: choose a new one"
            );

        var order = new CollateralOrder(
            AccountOf(context, code, CollateralArguments.From, CollateralPurpose.Margin),
            AccountOf(context, code, CollateralArguments.To, CollateralPurpose.Own),
            CollateralArguments.AssetOf(context),
            context.Arguments.Get(CollateralArguments.Amount)
        )
        {
            Date = context.Arguments.Find(CollateralArguments.Date),
        };
        return new KeyedInRequest(member, reference, order);
    }

    public CommandResult Submit(CommandContext context, TakeMemberRequest requests)
    {
        // Operations key in a request only with a second person's approval. Waiting for that misses no cut-off.
        var origin = new RequestOrigin(Member, context.AskedAt, InboxId: null, IsApproved: context.Member is null);
        var asked = new IncomingCollateralMessage.Request(Reference, Order);
        return CollateralArguments.VerdictOn(requests.Open(context.Work, origin, asked, context.Actor));
    }

    /// <param name="byDefault">The purpose of the account that is meant where none is named.</param>
    private static string AccountOf(
        CommandContext context,
        string member,
        Parameter<string> parameter,
        CollateralPurpose byDefault
    )
    {
        if (context.Arguments.Find(parameter) is { } number)
        {
            if (number.Length > LongestAccount)
                throw new RefusedException(
                    RefusalCode.InvalidValue,
                    $"{parameter.Name} is too long: an account has at most {LongestAccount} characters"
                );
            return CollateralCatalogue.Of(context.Data).Spelling(number);
        }

        var accounts = CollateralCatalogue
            .Of(context.Data)
            .AccountsOf(member)
            .Where(account => account.Purpose == byDefault)
            .ToList();
        if (accounts.Count != 1)
            throw new RefusedException(
                RefusalCode.InvalidValue,
                $"{parameter.Name} is missing: {member} does not have exactly one account of the purpose {byDefault.ToWord()}"
            );
        return accounts[0].Number;
    }
}
