using NodaTime;
using XClear.Clearing.Instructions.Storage;
using XClear.Fails.Instructions;
using XClear.Fails.Loans;
using XClear.Store;

namespace XClear.Clearing.Fails.Storage;

/// <summary>Loads the instructions on which cases and loans hang.</summary>
internal static class CaseInstructions
{
    /// <summary>What is open, and due by a day.</summary>
    /// <param name="isins">Null for all.</param>
    public static List<StoredInstruction> DueBy(DbSession db, LocalDate day, string[]? isins) =>
        isins is null
            ? db.List(
                $"{InstructionRepository.SelectOpen} AND settlement_date || '' <= {day}",
                InstructionRepository.Read
            )
            : db.List(
                $"{InstructionRepository.SelectOpen} AND isin {isins} AND settlement_date <= {day}",
                InstructionRepository.Read
            );

    public static List<StoredInstruction> OpenOfNet(DbSession db, string isin, long net) =>
        db.List($"{InstructionRepository.SelectOpen} AND isin = {isin} AND net = {net}", InstructionRepository.Read);

    /// <summary>What brokers have still to deliver.</summary>
    public static List<StoredInstruction> OpenBuyIns(DbSession db) =>
        db.List(
                $"{InstructionRepository.Select} WHERE is_open = 1 AND outside_agent IS NOT NULL",
                InstructionRepository.Read
            )
            .FindAll(each => each.Origin.Purpose == InstructionPurpose.BuyIn);

    /// <summary>The lender's delivery first, then what replaces or returns it.</summary>
    public static List<StoredInstruction> OfLoan(DbSession db, Loan loan) =>
        RepairRepository.ChildrenOf(db, loan.Reference);

    /// <summary>
    /// What brokers and members have open in the place of a defaulter's instruction. A cancelled execution comes back
    /// to the defaulter under a new net, so from then on the account's other nets count too.
    /// </summary>
    public static List<StoredInstruction> OpenCloseOuts(DbSession db, string isin, StoredInstruction closedOut) =>
        db.List(
            $"""
            {InstructionRepository.SelectOpen} AND isin = {isin} AND net <> {closedOut.Origin.Net}
                AND EXISTS (
                    SELECT 1 FROM close_out_executions e
                    WHERE e.account = {closedOut.Account}
                        AND (e.net = instructions.net
                            OR (e.cancelled_at IS NOT NULL AND e.account = instructions.account)))
            """,
            InstructionRepository.Read
        );
}
