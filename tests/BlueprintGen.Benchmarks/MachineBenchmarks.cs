using BlueprintGen.Benchmarks.Measuring;
using BlueprintGen.Conformance.Tests.Harness;
using BlueprintGen.Transactions;
using BlueprintGen.Uplc;

namespace BlueprintGen.Benchmarks;

/// <summary>Decoding and running the benchmark programs, against Aiken's machine as WebAssembly.</summary>
internal static class MachineBenchmarks
{
    public static void Run()
    {
        RunPrograms();
        RunTransactions();
        RunScaling();
    }

    private static void RunPrograms()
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

    /// <summary>
    /// From the bytes of the transaction and its UTxOs to its units, on the mainnet ones that Aiken can run.
    /// </summary>
    private static void RunTransactions()
    {
        var vectors = PlutusVectors
            .Lines("transactions.jsonl")
            .Where(vector => ((string)vector["name"]!).StartsWith("mainnet/", StringComparison.Ordinal))
            .Where(vector =>
                vector["pv11"] is { } later
                && (string)later["outcome"]! == "success"
                && later["agree"]!.ToJsonString().Contains("aiken")
            )
            .ToList();
        var parameters = ProtocolParameters.Mainnet with { MaxExecutionUnits = new(165_000_000, 100_000_000_000) };
        var evaluator = new LocalEvaluator(Network.Mainnet, parameters);
        Node.Call(
            "loadTransactions",
            new
            {
                transactions = vectors,
                costModels = Enum.GetValues<PlutusVersion>().Select(version => parameters.CostModels[version]),
            }
        );
        var inputs = vectors.ConvertAll(vector =>
            (
                Transaction: vector["tx"].Bytes(),
                Utxos: vector["utxos"]!
                    .AsArray()
                    .Select(pair => Convert.FromHexString($"82{pair![0]}{pair[1]}"))
                    .ToList()
            )
        );

        var (ours, aikens) = Rounds.Run(
            inputs,
            input =>
                evaluator
                    .EvaluateAsync(
                        Transaction.FromCbor(input.Transaction),
                        input.Utxos.ConvertAll(utxo => Utxo.FromCbor(utxo))
                    )
                    .IsCompletedSuccessfully,
            "timeTransactions"
        );

        Table.Begin($"{inputs.Count} mainnet transactions, median", "Aiken");
        Table.Row(
            Table.Time(Result.Median(ours.Select(result => result.Nanoseconds))),
            Table.Time(Result.Median(aikens.Select(result => result.Nanoseconds)))
        );
    }

    private static void RunScaling()
    {
        var machine = new UplcMachine(PlutusVersion.V3, 11, ProtocolParameters.Mainnet.CostModels[PlutusVersion.V3]);
        Table.Begin("Ten times the", "Larger input", "Time", "Times the time");
        Scale("steps of a loop", 10_000, count =>
            Loop(
                $"(con integer {count})",
                "[(builtin equalsInteger) x (con integer 0)]",
                "[(builtin subtractInteger) x (con integer 1)]"
            )
        );
        Scale("items of a list that is walked", 10_000, count =>
            Loop(Items(count), "[(force (builtin nullList)) x]", "[(force (builtin tailList)) x]")
        );
        Scale("items of a Data list that is wrapped again at each", 10_000, count =>
            Loop(
                Items(count),
                "[(force (builtin nullList)) x]",
                "[(builtin unListData) [(builtin listData) [(force (builtin tailList)) x]]]"
            )
        );

        void Scale(string name, int larger, Func<int, string> text)
        {
            var results = Contest.Run([
                .. new[] { larger, larger / 10 }
                    .Select(count => UplcProgram.Parse(text(count)))
                    .Select(program => Contender.Of(() => machine.Run(program).Value!)),
            ]);
            Table.Row(
                name,
                $"{larger:N0}",
                Table.Time(results[0].Nanoseconds),
                Table.Number(results[0].TimesAsLongAs(results[1]))
            );
        }
    }

    private static string Items(int count) =>
        $"(con (list data) [{string.Join(',', Enumerable.Repeat("I 1", count))}])";

    private static string Loop(string start, string isDone, string next) =>
        $"(program 1.1.0 [(lam f [f f {start}]) (lam f (lam x (case {isDone} [f f {next}] (con unit ()))))])";

    private static double GeometricMean(IEnumerable<double> values) => Math.Exp(values.Average(Math.Log));
}
