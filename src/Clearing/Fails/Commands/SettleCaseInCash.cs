using System.Globalization;
using XClear.Basics;
using XClear.Clearing.Commands;
using XClear.Clearing.Fails.Handlers;
using XClear.Clearing.Fails.Storage;
using XClear.Clearing.Foundations;
using XClear.Clearing.Instructions;
using XClear.Fails;
using XClear.Fails.Cases;
using XClear.Fails.Instructions;
using XClear.Store;

namespace XClear.Clearing.Fails.Commands;

internal sealed class SettleCaseInCash()
    : FourEyesCommand(
        "buy-in cash-settle",
        "Settle in cash what could not be bought in.",
        NamedCase.Example,
        NamedCase.Reference
    )
{
    public override string Propose(CommandContext context)
    {
        var (due, parties, unitValue) = Plan(context);
        var open = due.Case;
        var price = Exact.Trim(decimal.Round(unitValue, 6)).ToString(CultureInfo.InvariantCulture);
        var payments = CashSettlementPricing
            .Amounts(open, parties, unitValue)
            .GroupBy(owed => owed.Member, owed => owed.Amount)
            .Select(member => Wording.Payment(member.Key, member.Total(open.Currency)));
        return $"settle {parties.Quantity} {open.Isin} of case {open.Reference} "
            + $"in cash, at {open.Currency} {price} each: {string.Join(", ", payments)}";
    }

    public override string SubjectOf(CommandContext context) => NamedCase.Subject(context);

    public override IEnumerable<Effect> EffectsOf(CommandContext context)
    {
        var (due, parties, _) = Plan(context);
        var missing = due.Shortfall.Quantity;
        var close = InstructionPrices
            .Close(context.Work, due.Security.Of(parties.All.First()), context.Work.Today)!
            .Value;
        return
        [
            Effect.Fact("Last close", DecimalText.Of(decimal.Round(close, 6), due.Case.Currency)),
            new Effect("Missing in the case", $"{missing}", $"{missing - parties.Quantity}"),
        ];
    }

    public override CommandResult Run(CommandContext context) => FailsFeature.Reviewed(context, () => Begin(context));

    private static CommandResult.Done Begin(CommandContext context)
    {
        var (due, parties, unitValue) = Plan(context);
        CashSettlements.Begin(context.Work, due, parties, unitValue);
        return new CommandResult.Done(
            $"Case {due.Case.Reference} is settled in cash as soon as the custodian has confirmed the cancellations."
        );
    }

    private static (OpenCase Due, CashSettlementParties Parties, decimal UnitValue) Plan(CommandContext context)
    {
        var work = context.Work;
        var due = NamedCase.Due(context);
        var (open, shortfall, security) = due;
        var isCoveredByLoan = LoanRepository.OpenOfNet(work.Db, open.Net).Count > 0;
        if (
            CashSettlementSteps.ObstacleToApproval(open, shortfall, isCoveredByLoan, IsFree, work.Today) is { } obstacle
        )
            throw CaseWording.Refusal(open, obstacle);

        var parties = CashSettlementSteps.Approve(shortfall);
        var instructions = parties.All.Select(security.Of).ToList();
        if (EventsUnderWay.Any(work, instructions) is { } underWay)
            throw CaseWording.Refusal(open, underWay);

        var seller = instructions[0];
        var close = InstructionPrices.Close(work, seller, work.Today)
            ?? throw new RefusedException(
                RefusalCode.NotSetUp,
                $"{open.Isin} has no closing price in {open.Currency}: enter one with 'prices enter'"
            );
        var ownPrices = instructions.Select(each => OwnPrices.Of(work, each, work.Today));
        return (
            due,
            parties,
            CashSettlementPricing.UnitValue(close, ownPrices, work.ClassOf(seller), open.Terms(work.Data))
        );

        bool IsFree(Obligation buyer) => security.Instructions[buyer.Reference].Handling.FollowUp == FollowUp.None;
    }
}
