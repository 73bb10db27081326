using XClear.Basics;
using static XClear.Tests.Numbers;

namespace XClear.Netting.Tests;

public class ShapingTests
{
    private static readonly Currency Euro = new("EUR");
    private static readonly Money Cap = new(100, Euro);

    [Theory]
    [InlineData(10, 1, "-100.00", "10 -100.00")]
    [InlineData(10, 1, "-100.01", "5 -50.01, 5 -50.00")]
    [InlineData(-10, 1, "200.00", "-5 100.00, -5 100.00")]
    [InlineData(-10, 1, "200.01", "-4 80.00, -3 60.01, -3 60.00")]
    [InlineData(5, 1, "-200.00", "2 -80.00, 2 -80.00, 1 -40.00")]
    [InlineData(3, 1, "200.00", "1 66.67, 1 66.66, 1 66.67")]
    [InlineData(5000, 1000, "-150.00", "3000 -90.00, 2000 -60.00")]
    [InlineData(2, 1, "-500.00", "1 -250.00, 1 -250.00")]
    [InlineData(0, 1, "100.00", "0 100.00")]
    [InlineData(0, 1, "-200.00", "0 -100.00, 0 -100.00")]
    [InlineData(0, 1000, "200.02", "0 66.67, 0 66.68, 0 66.67")]
    public void An_amount_above_the_cap_is_divided_by_lots(int quantity, int lot, string amount, string expected) =>
        Assert.Equal(
            expected,
            string.Join(
                ", ",
                Shaping
                    .Divide(LegOf(quantity, amount), new Quantity(lot), Cap)
                    .Select(shape => FormattableString.Invariant($"{shape.Quantity} {shape.Amount.Amount}"))
            )
        );

    [Theory]
    [InlineData(999, "-99900.00", 999, null)]
    [InlineData(1000, "-100000.00", 1, false)]
    [InlineData(0, "99900.00", 999, null)]
    [InlineData(0, "99900.01", 1, false)]
    [InlineData(1, "-100.00", 1, null)]
    [InlineData(1, "-100.01", 1, true)]
    public void What_stays_above_the_cap_says_why(int quantity, string amount, int count, bool? isSingleLot)
    {
        var shapes = Shaping.Divide(LegOf(quantity, amount), new Quantity(1), Cap);

        Assert.Equal(count, shapes.Length);
        Assert.All(shapes, shape =>
            Assert.Equal(isSingleLot, Shaping.Excess(shape, new Quantity(1), Cap)?.IsSingleLot)
        );
    }

    [Fact]
    public void A_cap_holds_for_gross_instructions_and_payments_but_only_in_its_currency()
    {
        var gross = new Day { Cap = 500, Netting = NettingMode.Gross }.Net(
            new Deal { Instrument = Day.Swiss },
            new Deal()
        );
        var cash = new Day { Cap = 5, StrangeNets = StrangeNetTreatment.Segregation }.Net(
            new Deal(10, 10),
            Deal.Sale(10, 11)
        );

        Assert.Equal("RVP 100 -1000.00, RVP 50 -500.00, RVP 50 -500.00", Day.Show(gross));
        Assert.Equal([(1, 1), (1, 2), (2, 2)], gross.Select(instruction => (instruction.Shape, instruction.Shapes)));
        Assert.Equal("CASH 0 5.00, CASH 0 5.00", Day.Show(cash));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void Shapes_add_up_and_only_the_two_exceptions_pass_the_cap(int seed)
    {
        var random = new Random(seed);
        for (var i = 0; i < 1000; i++)
        {
            var (lots, cents, cap) = (i % 10 == 0 ? 0 : AnySize(), AnySize(), AnySize());
            var lot = Quantity.FromScaled(AnySize());
            var leg = new Leg(lot * (lots * AnySign()), Money.FromMinorUnits(cents * AnySign(), Euro));

            var shapes = Shaping.Divide(leg, lot, Money.FromMinorUnits(cap, Euro));

            Assert.Equal(
                leg,
                shapes.Aggregate((sum, shape) => new Leg(sum.Quantity + shape.Quantity, sum.Amount + shape.Amount))
            );
            Assert.InRange(shapes.Length, 1, 999);
            Assert.All(shapes, shape =>
                Assert.True(shape.Quantity.Scaled % lot.Scaled == 0 && shape.Quantity.Sign == leg.Quantity.Sign)
            );
            var needsTooMany = lots == 0 ? cents > 999 * cap : lots > 999 * Int128.Max(1, cap * lots / cents);
            Assert.All(shapes, shape =>
                Assert.True(shape.Amount.Abs().MinorUnits <= cap || shape.Quantity.Abs() == lot || needsTooMany)
            );
        }

        Int128 AnySize() => 1 + random.NextInt64(1L << random.Next(50));

        int AnySign() => (2 * random.Next(2)) - 1;
    }

    [Theory]
    [InlineData(1000, false)]
    [InlineData(999, true)]
    public void An_instruction_that_stays_above_the_cap_is_marked(int cap, bool isMarked) =>
        Assert.Equal(
            isMarked ? new CapExcess(new(cap, Euro), IsSingleLot: true) : null,
            Assert.Single(new Day { Cap = cap }.Net(new Deal(1, 1000))).Excess
        );

    private static Leg LegOf(int quantity, string amount) =>
        new(new Quantity(quantity), new Money(Number(amount), Euro));
}
