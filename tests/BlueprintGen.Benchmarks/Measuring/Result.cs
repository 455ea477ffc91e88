namespace BlueprintGen.Benchmarks.Measuring;

/// <summary>What one call took, in each round of a contest.</summary>
internal sealed class Result
{
    private readonly List<double> times = [];
    private readonly List<double> allocations = [];

    public double Nanoseconds => Median(times);

    public double Bytes => Median(allocations);

    public static double Median(IEnumerable<double> values)
    {
        var sorted = values.Order().ToList();
        return sorted[sorted.Count / 2];
    }

    public void Add(double nanoseconds, double bytes)
    {
        times.Add(nanoseconds);
        allocations.Add(bytes);
    }

    /// <summary>The median, over the rounds, of this time divided by the other's in the same round.</summary>
    public double TimesAsLongAs(Result other) => Median(times.Zip(other.times, (own, others) => own / others));
}
