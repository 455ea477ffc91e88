using System.Text;
using System.Text.Json.Nodes;

namespace BlueprintGen.Transactions;

/// <summary>
/// Evaluates one transaction. Blockfrost passes on the messages of Ogmios 5, unless it is asked for version 6.
/// </summary>
internal sealed class BlockfrostEvaluation(BlockfrostApi api, Transaction transaction, CancellationToken cancellation)
{
    private const string Path = "utils/txs/evaluate";

    /// <param name="utxos">All that the transaction uses.</param>
    /// <param name="runLocally">Throws the reason for a failure that the server does not explain.</param>
    public async Task<IReadOnlyDictionary<RedeemerPointer, ExecutionUnits>> RunAsync(
        IReadOnlyList<Utxo> utxos,
        Func<Task> runLocally
    )
    {
        // The server refuses to be told of UTxOs that it has, so only those that it turns out to lack are sent.
        var answer = await AskAsync([], nestsTokens: false).ConfigureAwait(false);
        var unknown = answer.IsUndecided ? await FindUnknownAsync(utxos).ConfigureAwait(false) : [];
        if (unknown.Count > 0)
        {
            answer = await AskInEitherShapeAsync(unknown).ConfigureAwait(false);
        }

        if (answer.HidesFailure)
        {
            var explained = unknown.Count == 0 ? await AskForReasonAsync().ConfigureAwait(false) : null;
            throw explained
                ?? await ExplainLocallyAsync(runLocally).ConfigureAwait(false)
                ?? new("Blockfrost gave no reason.", []);
        }

        if (answer.Failure is not null)
        {
            throw answer.Failure;
        }

        return answer.Budgets
            ?? throw new ChainProviderException(
                $"Blockfrost could not evaluate the transaction: {api.Service.Quote(answer.Text)}"
            );
    }

    private static async Task<ScriptFailureException?> ExplainLocallyAsync(Func<Task> runLocally)
    {
        try
        {
            await runLocally().ConfigureAwait(false);
            return null;
        }
        catch (Exception error) when (error is TransactionBuildException or ChainProviderException)
        {
            return error as ScriptFailureException;
        }
    }

    private async Task<List<Utxo>> FindUnknownAsync(IReadOnlyList<Utxo> utxos)
    {
        List<Utxo> unknown = [];
        foreach (var group in utxos.DistinctBy(utxo => utxo.Reference).GroupBy(utxo => utxo.Reference.TransactionId))
        {
            var isOnChain = await api.FindAsync($"txs/{group.Key}/utxos", static _ => true, cancellation)
                .ConfigureAwait(false);
            unknown.AddRange(isOnChain ? [] : group);
        }

        return unknown;
    }

    /// <summary>Dolos reads tokens as the API file describes them, and the hosted service refuses that shape.</summary>
    private async Task<EvaluationAnswer> AskInEitherShapeAsync(List<Utxo> unknown)
    {
        var hasTokens = unknown.Exists(utxo => utxo.Value.Tokens.Count > 0);
        try
        {
            var answer = await AskAsync(unknown, nestsTokens: false).ConfigureAwait(false);
            if (!hasTokens || !answer.IsUndecided)
            {
                return answer;
            }

            var second = await AskAsync(unknown, nestsTokens: true).ConfigureAwait(false);
            return second.IsUndecided && answer.HidesFailure ? answer : second;
        }
        catch (ChainProviderException fault) when (hasTokens && fault.StatusCode is 400 or 422 or 500)
        {
            return await AskAsync(unknown, nestsTokens: true).ConfigureAwait(false);
        }
    }

    private async Task<ScriptFailureException?> AskForReasonAsync()
    {
        try
        {
            var hex = new Post(Encoding.ASCII.GetBytes(transaction.ToHex()), "application/cbor");
            return (await SendAsync($"{Path}?version=6", hex).ConfigureAwait(false)).Failure;
        }
        catch (ChainProviderException)
        {
            return null;
        }
    }

    private Task<EvaluationAnswer> AskAsync(List<Utxo> additional, bool nestsTokens)
    {
        var request = new JsonObject
        {
            ["cbor"] = transaction.ToHex(),
            ["additionalUtxoSet"] = new JsonArray([
                .. additional.Select(utxo => UtxoJson.ForBlockfrost(utxo, nestsTokens)),
            ]),
        };
        return SendAsync($"{Path}/utxos", Post.Json(request));
    }

    private async Task<EvaluationAnswer> SendAsync(string path, Post post)
    {
        var reply = await api.Service.SendAsync(path, post, cancellation).ConfigureAwait(false);

        // Yaci wraps a failure in HTTP 400, with the JSON inside the message.
        var wrapped =
            reply.Status == 400
                ? reply with
                {
                    Text = reply.TryRead(static json => json["message"].Text) ?? reply.Text,
                }
                : null;
        return wrapped?.TryRead(Read) ?? api.Service.Read(reply, Read);
    }

    private EvaluationAnswer Read(JsonField json) => EvaluationAnswer.Read(json, api.Service.Redact);
}
