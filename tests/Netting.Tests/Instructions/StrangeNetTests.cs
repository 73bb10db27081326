using XClear.Basics;
using static XClear.Basics.StrangeNetTreatment;
using static XClear.Tests.Numbers;

namespace XClear.Netting.Tests;

public class StrangeNetTests
{
    // The account buys 10 at 10, and then sells.
    [Theory]
    [InlineData(Direct, 8, 15, "RWP 2 20.00")]
    [InlineData(Direct, 12, 5, "DWP -2 -40.00")]
    [InlineData(Direct, 10, 11, "PFOD 0 10.00")]
    [InlineData(Direct, 10, 9, "PFOD 0 -10.00")]
    [InlineData(Direct, 10, 10, "NULL 0 0.00")]
    [InlineData(SecondLevel, 8, 15, "DVP -1 20.00, RFP 3 0.00")]
    [InlineData(SecondLevel, 12, 5, "RVP 1 -40.00, DFP -3 0.00")]
    [InlineData(SecondLevel, 10, 11, "DVP -1 10.00, RFP 1 0.00")]
    [InlineData(SecondLevel, 10, 9, "RVP 1 -10.00, DFP -1 0.00")]
    [InlineData(SecondLevel, 10, 10, "NULL 0 0.00")]
    [InlineData(Aggregation, 8, 15, "RVP 10 -100.00, DVP -8 120.00")]
    [InlineData(Aggregation, 12, 5, "RVP 10 -100.00, DVP -12 60.00")]
    [InlineData(Aggregation, 10, 11, "RVP 10 -100.00, DVP -10 110.00")]
    [InlineData(Aggregation, 10, 10, "RVP 10 -100.00, DVP -10 100.00")]
    [InlineData(Segregation, 8, 15, "RFP 2 0.00, CASH 0 20.00")]
    [InlineData(Segregation, 12, 5, "DFP -2 0.00, CASH 0 -40.00")]
    [InlineData(Segregation, 10, 9, "CASH 0 -10.00")]
    [InlineData(Segregation, 10, 10, "NULL 0 0.00")]
    public void A_strange_net_is_treated_as_the_account_chose(
        StrangeNetTreatment choice,
        int sold,
        int price,
        string expected
    ) =>
        Assert.Equal(
            expected,
            Day.Show(new Day { StrangeNets = choice }.Net(new Deal(10, 10), Deal.Sale(sold, price)))
        );

    [Theory]
    [InlineData(5, 20, "RFP 5 0.00")]
    [InlineData(20, 5, "DFP -10 0.00")]
    [InlineData(9, 11, "RVP 1 -1.00")]
    [InlineData(11, 10, "DVP -1 10.00")]
    public void Other_nets_are_instructed_as_they_are(int sold, int price, string expected) =>
        Assert.All(Enum.GetValues<StrangeNetTreatment>(), choice =>
            Assert.Equal(
                expected,
                Day.Show(new Day { StrangeNets = choice }.Net(new Deal(10, 10), Deal.Sale(sold, price)))
            )
        );

    [Theory]
    [InlineData(8, 15, "RVP 10 -100.00, DVP -8 120.00")]
    [InlineData(10, 10, "NULL 0 0.00")]
    public void Direct_falls_back_to_aggregation_where_the_market_refuses_it(int sold, int price, string expected) =>
        Assert.Equal(
            expected,
            Day.Show(
                new Day().Net(
                    new Deal(10, 10) { Instrument = Day.Swiss },
                    Deal.Sale(sold, price) with
                    {
                        Instrument = Day.Swiss,
                    }
                )
            )
        );

    [Theory]
    [InlineData("10.00", 1)]
    [InlineData("10.01", 2)]
    [InlineData("9990.00", 999)]
    [InlineData("9990.01", 1)]
    public void Second_level_takes_a_lot_for_each_cap_up_to_999(string amount, int lots)
    {
        var euro = new Currency("EUR");
        var net = new Leg(new Quantity(5000), new Money(Number(amount), euro));

        var (paid, free) = StrangeNets.SecondLevel(net, lot: new Quantity(1000), cap: new Money(10, euro));

        Assert.Equal(new Leg(new Quantity(-1000 * lots), net.Amount), paid);
        Assert.Equal(new Leg(new Quantity(5000 + (1000 * lots)), new Money(0, euro)), free);
    }

    [Fact]
    public void Second_level_shapes_name_the_free_leg_and_it_names_the_first_shape()
    {
        var legs = new Day { StrangeNets = SecondLevel, Cap = 10 }.Net(new Deal(10, 10), Deal.Sale(8, 15));

        Assert.Equal("DVP -1 10.00, DVP -1 10.00, RFP 4 0.00", Day.Show(legs));
        Assert.Equal([legs[2].Reference, legs[2].Reference, legs[0].Reference], legs.Select(leg => leg.SettlesWith));
    }

    [Fact]
    public void Each_side_of_an_aggregation_has_its_own_venue_and_count()
    {
        var legs = new Day { StrangeNets = Aggregation }.Net(
            new Deal(5, 10),
            new Deal(5, 10) { Venue = "LIQH" },
            Deal.Sale(8, 15)
        );
        Assert.Equal([(null, 2), ("BATE", 1)], legs.Select(leg => (leg.Venue, leg.Trades)));
    }
}
