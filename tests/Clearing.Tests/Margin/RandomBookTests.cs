using System.Text.RegularExpressions;
using NodaTime;
using XClear.Basics;
using XClear.Clearing.Margin;
using XClear.Risk.Margin;
using XClear.Simulator;
using static XClear.Tests.Numbers;

namespace XClear.Clearing.Tests.Margin;

public class RandomBookTests
{
    private static readonly LocalDate Tuesday = new(2027, 3, 9);

    [Theory]
    [InlineData(Engine.Sqlite, 1)]
    [InlineData(Engine.Postgres, 2)]
    public void The_running_figure_is_the_one_from_scratch(Engine engine, int seed)
    {
        var behaviour = new Behaviour
        {
            Seed = seed,
            FailPercent = 15,
            PartialPercent = 30,
            DelayPercent = 15,
        };
        using var day = new Day(engine, ExampleMarket.Static, "2027-03-09T08:00:00+01:00", behaviour);
        var random = new Random(seed);

        foreach (var date in Enumerable.Range(0, 4).Select(Tuesday.PlusDays))
        {
            day.At($"{date.ToIso()}T18:00:00+01:00");
            if (date < Tuesday.PlusDays(2))
                day.Arrive(ExampleMarket.Seeded(date, trades: 25, seed));
            day.Arrive(
                "date,isin,currency,price\n"
                    + string.Concat(
                        ExampleMarket.Data.Prices.Select(close =>
                            FormattableString.Invariant(
                                $"{date.ToIso()},{close.Isin},{close.Currency},{close.Price * random.Next(90, 110) / 100}\n"
                            )
                        )
                    )
            );

            var (running, fresh) = day.House.Store.Write(tx =>
            {
                var view = new MarginView(new RunningPositions());
                view.CatchUp(tx.Db, ExampleMarket.Data, tx.Header.Journal.Length, tx.Now);
                return (
                    ExampleMarket
                        .Data.Members.Select(member => day.House.Margin.RequirementOf(tx, member.Code).Amount)
                        .ToList(),
                    ExampleMarket.Data.Members.Select(member => view.MarginOf(member).Requirement).ToList()
                );
            });
            Assert.Equal(fresh, running);
            Assert.Contains(running, requirement => requirement > 0);
        }

        // The instructions are a second record of what is open, which margin never reads.
        var instructions = day.Report("instructions");
        var open = instructions.GroupBy(Listing, row => Number(row["quantity"]) - Number(row["settled_quantity"]));
        Assert.Contains(instructions, row => row["status"] == "settled");
        Assert.Equal(
            open.Select(same => (same.Key, Quantity: same.Sum())).Where(sum => sum.Quantity != 0).Order(),
            day.Report("positions")
                .Select(row => (Listing(row), Quantity: Number(row["quantity"])))
                .Where(sum => sum.Quantity != 0)
                .Order()
        );
        day.AssertVerifies();

        static string Listing(Dictionary<string, string> row) => $"{row["account"]} {row["isin"]} {row["currency"]}";
    }

    [Fact]
    public void The_choices_of_settlement_netting_never_change_margin()
    {
        var trades = ExampleMarket.Seeded(Tuesday, trades: 60, seed: 3);
        string[] choices =
        [
            "net,yes,aggregation",
            "net,no,segregation",
            "directional,yes,second-level",
            "gross,no,direct",
        ];

        var results = Array.ConvertAll(choices, choice =>
        {
            using var scene = new Scene(
                edit: (file, text) =>
                    file == "accounts.csv"
                        ? Regex.Replace(text, "(house|client),[^,]+,[^,]+,[^,]+", $"$1,{choice}")
                        : text,
                start: "2027-03-09T18:00:00+01:00"
            );
            scene.Day.Arrive(trades);
            var before = scene.Lines("margin", Books.Figures);
            scene.Day.At("2027-03-09T20:00:00+01:00");
            Assert.Equal(before, scene.Lines("margin", Books.Figures));
            return (Margin: before, Instructions: scene.Rows("instructions").Count);
        });

        Assert.All(results, result => Assert.Equal(results[0].Margin, result.Margin));
        Assert.NotEqual(results[0].Instructions, results[^1].Instructions);
    }
}
