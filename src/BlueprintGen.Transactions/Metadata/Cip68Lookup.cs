namespace BlueprintGen.Transactions;

/// <summary>A CIP-68 token's metadata as it stands on chain.</summary>
/// <param name="Utxo">The UTxO that holds the reference token.</param>
/// <param name="Datum">Its whole datum.</param>
/// <param name="Metadata">This token's part of it.</param>
public sealed record Cip68Entry(Utxo Utxo, Cip68Datum Datum, Cip68Metadata Metadata);

/// <summary>Fetches CIP-68 metadata.</summary>
public static class Cip68Lookup
{
    /// <summary>
    /// Finds a token's reference token and reads its metadata. Null if there is no reference token, or its datum says
    /// nothing of the token.
    /// </summary>
    /// <exception cref="ArgumentException">The token has no CIP-67 label.</exception>
    /// <exception cref="FormatException">
    /// There are several reference tokens, or the datum is missing or is not CIP-68.
    /// </exception>
    public static async Task<Cip68Entry?> GetCip68MetadataAsync(
        this IChainProvider chain,
        Asset token,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(chain);
        var reference = Cip68.ReferenceToken(token);
        var holders = await chain.GetUtxosAsync(reference, cancellationToken).ConfigureAwait(false);
        if (holders.Count == 0)
        {
            return null;
        }

        if (holders is not [var utxo] || utxo.Value[reference] != 1)
        {
            var places = string.Join(", ", holders.Take(5).Select(holder => holder.Reference));
            throw new FormatException(
                $"CIP-68 allows one reference token, and there are several of {reference}, at {places}. "
                    + "It is not clear which metadata holds."
            );
        }

        var datum = Cip68Datum.FromCbor(
            utxo.Datum
                ?? throw new FormatException(
                    $"The reference token {reference} is at {utxo.Reference}, which has no datum that the chain knows."
                )
        );
        return datum.Find(token) is { } metadata ? new(utxo, datum, metadata) : null;
    }
}
