using XClear.Basics;
using XClear.Risk.Margin;
using static XClear.Risk.Tests.LocalTimes;

namespace XClear.Risk.Tests.Margin;

public class RatingCoefficientTests
{
    [Theory]
    [InlineData("AAA", 1.0, 1.3)]
    [InlineData("A-", 1.0, 1.3)]
    [InlineData("BBB+", 1.5, 1.8)]
    [InlineData("BBB-", 1.5, 1.8)]
    [InlineData("BB+", 2.0, 2.3)]
    [InlineData("BB-", 2.0, 2.3)]
    [InlineData("Aaa", 1.0, 1.3)]
    [InlineData("A3", 1.0, 1.3)]
    [InlineData("Baa1", 1.5, 1.8)]
    [InlineData("Baa3", 1.5, 1.8)]
    [InlineData("Ba1", 2.0, 2.3)]
    [InlineData("Ba3", 2.0, 2.3)]
    public void Each_band_has_its_coefficient_on_every_scale(string rating, decimal in2012, decimal today)
    {
        Assert.Equal(
            new RatingCoefficient(in2012, 0),
            RatingCoefficient.Of(Rated(rating), 0, At("2012-01-16T12:00:00"))
        );
        Assert.Equal(new RatingCoefficient(today, 0), RatingCoefficient.Of(Rated(rating), 0, Market.Today));
    }

    [Theory]
    [InlineData("B+")]
    [InlineData("B1")]
    [InlineData("")]
    public void A_lower_or_unrated_member_needs_its_own(string rating)
    {
        var market = new Market().Holding(1000, bucket: 1);
        Assert.Equal([new MarginGap(GapKind.Coefficient, "BANK")], market.MarginOf(Rated(rating)).Gaps);
        Assert.Equal(2.3m, market.MarginOf(Rated(rating)).Coefficient.Value);
        Assert.Empty(market.MarginOf(Rated(rating) with { Coefficient = 3 }).Gaps);
        Assert.Empty(new Market().MarginOf(Rated(rating)).Gaps);
    }

    [Theory]
    [InlineData("AA- A1 BBB+", "A+")]
    [InlineData("BB Aaa BBB", "BBB")]
    [InlineData("A Baa2", "BBB")]
    [InlineData("A A2 BB", "A")]
    [InlineData("Ba1", "BB+")]
    public void The_second_best_rating_counts(string ratings, string expected) =>
        Assert.Equal(Rating.Parse(expected), RatingCoefficient.RatingOf(Rated(ratings)));

    [Fact]
    public void An_internal_rating_overrides_the_agencies_and_an_own_coefficient_both()
    {
        var member = Rated("AAA AAA") with { InternalRating = Rating.Parse("BB") };
        Assert.Equal(2.3m, RatingCoefficient.Of(member, 0, Market.Today).Value);
        Assert.Equal(1.1m, RatingCoefficient.Of(member with { Coefficient = 1.1m }, 0, Market.Today).Value);
    }

    [Fact]
    public void A_Co_CCP_always_has_1() =>
        Assert.Equal(
            1,
            RatingCoefficient
                .Of(Rated("BB") with { Category = MemberCategory.Ccp, Coefficient = 4 }, 2e9m, Market.Today)
                .Value
        );

    private static MarginRules At(string time) => MarginCalendar.RulesAt(Rulebook.BuiltIn, Time(time));

    private static Member Rated(string ratings) =>
        Market.Bank with
        {
            AgencyRatings =
            [
                .. ratings
                    .Split(' ', StringSplitOptions.RemoveEmptyEntries)
                    .Select(rating => Rating.Parse(rating).Value),
            ],
        };
}
