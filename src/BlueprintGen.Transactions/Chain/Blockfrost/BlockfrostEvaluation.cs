using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace BlueprintGen.Transactions;

/// <summary>Evaluation, for which Blockfrost passes on the messages of Ogmios 5.</summary>
internal static class BlockfrostEvaluation
{
    public static async Task<IReadOnlyDictionary<RedeemerPointer, ExecutionUnits>> RunAsync(
        BlockfrostApi api,
        Transaction transaction,
        IReadOnlyList<Utxo> utxos,
        CancellationToken cancellation
    )
    {
        // The server refuses to be told of UTxOs that it has, so only those that it turns out to lack are sent.
        var answer = await SendAsync([]).ConfigureAwait(false);
        if (answer.Budgets is null && answer.Failure is null)
        {
            List<Utxo> unknown = [];
            foreach (var group in utxos.GroupBy(utxo => utxo.Reference.TransactionId))
            {
                var isOnChain = await api.FindAsync($"txs/{group.Key}/utxos", static _ => true, cancellation)
                    .ConfigureAwait(false);
                if (!isOnChain)
                {
                    unknown.AddRange(group);
                }
            }

            if (unknown.Count > 0)
            {
                answer = await SendAsync(unknown).ConfigureAwait(false);
            }
        }

        if (answer.Failure is not null)
        {
            throw answer.Failure;
        }

        return answer.Budgets
            ?? throw new ChainProviderException(
                $"Blockfrost could not evaluate the transaction: {api.Quote(answer.Text)}"
            );

        Task<Answer> SendAsync(List<Utxo> additional)
        {
            var request = new JsonObject
            {
                ["cbor"] = transaction.ToHex(),
                ["additionalUtxoSet"] = new JsonArray([.. additional.Select(Describe)]),
            };
            return api.SendAsync(
                "utils/txs/evaluate/utxos",
                (Encoding.UTF8.GetBytes(request.ToJsonString()), "application/json"),
                Read,
                cancellation
            );
        }
    }

    private static JsonNode Describe(Utxo utxo)
    {
        var assets = new JsonObject(
            utxo.Value.Tokens.Select(token => KeyValuePair.Create($"{token.Asset}", (JsonNode?)(ulong)token.Quantity))
        );
        var output = new JsonObject
        {
            ["address"] = $"{utxo.Address}",
            ["value"] = new JsonObject { ["coins"] = utxo.Value.Lovelace, ["assets"] = assets },
        };
        if ((utxo.Output.InlineDatum ?? utxo.Output.DatumHash) is { } datum)
        {
            output[utxo.Output.InlineDatum is null ? "datumHash" : "datum"] = datum.ToHex();
        }

        if (utxo.Output.ReferenceScript is PlutusScript script)
        {
            output["script"] = new JsonObject { [$"plutus:v{(int)script.Version}"] = script.Cbor.ToHex() };
        }

        return new JsonArray(
            new JsonObject { ["txId"] = utxo.Reference.TransactionId.ToHex(), ["index"] = (int)utxo.Reference.Index },
            output
        );
    }

    private static Answer Read(JsonField json)
    {
        var result = json["result"];
        if (result["EvaluationResult"].Optional is { } budgets)
        {
            return new(
                budgets.Members.ToDictionary(
                    entry => Pointer(entry.Name, budgets),
                    entry => new ExecutionUnits(entry.Value["memory"].Long, entry.Value["steps"].Long)
                ),
                null,
                ""
            );
        }

        var failures = result["EvaluationFailure"]["ScriptFailures"];
        var failure = (failures.Optional?.Members ?? [])
            .SelectMany(entry =>
                (entry.Value.Kind == JsonValueKind.Array ? entry.Value.Items : [entry.Value]).Select(reason =>
                    (entry.Name, Failed: reason["validatorFailed"])
                )
            )
            .Where(entry => entry.Failed.IsPresent)
            .Select(entry => new ScriptFailureException(
                entry.Failed["error"].Optional?.Text ?? "no reason was given",
                [.. (entry.Failed["traces"].Optional?.Items ?? []).Select(trace => trace.Text)],
                Pointer(entry.Name, failures)
            ))
            .FirstOrDefault();
        var detail = result.Optional ?? json["fault"].Optional ?? throw result.Expected("a result or a fault");
        return new(null, failure, detail.Raw);
    }

    private static RedeemerPointer Pointer(string key, JsonField parent)
    {
        if (key.Split(':') is not [var tag, var number] || !int.TryParse(number, out var index))
        {
            throw parent[key].Expected("a key such as spend:0");
        }

        var purpose = tag switch
        {
            "spend" => RedeemerPurpose.Spend,
            "mint" => RedeemerPurpose.Mint,
            "certificate" or "publish" => RedeemerPurpose.Publish,
            "withdrawal" or "withdraw" => RedeemerPurpose.Withdraw,
            "vote" => RedeemerPurpose.Vote,
            "propose" => RedeemerPurpose.Propose,
            _ => throw parent[key].Expected("a known purpose"),
        };
        return new(purpose, index);
    }

    private sealed record Answer(
        Dictionary<RedeemerPointer, ExecutionUnits>? Budgets,
        ScriptFailureException? Failure,
        string Text
    );
}
