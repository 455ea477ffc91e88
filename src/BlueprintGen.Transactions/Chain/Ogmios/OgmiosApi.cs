using System.Text.Json.Nodes;

namespace BlueprintGen.Transactions;

/// <summary>Ogmios's JSON-RPC over HTTP.</summary>
internal sealed class OgmiosApi(Uri baseAddress, HttpServiceOptions? options)
{
    public JsonService Service { get; } = new("Ogmios", baseAddress, options);

    public static JsonObject ParametersOf(Transaction transaction) =>
        new() { ["transaction"] = new JsonObject { ["cbor"] = transaction.ToHex() } };

    /// <summary>Reads a query's result. An error is a <see cref="ChainProviderException"/>.</summary>
    public Task<T> QueryAsync<T>(
        string method,
        JsonObject? parameters,
        Func<JsonField, T> read,
        CancellationToken cancellation
    ) =>
        CallAsync(
            method,
            parameters,
            json => json["error"].IsPresent ? throw Refusal(method, json["error"].Raw) : read(json["result"]),
            cancellation
        );

    /// <summary>Reads the whole answer, with its result or its error.</summary>
    public async Task<T> CallAsync<T>(
        string method,
        JsonObject? parameters,
        Func<JsonField, T> read,
        CancellationToken cancellation
    )
    {
        var request = new JsonObject { ["jsonrpc"] = "2.0", ["method"] = method };
        if (parameters is not null)
        {
            request["params"] = parameters;
        }

        var post = Post.Json(request) with { IsRepeatable = method != "submitTransaction" };
        var reply = await Service.SendAsync("", post, cancellation).ConfigureAwait(false);

        // An error of the protocol comes with HTTP 400 or 500.
        var isAnswer = !reply.IsSuccess && reply.TryRead(static json => json["error"]["code"].IsPresent);
        return Service.Read(reply with { Subject = method, Status = isAnswer ? 200 : reply.Status }, read);
    }

    public ChainProviderException Refusal(string method, string error) =>
        new($"Ogmios refused {method}: {Service.Quote(error)}");
}
