using System.Runtime.CompilerServices;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace BlueprintGen.Transactions;

/// <summary>Reads UTxOs from Kupo. It has no pages, so its one answer is read as it arrives.</summary>
internal sealed partial class KupoUtxos(Uri baseAddress, HttpServiceOptions? options)
{
    public JsonService Service { get; } = new("Kupo", baseAddress, options);

    /// <param name="pattern">Kupo's pattern, which may match more than is wanted.</param>
    /// <param name="isWanted">Picks among the matches.</param>
    /// <param name="cancellation">Stops the call.</param>
    public async IAsyncEnumerable<Utxo> MatchAsync(
        string pattern,
        Func<Utxo, bool> isWanted,
        [EnumeratorCancellation] CancellationToken cancellation
    )
    {
        var path = $"matches/{pattern}?unspent&resolve_hashes";
        var resolver = new UtxoResolver(GetDatumAsync, GetScriptAsync);
        using var response = await GuardAsync(path, () => OpenAsync(path, cancellation)).ConfigureAwait(false);
        var body = await GuardAsync(path, () => response.Content.ReadAsStreamAsync(cancellation)).ConfigureAwait(false);
        using var stall = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        var matches = JsonSerializer
            .DeserializeAsyncEnumerable(body, Elements.Default.JsonElement, stall.Token)
            .GetAsyncEnumerator(stall.Token);
        await using (matches.ConfigureAwait(false))
        {
            while (
                await GuardAsync(path, () => NextAsync(matches, stall, cancellation)).ConfigureAwait(false) is { } row
            )
            {
                if (isWanted(row.Utxo))
                {
                    yield return await resolver.ResolveAsync(row, cancellation).ConfigureAwait(false);
                }
            }
        }
    }

    /// <summary>Whether it has seen any output of a transaction, spent or not.</summary>
    public Task<bool> HasSeenAsync(ByteString transactionId, CancellationToken cancellation) =>
        GetAsync($"matches/*@{transactionId}", static json => json.Items.Any(), cancellation);

    private static Script ReadScript(JsonField json)
    {
        var language = json["language"].Text switch
        {
            "native" => 0,
            ['p', 'l', 'u', 't', 'u', 's', ':', 'v', >= '1' and <= '9' and var digit] => digit - '0',
            _ => throw json["language"].Expected("native or a version of Plutus"),
        };
        return UnknownScript.FromChain((byte)language, json["script"].Bytes);
    }

    /// <summary>A script that cannot be read is left to the resolver, which marks its UTxO.</summary>
    private static Script? TryReadScript(JsonField json)
    {
        try
        {
            return json.IsPresent ? ReadScript(json) : null;
        }
        catch (JsonException)
        {
            return null;
        }
    }

    private static Value ReadValue(JsonField json)
    {
        var tokens = (json["assets"].Optional?.Members ?? []).Select(token =>
            (Asset.Parse(token.Name), token.Value.Integer)
        );
        return Value.Of(tokens).WithLovelace(json["coins"].Long);
    }

    private async Task<ListedUtxo?> NextAsync(
        IAsyncEnumerator<JsonElement> matches,
        CancellationTokenSource stall,
        CancellationToken cancellation
    )
    {
        var hasNext = await InTimeAsync(() => matches.MoveNextAsync().AsTask(), stall, cancellation)
            .ConfigureAwait(false);
        if (!hasNext)
        {
            return null;
        }

        var json = new JsonField(matches.Current, JsonPath.Root("match"));
        var hash = json["datum_hash"].Optional?.Bytes;
        var datum = json["datum"].Optional?.Bytes;
        var isInline = hash is not null && json["datum_type"].Text == "inline";
        if (isInline && datum is null)
        {
            datum = await GetDatumAsync(hash!.Value, cancellation).ConfigureAwait(false)
                ?? throw json["datum"].Expected("the inline datum");
        }

        var output = new TransactionOutput(json["address"].Parse(Address.ParseFromChain), ReadValue(json["value"]))
        {
            InlineDatum = isInline ? datum : null,
            DatumHash = isInline ? null : hash,
            ReferenceScript = TryReadScript(json["script"]),
        };
        var utxo = new Utxo(new(json["transaction_id"].Bytes, json["output_index"].Int), output)
        {
            Datum = isInline ? null : datum,
        };
        return new(utxo, json["script_hash"].Optional?.Bytes);
    }

    /// <summary>The clock runs only while Kupo is awaited, so a long list and a slow reader are no fault.</summary>
    private async Task<bool> InTimeAsync(
        Func<Task<bool>> read,
        CancellationTokenSource stall,
        CancellationToken cancellation
    )
    {
        stall.CancelAfter(Service.Http.Timeout);
        try
        {
            return await read().ConfigureAwait(false);
        }
        catch (OperationCanceledException error) when (!cancellation.IsCancellationRequested)
        {
            throw new TimeoutException("The answer timed out.", error);
        }
        finally
        {
            stall.CancelAfter(Timeout.InfiniteTimeSpan);
        }
    }

    private async Task<HttpResponseMessage> OpenAsync(string path, CancellationToken cancellation)
    {
        var response = await Service.Http.OpenAsync(path, cancellation).ConfigureAwait(false);
        if (response.IsSuccessStatusCode)
        {
            return response;
        }

        using (response)
        {
            await response
                .Content.LoadIntoBufferAsync(maxBufferSize: 1 << 20)
                .WaitAsync(Service.Http.Timeout, cancellation)
                .ConfigureAwait(false);
            var text = await response.Content.ReadAsStringAsync(cancellation).ConfigureAwait(false);
            throw Service.Refusal(new(path, (int)response.StatusCode, text));
        }
    }

    private async Task<T> GuardAsync<T>(string path, Func<Task<T>> step)
    {
        try
        {
            return await step().ConfigureAwait(false);
        }
        catch (Exception error) when (error is HttpRequestException or IOException or TimeoutException)
        {
            throw Service.Unreachable(error);
        }
        catch (Exception error)
            when (error
                    is JsonException
                        or FormatException
                        or ArgumentException
                        or OverflowException
                        or InvalidOperationException
            )
        {
            throw Service.Unreadable(path, error, 200);
        }
    }

    private async Task<T> GetAsync<T>(string path, Func<JsonField, T> read, CancellationToken cancellation) =>
        Service.Read(await Service.SendAsync(path, null, cancellation).ConfigureAwait(false), read);

    private Task<ByteString?> GetDatumAsync(ByteString hash, CancellationToken cancellation) =>
        GetAsync($"datums/{hash}", static json => json["datum"].Optional?.Bytes, cancellation);

    private Task<Script> GetScriptAsync(ByteString hash, CancellationToken cancellation) =>
        GetAsync($"scripts/{hash}", ReadScript, cancellation);

    [JsonSerializable(typeof(JsonElement))]
    private sealed partial class Elements : JsonSerializerContext;
}
