using System.Runtime.CompilerServices;

namespace BlueprintGen.Transactions;

/// <summary>Reads a contract's UTxOs by type, from all of its addresses, whatever their stake parts.</summary>
public static class ContractQueries
{
    /// <summary>Every UTxO of a validator, less those whose datum is unknown or has another type.</summary>
    /// <exception cref="NotSupportedException">The provider cannot search by payment credential.</exception>
    public static Task<IReadOnlyList<ContractUtxo<TDatum>>> GetUtxosAsync<TDatum, TRedeemer>(
        this IChainProvider chain,
        SpendHandler<TDatum, TRedeemer> handler,
        CancellationToken cancellationToken = default
    ) => chain.GetUtxosAsync(handler, skipped: null, cancellationToken);

    /// <summary>
    /// Every UTxO of a validator. Those whose datum is unknown or has another type go to <paramref name="skipped"/>.
    /// </summary>
    /// <exception cref="NotSupportedException">The provider cannot search by payment credential.</exception>
    public static async Task<IReadOnlyList<ContractUtxo<TDatum>>> GetUtxosAsync<TDatum, TRedeemer>(
        this IChainProvider chain,
        SpendHandler<TDatum, TRedeemer> handler,
        Action<SkippedUtxo>? skipped,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(chain);
        ArgumentNullException.ThrowIfNull(handler);
        var utxos = await chain.GetUtxosAsync(handler.Script.Credential, cancellationToken).ConfigureAwait(false);
        return handler.ReadAll(utxos, skipped);
    }

    /// <summary>
    /// A validator's UTxOs as they arrive. Those whose datum is unknown or has another type go to
    /// <paramref name="skipped"/>.
    /// </summary>
    /// <exception cref="NotSupportedException">The provider cannot search by payment credential.</exception>
    public static async IAsyncEnumerable<ContractUtxo<TDatum>> StreamUtxosAsync<TDatum, TRedeemer>(
        this IChainProvider chain,
        SpendHandler<TDatum, TRedeemer> handler,
        Action<SkippedUtxo>? skipped = null,
        [EnumeratorCancellation] CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(chain);
        ArgumentNullException.ThrowIfNull(handler);
        await foreach (
            var utxo in chain.StreamUtxosAsync(handler.Script.Credential, cancellationToken).ConfigureAwait(false)
        )
        {
            foreach (var typed in handler.ReadAll([utxo], skipped))
            {
                yield return typed;
            }
        }
    }
}
