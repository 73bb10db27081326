using XClear.Clearing.Commands;
using XClear.Clearing.Fails.Handlers;
using XClear.Clearing.Fails.Storage;
using XClear.Fails.Cases;
using XClear.Fails.Instructions;
using XClear.Store;
using static XClear.Clearing.Fails.Commands.ExecutionParameters;

namespace XClear.Clearing.Fails.Commands;

internal sealed class CorrectExecution()
    : FourEyesCommand(
        "buy-in correct",
        "Correct the price or the costs of an execution that has not settled.",
        $"{NamedCase.Example} --trade-id B1 --price 81.02",
        NamedCase.Reference,
        TradeId,
        Price,
        Costs,
        AccruedInterest
    )
{
    public override string Propose(CommandContext context)
    {
        var (known, execution, delivery) = Plan(context);
        var corrected = ExecutionAmendment.Corrected(execution, execution.Correction!);
        var charges = BuyIns.ChargesWith(context.Work, known, corrected);
        return $"correct execution {execution.TradeId} of case {known.Reference} from {Terms(execution)} "
            + $"to {Terms(corrected)}, with {ThirdParty.Of(delivery)}; {CaseWording.Of(known, charges)}";

        // The price is not padded: an approval that waits from an earlier release must find the same words.
        string Terms(RecordedExecution of) =>
            FormattableString.Invariant(
                $"{of.Quantity} {known.Isin} at {known.Currency} {of.Price} against {of.ToBroker}"
            );
    }

    public override string SubjectOf(CommandContext context) => NamedCase.Subject(context);

    public override IEnumerable<Effect> EffectsOf(CommandContext context)
    {
        var (_, execution, delivery) = Plan(context);
        var corrected = ExecutionAmendment.Corrected(execution, execution.Correction!);
        return
        [
            .. AgainstClose(context.Work, delivery, corrected.Price),
            new Effect("Costs", $"{execution.Costs}", $"{corrected.Costs}"),
            new Effect("Amount to the broker", $"{execution.ToBroker}", $"{corrected.ToBroker}"),
        ];
    }

    public override CommandResult Run(CommandContext context) => FailsFeature.Reviewed(context, () => Begin(context));

    private static CommandResult.Done Begin(CommandContext context)
    {
        var (known, execution, delivery) = Plan(context);
        BuyInRepository.SaveCorrection(context.Work, known, execution);
        Repairs.Cancel(context.Work, delivery, FollowUp.CorrectExecution);
        context.Work.Note("case-correction-asked", known.Reference, $"of execution {execution.TradeId}");
        return new CommandResult.Done(
            $"Execution {execution.TradeId} is corrected as soon as the custodian confirms the cancellation of {delivery.Reference}."
        );
    }

    private static (FailCase Case, RecordedExecution Execution, StoredInstruction Delivery) Plan(CommandContext context)
    {
        var arguments = context.Arguments;
        var (known, execution, deliveries) = Named(context);
        if (ExecutionAmendment.ObstacleToCorrecting(execution, deliveries) is { } obstacle)
            throw CaseWording.Refusal(known, obstacle);

        var delivery = deliveries.First(ExecutionAmendment.IsAwaited);
        var correction = ExecutionAmendment.Correction(
            execution,
            PriceIn(arguments),
            Surcharge(arguments, AccruedInterest, known.Currency),
            Surcharge(arguments, Costs, known.Currency),
            context.Work.ClassOf(delivery)
        );
        if (ExecutionAmendment.Corrected(execution, correction) == execution)
            throw new RefusedException(
                RefusalCode.WrongState,
                $"execution {execution.TradeId} has these figures already"
            );
        return (known, execution with { Correction = correction }, delivery);
    }
}
