using XClear.Clearing.Tests.Fails;
using static XClear.Tests.Numbers;

namespace XClear.Clearing.Tests.Instructions;

/// <summary>Draws files in which the custodian says several things of each instruction, in good order or not.</summary>
internal sealed class MixedTraffic(Fortnight market, int seed)
{
    private readonly Random random = new(seed);

    /// <summary>Each instruction's messages keep their order, and lie among those of the others.</summary>
    public List<string> About(IEnumerable<string> instructions, int stories)
    {
        var waiting = instructions
            .Select(reference => new Queue<string>(Enumerable.Range(0, stories).SelectMany(_ => Story(reference))))
            .ToList();
        var file = new List<string>();
        while (waiting.Count > 0)
        {
            file.Add(waiting[random.Next(waiting.Count)].Dequeue());
            waiting.RemoveAll(messages => messages.Count == 0);
        }

        return file;
    }

    private string[] Story(string reference)
    {
        string Status(string status, string reason = null) => market.Status(reference, status, reason);

        var open = market.Day.One("instructions", "open_quantity", $"reference={reference}");
        var third = Math.Max(1, Math.Floor(Math.Abs(Number(open)) / 3));
        var part = market.Confirmation(reference, third);
        var matched = Status("MTCH//MACH");
        return random.Next(14) switch
        {
            0 => [matched, matched],
            1 => [Status("MTCH//NMAT", "NMAT//CMIS"), matched],
            2 => [part, matched],
            3 => [part, market.Confirmation(reference, third), part],
            4 => [part, market.Confirmation(reference, third, reverses: part)],
            5 => [market.Confirmation(reference, third, reverses: part), part],
            6 => [Status("IPRC//REJT", "REJT//SAFE"), part, Status("SETT//PENF", "PENF//LACK")],
            7 => [Status("IPRC//REPR", "REPR//DSEC"), matched, Status("IPRC//REPR", "REPR//DSEC")],
            8 => [part, market.Confirmation(reference), market.Confirmation(reference, third, reverses: part)],
            9 => [matched, matched.Replace("MTCH//MACH", "IPRC//PACK", StringComparison.Ordinal)],
            10 => [market.Confirmation(reference, sender: "AGNTCHZ0"), market.Status("CUNKNOWN", "MTCH//MACH")],
            11 =>
            [
                matched.Replace("XCLRCHZ0", "ELSECHZ0", StringComparison.Ordinal),
                Status("SETT//PENF", "PENF//CLAC"),
            ],
            12 => [matched.Replace(":INST", ":INST/COPY", StringComparison.Ordinal), Status("MTCH//WHAT")],
            _ => [Status("IPRC//CPRC"), Post.Credit($"CASH{random.Next()}", "ALPB-MARGIN", "CHF1,"), matched],
        };
    }
}
