using System.Text.Json.Nodes;
using BlueprintGen.Uplc;

namespace BlueprintGen.Tests.Uplc;

public sealed class OfficialVectorTests
{
    private static UplcMachine Machine =>
        new(PlutusVersion.V3, 11, PlutusVectors.CostModel("conformance", PlutusVersion.V3))
        {
            MaxMemory = long.MaxValue,
            MaxSteps = long.MaxValue,
        };

    [SharedTheory]
    [InlineData("program", "expected", 1004)]
    [InlineData("flat", "expectedFlat", 901)]
    public void Every_conformance_case_holds_with_its_budget(string form, string expectedForm, int count)
    {
        var machine = Machine;
        var cases = PlutusVectors.Lines("conformance.jsonl").Where(vector => vector[form] is not null).ToList();
        UplcProgram Read(JsonNode? source) =>
            form == "flat" ? UplcProgram.FromFlat(source.Bytes()) : UplcProgram.Parse((string)source!);

        Assert.Equal(count, cases.Count);
        Assert.All(cases, vector =>
        {
            if ((string)vector["outcome"]! == "parse-error")
            {
                Assert.Contains("offset", Assert.Throws<FormatException>(() => Read(vector[form])).Message);
                return;
            }

            var program = Read(vector[form]);
            var result = machine.Run(program);
            Assert.Equal(program, UplcProgram.Parse(program.ToString()));
            Assert.Equal((string)vector["outcome"]! == "success", result.Succeeded);
            if (result.Succeeded)
            {
                Assert.Equal(Read(vector[expectedForm]), result.Value);
                Assert.Equal(UplcProgram.Parse((string)vector["expected"]!).ToString(), result.Value.ToString());
                AssertBudget(vector["budget"]!, result);
            }
        });
    }

    [SharedFact]
    public void Every_benchmark_gives_its_result_and_budget_on_two_threads_that_share_everything()
    {
        var machine = Machine;
        var vectors = PlutusVectors.Lines("benchmarks.jsonl").ToList();
        var programs = vectors.ConvertAll(vector => UplcProgram.FromFlat(vector["flat"].Bytes()));
        var runs = new List<UplcResult>[2];
        Thread[] threads =
        [
            .. runs.Select((_, i) => new Thread(() => runs[i] = programs.ConvertAll(program => machine.Run(program)))),
        ];

        Array.ForEach(threads, thread => thread.Start());
        Array.ForEach(threads, thread => thread.Join());

        Assert.Equal(89, vectors.Count);
        foreach (var (vector, result) in runs.SelectMany(results => vectors.Zip(results)))
        {
            var version = UplcProgram.FromFlat(vector["flat"].Bytes()).ToString().Split(' ')[1];
            Assert.Equal(UplcProgram.Parse($"(program {version} {vector["expected"]})"), result.Value);
            AssertBudget(vector["budget"]!, result);
        }
    }

    [SharedFact]
    public void Mainnet_script_calls_cost_what_a_node_measured()
    {
        var calls = PlutusVectors.Lines("script-calls.jsonl").ToList();

        Assert.Equal(8, calls.Count);
        Assert.All(calls, call =>
        {
            var version = (PlutusVersion)(int)call["language"]!;
            var machine = new UplcMachine(
                version,
                (int)call["protocolVersion"]!,
                PlutusVectors.CostModel((string)call["costModels"]!, version)
            );
            PlutusData[] arguments =
            [
                .. call["arguments"]!.AsArray().Select(argument => PlutusData.FromCbor(argument.Bytes())),
            ];
            var result = machine.Run(UplcProgram.FromFlat(call["flat"].Bytes()), arguments);
            Assert.Null(result.Error);
            AssertBudget(call, result);
        });
    }

    private static void AssertBudget(JsonNode budget, UplcResult result) =>
        Assert.Equal(((long)budget["mem"]!, (long)budget["cpu"]!), (result.Memory, result.Steps));
}
