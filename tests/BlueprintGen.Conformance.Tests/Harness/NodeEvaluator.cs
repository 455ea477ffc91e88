using BlueprintGen.Transactions;

namespace BlueprintGen.Conformance.Tests.Harness;

/// <summary>The two independent Plutus evaluators.</summary>
internal sealed class NodeEvaluator(string operation, Func<IReadOnlyList<Utxo>, object> describe) : IScriptEvaluator
{
    public static NodeEvaluator Scalus { get; } = new("evaluate", Scenario.UtxoMap);

    public static NodeEvaluator Aiken { get; } =
        new("evaluateWithAiken", utxos => utxos.Select(utxo => Convert.ToHexString(utxo.ToCbor())));

    public Task<IReadOnlyDictionary<RedeemerPointer, ExecutionUnits>> EvaluateAsync(
        Transaction transaction,
        IReadOnlyList<Utxo> utxos,
        CancellationToken cancellationToken = default
    )
    {
        var answer = Node.Call(operation, new { transaction = transaction.ToHex(), utxos = describe(utxos) });
        var budgets = answer["budgets"]
            ?? throw new ScriptFailureException(
                (string)answer["error"]!,
                [.. answer["traces"]!.AsArray().Select(trace => (string)trace!)]
            );
        return Task.FromResult<IReadOnlyDictionary<RedeemerPointer, ExecutionUnits>>(
            budgets
                .AsArray()
                .ToDictionary(
                    budget => new RedeemerPointer(
                        (string)budget!["tag"]! switch
                        {
                            "Cert" => RedeemerPurpose.Publish,
                            "Reward" => RedeemerPurpose.Withdraw,
                            var tag => Enum.Parse<RedeemerPurpose>(tag),
                        },
                        (int)budget["index"]!
                    ),
                    budget => new ExecutionUnits((long)budget!["memory"]!, (long)budget["steps"]!)
                )
        );
    }
}
