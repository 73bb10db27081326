using XClear.Fails.CorporateActions;
using static XClear.Fails.Tests.CorporateActions.SampleEvents;

namespace XClear.Fails.Tests.CorporateActions;

public class ClaimMatchingTests
{
    private static readonly MarketClaim[] Owed =
    [
        CashClaim(100_00),
        CashClaim(100_00, name: "B", account: "C"),
        CashClaim(-70_00, settled: -20_00, name: "D"),
    ];

    [Theory]
    [InlineData(100, "B", "B 10000")]
    [InlineData(100, "IA", "A 10000")]
    [InlineData(100, "", "SeveralAccounts")]
    [InlineData(-50, "", "D -5000")]
    [InlineData(-49.99, "", "NothingOpen")]
    [InlineData(-49.99, "D", "D -4999")]
    [InlineData(-50.01, "D", "NothingOpen")]
    [InlineData(50, "D", "NothingOpen")]
    [InlineData(0.001, "A", "TooManyDecimals")]
    public void A_part_is_paid_only_on_a_claim_that_is_named(decimal francs, string about, string expected) =>
        Assert.Equal(
            expected,
            Tell(ClaimMatching.Match(new ClaimPosting("P2", "CHF", francs, [about], null), [], Owed))
        );

    [Theory]
    [InlineData("P1", "D 2000")]
    [InlineData("", "NothingToReverse")]
    [InlineData("P1 R1", "NothingToReverse")]
    [InlineData("P1 P2", "Repeated")]
    public void A_posting_is_reversed_once(string booked, string expected)
    {
        var related = booked
            .Split(' ', StringSplitOptions.RemoveEmptyEntries)
            .Select(name => new BookedClaimPosting(name, "D", -20_00));
        Assert.Equal(
            expected,
            Tell(ClaimMatching.Match(new ClaimPosting("P2", "CHF", 20, [], Reverses: "P1"), [.. related], Owed))
        );
    }

    // Claim A of 100 francs has been paid by the posting P1, and B is open for as much.
    [Theory]
    [InlineData(ClaimSource.SettlementConfirmation, 100, "A", "H", "A 0")]
    [InlineData(ClaimSource.SettlementConfirmation, 99, "A", "H", "NothingOpen")]
    [InlineData(ClaimSource.SettlementConfirmation, 100, "B", "H", "B 10000")]
    [InlineData(ClaimSource.SettlementConfirmation, 100, "", "H", "B 10000")]
    [InlineData(ClaimSource.SettlementConfirmation, 100, "", "C", "SeveralAccounts")]
    [InlineData(ClaimSource.SettlementConfirmation, 100, "", null, "A 0")]
    [InlineData(ClaimSource.EventConfirmation, 100, "A", "H", "NothingOpen")]
    [InlineData(ClaimSource.WriteOff, 100, "A", "H", "A 10000")]
    [InlineData(ClaimSource.WriteOff, 101, "A", "H", "NothingOpen")]
    public void A_payment_may_be_told_in_both_ways_or_follow_a_write_off(
        ClaimSource first,
        decimal francs,
        string about,
        string? accountOfB,
        string expected
    )
    {
        MarketClaim[] claims = accountOfB is null ? [Paid] : [Paid, CashClaim(100_00, name: "B", account: accountOfB)];

        var match = ClaimMatching.Match(
            new("P2", "CHF", francs, [about], null),
            [],
            claims,
            [new("P1", "A", 100_00) { Source = first }]
        );

        Assert.Equal(expected, Tell(match));
        Assert.True(match is not ClaimMatch.Booked booked || claims.Contains(booked.Claim));
    }

    [Theory]
    [InlineData("BANK", 0, 100, "A 10000")]
    [InlineData("BANK", 40, 60, "A 6000")]
    [InlineData("BANK", 40, 100, "NothingOpen")]
    [InlineData("OTHER", 0, 100, "NothingOpen")]
    public void What_was_set_off_in_a_default_may_still_be_paid(
        string defaulter,
        int paidBefore,
        decimal francs,
        string expected
    )
    {
        BookedClaimPosting[] standing = [new("P1", "A", paidBefore * 100), new("P0", "B", 100_00)];

        var match = ClaimMatching.Match(new("P2", "CHF", francs, ["A"], null), [], [Paid], standing, [defaulter]);

        Assert.Equal(expected, Tell(match));
    }

    [Theory]
    [InlineData(0, 35_00)]
    [InlineData(35_00, 0)]
    public void The_tax_is_booked_once_from_whichever_message_gives_it(long taxOfFirst, long expected)
    {
        var again = new ClaimPosting("P2", "CHF", 100, ["A"], null)
        {
            Source = ClaimSource.SettlementConfirmation,
            Tax = 35,
        };

        Assert.Equal(
            new ClaimMatch.Booked(Paid, Units: 0) { Repeats = "P1", Tax = expected },
            ClaimMatching.Match(again, [], [Paid], [new("P1", "A", 100_00) { Tax = taxOfFirst }])
        );
    }

    [Fact]
    public void A_payment_books_its_tax_and_adds_to_what_has_settled()
    {
        var match = ClaimMatching.Match(new("P1", "CHF", -50, ["D"], null) { Tax = -17.5m }, [], Owed);

        var booked = Assert.IsType<ClaimMatch.Booked>(match);
        Assert.Equal((-17_50, -70_00), (booked.Tax, booked.Change.Claim.Settled));
    }

    [Theory]
    [InlineData("P1", true, -100_00, -35_00)]
    [InlineData("P2", true, -100_00, -35_00)]
    [InlineData("P2", false, 0, 0)]
    public void A_payment_that_was_told_twice_is_taken_back_by_the_first_reversal(
        string reverses,
        bool stands,
        long units,
        long tax
    )
    {
        BookedClaimPosting[] told = [new("P1", "A", 100_00), new("P2", "A", 0) { Repeats = "P1", Tax = 35_00 }];
        BookedClaimPosting[] standing = [new("P0", "A", 7), .. stands ? told : []];

        var match = ClaimMatching.Match(
            new("R1", "CHF", -100, [], reverses),
            [told.Single(each => each.Reference == reverses)],
            [Paid],
            standing
        );

        Assert.Equal(new ClaimMatch.Booked(Paid, units) { Tax = tax }, match);
    }

    [Theory]
    [InlineData("NEW", 3, "S 30000")]
    [InlineData("CHF", 1, "NothingOpen")]
    public void A_claim_for_securities_is_paid_only_in_those(string asset, decimal units, string expected) =>
        Assert.Equal(
            expected,
            Tell(
                ClaimMatching.Match(
                    new("P1", asset, units, ["S"], null),
                    [],
                    [CashClaim(3_0000, name: "S") with { Isin = "NEW" }]
                )
            )
        );

    private static string Tell(ClaimMatch match) =>
        match switch
        {
            ClaimMatch.Booked booked => FormattableString.Invariant($"{booked.Claim.Reference} {booked.Units}"),
            ClaimMatch.Refused refused => refused.Reason.ToString(),
            _ => "Repeated",
        };

    private static MarketClaim Paid => CashClaim(100_00, settled: 100_00);
}
