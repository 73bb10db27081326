using NodaTime;
using XClear.Basics;

namespace XClear.Fails.Instructions;

public enum ChangeReason
{
    [Word("settlement")]
    Settlement,

    [Word("reversal")]
    Reversal,

    /// <summary>
    /// It moves from one instruction to another, so a transaction's changes of this kind add up to nothing.
    /// </summary>
    [Word("replacement")]
    Replacement,

    [Word("transformation")]
    Transformation,

    [Word("trade-reversal")]
    TradeReversal,

    [Word("buy-in")]
    BuyIn,

    [Word("cash-settlement")]
    CashSettlement,

    /// <summary>A defaulter's position has gone to another party, or was set off or settled in cash.</summary>
    [Word("close-out")]
    CloseOut,

    [Word("claim")]
    Claim,

    [Word("opening")]
    Opening,

    /// <summary>A charge or credit is owed, or has been paid.</summary>
    [Word("payment")]
    Payment,

    /// <summary>A lender's delivery or its return is instructed, or is no longer needed.</summary>
    [Word("loan")]
    Loan,
}

/// <summary>
/// A change in what a member's account has still to settle. Positive means that the member is to receive more.
/// </summary>
/// <param name="Reference">That of the instruction, claim or payment.</param>
/// <param name="Isin">Null for money alone.</param>
/// <param name="Venue">The MIC of its contracts, if they have only one.</param>
/// <param name="VenueGroup">The platform of its contracts, or ALL.</param>
public sealed record SettlementChange(
    ChangeReason Reason,
    string Reference,
    LocalDate EffectiveDate,
    string Member,
    string Account,
    string? Isin,
    Quantity Quantity,
    Money Amount,
    string? Venue,
    string VenueGroup
)
{
    /// <summary>Grows in the order of commits.</summary>
    public long Id { get; init; }

    /// <summary>When it was stored.</summary>
    public Instant At { get; init; }

    /// <summary>That of the instruction. Null for a claim or a payment.</summary>
    public LocalDate? TradeDate { get; init; }

    public LocalDate? SettlementDate { get; init; }

    /// <summary>It is a broker's or a lender's, and so no part of a member's position.</summary>
    public bool IsThirdPartys { get; init; }

    public Currency Currency => Amount.Currency;

    public bool IsNothing => Quantity.Sign == 0 && Amount.Sign == 0;

    /// <param name="before">Null if the instruction is new.</param>
    public static SettlementChange Between(
        StoredInstruction? before,
        StoredInstruction after,
        ChangeReason reason,
        LocalDate day
    )
    {
        var old = before?.Open ?? Leg.Zero(after.Currency);
        var open = after.Open;
        return new SettlementChange(
            reason,
            after.Reference,
            day,
            after.Member,
            after.Account,
            after.Isin,
            open.Quantity - old.Quantity,
            open.Amount - old.Amount,
            after.Venue,
            after.VenueGroup
        )
        {
            TradeDate = after.TradeDate,
            SettlementDate = after.SettlementDate,
            IsThirdPartys = !after.IsWithMember,
        };
    }
}
