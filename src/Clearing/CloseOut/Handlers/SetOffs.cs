using XClear.Basics;
using XClear.Clearing.CloseOut.Storage;
using XClear.Clearing.CorporateActions.Handlers;
using XClear.Clearing.DefaultFund.Handlers;
using XClear.Clearing.Fails;
using XClear.Clearing.Fails.Handlers;
using XClear.Clearing.Instructions;
using XClear.Fails;
using XClear.Fails.CorporateActions;
using XClear.Fails.Instructions;
using XClear.Risk.Defaults;
using XClear.Risk.Funds;
using XClear.Store;

namespace XClear.Clearing.CloseOut.Handlers;

/// <summary>Carries what a defaulter still owes and is owed to its close-out accounts.</summary>
internal static class SetOffs
{
    /// <summary>What it brings in each account and currency.</summary>
    public static IEnumerable<(string Account, Money Amount)> Sums(Leftovers leftovers) =>
        leftovers
            .Instructions.Select(each => (each.Account, each.Open.Amount))
            .Concat(
                leftovers
                    .Claims.Where(claim => claim.Isin is null)
                    .Select(claim => (claim.Account, Amount: MoneyOf(claim)))
            )
            .Concat(leftovers.Payments.Select(payment => (payment.Account, payment.Amount)))
            .GroupBy(each => (each.Account, each.Amount.Currency), each => each.Amount)
            .Select(same => (same.Key.Account, same.Total(same.Key.Currency)));

    public static void Apply(UnitOfWork work, Leftovers leftovers)
    {
        InstructionTakeOver.Parts(work, leftovers.Instructions.Select(InstructedPosition.PartOf));

        foreach (var claim in leftovers.Claims)
            SetOff(work, claim);

        foreach (var payment in leftovers.Payments)
        {
            Payments.SetOff(work, payment);
            var entry = new CloseOutEntry(
                payment.Member,
                payment.Account,
                CloseOutEntryKind.Payment,
                payment.Reference,
                payment.Amount
            );
            CloseOutBook.Post(work, entry, $"for {payment.About}");
        }

        foreach (var stake in leftovers.Stakes)
            SetOff(work, stake);
    }

    private static Money MoneyOf(MarketClaim claim) => Money.FromMinorUnits(claim.Open, claim.Currency);

    // The earlier waterfall has counted this money as borne, so somebody must still bring it.
    private static void SetOff(UnitOfWork work, FundStake stake)
    {
        var owed = new Money(stake.Uncollected, Francs.Currency);
        var entry = new CloseOutEntry(stake.Member, Account: null, CloseOutEntryKind.Replenishment, stake.Fund, -owed);
        CloseOutBook.Post(work, entry, "owed to the loss from an earlier default");
        StakeEffects.Save(work, Replenishment.Collected(stake, stake.Uncollected));
    }

    private static void SetOff(UnitOfWork work, MarketClaim claim)
    {
        ClaimEffects.Apply(work, new ClaimChanged(claim, claim with { Settled = claim.Due }));
        ClaimEffects.ClearIfPaid(work, claim.Event);
        if (claim.Isin is not null)
        {
            Instruct(work, claim);
            return;
        }

        var entry = new CloseOutEntry(
            claim.Member,
            claim.Account,
            CloseOutEntryKind.Claim,
            claim.Reference,
            MoneyOf(claim)
        );
        CloseOutBook.Post(work, entry, $"from event {claim.Event}");
    }

    /// <summary>A claim to securities becomes a position, which is closed out like any other.</summary>
    private static void Instruct(UnitOfWork work, MarketClaim claim)
    {
        var (isin, quantity) = new CloseOutEvents(work.Db, work.Data, work.Today).InTodaysUnits(claim);
        var model = work.Instructions.Find(claim.Instruction)! with { Isin = isin };
        var reference = DerivedReferences.Reference(
            DerivedReferences.Instruction,
            claim.Reference,
            "set-off",
            claim.Due,
            claim.Settled
        );
        var leg = new Leg(quantity, ExactArithmetic.Zero(claim.Currency));
        var due = work.Data.Rulebook.NextSettlementDay(work.InstrumentOf(model).Market, claim.Currency, work.Today);
        work.Instructions.Instruct(
            CloseOutExecutions.NewInstruction(work, model, reference, leg, claim.Reference, due),
            ChangeReason.CloseOut
        );
    }
}
