using NodaTime;
using XClear.Channels;
using XClear.Store;

namespace XClear.Clearing.Tests.Collateral;

public class RaceTests
{
    [Fact]
    public async Task Of_fifty_large_withdrawals_on_two_workers_only_three_are_instructed()
    {
        using var scene = new Scene(Engine.Postgres);
        scene.Custodian.Book("CAST-MARGIN", "CHF", 136_400);
        scene.Trade();
        var workers = Enumerable
            .Range(0, 2)
            .Select(_ => new Installation(scene.Day.Store.Settings, SystemClock.Instance))
            .ToList();

        // The excess is 100,000. Each fits, and three fit together.
        await Task.WhenAll(
            workers.Select(
                (worker, half) => OwnThread.Run(() => Parallel.For(0, 25, i => Submit(worker, $"{half}-{i}")))
            )
        );
        workers.ForEach(worker => worker.Dispose());

        Assert.Equal(
            (3, 47),
            (
                scene.Rows("collateral-requests", "status=instructed").Count,
                scene.Rows("collateral-requests", "status=rejected").Count
            )
        );
        Assert.Equal(["margin CHF 136400 90000"], scene.Held());
        scene.Day.AssertVerifies();

        void Submit(Installation worker, string name)
        {
            var message = scene.Write($"W{name}", "CAST-MARGIN", "CAST-OWN", "CHF", 30_000);
            worker.House.Channels.Receive([Arrival.Describe("race", name, message)], lease: null);
            while (worker.House.StepAgenda()) { }
        }
    }
}
