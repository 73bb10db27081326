using NodaTime;
using XClear.Basics;
using XClear.Risk.Calls;

namespace XClear.Risk.Tests.Calls;

/// <summary>
/// Calls of Tuesday 2027-03-09. Times are on the CCP's clock, and on that day unless they name another.
/// </summary>
internal static class CallExamples
{
    public static readonly DesignatedAccount FrancAccount = new(Francs.Currency, UnitValue: 1);

    public static Instant At(string time) =>
        Rulebook.BuiltIn.InstantOf(LocalTimes.Time(time.Contains('T') ? time : $"2027-03-09T{time}"));

    public static CallClock Clock(string now, string currency = "CHF") =>
        new(Rulebook.BuiltIn, At(now), new Currency(currency));

    /// <summary>Made at 10:00, due at 11:00, and suspending at 08:00 on the next day.</summary>
    public static MarginCall Call(decimal amount, decimal requirement = 1000, string reference = "C1") =>
        new(reference, "ALPB", CollateralPurpose.Margin, CallCause.Shortfall, amount, requirement, At("10:00:00"))
        {
            StartsAt = At("10:00:00"),
            DueAt = At("11:00:00"),
            SuspendsAt = At("2027-03-10T08:00:00"),
        };

    public static CallDebit Debit(decimal amount, decimal? worth = null, string currency = "CHF") =>
        new(
            "D1",
            "C1",
            "ALPB",
            CollateralPurpose.Margin,
            new Money(amount, new Currency(currency)),
            worth ?? amount,
            "BANK",
            "PLEDGED",
            new LocalDate(2027, 3, 9)
        );

    public static ContributionNotice Notice(decimal amount) =>
        new(
            $"N{amount}",
            "ALPB",
            CollateralPurpose.DefaultFund,
            CallCause.Contribution,
            amount,
            At("10:00:00"),
            At("10:00:00"),
            At("2027-03-11T10:00:00")
        );
}
