using System.Diagnostics;
using XClear.Store;

namespace XClear.Gateway.Benchmarks;

/// <summary>What long work costs the rest of the service, as seen by a thread that keeps asking for the book lock.</summary>
internal sealed record BackgroundCost(long HeapGrowth, TimeSpan LongestWait)
{
    public static BackgroundCost Of(SqlStore store, Action work)
    {
        var heapBefore = GC.GetTotalMemory(forceFullCollection: true);
        var mostHeap = heapBefore;
        var longestWait = TimeSpan.Zero;

        var working = Task.Run(work);
        while (!working.Wait(millisecondsTimeout: 50))
        {
            var asked = Stopwatch.GetTimestamp();
            var waited = store.Write(_ => Stopwatch.GetElapsedTime(asked));
            longestWait = waited > longestWait ? waited : longestWait;
            mostHeap = Math.Max(mostHeap, GC.GetGCMemoryInfo().HeapSizeBytes);
        }

        return new BackgroundCost(mostHeap - heapBefore, longestWait);
    }

    public override string ToString() =>
        $"heap at most {HeapGrowth / 1e6:0} MB larger, longest wait for the lock {LongestWait.TotalMilliseconds:0} ms";
}
