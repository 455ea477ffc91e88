using System.Diagnostics;
using BlueprintGen.Conformance.Tests.Harness;

namespace BlueprintGen.Benchmarks.Measuring;

/// <summary>
/// Times many inputs, each once in a round, so that no cache or branch predictor has just seen it. Our rounds alternate
/// with those of an operation in Node.js, which times itself.
/// </summary>
internal static class Rounds
{
    private const int Count = 41;
    private static readonly TimeSpan WarmUp = TimeSpan.FromSeconds(5);

    public static (Result[] Ours, Result[] Theirs) Run<T>(
        IReadOnlyList<T> inputs,
        Func<T, bool> succeeds,
        string operation
    )
    {
        for (var clock = Stopwatch.StartNew(); clock.Elapsed < WarmUp; )
        {
            RunOurs(inputs, succeeds, NewResults(inputs.Count));
        }

        Node.Call(operation);
        var ours = NewResults(inputs.Count);
        var theirs = NewResults(inputs.Count);
        for (var round = 0; round < Count; round++)
        {
            RunOurs(inputs, succeeds, ours);
            foreach (var (result, nanoseconds) in theirs.Zip(Node.Call(operation).AsArray()))
            {
                result.Add((double)nanoseconds!, bytes: 0);
            }
        }

        return (ours, theirs);
    }

    private static Result[] NewResults(int count) => [.. Enumerable.Range(0, count).Select(_ => new Result())];

    private static void RunOurs<T>(IReadOnlyList<T> inputs, Func<T, bool> succeeds, Result[] results)
    {
        foreach (var (input, result) in inputs.Zip(results))
        {
            var allocated = GC.GetAllocatedBytesForCurrentThread();
            var start = Stopwatch.GetTimestamp();
            if (!succeeds(input))
            {
                throw new InvalidOperationException("A benchmark's input failed.");
            }

            result.Add(
                Stopwatch.GetElapsedTime(start).TotalNanoseconds,
                GC.GetAllocatedBytesForCurrentThread() - allocated
            );
        }
    }
}
