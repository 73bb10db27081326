using NodaTime;
using XClear.Basics;
using XClear.Collateral;
using XClear.Fails.Reconciliation;

namespace XClear.Clearing.Banking;

public abstract record BankNews
{
    /// <summary>It books nothing, and there is nothing in it to compare.</summary>
    public sealed record Routine : BankNews;

    public sealed record Unreadable(string Cause) : BankNews;

    /// <summary>A debit or a credit on one account.</summary>
    /// <param name="Amount">Positive for a credit.</param>
    /// <param name="Undoes">The bank's words, if it says that this is a reversal or a return.</param>
    public sealed record Entry(
        string Reference,
        string About,
        string Account,
        Money Amount,
        LocalDate Date,
        string? Undoes
    ) : BankNews;

    /// <summary>A status of a payment that is no rejection.</summary>
    /// <param name="About">The references that it quotes, of which one may be ours.</param>
    public sealed record Progress(string[] About) : BankNews;

    public sealed record Rejected(string Reference, string[] About, string Detail) : BankNews;

    /// <param name="Amount">What came back. Null if it does not say.</param>
    public sealed record Returned(string Reference, string[] About, Money? Amount, string Detail) : BankNews;

    /// <summary>One page of the statement of a cash account.</summary>
    public sealed record CashPage(
        string Reference,
        string Account,
        string Number,
        int Page,
        bool IsLast,
        CashBalances Balances,
        List<CashEntry> Entries
    ) : BankNews;

    /// <param name="Page">Null for one that cannot be compared.</param>
    public sealed record HoldingsPage(string Account, IncomingCollateralMessage.Statement? Page) : BankNews;

    /// <summary>Somebody has instructed against us, and found no match.</summary>
    /// <param name="Quantity">Positive if the other side is to receive.</param>
    public sealed record Allegement(string Reference, string Isin, Quantity Quantity, LocalDate? SettlementDate)
        : BankNews;

    public sealed record AllegementRemoved(string Reference) : BankNews;
}

/// <summary>Both are negative for an overdraft.</summary>
/// <param name="From">The first day whose entries lie between the two.</param>
public sealed record CashBalances(Money Opening, LocalDate From, Money Closing, LocalDate Date);
