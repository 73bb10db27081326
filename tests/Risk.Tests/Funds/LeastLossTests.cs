using CsCheck;
using XClear.Risk.Funds;

namespace XClear.Risk.Tests.Funds;

public class LeastLossTests
{
    private const decimal Million = 1_000_000,
        Size = 220 * Million,
        Increment = 100_000;

    private static readonly decimal[] Multiples = [0.5m, 1, 1.25m, 1.5m, 2, 2.5m, 3, 4];
    private static readonly decimal[] Probabilities = [0.0001m, 0.0003m, 0.0006m, 0.002m, 0.008m, 0.04m, 0.25m];

    // Few values, so that members are often alike and the optimum is often a tie.
    private static readonly Gen<decimal> Margins = Gen.OneOf(
        Pick(0, 10 * Million, 20 * Million, 50 * Million),
        Gen.Long[1, 9_000_000_000].Select(centimes => centimes / 100m)
    );

    private static readonly Gen<Contributor> ByMultiples = Gen.Select(
        Margins,
        Pick(Probabilities),
        Pick(0.5m, 5m),
        (margin, chance, minimum) => Member("", margin, chance, minimum)
    );

    private static readonly Gen<Contributor> WithOwnLosses = Gen.Select(
        ByMultiples,
        Gen.Int[0, 250].Array[Multiples.Length],
        (member, losses) => member with { StressLosses = [.. losses.Select(loss => loss * Million)] }
    );

    private static readonly Gen<Contributor> AnyMember = Gen.Frequency(
        (6, ByMultiples),
        (3, WithOwnLosses),
        (1, ByMultiples.Select(member => Member("", 0, member.DefaultProbability) with { Basis = null }))
    );

    [Theory]
    [InlineData(3, 100, 40)]
    [InlineData(4, 30, 20)]
    public void No_point_of_a_grid_has_a_lower_loss(int count, int steps, int cases) =>
        Members(Gen.OneOf(ByMultiples, WithOwnLosses), count, count)
            .Sample(
                members =>
                {
                    var step = (double)(Size - members.Sum(member => member.Minimum)) / steps;
                    var (loss, minimums) = (
                        LossOf(members),
                        Array.ConvertAll(members, member => (double)member.Minimum)
                    );
                    var best = Splits(steps, count)
                        .Min(split => loss([.. minimums.Select((minimum, i) => minimum + (split[i] * step))]));

                    // Shares are whole francs, so each may lie half a franc under the exact optimum.
                    var shares = FundAllocation
                        .LeastLoss(Size, Increment, members)
                        .Select(contribution => (double)contribution.Share + 0.5);
                    Assert.InRange(loss([.. shares]), 0, best * (1 + 1e-12));
                },
                iter: cases,
                threads: 1,
                print: Print
            );

    [Fact]
    public void Of_two_members_alike_the_worse_rated_never_pays_less_and_equals_pay_the_same() =>
        Gen.Select(Members(AnyMember, 1, 9), Pick(Probabilities))
            .Sample(
                (others, chance) =>
                {
                    var (original, twin) = (others[0], others[0] with { Member = "twin", DefaultProbability = chance });
                    var paid = FundAllocation.LeastLoss(Size, Increment, [.. others, twin]);

                    var order = twin.DefaultProbability.CompareTo(original.DefaultProbability);
                    Assert.Contains(paid[^1].Amount.CompareTo(paid[0].Amount), (int[])[0, order]);
                },
                iter: 500,
                threads: 1,
                print: sample => $"{Print(sample.Item1)} twin {sample.Item2}"
            );

    [Fact]
    public void A_tie_on_which_the_dual_simplex_circles_is_solved()
    {
        Contributor[] members =
        [
            Member("", 10 * Million, 0.0001m, 0.5m),
            WithLosses(Member("", 63_785_370.5m, 0.25m, 5), 124, 48, 176, 56, 19, 236, 82, 181),
            Member("", 50 * Million, 0.25m, 0.5m),
            WithLosses(Member("", 34_913_159.25m, 0.0003m, 5), 136, 142, 131, 167, 233, 230, 203, 157),
            Member("", 10 * Million, 0.04m, 5),
        ];
        members = [.. members.Select((member, i) => member with { Member = $"M{i}" })];

        var paid = FundAllocation.LeastLoss(Size, Increment, [.. members, members[0] with { Member = "twin" }]);

        Assert.Equal(paid[0].Amount, paid[^1].Amount);
        Assert.InRange(paid.Sum(each => each.Amount), Size, Size + ((members.Length + 1) * Increment));

        static Contributor WithLosses(Contributor member, params int[] millions) =>
            member with
            {
                StressLosses = [.. millions.Select(loss => loss * Million)],
            };
    }

    [Fact]
    public void A_downgrade_never_lowers_a_members_contribution() =>
        Members(ByMultiples, 2, 8)
            .Sample(
                members =>
                {
                    var paid = Array.ConvertAll(Probabilities, chance =>
                        FundAllocation
                            .LeastLoss(
                                Size,
                                Increment,
                                [members[0] with { DefaultProbability = chance }, .. members[1..]]
                            )[0]
                            .Amount
                    );
                    Assert.Equal(paid.Order(), paid);
                },
                iter: 100,
                threads: 1,
                print: Print
            );

    [Fact]
    public void Contributions_fill_the_fund_in_whole_increments_whatever_the_members_are_called() =>
        Members(AnyMember, 1, 14)
            .Sample(
                members =>
                {
                    var paid = FundAllocation.LeastLoss(Size, Increment, members);

                    var expected = members.Any(member => member.Basis is not null)
                        ? Size
                        : members.Sum(member => member.Minimum);
                    Assert.InRange(
                        paid.Sum(contribution => contribution.Share),
                        expected - members.Length,
                        expected + members.Length
                    );
                    Assert.InRange(
                        paid.Sum(contribution => contribution.Amount),
                        expected,
                        expected + (members.Length * Increment)
                    );
                    Assert.All(paid, (contribution, i) =>
                        Assert.True(contribution.Amount >= members[i].Minimum && contribution.Amount % Increment == 0)
                    );
                    var renamed = FundAllocation.LeastLoss(
                        Size,
                        Increment,
                        [.. members.Select((member, i) => member with { Member = $"M{99 - i}" })]
                    );
                    Assert.Equal(
                        paid.Select(contribution => contribution.Amount),
                        renamed.Select(contribution => contribution.Amount)
                    );
                },
                iter: 300,
                threads: 1,
                print: Print
            );

    [Fact]
    public void The_likeliest_defaulter_is_covered_first() =>
        Assert.Equal(
            [150, 69.5m, 0.5m],
            Millions(
                Size,
                Member("BB", 50 * Million, 0.008m),
                Member("A", 50 * Million, 0.0006m),
                Member("AAA", 50 * Million, 0.00001m)
            )
        );

    [Fact]
    public void A_fund_that_covers_every_loss_is_shared_pro_rata_to_margin() =>
        Assert.Equal(
            [22, 66, 132],
            Millions(
                Size,
                Member("A", Million, 0.04m),
                Member("B", 3 * Million, 0.0006m),
                Member("C", 6 * Million, 0.0006m)
            )
        );

    [Fact]
    public void Members_whose_medians_are_all_zero_share_the_fund_equally() =>
        Assert.Equal(
            [73.4m, 73.4m, 73.4m],
            Millions(Size, Member("A", 0, 0.04m), Member("B", 0, 0.0006m, minimum: 5), Member("C", 0, 0.002m))
        );

    [Theory]
    [InlineData(0, 0.5, 219.5)]
    [InlineData(400_000, 0.5, 219.5)]
    [InlineData(12_340_000, 12.4, 207.7)]
    public void A_member_without_history_pays_its_upfront_amount_and_at_least_the_minimum(
        int upfront,
        decimal own,
        decimal rest
    ) =>
        Assert.Equal(
            [own, rest],
            Millions(
                Size,
                Member("NEW", 0, 0.04m) with
                {
                    Basis = null,
                    Upfront = upfront,
                },
                Member("OLD", Million, 0.0006m)
            )
        );

    [Theory]
    [InlineData(9)]
    [InlineData(10)]
    public void Minimums_that_reach_the_fund_are_paid_all_the_same(int size) =>
        Assert.Equal(
            [5, 5],
            Millions(size * Million, Member("A", 90 * Million, 0.04m, minimum: 5), Member("B", 0, 0.002m, minimum: 5))
        );

    [Fact]
    public void A_fund_without_members_has_no_contributions() => Assert.Empty(Millions(Size));

    [Theory]
    [InlineData(-1000, 1000, "least loss")]
    [InlineData(1000, 0, "add up")]
    public void An_answer_that_is_not_the_optimum_fails_the_exact_check(int first, int second, string fault)
    {
        var model = new LossModel(
            Size,
            [
                Member("BB", 50 * Million, 0.008m),
                Member("A", 50 * Million, 0.0006m),
                Member("AAA", 50 * Million, 0.00001m),
            ]
        );
        var prices = LossProgramme.Solve(model).Prices;
        model.Prove([149.5m * Million, 69 * Million, 0], prices);

        Assert.Contains(
            fault,
            Assert
                .Throws<SolverException>(() =>
                    model.Prove([(149.5m * Million) + first, (69 * Million) + second, 0], prices)
                )
                .Message
        );
    }

    [Theory]
    [InlineData(0, 8)]
    [InlineData(1, 8)]
    [InlineData(0.5, 7)]
    public void Each_member_needs_a_probability_and_a_loss_in_every_scenario(decimal chance, int scenarios) =>
        Assert.Throws<ArgumentException>(() =>
            Millions(
                Size,
                Member("A", Million, 0.04m),
                Member("B", Million, chance) with
                {
                    StressLosses = new decimal[scenarios],
                }
            )
        );

    private static Gen<decimal> Pick(params decimal[] values) => Gen.Int[0, values.Length - 1].Select(i => values[i]);

    private static Contributor Member(string name, decimal margin, decimal chance, decimal minimum = 0.5m) =>
        new(name, minimum * Million, margin)
        {
            DefaultProbability = chance,
            StressLosses = Array.ConvertAll(Multiples, multiple => multiple * margin),
        };

    private static Gen<Contributor[]> Members(Gen<Contributor> one, int least, int most) =>
        one.Array[least, most]
            .Select(members => members.Select((member, i) => member with { Member = $"M{i:00}" }).ToArray());

    private static decimal[] Millions(decimal size, params Contributor[] members) =>
        [.. FundAllocation.LeastLoss(size, Increment, members).Select(contribution => contribution.Amount / Million)];

    private static string Print(Contributor[] members) =>
        string.Join(
            '\n',
            members.Select(member =>
                $"{member.Minimum} {member.Basis} {member.DefaultProbability} [{string.Join(' ', member.StressLosses)}]"
            )
        );

    private static IEnumerable<int[]> Splits(int steps, int parts) =>
        parts == 1
            ?
            [
                [steps],
            ]
            : Enumerable
                .Range(0, steps + 1)
                .SelectMany(first => Splits(steps - first, parts - 1), (first, rest) => (int[])[first, .. rest]);

    /// <summary>The notice's formula as it stands, sharing no code with the optimiser.</summary>
    private static Func<double[], double> LossOf(Contributor[] members)
    {
        var defaults = new List<(int[] Members, double Weight, double[] BeyondMargin)>();
        for (var set = 1; set < 1 << members.Length; set++)
        {
            if (int.PopCount(set) > 2)
                continue;

            int[] failing = [.. Enumerable.Range(0, members.Length).Where(i => (set >> i & 1) == 1)];
            var chance = 1d;
            foreach (var (i, member) in members.Index())
                chance *= (double)(failing.Contains(i) ? member.DefaultProbability : 1 - member.DefaultProbability);
            var beyondMargin = Multiples.Select(
                (_, scenario) => (double)failing.Sum(i => members[i].StressLosses[scenario] - members[i].Basis.Value)
            );
            defaults.Add((failing, chance / (members.Length - failing.Length), [.. beyondMargin]));
        }

        return paid =>
        {
            var total = 0d;
            foreach (var (failing, weight, beyondMargin) in defaults)
            {
                var contributions = paid[failing[0]] + (failing.Length == 2 ? paid[failing[1]] : 0);
                foreach (var loss in beyondMargin)
                    total += weight * Math.Max(loss - contributions, 0) / beyondMargin.Length;
            }

            return total;
        };
    }
}
