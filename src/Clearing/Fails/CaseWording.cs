using System.Diagnostics;
using XClear.Basics;
using XClear.Clearing.Fails.Handlers;
using XClear.Clearing.Foundations;
using XClear.Fails.Cases;
using XClear.Fails.Payments;
using XClear.Store;

namespace XClear.Clearing.Fails;

/// <summary>Puts what the rules of cases have decided into words.</summary>
internal static class CaseWording
{
    /// <summary>The text with which a member is told of a case.</summary>
    public static string Notice(FailCase open, StaticData data)
    {
        var warning = open.MayBeBoughtIn(data)
            ? $"What has not settled when {open.Dates.BuyIn.ToIso()} begins will be held and bought in at your cost."
            : "Please deliver without delay.";
        return $"You have not delivered {open.Open} {open.Isin} from account {open.Account}, "
            + $"due on {open.SettlementDate.ToIso()}. {warning}";
    }

    public static string Of(RecordedExecution execution, FailCase open) =>
        $"{execution.Quantity} {open.Isin} at {open.Currency} {DecimalText.Of(execution.Price, open.Currency)}";

    /// <summary>What a seller pays and receives, for the person who approves it.</summary>
    public static string Of(FailCase open, IReadOnlyList<Charge> charges)
    {
        if (charges.Count == 0)
            return $"the charges of {open.Member} stay as they are";

        var sides = charges.GroupBy(
            charge => charge.Amount.Sign < 0 ? "pays" : "receives",
            charge => $"{charge.Amount.Abs()} ({charge.Kind.ToWord()})"
        );
        return $"{open.Member} {string.Join(" and ", sides.Select(side => $"{side.Key} {string.Join(", ", side)}"))}";
    }

    /// <param name="security">Has the instruction that the obstacle names, if it names one.</param>
    public static RefusedException Refusal(FailCase open, CaseObstacle obstacle, DueSecurity? security = null) =>
        new(CodeOf(obstacle), Of(open, obstacle, security));

    private static RefusalCode CodeOf(CaseObstacle obstacle) =>
        obstacle switch
        {
            CaseObstacle.NoBusinessDayAfter or CaseObstacle.PostponedTooFar => RefusalCode.InvalidValue,
            CaseObstacle.CoCcpIsExempt
            or CaseObstacle.PairedOff
            or CaseObstacle.TooEarlyForCash
            or CaseObstacle.CoveredByLoan => RefusalCode.AgainstTheRules,
            _ => RefusalCode.WrongState,
        };

    private static string Of(FailCase open, CaseObstacle obstacle, DueSecurity? security) =>
        obstacle switch
        {
            CaseObstacle.NotInQueue =>
                $"case {open.Reference} is {open.Stage.ToWord()}: its buy-in date is {open.Dates.BuyIn.ToIso()}",
            CaseObstacle.CoCcpIsExempt =>
                $"case {open.Reference} is that of a Co-CCP, which the rulebook does not buy in",
            CaseObstacle.PairedOff =>
                $"{open.Account} is to receive as much {open.Isin} as it owes, so nothing is bought in",
            CaseObstacle.SellerIsBeingRepaired(var seller) =>
                $"instruction {seller} is being cancelled for: {security!.Instructions[seller].Handling.FollowUp.ToWord()}",
            CaseObstacle.HoldIsUnconfirmed(var seller) =>
                $"the custodian has not confirmed the hold on {seller}, so the seller may still deliver",
            CaseObstacle.NoBusinessDayAfter(var day) =>
                $"until: expected a business day of market {open.Market} after {day.ToIso()}",
            CaseObstacle.PostponedTooFar(var latest) =>
                $"until: a buy-in is postponed to {latest.ToIso()} at the latest, and can be postponed again from there",
            CaseObstacle.NotPostponed =>
                $"the buy-in of {open.Reference} cannot be sooner than it is, on {open.Dates.BuyIn.ToIso()}",
            CaseObstacle.EventUnderWay(var reference) =>
                $"{open.Isin} is in the middle of event {reference}: try again when its ex date has come, and its record date has ended",
            CaseObstacle.ExecutionIsCancelled(var tradeId) => $"execution {tradeId} has been cancelled",
            CaseObstacle.ExecutionHasSettled(var tradeId) => $"execution {tradeId} has settled",
            CaseObstacle.ExecutionIsInParts(var tradeId) =>
                $"execution {tradeId} is split or has partly settled: cancel the rest, and record it anew",
            CaseObstacle.BrokerIsBeingRepaired(var delivery) =>
                $"the broker's instruction {delivery} is being cancelled already",
            CaseObstacle.CashSettlementUnderWay => $"case {open.Reference} is being settled in cash",
            CaseObstacle.TooEarlyForCash =>
                $"case {open.Reference} can be settled in cash from {open.Dates.CashSettlement.ToIso()}",
            CaseObstacle.CoveredByLoan =>
                $"case {open.Reference} is covered by a loan, which only securities can return: buy it in",
            CaseObstacle.NoBuyerWaits => $"no buyer waits for case {open.Reference}",
            CaseObstacle.BuyerIsBeingRepaired(var buyer) =>
                $"the buyer's instruction {buyer} is being cancelled for something else",
            _ => throw new UnreachableException($"Nothing words {obstacle}."),
        };
}
