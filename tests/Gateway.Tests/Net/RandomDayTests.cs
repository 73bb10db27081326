using XClear.Basics;
using static XClear.Tests.Numbers;

namespace XClear.Gateway.Tests.Net;

public sealed class RandomDayTests : IDisposable
{
    private const int Days = 24;
    private const int Trades = 120;

    private readonly NettingDay day = new();

    public static TheoryData<int> Seeds => [.. Enumerable.Range(0, Days)];

    [Fact]
    public void The_seeds_reach_every_type_of_instruction()
    {
        var rows = Enumerable.Range(0, Days).SelectMany(seed => PlainNetting.Instructions(new RandomDay(seed, Trades)));
        Assert.Equal(9, rows.Select(row => row.Split(' ')[7]).Distinct().Count());
    }

    [Theory, MemberData(nameof(Seeds))]
    public void The_result_follows_the_rules_conserves_and_keeps_to_the_caps(int seed)
    {
        var random = new RandomDay(seed, Trades);
        random.WriteTo(day);

        Assert.Equal(0, day.Net().ExitCode);

        Assert.Equal(
            PlainNetting.Instructions(random).Order(StringComparer.Ordinal),
            day.Instructions(PlainNetting.Columns).Order(StringComparer.Ordinal)
        );
        var rows = day.Instructions();
        Assert.Equal(
            Totals(
                PlainNetting
                    .Contracts(random)
                    .Select(c =>
                        (
                            $"{c.Key.Account.Code} {c.Key.Instrument.Isin} {c.Key.Instrument.Currency} {c.Key.Due.ToIso()}",
                            c.Quantity,
                            c.Amount
                        )
                    )
            ),
            Totals(
                day.Instructions("account isin currency settlement_date")
                    .Zip(rows, (position, row) => (position, Number(row["quantity"]), Number(row["amount"])))
            )
        );
        Assert.All(rows, row =>
        {
            var cap = random.Caps.GetValueOrDefault((row["member"], row["currency"]), decimal.MaxValue);
            Assert.Matches(
                Math.Abs(Number(row["amount"])) > cap ? "a single lot|more than 999 shapes" : "^$",
                row["note"]
            );
        });
    }

    [Theory]
    [InlineData(101, 200)]
    [InlineData(102, 200)]
    [InlineData(103, 4000)] // More than one block of the reader.
    public void The_order_of_rows_in_any_file_changes_no_byte(int seed, int trades)
    {
        var random = new RandomDay(seed, trades);
        if (trades > 1000)
            random.Caps.Clear();
        random.WriteTo(day, order: 1);
        day.Net();
        var first = day.Output();

        random.WriteTo(day, order: 2);

        Assert.Equal(0, day.Net().ExitCode);
        Assert.Equal(first, day.Output());
    }

    public void Dispose() => day.Dispose();

    private static Dictionary<string, (decimal, decimal)> Totals(
        IEnumerable<(string Position, decimal Quantity, decimal Amount)> rows
    ) =>
        rows.GroupBy(row => row.Position)
            .ToDictionary(same => same.Key, same => (same.Sum(row => row.Quantity), same.Sum(row => row.Amount)));
}
