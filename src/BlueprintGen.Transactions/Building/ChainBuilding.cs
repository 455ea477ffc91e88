namespace BlueprintGen.Transactions;

/// <summary>Starts a transaction from a provider.</summary>
public static class ChainBuilding
{
    /// <summary>
    /// A builder with the chain's network and current parameters, funded from an address that also gets the change. It
    /// has <see cref="TransactionBuilder.WarningsAreErrors"/> on.
    /// </summary>
    public static async Task<TransactionBuilder> NewTransactionAsync(
        this IChainProvider chain,
        Address address,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(chain);
        ArgumentNullException.ThrowIfNull(address);
        var parameters = await chain.GetProtocolParametersAsync(cancellationToken).ConfigureAwait(false);
        var utxos = await chain.GetUtxosAsync(address, cancellationToken).ConfigureAwait(false);
        return new TransactionBuilder(chain.Network, parameters) { WarningsAreErrors = true }.FundFrom(utxos, address);
    }
}
