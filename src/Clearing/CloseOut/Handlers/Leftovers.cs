using XClear.Fails.CorporateActions;
using XClear.Fails.Instructions;
using XClear.Fails.Payments;
using XClear.Risk.Funds;

namespace XClear.Clearing.CloseOut.Handlers;

/// <summary>What can be set off now, without a deal in the market.</summary>
/// <param name="Instructions">Payments, and deliveries and receipts that cancel out.</param>
/// <param name="Stakes">Those that still owe replenishment to the loss from an earlier default.</param>
internal sealed record Leftovers(
    List<StoredInstruction> Instructions,
    List<MarketClaim> Claims,
    List<ChargePayment> Payments,
    List<FundStake> Stakes
)
{
    public int Count => Instructions.Count + Claims.Count + Payments.Count + Stakes.Count;
}
