using NodaTime;
using XClear.Basics;

namespace XClear.Fails.Reconciliation;

/// <summary>One of the CCP's cash accounts at the end of a day, by our books and by the bank's statement.</summary>
public sealed record CashPosition(LocalDate Date, Money Expected, Money Reported)
{
    /// <summary>Positive if the bank has more.</summary>
    public Money Difference => Reported - Expected;
}

/// <summary>An entry of a statement, or a confirmation as the bank would enter it.</summary>
/// <param name="Reference">Our instruction's, if the bank quotes it.</param>
/// <param name="Amount">Positive for a credit.</param>
public sealed record CashEntry(string Reference, Money Amount);

/// <summary>
/// The CCP has money of its own on its accounts, so our books know movements and no balance. The first statement's
/// opening balance is taken as right, and carried forward.
/// </summary>
public static class CashReconciliation
{
    /// <param name="last">Null before the first statement.</param>
    /// <param name="isAccepted">A person has explained the last difference, so the bank's balance stands.</param>
    /// <param name="moved">What our books have brought in since the last statement, or within the first.</param>
    public static Money Expected(CashPosition? last, bool isAccepted, Money opening, Money moved)
    {
        if (last is null)
            return opening + moved;
        return (isAccepted ? last.Reported : last.Expected) + moved;
    }

    /// <summary>
    /// What was confirmed during the first statement for an earlier day may be in its opening balance, or one of its
    /// entries. An entry with its reference and amount tells which. For the rest, only the closing balance can.
    /// </summary>
    /// <param name="onTime">The confirmations for the statement's own days, which are in what is expected.</param>
    public static CashPosition WithBackValued(
        CashPosition first,
        IEnumerable<CashEntry> entries,
        IEnumerable<CashEntry> onTime,
        IEnumerable<CashEntry> backValued
    )
    {
        var unexplained = entries.CountBy(entry => entry).ToDictionary();
        foreach (var confirmation in onTime)
            TickOff(confirmation);

        var (expected, unquoted) = (first.Expected, ExactArithmetic.Zero(first.Expected.Currency));
        foreach (var confirmation in backValued)
        {
            if (TickOff(confirmation))
                expected += confirmation.Amount;
            else
                unquoted += confirmation.Amount;
        }

        return first with
        {
            Expected = expected + unquoted == first.Reported ? first.Reported : expected,
        };

        bool TickOff(CashEntry confirmation)
        {
            if (unexplained.GetValueOrDefault(confirmation) == 0)
                return false;
            unexplained[confirmation]--;
            return true;
        }
    }
}
