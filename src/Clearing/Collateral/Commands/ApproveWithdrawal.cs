using XClear.Clearing.Collateral.Handlers;
using XClear.Clearing.Collateral.Storage;
using XClear.Clearing.Commands;
using XClear.Clearing.Foundations;
using XClear.Collateral.Requests;

namespace XClear.Clearing.Collateral.Commands;

internal sealed class ApproveWithdrawal(RecheckRequests rechecks, RequestEffects effects)
    : TransactionalCommand(
        "collateral approve",
        "Approve a withdrawal from the financing contribution.",
        "W1",
        CollateralArguments.ExistingReference,
        CollateralArguments.Whose
    ),
        IApprovingCommand
{
    public IEnumerable<Effect> EffectsOf(CommandContext context)
    {
        var request = CollateralArguments.RequestAwaitingApproval(context).Request;
        var asset = request.Asset;
        var held = Holdings
            .Of(context.Work.Db, request.Member)
            .Where(each => each.Place == request.From && each.Asset == asset)
            .Sum(each => each.Quantity);
        return
        [
            Effect.Fact("Member", request.Member),
            Effect.Fact(
                "Asks for",
                $"{asset.Describe(request.Quantity)}, from {request.From.Number} to {request.To.Number}"
            ),
            Effect.Fact("Received at", context.Data.Time(request.ReceivedAt)),
            new Effect(
                $"In {request.From.Number}, once it has settled",
                asset.DescribeUnits(held),
                asset.DescribeUnits(held - asset.ToUnits(request.Quantity))
            ),
        ];
    }

    public override CommandResult Run(CommandContext context)
    {
        var work = context.Work;
        var request = CollateralArguments.RequestAwaitingApproval(context).Request;
        if (rechecks.StillAccepted(work, request) is { } covered)
        {
            var events = RequestLifeCycle.Approve(covered.Request, effects.FactsOf(work, request.Member));
            effects.Apply(work, covered, events, context.Actor);
        }

        return CollateralArguments.VerdictOn(RequestRepository.Find(work.Db, request.Ours)!);
    }
}
