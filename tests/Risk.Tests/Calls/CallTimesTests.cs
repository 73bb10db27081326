using NodaTime;
using XClear.Basics;
using static XClear.Risk.Tests.LocalTimes;

namespace XClear.Risk.Tests.Calls;

public class CallTimesTests
{
    [Theory]
    [InlineData("2026-12-22T06:59:59", "CHF", "2026-12-22T07:00:00")]
    [InlineData("2026-12-22T07:00:01", "CHF", "2026-12-22T07:00:01")]
    [InlineData("2026-12-22T16:30:00", "GBP", "2026-12-22T16:30:00")]
    [InlineData("2026-12-22T16:30:01", "GBP", "2026-12-23T07:00:00")]
    [InlineData("2026-12-22T19:29:59", null, "2026-12-22T19:29:59")]
    [InlineData("2026-12-22T19:30:00", null, "2026-12-23T07:00:00")]
    [InlineData("2026-12-25T10:00:00", "CHF", "2026-12-28T07:00:00")]
    [InlineData("2026-12-25T10:00:00", "GBP", "2026-12-29T07:00:00")]
    [InlineData("2027-05-06T10:00:00", "EUR", "2027-05-07T07:00:00")]
    [InlineData("2040-12-31T23:00:00", "CHF", "2040-12-31T23:00:00")]
    public void The_minutes_start_when_the_currency_can_be_debited(string now, string? currency, string start) =>
        Assert.Equal(
            Time(start),
            CallTimes.Start(
                Rulebook.BuiltIn,
                Time(now),
                currency is null ? null : new Currency(currency),
                currency is null ? null : new LocalTime(16, 30)
            )
        );

    [Theory]
    [InlineData("2026-12-22", "2026-12-23T08:00:00")]
    [InlineData("2026-12-24", "2026-12-28T08:00:00")]
    public void Suspension_comes_an_hour_before_the_next_opening(string due, string suspension) =>
        Assert.Equal(Time(suspension), CallTimes.Suspension(Rulebook.BuiltIn, Dates.FromIso(due).Value));
}
