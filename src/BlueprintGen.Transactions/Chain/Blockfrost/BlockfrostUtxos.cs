namespace BlueprintGen.Transactions;

/// <summary>Reads UTxOs, and fetches each datum and script that they name by hash once.</summary>
internal sealed class BlockfrostUtxos(BlockfrostApi api)
{
    private readonly Dictionary<ByteString, ByteString?> datums = [];
    private readonly Dictionary<ByteString, Script> scripts = [];

    public async Task<IReadOnlyList<Utxo>> AtAsync(Address address, string filter, CancellationToken cancellation)
    {
        var rows = await api.ListAsync(
                $"addresses/{address}/utxos{filter}",
                json => Read(json, new(json["tx_hash"].Bytes, json["output_index"].Int), address),
                cancellation
            )
            .ConfigureAwait(false);
        List<Utxo> utxos = [];

        // A UTxO that arrives between two pages can push another onto both.
        foreach (var row in rows.DistinctBy(row => row.Utxo.Reference))
        {
            utxos.Add(await CompleteAsync(row, cancellation).ConfigureAwait(false));
        }

        return utxos;
    }

    public async Task<Utxo?> FindAsync(OutputReference reference, CancellationToken cancellation)
    {
        var row = await api.FindAsync(
                $"txs/{reference.TransactionId}/utxos",
                json =>
                    json["outputs"]
                        .Items.Where(output => output["output_index"].Int == reference.Index)
                        .Select(output =>
                            (
                                Row: Read(output, reference, output["address"].Parse(Address.Parse)),
                                IsSpent: output["consumed_by_tx"].IsPresent,
                                IsSure: IsSure(output)
                            )
                        )
                        .FirstOrDefault(),
                cancellation
            )
            .ConfigureAwait(false);
        if (row.Row is null || row.IsSpent)
        {
            return null;
        }

        return row.IsSure
            ? await CompleteAsync(row.Row, cancellation).ConfigureAwait(false)
            : (await AtAsync(row.Row.Utxo.Address, "", cancellation).ConfigureAwait(false)).FirstOrDefault(utxo =>
                utxo.Reference == reference
            );

        // Older servers do not say what is spent, and a collateral return exists only if its transaction failed.
        static bool IsSure(JsonField output) =>
            output["consumed_by_tx"].Kind != System.Text.Json.JsonValueKind.Undefined
            && output["collateral"].Kind != System.Text.Json.JsonValueKind.True;
    }

    private static Row Read(JsonField json, OutputReference reference, Address address)
    {
        // data_hash is filled in for an inline datum too.
        var inline = json["inline_datum"].Optional?.Bytes;
        var value = Value.Of(
            json["amount"].Items.Select(amount => (amount["unit"].Parse(Asset.Parse), amount["quantity"].Integer))
        );
        var output = new TransactionOutput(address, value)
        {
            InlineDatum = inline,
            DatumHash = inline is null ? json["data_hash"].Optional?.Bytes : null,
        };
        return new(new(reference, output), json["reference_script_hash"].Optional?.Bytes);
    }

    private async Task<Utxo> CompleteAsync(Row row, CancellationToken cancellation)
    {
        var utxo = row.Utxo;
        if (utxo.Output.DatumHash is { } datumHash)
        {
            if (!datums.TryGetValue(datumHash, out var datum))
            {
                datum = await api.FindAsync(
                        $"scripts/datum/{datumHash}/cbor",
                        static ByteString? (json) => json["cbor"].Bytes,
                        cancellation
                    )
                    .ConfigureAwait(false);
                datum = datum is { } cbor && Blake2b.Hash256(cbor) == datumHash ? datum : null;
                datums[datumHash] = datum;
            }

            utxo = utxo with { Datum = datum };
        }

        if (row.ScriptHash is not { } hash)
        {
            return utxo;
        }

        if (!scripts.TryGetValue(hash, out var script))
        {
            script = await GetScriptAsync(hash, cancellation).ConfigureAwait(false);
            scripts[hash] = script;
        }

        if (script.Hash == hash)
        {
            return utxo with { Output = utxo.Output with { ReferenceScript = script } };
        }

        // Blockfrost gives a native script only as JSON, which loses an unusual encoding. Such a UTxO must not make its
        // whole address unreadable.
        return utxo with
        {
            ScriptSummary = new(hash, null, script.Cbor.Length),
        };
    }

    private async Task<Script> GetScriptAsync(ByteString hash, CancellationToken cancellation)
    {
        var version = await api.SendAsync(
                $"scripts/{hash}",
                null,
                static json =>
                    json["type"].Text switch
                    {
                        "timelock" => (PlutusVersion?)null,
                        "plutusV1" => PlutusVersion.V1,
                        "plutusV2" => PlutusVersion.V2,
                        "plutusV3" => PlutusVersion.V3,
                        _ => throw json["type"].Expected("timelock, plutusV1, plutusV2 or plutusV3"),
                    },
                cancellation
            )
            .ConfigureAwait(false);
        if (version is not { } language)
        {
            return await api.SendAsync(
                    $"scripts/{hash}/json",
                    null,
                    static json => NativeScript.FromJson(json["json"].Raw),
                    cancellation
                )
                .ConfigureAwait(false);
        }

        return await api.SendAsync(
                $"scripts/{hash}/cbor",
                null,
                json => ReadPlutusScript(json["cbor"], language, hash),
                cancellation
            )
            .ConfigureAwait(false);
    }

    private static PlutusScript ReadPlutusScript(JsonField cbor, PlutusVersion language, ByteString hash)
    {
        var exact = new PlutusScript(language, cbor.Bytes);
        if (exact.Hash == hash)
        {
            return exact;
        }

        var unwrapped = PlutusScript.FromCbor(language, cbor.Bytes);
        return unwrapped.Hash == hash ? unwrapped : throw cbor.Expected($"code with the hash {hash}");
    }

    private sealed record Row(Utxo Utxo, ByteString? ScriptHash);
}
