using XClear.Basics;

namespace XClear.Netting.Tests;

/// <summary>A trade that account A buys from account B, unless a test says otherwise.</summary>
internal sealed record Deal(decimal Quantity = 100, decimal Price = 10)
{
    public string? Id { get; init; }

    public string Venue { get; init; } = "BATE";

    public string Time { get; init; } = "2026-12-23T10:00:00Z";

    public Instrument Instrument { get; init; } = Day.German;

    public string? Isin { get; init; }

    public string? Currency { get; init; }

    public string Buyer { get; init; } = "A";

    public string Seller { get; init; } = "B";

    public decimal AccruedInterest { get; init; }

    public string? SettlementDate { get; init; }

    public bool OffBook { get; init; }

    public static Deal Sale(decimal quantity, decimal price) => new(quantity, price) { Buyer = "B", Seller = "A" };
}
