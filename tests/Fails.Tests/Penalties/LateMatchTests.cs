using NodaTime;
using XClear.Basics;
using XClear.Fails.Instructions;
using XClear.Fails.Penalties;
using static XClear.Fails.Tests.Repairs.RepairSamples;

namespace XClear.Fails.Tests.Penalties;

/// <summary>It is due on Thursday the 11th, and the cut-off is at 16:00.</summary>
public class LateMatchTests
{
    [Theory]
    [InlineData(11, 16, "CMIS", 9, false, new int[0])]
    [InlineData(11, 17, "CMIS", 9, false, new[] { 11 })]
    [InlineData(15, 9, "CMIS", 9, false, new[] { 11, 12 })]
    [InlineData(15, 17, "REPR", 9, false, new[] { 11, 12, 15 })]
    [InlineData(15, 9, null, 9, false, new int[0])]
    [InlineData(15, 9, null, 12, false, new[] { 11 })]
    [InlineData(15, 9, null, 12, true, new int[0])]
    [InlineData(15, 9, "CMIS", 12, true, new[] { 12 })]
    public void Each_cut_off_before_the_match_counts(
        int day,
        int hour,
        string? obstacle,
        int sentOn,
        bool isReplacement,
        int[] days
    )
    {
        var purpose = isReplacement ? InstructionPurpose.Replacement : InstructionPurpose.Net;
        var instruction = Delivery() with { Origin = new(7, purpose) };
        var match = new LateMatch(instruction, March(day).At(new(hour, 0)), obstacle, March(sentOn).At(LocalTime.Noon));

        Assert.Equal(days.Select(March), match.Days(Rulebook.BuiltIn));
    }

    [Theory]
    [InlineData("CMIS", true)]
    [InlineData("NMAT", true)]
    [InlineData("REPR", false)]
    [InlineData(null, false)]
    public void The_side_that_instructed_last_pays(string? obstacle, bool isMember) =>
        Assert.Equal(
            new PenaltyLiability(PenaltyKind.LateMatching, isMember, !isMember),
            PenaltyLiability.ForLateMatching(obstacle)
        );

    [Theory]
    [InlineData(80_000, 10, 17, false)]
    [InlineData(80_000, 11, 16, false)]
    [InlineData(80_000, 11, 17, true)]
    [InlineData(0, 11, 17, false)]
    [InlineData(0, 11, 19, true)]
    public void What_is_free_of_payment_has_until_18(int amount, int day, int hour, bool isLate) =>
        Assert.Equal(
            isLate,
            LateMatch.IsLate(Moving(LegOf(-1000, amount)), March(day).At(new(hour, 0)), Rulebook.BuiltIn)
        );

    [Theory]
    [InlineData(SettlementEventKind.Matched, "20270311150000", "20270312090000", 11, 15)]
    [InlineData(SettlementEventKind.Matched, null, "20270312090000", 12, 9)]
    [InlineData(SettlementEventKind.Matched, null, "20270316090000", 15, 8)]
    [InlineData(SettlementEventKind.Matched, null, "2027", 15, 8)]
    [InlineData(SettlementEventKind.Noted, null, "20270312090000", 15, 8)]
    [InlineData(SettlementEventKind.Settled, null, "20270312090000", 12, 0)]
    public void It_matched_when_the_custodian_says_or_else_when_we_heard(
        SettlementEventKind kind,
        string? matchedAt,
        string writtenAt,
        int day,
        int hour
    )
    {
        var said = new SettlementEvent("S1", kind, "")
        {
            MatchedAt = matchedAt,
            WrittenAt = writtenAt,
            EffectiveDate = March(12),
        };

        Assert.Equal(March(day).At(new(hour, 0)), LateMatch.TimeOf([said], heardAt: March(15).At(new(8, 0))));
    }

    [Theory]
    [InlineData(false, "", "Matched", true)]
    [InlineData(false, "", "Settled", false)]
    [InlineData(true, "Settled", "Matched", true)]
    [InlineData(true, "Settled", "Noted", false)]
    [InlineData(true, "Matched", "Settled", false)]
    [InlineData(true, "Settled Matched", "Matched", false)]
    [InlineData(true, "Settled Matched", "", false)]
    [InlineData(true, "Noted", "Matched", false)]
    [InlineData(false, "Unmatched", "Settled", true)]
    [InlineData(true, "Settled", "Unmatched", true)]
    [InlineData(true, "Settled Unmatched", "Matched", false)]
    public void A_match_is_news_once_also_after_its_confirmation(
        bool wasMatched,
        string earlier,
        string heard,
        bool isNews
    )
    {
        Assert.Equal(isNews, LateMatch.IsNews(wasMatched, Events(earlier), Events($"{earlier} {heard}")));

        static List<SettlementEvent> Events(string kinds) =>
            [.. kinds.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(Said)];

        static SettlementEvent Said(string kind, int number) =>
            kind == "Unmatched"
                ? new($"S{number}", SettlementEventKind.Noted, "") { Reasons = MatchingObstacle.CounterpartyMissing }
                : new($"S{number}", Enum.Parse<SettlementEventKind>(kind), "");
    }
}
