namespace BlueprintGen.Transactions;

/// <summary>A UTxO as an index lists it, which may name its datum and script by hash alone.</summary>
internal sealed record ListedUtxo(Utxo Utxo, ByteString? ScriptHash);

/// <summary>Fetches the datums and scripts that listed UTxOs name, and checks them against their hashes.</summary>
internal sealed class UtxoResolver(
    Func<ByteString, CancellationToken, Task<ByteString?>> fetchDatum,
    Func<ByteString, CancellationToken, Task<Script>> fetchScript
)
{
    // A stream must not keep all that it has read.
    private const int MostRemembered = 1000;
    private readonly Dictionary<ByteString, ByteString?> datums = [];
    private readonly Dictionary<ByteString, (Script? Code, ScriptSummary? Summary)> scripts = [];

    public async Task<Utxo> ResolveAsync(ListedUtxo listed, CancellationToken cancellation)
    {
        var utxo = listed.Utxo;
        if (utxo.Output.DatumHash is { } datumHash && !Matches(utxo.Datum, datumHash))
        {
            var datum = await RememberAsync(datums, datumHash, () => fetchDatum(datumHash, cancellation))
                .ConfigureAwait(false);
            utxo = utxo with { Datum = Matches(datum, datumHash) ? datum : null };
        }

        if (listed.ScriptHash is not { } hash || utxo.Output.ReferenceScript?.Hash == hash)
        {
            return utxo;
        }

        var (code, summary) = await RememberAsync(scripts, hash, () => FindScriptAsync(hash, cancellation))
            .ConfigureAwait(false);
        return utxo with { Output = utxo.Output with { ReferenceScript = code }, ScriptSummary = summary };
    }

    private static bool Matches(ByteString? datum, ByteString hash) =>
        datum is { } cbor && Blake2b.Hash256(cbor) == hash;

    private static async Task<T> RememberAsync<T>(Dictionary<ByteString, T> known, ByteString hash, Func<Task<T>> fetch)
    {
        if (known.TryGetValue(hash, out var found))
        {
            return found;
        }

        if (known.Count == MostRemembered)
        {
            known.Clear();
        }

        found = await fetch().ConfigureAwait(false);
        known[hash] = found;
        return found;
    }

    /// <summary>
    /// Anyone can send a UTxO with any script, so one that fails must not make its whole address unreadable.
    /// </summary>
    private async Task<(Script? Code, ScriptSummary? Summary)> FindScriptAsync(
        ByteString hash,
        CancellationToken cancellation
    )
    {
        try
        {
            var script = await fetchScript(hash, cancellation).ConfigureAwait(false);
            if (script.Hash == hash)
            {
                return (script, null);
            }

            // A native script that came as JSON has lost an unusual encoding, and its size is near enough.
            return script is NativeScript
                ? (null, new(hash, null, script.Cbor.Length))
                : Unusable("The server's code has another hash.");
        }
        catch (ChainProviderException fault)
        {
            return Unusable(fault.Message);
        }

        (Script?, ScriptSummary?) Unusable(string problem) => (null, new(hash, null, 0) { Problem = problem });
    }
}
