using System.Runtime.CompilerServices;
using System.Text.Json;

namespace BlueprintGen.Transactions;

/// <summary>Reads UTxOs for one call, and fetches each datum and script that they name by hash once.</summary>
internal sealed class BlockfrostUtxos
{
    private readonly BlockfrostApi api;
    private readonly UtxoResolver resolver;

    public BlockfrostUtxos(BlockfrostApi api)
    {
        this.api = api;
        resolver = new(GetDatumAsync, GetScriptAsync);
    }

    /// <param name="path">A route that lists UTxOs.</param>
    /// <param name="address">Their address, if the route is for one.</param>
    /// <param name="cancellation">Stops the call.</param>
    public async IAsyncEnumerable<Utxo> ListAsync(
        string path,
        Address? address,
        [EnumeratorCancellation] CancellationToken cancellation
    )
    {
        HashSet<OutputReference> seen = [];
        var rows = api.ListAsync(path, json => Read(json, json["tx_hash"].Bytes, address), cancellation);
        await foreach (var row in rows.ConfigureAwait(false))
        {
            // A UTxO that arrives between two pages can push another onto both.
            var isNew = seen.Add(row.Utxo.Reference);
            if (isNew)
            {
                yield return await resolver.ResolveAsync(row, cancellation).ConfigureAwait(false);
            }
        }
    }

    public async Task<IReadOnlyList<Utxo>> HoldingAsync(Asset asset, CancellationToken cancellation)
    {
        var unit = $"{asset.PolicyId}{asset.Name}";
        try
        {
            var found = await ListAsync($"assets/{unit}/utxos", null, cancellation)
                .CollectAsync()
                .ConfigureAwait(false);
            return found.Count > 0 ? found : await ThroughHoldersAsync(unit, cancellation).ConfigureAwait(false);
        }
        catch (ChainProviderException fault) when (fault.StatusCode is 400 or 404 or 405 or 501)
        {
            return await ThroughHoldersAsync(unit, cancellation).ConfigureAwait(false);
        }
    }

    public async Task<Utxo?> FindAsync(OutputReference reference, CancellationToken cancellation)
    {
        var (row, isSure) = await api.FindAsync(
                $"txs/{reference.TransactionId}/utxos",
                json => ReadUnspent(json, reference),
                cancellation
            )
            .ConfigureAwait(false);
        if (row is null)
        {
            return null;
        }

        var isUnspent = isSure || await IsListedAsync(row.Utxo, cancellation).ConfigureAwait(false);
        return isUnspent ? await resolver.ResolveAsync(row, cancellation).ConfigureAwait(false) : null;
    }

    private static (ListedUtxo? Row, bool IsSure) ReadUnspent(JsonField transaction, OutputReference reference)
    {
        var output = transaction["outputs"]
            .Items.FirstOrDefault(candidate => candidate["output_index"].Int == reference.Index);
        if (!output.IsPresent || output["consumed_by_tx"].IsPresent)
        {
            return default;
        }

        // Older servers do not say what is spent. A transaction that failed has no outputs but its collateral return,
        // and no other has that.
        var hasReturn = transaction["outputs"]
            .Items.Any(candidate => candidate["collateral"].Kind == JsonValueKind.True);
        var isSure =
            output["consumed_by_tx"].Kind == JsonValueKind.Null
            && !(hasReturn && output["collateral"].Kind == JsonValueKind.True);
        return (Read(output, reference.TransactionId, null), isSure);
    }

    private static ListedUtxo Read(JsonField json, ByteString transactionId, Address? address)
    {
        // data_hash is filled in for an inline datum too.
        var inline = json["inline_datum"].Optional?.Bytes;
        var value = Value.Of(
            json["amount"].Items.Select(amount => (amount["unit"].Parse(Asset.Parse), amount["quantity"].Integer))
        );
        var output = new TransactionOutput(address ?? json["address"].Parse(Address.ParseFromChain), value)
        {
            InlineDatum = inline,
            DatumHash = inline is null ? json["data_hash"].Optional?.Bytes : null,
        };
        return new(
            new(new(transactionId, json["output_index"].Int), output),
            json["reference_script_hash"].Optional?.Bytes
        );
    }

    private static byte ReadLanguage(JsonField script) =>
        script["type"].Text switch
        {
            "timelock" => 0,
            ['p', 'l', 'u', 't', 'u', 's', 'V', >= '1' and <= '9' and var digit] => (byte)(digit - '0'),
            _ => throw script["type"].Expected("timelock or a version of Plutus"),
        };

    /// <summary>Some servers put a second CBOR layer around the code.</summary>
    private static Script ReadCode(ByteString cbor, byte language, ByteString hash)
    {
        var exact = UnknownScript.FromChain(language, cbor);
        return exact.Hash != hash && exact is PlutusScript plutus ? PlutusScript.FromCbor(plutus.Version, cbor) : exact;
    }

    /// <summary>For a server without the route that lists a token's UTxOs.</summary>
    private async Task<IReadOnlyList<Utxo>> ThroughHoldersAsync(string unit, CancellationToken cancellation)
    {
        List<Utxo> utxos = [];
        var holders = await api.ListAsync(
                $"assets/{unit}/addresses",
                static holder => holder["address"].Parse(Address.ParseFromChain),
                cancellation
            )
            .CollectAsync()
            .ConfigureAwait(false);
        foreach (var holder in holders.Distinct())
        {
            utxos.AddRange(
                await ListAsync($"addresses/{holder.ToUsualText()}/utxos/{unit}", holder, cancellation)
                    .CollectAsync()
                    .ConfigureAwait(false)
            );
        }

        return utxos;
    }

    private async Task<bool> IsListedAsync(Utxo utxo, CancellationToken cancellation)
    {
        var references = api.ListAsync(
            $"addresses/{utxo.Address.ToUsualText()}/utxos",
            static json => new OutputReference(json["tx_hash"].Bytes, json["output_index"].Int),
            cancellation
        );
        await foreach (var reference in references.ConfigureAwait(false))
        {
            if (reference == utxo.Reference)
            {
                return true;
            }
        }

        return false;
    }

    private Task<ByteString?> GetDatumAsync(ByteString hash, CancellationToken cancellation) =>
        api.FindAsync($"scripts/datum/{hash}/cbor", static json => json["cbor"].Optional?.Bytes, cancellation);

    private async Task<Script> GetScriptAsync(ByteString hash, CancellationToken cancellation)
    {
        var language = await api.GetAsync($"scripts/{hash}", ReadLanguage, cancellation).ConfigureAwait(false);
        return language == 0
            ? await api.GetAsync(
                    $"scripts/{hash}/json",
                    static json => NativeScript.FromJson(json["json"].Raw),
                    cancellation
                )
                .ConfigureAwait(false)
            : await api.GetAsync(
                    $"scripts/{hash}/cbor",
                    json => ReadCode(json["cbor"].Bytes, language, hash),
                    cancellation
                )
                .ConfigureAwait(false);
    }
}
