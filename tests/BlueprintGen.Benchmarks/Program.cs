using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Diagnosers;
using BenchmarkDotNet.Filters;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using BlueprintGen.Benchmarks;
using BlueprintGen.Testing;
using Perfolizer.Horology;

// One process and one short job, so that every ratio comes from the same run.
var job = Job
    .Default.WithToolchain(InProcessEmitToolchain.Instance)
    .WithIterationTime(TimeInterval.FromMilliseconds(120))
    .WithWarmupCount(6)
    .WithIterationCount(10);
var config = DefaultConfig
    .Instance.AddJob(job)
    .AddDiagnoser(MemoryDiagnoser.Default)
    .AddFilter(
        new SimpleFilter(benchmark => Repository.HasShared || benchmark.Descriptor.Type != typeof(CorpusBenchmarks))
    );
if (!Repository.HasShared)
{
    Console.WriteLine("The corpus benchmarks are skipped: they need the test data in ../shared, beside the checkout.");
}

var summaries = BenchmarkSwitcher
    .FromAssembly(typeof(Values).Assembly)
    .Run(args.Length == 0 ? ["--filter", "*"] : args, config);
return summaries.Any(summary => summary.HasCriticalValidationErrors || summary.Reports.Any(report => !report.Success))
    ? 1
    : 0;
