using XClear.Basics;
using XClear.Clearing.Fails.Storage;
using XClear.Clearing.Instructions.Storage;
using XClear.Fails.Instructions;
using XClear.Fails.Payments;
using XClear.Store;

namespace XClear.Clearing.CloseOut.Storage;

/// <summary>Looks through the other features' tables for what a close-out needs.</summary>
internal static class DefaulterQueries
{
    public static List<ChargePayment> UnpaidPayments(DbSession db, string member) =>
        db.List(
            $"{PaymentRepository.Select} WHERE member = {member} AND status NOT IN ('paid', 'replaced') ORDER BY id",
            PaymentRepository.Read
        );

    /// <summary>What members have open in a listing. The first to be served comes first.</summary>
    public static List<StoredInstruction> OpenIn(DbSession db, string isin, Currency currency) =>
        db.List(
            $"""
            {InstructionRepository.SelectOpen} AND isin = {isin} AND currency = {currency.Code}
            AND outside_agent IS NULL
            ORDER BY settlement_date, id
            """,
            InstructionRepository.Read
        );
}
