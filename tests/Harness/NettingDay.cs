using XClear.Messages;

namespace XClear.Tests;

/// <summary>A copy of the example day that a test can change, net, and read back as a back office would.</summary>
internal sealed class NettingDay : IDisposable
{
    public const string Header = "trade_id,venue,trade_time,isin,quantity,price,currency,buyer,seller";

    /// <summary>The cells after the id of a trade that is accepted: 100 shares at 200 euros.</summary>
    public const string Good = "BATE,2026-12-23T10:00:00Z,DE0007164600,100,200,EUR,ALPB-H,DUNE-H";

    public NettingDay()
    {
        Folder.Copy(Repository.Fixture("netting-day/static"), "static");
        Folder.Write("trades.csv", ExampleTrades);
    }

    public static string ExampleTrades { get; } = File.ReadAllText(Repository.Fixture("netting-day/trades.csv"));

    public TempFolder Folder { get; } = new();

    public string[] Arguments => ["net", Folder["trades.csv"], "--static", Folder["static"], "--out", Folder["out"]];

    public static List<Dictionary<string, string>> ReadCsv(string path) => TestStore.Rows(File.ReadAllText(path));

    public Xclear.Outcome Net(params string[] options) => Xclear.Run([.. Arguments, .. options]);

    public Xclear.Outcome NetLines(params IEnumerable<string> lines)
    {
        Folder.Write("trades.csv", string.Concat(lines.Select(line => line + "\n")));
        return Net();
    }

    public void Replace(string file, string text, string with)
    {
        var before = File.ReadAllText(Folder[file]);
        Assert.Contains(text, before);
        Folder.Write(file, before.Replace(text, with, StringComparison.Ordinal));
    }

    public List<Dictionary<string, string>> Instructions() => ReadCsv(Folder["out/instructions.csv"]);

    /// <summary>The named cells of each instruction, with a space between.</summary>
    public List<string> Instructions(string columns) => Instructions().ConvertAll(row => row.Cells(columns));

    public List<Dictionary<string, string>> Rejects() => ReadCsv(Folder["out/rejects.csv"]);

    public List<string> RejectedLines() => Rejects().ConvertAll(row => $"{row["line"]} {row["reason"]}");

    /// <summary>
    /// Every message written. Each must be in its receiver's file, and pass the network's rules without a finding.
    /// </summary>
    public List<FinMessage> Messages()
    {
        var messages = new List<FinMessage>();
        foreach (var path in Directory.GetFiles(Folder["out"], "*.rje").Order(StringComparer.Ordinal))
        {
            foreach (var message in File.ReadAllText(path).Split("\r\n$\r\n").Select(text => FinMessage.Parse(text)))
            {
                Assert.Empty(FinValidator.Validate(message));
                Assert.Equal(Path.GetFileNameWithoutExtension(path), message.ReceiverBic);
                messages.Add(message);
            }
        }

        return messages;
    }

    /// <summary>Every file of the result, by name, with one character for each byte.</summary>
    public Dictionary<string, string> Output() =>
        Directory
            .GetFiles(Folder["out"])
            .ToDictionary(
                path => Path.GetFileName(path),
                path => System.Text.Encoding.Latin1.GetString(File.ReadAllBytes(path))
            );

    public void Dispose() => Folder.Dispose();
}
