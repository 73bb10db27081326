using XClear.Basics;
using XClear.Fails.CorporateActions;
using static XClear.Fails.Tests.CorporateActions.SampleEvents;

namespace XClear.Fails.Tests.CorporateActions;

/// <summary>The ex date is the 10th of March, and the record date the 11th.</summary>
public class EventAfterCloseOutTests
{
    [Theory]
    [InlineData(9, 9, false)]
    [InlineData(9, 10, true)]
    [InlineData(10, 10, false)]
    public void A_split_is_missed_if_old_units_were_closed_out_at_a_new_price(int traded, int closedOut, bool isMissed)
    {
        CloseOutSide[] sides = [new(March(traded), March(15)), new(March(closedOut), March(16))];

        Assert.Equal(isMissed, EventAfterCloseOut.LeavesGap(Split, InstrumentClass.Equity, March(closedOut), sides));
    }

    [Theory]
    [InlineData(InstrumentClass.Bond, 11, 11, 12, true)]
    [InlineData(InstrumentClass.Bond, 12, 11, 15, false)]
    [InlineData(InstrumentClass.Bond, 9, 10, 11, false)]
    [InlineData(InstrumentClass.Bond, 11, 12, 15, false)]
    [InlineData(InstrumentClass.Equity, 11, 11, 12, false)]
    public void A_coupon_is_missed_if_only_one_side_was_due_by_its_record_date(
        InstrumentClass kind,
        int closedOut,
        int defaulterDue,
        int brokerDue,
        bool isMissed
    )
    {
        CloseOutSide[] sides = [new(March(8), March(defaulterDue)), new(March(closedOut), March(brokerDue))];

        Assert.Equal(isMissed, EventAfterCloseOut.LeavesGap(Dividend, kind, March(closedOut), sides));
    }
}
