using System.Diagnostics;
using NodaTime;
using XClear.Basics;
using XClear.Clearing.Fails.Storage;
using XClear.Clearing.Foundations;
using XClear.Clearing.Instructions;
using XClear.Fails;
using XClear.Fails.Instructions;
using XClear.Fails.Loans;
using XClear.Fails.Payments;
using XClear.Store;

namespace XClear.Clearing.Fails.Handlers;

/// <summary>
/// Borrows for a failing member, at its cost, and gives the securities back once they are no longer owed.
/// </summary>
internal static class Loans
{
    /// <param name="delivery">The lender's instruction.</param>
    public static void Begin(UnitOfWork work, StoredInstruction covered, StoredInstruction delivery, decimal percent)
    {
        var quantity = work.Instructions.Instruct(delivery, ChangeReason.Loan).Leg.Quantity.Abs();
        var loan = new Loan(
            delivery.Reference,
            covered.Reference,
            covered.Origin.Net,
            covered.Member,
            covered.Isin,
            quantity,
            percent,
            Cost: ExactArithmetic.Zero(covered.Currency)
        );
        LoanRepository.Add(work, loan, lender: delivery.Member);
        work.Note("case-borrowed", loan.Covers, $"{quantity}, delivered by {loan.Reference}");
        var text = $"BORROWED\nWe borrow {quantity} {loan.Isin} at your cost until you deliver.";
        FailsLetters.Tell(work, loan.Member, loan.Covers, loan.Reference, text);
    }

    /// <summary>
    /// Adds the cost of the nights until the market's next business day. Returns the nets for which something is
    /// borrowed.
    /// </summary>
    public static HashSet<long> Accrue(UnitOfWork work, LocalDate day)
    {
        var covered = new HashSet<long>();
        var begun = KnownUnitChanges.Of(work).Where(change => change.RecordDate < day);
        foreach (var (loan, hasEnded) in LoanRepository.OpenAtEndOf(work.Db, day))
        {
            var instructions = CaseInstructions.OfLoan(work.Db, loan);
            var then = day < work.Today ? PastDays.AtEndOf(work, day, instructions) : instructions;
            var held = LoanLifeCycle.Held(then.Select(each => CaseFacts.MovementOf(each, begun)));
            var days = work.DaysOf(instructions[0].Market);
            if (!LoanFee.AccruesOn(day, held, days))
                continue;

            var failing = work.Instructions.Find(loan.Covers)!;
            var price = Penalties.PriceOf(work, failing.RenamedBy(begun.AheadOf(failing)), day);
            var cost = LoanFee.Accrue(loan, held, ExactArithmetic.UnitValue(price, work.ClassOf(failing)), day, days);
            LoanRepository.AddCost(work, loan, cost);
            if (hasEnded)
                Charge(work, loan, -cost);
            covered.Add(loan.Net);
        }

        return covered;
    }

    /// <summary>Everything counts in today's units, so after a split more go back than were borrowed.</summary>
    public static void Review(UnitOfWork work, string[] isins)
    {
        foreach (var loans in LoanRepository.Open(work.Db).GroupBy(loan => loan.Net))
        {
            var covered = work.Instructions.Find(loans.First().Covers)!;
            var names = IsinsOf(work, covered);
            if (!names.Intersect(isins).Any() || work.Data.FindInstrument(names[^1], covered.Currency.Code) is null)
                continue;

            var needed = StillOwed(work, covered) + OwedInCloseOuts(work, covered);
            foreach (var loan in loans)
            {
                var instructions = CaseInstructions.OfLoan(work.Db, loan);
                var (kept, events) = LoanLifeCycle.Review(loan, Movements(work, instructions), needed);
                foreach (var decided in events)
                    Apply(work, loan, instructions, decided);
                needed -= kept;
            }
        }

        work.Flush();
    }

    /// <summary>What is still owed of an instruction's net, and not borrowed yet.</summary>
    public static Quantity MostToBorrow(UnitOfWork work, StoredInstruction covered)
    {
        var borrowed = LoanRepository
            .OpenOfNet(work.Db, covered.Origin.Net)
            .SelectMany(loan => CaseInstructions.OfLoan(work.Db, loan));
        return LoanLifeCycle.MostToBorrow(StillOwed(work, covered), Movements(work, [.. borrowed]));
    }

    private static List<LoanMovement> Movements(UnitOfWork work, List<StoredInstruction> instructions)
    {
        var begun = work.BegunUnitChanges;
        return instructions.ConvertAll(each => CaseFacts.MovementOf(each, begun));
    }

    /// <summary>An instruction's own, and each that it has become since.</summary>
    private static string[] IsinsOf(UnitOfWork work, StoredInstruction instruction) =>
        [instruction.Isin, .. work.BegunUnitChanges.AheadOf(instruction).Select(change => change.NewIsin)];

    private static Quantity StillOwed(UnitOfWork work, StoredInstruction covered)
    {
        var net = covered.Origin.Net;
        var failCase = CaseRepository.OfNet(work.Db, net)?.Reference;
        var byMember = IsinsOf(work, covered)
            .Distinct()
            .SelectMany(isin => CaseInstructions.OpenOfNet(work.Db, isin, net));
        var byBrokers = CaseInstructions.OpenBuyIns(work.Db).Where(each => each.Origin.Parent == failCase);
        return LoanLifeCycle.StillOwed(Movements(work, [.. byMember, .. byBrokers]).Select(each => each.Open));
    }

    // An execution ends the defaulter's instruction, but there is nothing to give back until it has settled.
    private static Quantity OwedInCloseOuts(UnitOfWork work, StoredInstruction covered)
    {
        var open = IsinsOf(work, covered)
            .Distinct()
            .SelectMany(isin => CaseInstructions.OpenCloseOuts(work.Db, isin, covered));
        return LoanLifeCycle.StillOwed(Movements(work, [.. open]).Select(each => each.Open));
    }

    private static void Apply(UnitOfWork work, Loan loan, List<StoredInstruction> instructions, LoanEvent decided)
    {
        switch (decided)
        {
            case LoanReturnDue(var quantity):
                Return(work, loan, instructions, quantity);
                break;
            case LoanDeliveryDropped(var reference):
                Repairs.Cancel(work, instructions.First(each => each.Reference == reference), FollowUp.Drop);
                break;
            case LoanEnded(var owed):
                End(work, loan, owed);
                break;
            default:
                throw new UnreachableException($"Nothing applies {decided}.");
        }
    }

    private static void Return(UnitOfWork work, Loan loan, List<StoredInstruction> instructions, Quantity quantity)
    {
        var like = instructions[0].RenamedBy(work.BegunUnitChanges.AheadOf(instructions[0]));
        var back = Repairs.WithThirdParty(
            work,
            like,
            DerivedReferences.Reference(DerivedReferences.Instruction, loan.Reference, "return", instructions.Count),
            new Leg(quantity, ExactArithmetic.Zero(like.Currency)),
            ThirdParty.Of(like),
            InstructionPurpose.LoanReturn,
            loan.Reference,
            LoanLifeCycle.DeliveryDate(like.Market, like.Currency, work.Data.Rulebook, work.Today)
        );
        // With the loan's own dates, it goes through each transformation that the loan has not.
        var origin = back.Origin with { TransformedOn = like.Origin.TransformedOn };
        work.Instructions.Instruct(
            back with
            {
                TradeDate = like.TradeDate,
                Market = work.InstrumentOf(like).Market,
                Origin = origin,
            },
            ChangeReason.Loan
        );
    }

    private static void End(UnitOfWork work, Loan loan, Money owed)
    {
        LoanRepository.End(work, loan);
        work.Note("case-loan-ended", loan.Covers, $"{loan.Reference} has cost {loan.Cost}");
        Charge(work, loan, owed);
    }

    private static void Charge(UnitOfWork work, Loan loan, Money owed)
    {
        var covered = work.Instructions.Find(loan.Covers)!;

        Charges.Book(
            work,
            loan.Covers,
            covered.Market,
            [new Charge(ChargeKind.Borrowing, loan.Member, covered.Account, owed)]
        );
    }
}
