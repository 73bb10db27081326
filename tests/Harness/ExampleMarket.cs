using NodaTime;
using XClear.Basics;
using XClear.Files.Static;
using XClear.Simulator;

namespace XClear.Tests;

/// <summary>Static data and trades for the tests of the core.</summary>
internal static class ExampleMarket
{
    public const string Header = "trade_id,venue,trade_time,isin,quantity,price,currency,buyer,seller,action\n";

    public static string Static { get; } = Repository.Fixture("netting-day/static");

    public static StaticData Data { get; } = StaticDataReader.Read(StaticFiles.Load(Static), out _);

    /// <summary>A row in which ALPB buys 100 shares from CAST.</summary>
    public static string Trade(string id, string day = "2027-03-09", string action = "") =>
        $"{id},BATE,{day}T10:00:00Z,CH0038863350,100,80.50,CHF,ALPB-H,CAST-H,{action}\n";

    public static byte[] Seeded(LocalDate day, int trades, long seed)
    {
        using var file = new MemoryStream();
        SeededMarket.WriteTrades(file, Data, day, trades, seed);
        return file.ToArray();
    }

    /// <summary>A copy of the static data in which one file is changed.</summary>
    public static string Changed(TempFolder folder, string file, Func<string, string> change)
    {
        var copy = $"static-{Guid.NewGuid():N}";
        folder.Copy(Static, copy);
        var target = folder[$"{copy}/{file}"];
        File.WriteAllText(target, change(File.Exists(target) ? File.ReadAllText(target) : ""));
        return folder[copy];
    }
}
