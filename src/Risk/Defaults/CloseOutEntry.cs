using XClear.Basics;

namespace XClear.Risk.Defaults;

public enum CloseOutEntryKind
{
    /// <summary>The money of an instruction that the CCP has taken over.</summary>
    [Word("instruction")]
    Instruction,

    [Word("execution")]
    Execution,

    [Word("execution-costs")]
    ExecutionCosts,

    /// <summary>The value of securities that were settled in cash.</summary>
    [Word("cash-settlement")]
    CashSettlement,

    [Word("claim")]
    Claim,

    /// <summary>Fees, penalties and credits that were not paid.</summary>
    [Word("payment")]
    Payment,

    [Word("costs")]
    Costs,

    /// <summary>The proceeds, less the value at which a waterfall had counted the asset.</summary>
    [Word("collateral-sale")]
    CollateralSale,

    [Word("recovery")]
    Recovery,

    /// <summary>One side of a balance that was changed into francs.</summary>
    [Word("exchange")]
    Exchange,

    /// <summary>What it was still to bring towards the loss from an earlier default.</summary>
    [Word("replenishment")]
    Replenishment,
}

/// <summary>One line of a default's account. It is positive if it is in the defaulter's favour.</summary>
/// <param name="Account">The clearing account. Null for what belongs to the default as a whole.</param>
/// <param name="Reference">That of the instruction, claim, payment, sale or receipt.</param>
public sealed record CloseOutEntry(
    string Member,
    string? Account,
    CloseOutEntryKind Kind,
    string Reference,
    Money Amount
);
