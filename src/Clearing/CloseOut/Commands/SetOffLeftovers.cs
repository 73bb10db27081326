using XClear.Basics;
using XClear.Clearing.CloseOut.Handlers;
using XClear.Clearing.Commands;
using XClear.Clearing.DefaultFund.Commands;
using XClear.Clearing.Fails;
using XClear.Clearing.Foundations;
using XClear.Store;

namespace XClear.Clearing.CloseOut.Commands;

internal sealed class SetOffLeftovers()
    : FourEyesCommand(
        "default set-off",
        "Carry a defaulter's overdue claims and payments, and instructions that cancel out, into its loss.",
        "DUNE",
        NamedMember.Code
    )
{
    public override string Propose(CommandContext context) => $"set off {Describe(Plan(context))}";

    public override CommandResult Run(CommandContext context) => FailsFeature.Reviewed(context, () => SetOff(context));

    private static CommandResult.Done SetOff(CommandContext context)
    {
        var leftovers = Plan(context);
        SetOffs.Apply(context.Work, leftovers);
        context.Work.Note("set-off", $"member {context.Arguments.Get(NamedMember.Code)}", Describe(leftovers));
        return new CommandResult.Done($"Set off {Describe(leftovers)}.");
    }

    private static Leftovers Plan(CommandContext context)
    {
        var member = CloseOutArguments.Defaulter(context).Code;
        return DefaulterBook.Of(context.Work, member).Leftovers() is { Count: > 0 } leftovers
            ? leftovers
            : throw new RefusedException(RefusalCode.WrongState, $"{member} has nothing that can be set off now");
    }

    private static string Describe(Leftovers leftovers)
    {
        var sums = SetOffs
            .Sums(leftovers)
            .Select(sum => $"{CloseOutWording.Result(sum.Amount)} for {sum.Account}")
            .Concat(leftovers.Stakes.Select(stake => $"a loss of {Wording.Chf(stake.Uncollected)} in replenishment"));
        return $"{Plural.Of(leftovers.Instructions.Count, "instruction")}, "
            + $"{Plural.Of(leftovers.Claims.Count, "claim")} and "
            + $"{Plural.Of(leftovers.Payments.Count, "payment")}: "
            + $"{string.Join(", ", sums.DefaultIfEmpty("no money"))}";
    }
}
