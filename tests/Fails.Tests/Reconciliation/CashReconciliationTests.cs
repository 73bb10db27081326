using NodaTime;
using XClear.Basics;
using XClear.Fails.Reconciliation;

namespace XClear.Fails.Tests.Reconciliation;

public class CashReconciliationTests
{
    // Our books lead to 1,000 with what was confirmed on time. A:66 is a credit of 66 that quotes A.
    [Theory]
    [InlineData(1000, "", "", "A:66", 0)]
    [InlineData(1066, "", "", "A:66", 0)]
    [InlineData(1067, "", "", "A:66", 67)]
    [InlineData(1066, "A:66", "", "", 66)]
    [InlineData(1067, "A:66 B:1", "", "A:66", 1)]
    [InlineData(1000, "A:66 B:-66", "", "A:66", -66)]
    [InlineData(1067, "B:66 C:1", "", "A:66", 67)]
    [InlineData(1067, "A:67", "", "A:66", 67)]
    [InlineData(1071, "A:66 NONREF:5", "", "A:66 B:5", 0)]
    [InlineData(1000, "A:66", "A:66", "A:66", 0)]
    [InlineData(1067, "A:66 A:66 B:1", "A:66", "A:66", 1)]
    public void What_is_back_valued_counts_if_an_entry_quotes_it_or_if_it_is_the_whole_difference(
        decimal closing,
        string entries,
        string onTime,
        string backValued,
        decimal difference
    )
    {
        var first = new CashPosition(new LocalDate(2027, 3, 10), Chf(1000), Chf(closing));

        var position = CashReconciliation.WithBackValued(first, Read(entries), Read(onTime), Read(backValued));

        Assert.Equal(Chf(difference), position.Difference);

        static IEnumerable<CashEntry> Read(string list) =>
            from entry in list.Split(' ', StringSplitOptions.RemoveEmptyEntries)
            let parts = entry.Split(':')
            select new CashEntry(parts[0], Chf(Numbers.Number(parts[1])));
    }

    // Our books had 1,000 at the last statement, and the bank 1,066. Since then 5 have come in.
    [Theory]
    [InlineData(true, false, 705)]
    [InlineData(false, false, 1005)]
    [InlineData(false, true, 1071)]
    public void The_first_opening_balance_is_carried_forward_until_a_difference_is_accepted(
        bool isFirst,
        bool isAccepted,
        decimal expected
    )
    {
        var last = isFirst ? null : new CashPosition(new LocalDate(2027, 3, 10), Chf(1000), Chf(1066));

        Assert.Equal(Chf(expected), CashReconciliation.Expected(last, isAccepted, opening: Chf(700), moved: Chf(5)));
    }

    private static Money Chf(decimal amount) => new(amount, new Currency("CHF"));
}
