using XClear.Basics;
using XClear.Clearing.Calls;
using XClear.Clearing.Collateral;
using XClear.Clearing.Commands;
using XClear.Clearing.CorporateActions.Handlers;
using XClear.Clearing.Fails;
using XClear.Clearing.Foundations;
using XClear.Risk.Funds;
using XClear.Store;

namespace XClear.Clearing.DefaultFund.Commands;

/// <summary>Declares a member in default: nothing of it moves any more, and those who must know are told.</summary>
internal sealed class DeclareDefault(CollateralFeature collateral)
    : FourEyesCommand(
        "default declare",
        "Declare a member in default. This cannot be undone.",
        "DUNE --reason \"margin call unmet\"",
        NamedMember.Code,
        Reason
    )
{
    private static readonly Parameter<string> Reason = Parameter.Text("reason", "Why, for the audit trail.");

    public override string Propose(CommandContext context) =>
        $"declare {Undeclared(context).Code} in default: {context.Arguments.Get(Reason)}";

    public override CommandResult Run(CommandContext context)
    {
        var work = context.Work;
        var member = Undeclared(context);
        var audience = DefaultDeclaration.AudienceOf(member, work.Rules);

        MemberStatus.Suspend(work, context.Actor, member.Code, MemberStatus.Default, context.Arguments.Get(Reason));
        CallLetters.Tell(
            work,
            member.Bic,
            "DEFAULT\nYou are declared in default. Your open instructions are held, and you cannot trade or withdraw."
        );
        Notify(work, member, audience);

        // Besides the defaulter's own, this stops the contributions that are on their way back to leavers.
        foreach (var each in work.Data.Members)
            collateral.RecallBarred(work, each.Code);
        ClaimEffects.WarnOfPaymentsTo(work, member.Code);
        var stopped = FailsFeature.HoldAll(work, member.Code, context.Actor);

        return new CommandResult.Done(
            $"{member.Code} is in default. Instructions being stopped: {stopped}. Notices sent: {audience.Addresses.Count}."
        );
    }

    private static Member Undeclared(CommandContext context)
    {
        var member = NamedMember.In(context.Arguments, context.Data);
        return MemberStatus.IsInDefault(context.Work.Db, member.Code)
            ? throw new RefusedException(RefusalCode.WrongState, $"{member.Code} is in default already")
            : member;
    }

    private static void Notify(UnitOfWork work, Member member, DefaultAudience audience)
    {
        var time = work.Data.Time(work.Now);
        var notice =
            $"NOTICE OF DEFAULT\n{member.Name} ({member.Bic}) was declared in default at {time}. We clear no more of its trades.";
        foreach (var address in audience.Addresses)
            CallLetters.Tell(work, address, notice);

        if (audience.WithoutAddress.Count == 0)
            return;

        var names = string.Join(", ", audience.WithoutAddress);
        ExceptionQueue.Raise(
            work,
            "default-notice",
            member.Code,
            $"Tell these of the default yourself, since the rulebook's default_notices has no BIC for them: {names}."
        );
    }
}
