using System.Diagnostics;

namespace BlueprintGen.Benchmarks.Measuring;

/// <summary>One way to do the work of a contest.</summary>
/// <param name="Time">Does the work so many times, and gives the nanoseconds that they took in all.</param>
internal sealed record Contender(Func<int, double> Time)
{
    public static Contender Of<T>(Func<T> work) =>
        new(count =>
        {
            var start = Stopwatch.GetTimestamp();
            for (var i = 0; i < count; i++)
            {
                Sink<T>.Value = work();
            }

            return (Stopwatch.GetTimestamp() - start) * 1e9 / Stopwatch.Frequency;
        });

    // A result that is stored cannot be optimised away.
    private static class Sink<T>
    {
        public static T? Value { get; set; }
    }
}
