using BlueprintGen.Benchmarks.Measuring;
using BlueprintGen.Conformance.Tests.Harness;
using BlueprintGen.Uplc;

namespace BlueprintGen.Benchmarks;

/// <summary>Decoding and running the benchmark programs, against Aiken's machine as WebAssembly.</summary>
internal static class MachineBenchmarks
{
    public static void Run()
    {
        var programs = PlutusVectors.Lines("benchmarks.jsonl").Select(vector => vector["flat"].Bytes()).ToList();
        var costModel = PlutusVectors.CostModel("mainnet-645", PlutusVersion.V3);
        var machine = new UplcMachine(PlutusVersion.V3, 11, costModel);
        Node.Call("loadPrograms", new { programs = programs.Select(Convert.ToHexString), costModel });

        var (ours, aikens) = Rounds.Run(
            programs,
            flat => machine.Run(UplcProgram.FromFlat(flat)).Succeeded,
            "timePrograms"
        );

        Table.Begin("89 programs, geometric mean", "Aiken", "Times as fast", "KiB, geometric mean", "KiB, mean");
        Table.Row(
            Table.Time(GeometricMean(ours.Select(result => result.Nanoseconds))),
            Table.Time(GeometricMean(aikens.Select(result => result.Nanoseconds))),
            Table.Number(GeometricMean(aikens.Zip(ours, (aiken, own) => aiken.TimesAsLongAs(own)))),
            Table.Number(GeometricMean(ours.Select(result => result.Bytes)) / 1024),
            Table.Number(ours.Average(result => result.Bytes) / 1024)
        );
    }

    private static double GeometricMean(IEnumerable<double> values) => Math.Exp(values.Average(Math.Log));
}
