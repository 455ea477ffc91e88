using System.Diagnostics.CodeAnalysis;
using BlueprintGen.CompilerServices;

namespace BlueprintGen.Transactions;

/// <summary>Reads a UTxO's datum as the type that its validator has for it.</summary>
public static class HandlerExtensions
{
    /// <summary>The datum of a UTxO at this validator's address.</summary>
    /// <exception cref="TransactionBuildException">
    /// The UTxO is at another address, or its datum is not known.
    /// </exception>
    /// <exception cref="PlutusDataException">
    /// The datum has another type. Anyone can send any datum to any address.
    /// </exception>
    public static TDatum ReadDatum<TDatum, TRedeemer>(this SpendHandler<TDatum, TRedeemer> handler, Utxo utxo)
    {
        ArgumentNullException.ThrowIfNull(handler);
        RequireLockedBy(utxo, handler.Script);
        return handler.Datum.Decode(utxo.RequireDatum());
    }

    /// <summary>Reads the datum, or returns false for any reason that <see cref="ReadDatum"/> would throw.</summary>
    public static bool TryReadDatum<TDatum, TRedeemer>(
        this SpendHandler<TDatum, TRedeemer> handler,
        Utxo utxo,
        [MaybeNullWhen(false)] out TDatum datum
    )
    {
        ArgumentNullException.ThrowIfNull(handler);
        ArgumentNullException.ThrowIfNull(utxo);
        datum = default;
        return utxo.Address.Payment == handler.Script.Credential
            && utxo.Datum is { } cbor
            && (utxo.Output.InlineDatum is not null || Blake2b.Hash256(cbor) == utxo.Output.DatumHash)
            && handler.Datum.TryDecode(cbor, out datum);
    }

    /// <summary>Reads those of the UTxOs that are at the validator's addresses.</summary>
    internal static List<ContractUtxo<TDatum>> ReadAll<TDatum, TRedeemer>(
        this SpendHandler<TDatum, TRedeemer> handler,
        IEnumerable<Utxo> utxos,
        Action<SkippedUtxo>? skipped
    )
    {
        List<ContractUtxo<TDatum>> found = [];
        foreach (var utxo in utxos.Where(utxo => utxo.Address.Payment == handler.Script.Credential))
        {
            if (handler.TryReadDatum(utxo, out var datum))
            {
                found.Add(new(utxo, datum));
            }
            else
            {
                skipped?.Invoke(new(utxo, ReasonToSkip(handler.Datum, utxo)));
            }
        }

        return found;
    }

    internal static void RequireLockedBy(Utxo utxo, Script script)
    {
        ArgumentNullException.ThrowIfNull(utxo);
        if (utxo.Address.Payment != script.Credential)
        {
            throw new TransactionBuildException(
                BuildFailure.WrongAddress,
                $"{utxo.Reference} is at {utxo.Address}, which is not an address of the script {script.Hash}. "
                    + "Check the validator and the parameters that were applied to it."
            );
        }
    }

    private static string ReasonToSkip(PlutusCodec type, Utxo utxo) =>
        utxo switch
        {
            { Datum: null, Output.DatumHash: null } => "It has no datum.",
            { Output.DatumHash: { } hash } when utxo.Datum is not { } cbor || Blake2b.Hash256(cbor) != hash =>
                $"It holds only the hash of its datum, {hash}, and the datum is not known.",
            _ => SchemaCheck.Explain(type, utxo.Datum!.Value).Message,
        };
}
