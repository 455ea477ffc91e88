using System.Text.Json.Nodes;

namespace BlueprintGen.Transactions;

/// <summary>Evaluates one transaction on a node.</summary>
internal sealed class OgmiosEvaluation(OgmiosApi api, Transaction transaction, CancellationToken cancellation)
{
    private const string Method = "evaluateTransaction";

    public async Task<IReadOnlyDictionary<RedeemerPointer, ExecutionUnits>> RunAsync(IReadOnlyList<Utxo> utxos)
    {
        // Ogmios refuses to be told of UTxOs that it has, and then names them.
        var (answer, _) = await AskAsync([]).ConfigureAwait(false);
        if (answer.IsUndecided && utxos.Count > 0)
        {
            (answer, var known) = await AskAsync(utxos).ConfigureAwait(false);
            if (known.Count > 0)
            {
                (answer, _) = await AskAsync(utxos.ExceptBy(known, utxo => utxo.Reference)).ConfigureAwait(false);
            }
        }

        if (answer.Failure is not null)
        {
            throw answer.Failure;
        }

        return answer.Budgets ?? throw api.Refusal(Method, answer.Text);
    }

    private static List<OutputReference> ReadOverlap(JsonField answer) =>
        [
            .. (answer["error"]["data"]["overlappingOutputReferences"].Optional?.Items ?? []).Select(
                reference => new OutputReference(reference["transaction"]["id"].Bytes, reference["index"].Long)
            ),
        ];

    private Task<(EvaluationAnswer Answer, List<OutputReference> Known)> AskAsync(IEnumerable<Utxo> additional)
    {
        var parameters = OgmiosApi.ParametersOf(transaction);
        parameters["additionalUtxo"] = new JsonArray([
            .. additional.DistinctBy(utxo => utxo.Reference).Select(UtxoJson.ForOgmios),
        ]);
        return api.CallAsync(
            Method,
            parameters,
            json => (EvaluationAnswer.Read(json, api.Service.Redact), ReadOverlap(json)),
            cancellation
        );
    }
}
