using XClear.Basics;
using XClear.Clearing.CloseOut.Handlers;
using XClear.Clearing.CloseOut.Storage;
using XClear.Clearing.Commands;
using XClear.Clearing.DefaultFund.Commands;
using XClear.Clearing.Fails.Commands;
using XClear.Clearing.Foundations;
using XClear.Clearing.Margin;
using XClear.Fails.Cases;
using XClear.Risk.Defaults;
using XClear.Store;

namespace XClear.Clearing.CloseOut.Commands;

/// <summary>The values that several of this feature's commands take.</summary>
internal static class CloseOutArguments
{
    private const int LongestReference = 35;

    public static readonly Parameter<string> ClearingAccount = Parameter
        .Code("clearing-account", "The defaulter's.")
        .AsSubject();
    public static readonly Parameter<string> Security = Parameter.Code(
        "isin",
        "As in the report 'close-out-positions'."
    );
    public static readonly Parameter<string> ListedIn = Parameter
        .Code("currency", "Needed only for an ISIN with several listings.")
        .AsOptional();
    public static readonly Parameter<string> TradeId = Parameter.Text(
        "trade-id",
        "The counterparty's reference. Each is taken once."
    );
    public static readonly Parameter<string> PaidIn = Parameter.Code("currency", "The default is CHF.").AsOptional();

    public static string CurrencyPaid(CommandContext context) => context.Arguments.Find(PaidIn) ?? Francs.Currency.Code;

    public static string CurrencyListed(CommandContext context) =>
        NamedListing.Get(context.Data, context.Arguments.Get(Security), context.Arguments.Find(ListedIn)).Currency.Code;

    public static Member Defaulter(CommandContext context) =>
        InDefault(context, NamedMember.In(context.Arguments, context.Data));

    public static Account DefaultersAccount(CommandContext context)
    {
        var account = AccountNamed(context, context.Arguments.Get(ClearingAccount));
        InDefault(context, account.Member);
        return account;
    }

    public static Account AccountNamed(CommandContext context, string code) =>
        context.Data.FindAccount(code)
        ?? throw new RefusedException(RefusalCode.NotFound, $"there is no account {code} in accounts.csv");

    public static bool MayClear(UnitOfWork work, Member member) =>
        MemberStatus.CausesOf(work.Db, member.Code).Count == 0
        && member.Admitted.Contains(work.Today)
        && member.Suspended?.Contains(work.Today) != true;

    /// <summary>Refuses one that has no net, or that the CCP cannot take over now.</summary>
    public static InstructedPosition Position(CommandContext context)
    {
        var account = DefaultersAccount(context);
        var listing = NamedListing.Get(context.Data, context.Arguments.Get(Security), context.Arguments.Find(ListedIn));
        var key = new PositionKey(account.Member.Code, account.Code, listing.Isin.Text, listing.Currency);

        var book = DefaulterBook.Of(context.Work, key.Member);
        if (book.AwaitsNetting(account.Code))
            throw Waits(key, "some trades of the account are not netted yet ('netting start')");
        if (book.ObstacleInMerger(key) is { } merger)
            throw Waits(key, merger);

        if (book.Find(key) is not { Figures.Net.Sign: not 0 } position)
        {
            var why = book.Ported.TryGetValue(account.Code, out var heir)
                ? $"it is ported to {heir}"
                : "see the report 'close-out-positions'";
            throw new RefusedException(
                RefusalCode.NotFound,
                $"{account.Code} has no net position in {key.Isin} {key.Currency}: {why}"
            );
        }
        return book.ObstacleTo(position) is { } obstacle ? throw Waits(key, obstacle) : position;
    }

    public static RefusedException Waits(PositionKey position, string why) =>
        new(RefusalCode.WrongState, $"{position} cannot be closed out now: {why}");

    public static string Reference(Arguments arguments, Parameter<string> parameter)
    {
        var text = arguments.Get(parameter);
        return text.Length <= LongestReference && !text.Any(char.IsControl)
            ? text
            : throw ExecutionParameters.Invalid(parameter, $"up to {LongestReference} characters on one line");
    }

    /// <summary>Refuses a reference under which the same kind of entry has been booked.</summary>
    public static string NewReference(
        CommandContext context,
        string member,
        Parameter<string> parameter,
        CloseOutEntryKind kind
    )
    {
        var reference = Reference(context.Arguments, parameter);
        return CloseOutBook.Has(context.Work.Db, member, kind, reference)
            ? throw new RefusedException(RefusalCode.WrongState, $"{reference} has been booked for {member} already")
            : reference;
    }

    /// <summary>Above 0, and in a currency that has a rate.</summary>
    public static Money Amount(CommandContext context, Parameter<decimal> parameter)
    {
        var code = context.Arguments.Find(PaidIn) ?? Francs.Currency.Code;
        if (Currency.Check(code) is { } fault)
            throw new RefusedException(RefusalCode.InvalidValue, $"the currency {fault}");

        var currency = new Currency(code);
        if (MarginFeature.Prices(context.Work.Db, context.Data, context.Work.Now).RateOf(currency) is null)
            throw new RefusedException(RefusalCode.NotSetUp, $"{currency} has no rate: enter one first");

        return BuyInExecution.Surcharge(context.Arguments.Get(parameter), currency) is { Sign: > 0 } amount
            ? amount
            : throw ExecutionParameters.Invalid(parameter, $"an amount in {currency}, above 0");
    }

    /// <summary>Refuses a price at which the position would be worth more than the store can hold.</summary>
    public static decimal Price(Arguments arguments, Parameter<decimal> parameter, InstructedPosition position)
    {
        const decimal MostValue = 1e14m;
        var price = arguments.Get(parameter);
        return BuyInExecution.IsPrice(price) && price * position.Figures.Net.Abs().Units < MostValue
            ? price
            : throw ExecutionParameters.Invalid(parameter, "a number above 0 that could be real");
    }

    private static Member InDefault(CommandContext context, Member member) =>
        MemberStatus.IsInDefault(context.Work.Db, member.Code)
            ? member
            : throw new RefusedException(RefusalCode.WrongState, $"{member.Code} has not been declared in default");
}
