using System.Diagnostics;

namespace BlueprintGen.Benchmarks.Measuring;

/// <summary>
/// Times contenders in turn, round after round, so that a slow spell of the machine hits them all. BenchmarkDotNet
/// finishes one before it starts the next, which is why it is not used.
/// </summary>
internal static class Contest
{
    private const int Rounds = 41;
    private const double TurnNanoseconds = 20e6;

    public static Result[] Run(params Contender[] contenders) => Run(TimeSpan.FromSeconds(2), contenders);

    /// <summary>Measures after a warm-up, which must be long enough for the JIT to have optimised the work.</summary>
    public static Result[] Run(TimeSpan warmUp, params Contender[] contenders)
    {
        var counts = WarmUp(warmUp, contenders);
        var results = Array.ConvertAll(contenders, _ => new Result());
        for (var round = 0; round < Rounds; round++)
        {
            for (var turn = 0; turn < contenders.Length; turn++)
            {
                // Each round starts with another contender, so that none always follows the same one.
                var i = (round + turn) % contenders.Length;
                var allocated = GC.GetTotalAllocatedBytes(precise: true);
                var nanoseconds = contenders[i].Time(counts[i]);
                var bytes = GC.GetTotalAllocatedBytes(precise: true) - allocated;
                results[i].Add(nanoseconds / counts[i], (double)bytes / counts[i]);
            }
        }

        return results;
    }

    /// <summary>Gives the number of calls that fill each contender's turn.</summary>
    private static int[] WarmUp(TimeSpan duration, Contender[] contenders)
    {
        var counts = Array.ConvertAll(contenders, _ => 1);
        var clock = Stopwatch.StartNew();
        while (clock.Elapsed < duration)
        {
            for (var i = 0; i < contenders.Length; i++)
            {
                var each = contenders[i].Time(counts[i]) / counts[i];
                counts[i] = (int)Math.Clamp(TurnNanoseconds / each, 1, 10.0 * counts[i]);
            }
        }

        return counts;
    }
}
