using System.Text;
using XClear.Store;

namespace XClear.Channels.Tests;

internal static class ChannelArrivals
{
    /// <summary>What a channel makes of a text, by what it is entitled to bring. Nothing is stored.</summary>
    public static List<InboundMessage> ReadThrough(this Day day, string channel, string text)
    {
        using var installation = new Installation(day.Store.Settings, new StoppedClock(day.Simulation.Now));
        var all = installation.House.Channels.All;
        var arrival = new Arrival(channel, "test", "test", new MemoryStream(Encoding.UTF8.GetBytes(text)))
        {
            Entitlement = ChannelEntitlement.Of(installation, all.Single(setup => setup.Name == channel), all),
        };
        return [.. arrival.MessagesKnownByContent()];
    }
}
