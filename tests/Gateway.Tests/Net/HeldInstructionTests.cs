using static XClear.Tests.NettingDay;

namespace XClear.Gateway.Tests.Net;

public sealed class HeldInstructionTests : IDisposable
{
    private readonly NettingDay day = new();

    [Fact]
    public void An_instruction_without_an_ssi_is_held_and_the_rest_goes_out()
    {
        day.Net();
        var before = day.Messages().ConvertAll(message => message.ToString());
        day.Replace("static/ssis.csv", "DUNE-H,*", "DUNE-H,GB");

        var outcome = day.Net();

        var held = day.Instructions().FindAll(row => row["status"] == "held");
        Assert.Equal(0, outcome.ExitCode);
        Assert.Equal(8, held.Count);
        Assert.All(held.AtLeastOne(), row =>
            Assert.Equal($"DUNE-H has no SSI for market {row["market"]}", row["note"])
        );
        Assert.Matches(
            @"warning: 3 instructions, from C\w{15} on, are held: DUNE-H has no SSI for market EB",
            outcome.Error
        );
        Assert.Contains("Held          8, for which nothing was sent", outcome.Output);
        Assert.Equal(
            before.Where(text => !held.Any(row => text.Contains(row["reference"], StringComparison.Ordinal))),
            day.Messages().Select(message => message.ToString())
        );
    }

    [Fact]
    public void A_net_too_large_for_a_message_is_held_and_fails_the_run()
    {
        var huge = Good.Replace(",100,200,", ",3000000000,200,", StringComparison.Ordinal);

        var outcome = day.NetLines(Header, $"T1,{huge}", $"T2,{huge}");

        Assert.Equal(1, outcome.ExitCode);
        Assert.Equal(["-1200000000000.00 held", "1200000000000.00 held"], day.Instructions("amount status"));
        Assert.Contains("more than the 14 digits", outcome.Error);
        Assert.Empty(day.Messages());
    }

    [Fact]
    public void A_net_that_would_need_too_many_shapes_goes_out_whole_with_a_warning()
    {
        var outcome = day.NetLines(Header, $"T1,{Good.Replace(",100,", ",10000000,", StringComparison.Ordinal)}");

        Assert.Equal(0, outcome.ExitCode);
        Assert.Contains("DUNE-H 2000000000.00 1 instructed", day.Instructions("account amount shapes status"));
        Assert.Contains("is above the cap of EUR 2000000.00: left whole", outcome.Error);
    }

    public void Dispose() => day.Dispose();
}
