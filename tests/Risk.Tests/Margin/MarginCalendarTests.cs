using XClear.Basics;
using XClear.Risk.Margin;
using static XClear.Risk.Tests.LocalTimes;

namespace XClear.Risk.Tests.Margin;

public class MarginCalendarTests
{
    [Theory]
    [InlineData("2017-04-27T23:00:00", 1.0, false)]
    [InlineData("2017-04-28T19:29:59", 1.0, false)]
    [InlineData("2017-04-28T19:30:00", 1.3, false)]
    [InlineData("2017-04-29T00:00:00", 1.3, false)]
    [InlineData("2017-05-14T23:59:59", 1.3, false)]
    [InlineData("2017-05-15T00:00:00", 1.3, true)]
    [InlineData("2040-12-31T23:00:00", 1.3, true)]
    public void Each_rule_begins_on_its_date(string time, decimal coefficient, bool hasWrongWayRisk)
    {
        var margin = new Market().Holding(1000, bucket: 1, group: "OURS").MarginOf(rules: At(time));
        Assert.Equal(coefficient, margin.Coefficient.Value);
        Assert.Equal(hasWrongWayRisk ? 800 : coefficient * 35, margin.Requirement);
    }

    [Theory]
    [InlineData("2017-04-27T07:00:00", "2017-04-27T08:00:00")]
    [InlineData("2017-04-27T08:00:00", "2017-04-27T09:00:00")]
    [InlineData("2017-04-28T07:00:00", "2017-04-28T08:30:00")]
    [InlineData("2017-04-28T18:59:59", "2017-04-28T19:00:00")]
    [InlineData("2017-04-28T19:00:00", null)]
    public void Marks_are_60_and_later_90_minutes_apart(string after, string? next) =>
        Assert.Equal(next is null ? null : Time(next), MarginCalendar.NextMark(Rulebook.BuiltIn, Time(after)));

    private static MarginRules At(string time) => MarginCalendar.RulesAt(Rulebook.BuiltIn, Time(time));
}
