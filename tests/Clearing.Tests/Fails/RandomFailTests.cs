using System.Globalization;
using XClear.Simulator;
using static XClear.Clearing.Tests.Fails.Fortnight;
using static XClear.Tests.Numbers;

namespace XClear.Clearing.Tests.Fails;

public class RandomFailTests
{
    private static readonly string[] Accounts = ["ALPB-H", "ALPB-C", "CAST-H", "DUNE-H", "ELMS-H"];

    [
        Theory,
        InlineData(1),
        InlineData(2),
        InlineData(3),
        InlineData(4),
        InlineData(5),
        InlineData(6),
        InlineData(7),
        InlineData(8)
    ]
    public void After_buy_ins_and_cash_settlements_the_CCP_is_flat_and_each_buyer_was_served_once(int seed)
    {
        var random = new Random(seed);
        var trades = Enumerable
            .Range(0, 6)
            .Select(_ => (Parties: random.GetItems(Accounts, 2), Quantity: random.Next(1, 900)))
            .ToList();
        using var it = new Fortnight(
            [
                .. trades.Select(trade =>
                    $"{Sap},{trade.Quantity},{random.Next(150, 260)}.{random.Next(100):00},EUR,{trade.Parties[0]},{trade.Parties[1]}"
                ),
            ],
            market: new Behaviour { Scarce = Sap }
        );
        var net = Accounts.ToDictionary(
            account => account,
            account =>
                trades.Sum(trade =>
                    ((trade.Parties[0] == account ? 1 : 0) - (trade.Parties[1] == account ? 1 : 0)) * trade.Quantity
                )
        );

        var queue = it.At("23T10:00").Day.Report("buy-in-queue");
        Assert.Equal(
            net.Where(each => each.Value < 0).Select(each => (each.Key, -each.Value)).Order(),
            queue
                .GroupBy(
                    row => row["account"],
                    row => int.Parse(row["open_quantity"], CultureInfo.InvariantCulture),
                    (account, all) => (account, all.Sum())
                )
                .Order()
        );

        var minute = 0;
        foreach (var row in queue)
        {
            var (reference, open) = (row["reference"], int.Parse(row["open_quantity"], CultureInfo.InvariantCulture));
            var bought = random.GetItems([0, open, random.Next(open)], 1)[0];
            if (bought > 0)
                it.BuyIn(reference, bought, $"{random.Next(100, 300)}.5", "costs=10");
            if (bought < open)
                it.Day.Do("buy-in cash-settle", $"reference={reference}");
            it.At($"23T10:{minute += 5:00}");
        }

        Assert.Empty(it.Day.Report("buy-in-queue"));
        it.At("25T15:00");

        // What is left is paired off, or waits for securities that the CCP has. The custodian now settles it all.
        foreach (var open in it.Day.Report("instructions").Where(row => row["open_quantity"] != "0"))
            it.Settle(open["reference"]);
        var left = it.Balances("ccp:settlement");
        Assert.All(left, balance => Assert.Matches("^EUR [0-9]", balance));

        var inCash = it
            .Day.Report("audit", "act=settled-in-cash")
            .ToLookup(row => row["subject"], row => Number(row["detail"]));
        foreach (var (account, quantity) in net.Where(each => each.Value > 0))
        {
            Assert.Equal(
                quantity,
                it.Day.Report("instructions", $"account={account}")
                    .Sum(row => Number(row["settled_quantity"]) + inCash[row["reference"]].Sum())
            );
        }

        Assert.Empty(it.Day.Simulation.Counterparties.Complaints);
    }
}
