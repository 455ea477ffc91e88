using BlueprintGen.Benchmarks;

(string Name, bool NeedsShared, Action Run)[] suites =
[
    ("codecs", false, CodecBenchmarks.Run),
    ("scaling", false, ScalingBenchmarks.Run),
    ("generator", true, CorpusBenchmarks.Run),
    ("machine", true, MachineBenchmarks.Run),
    ("chain", false, ChainBenchmarks.Run),
];

var names = suites.Select(suite => suite.Name).ToList();
if (args.Except(names).Any())
{
    Console.Error.WriteLine($"Name any of these suites, or none to run them all: {string.Join(", ", names)}.");
    return 2;
}

foreach (var suite in suites.Where(suite => args.Length == 0 || args.Contains(suite.Name)))
{
    if (suite.NeedsShared && !Repository.HasShared)
    {
        Console.WriteLine($"\n{suite.Name} is skipped: it needs the test data in ../shared, beside the checkout.");
        continue;
    }

    suite.Run();
}

return 0;
