namespace BlueprintGen.Transactions;

/// <summary>
/// A transaction as a person wants to read it before signing. The text is for people, and its layout may change. It
/// holds no control character but line breaks.
/// </summary>
public static class TransactionDescriptions
{
    /// <summary>
    /// Describes a transaction that the builder made, which knows its network and inputs. For any other, those are
    /// shown as unknown.
    /// </summary>
    /// <param name="transaction">The transaction.</param>
    /// <param name="validators">Validators to name, and whose datums and redeemers to show as their types.</param>
    public static string Describe(this Transaction transaction, params PlutusValidator[] validators)
    {
        ArgumentNullException.ThrowIfNull(transaction);
        ArgumentNullException.ThrowIfNull(validators);
        return new Description(transaction, transaction.Origin?.Network, [], validators).Write();
    }

    /// <summary>Describes any transaction.</summary>
    /// <param name="transaction">The transaction.</param>
    /// <param name="network">Its network, which turns slots into times.</param>
    /// <param name="utxos">
    /// The UTxOs that it uses. Take them from the chain, and not from whoever asks for the signature.
    /// </param>
    /// <param name="validators">Validators to name, and whose datums and redeemers to show as their types.</param>
    public static string Describe(
        this Transaction transaction,
        Network network,
        IEnumerable<Utxo> utxos,
        params PlutusValidator[] validators
    )
    {
        ArgumentNullException.ThrowIfNull(transaction);
        ArgumentNullException.ThrowIfNull(network);
        ArgumentNullException.ThrowIfNull(utxos);
        ArgumentNullException.ThrowIfNull(validators);
        return new Description(transaction, network, utxos, validators).Write();
    }

    /// <summary>
    /// Describes a transaction that is not on chain yet, with its inputs and collateral looked up. Its redeemers are
    /// checked against the signed hash under the chain's cost models.
    /// </summary>
    public static async Task<string> DescribeAsync(
        this IChainProvider chain,
        Transaction transaction,
        IEnumerable<PlutusValidator>? validators = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(chain);
        ArgumentNullException.ThrowIfNull(transaction);
        List<Utxo?> utxos = [];
        foreach (var reference in transaction.Layout.Inputs.Union(transaction.Collateral))
        {
            utxos.Add(await chain.GetUtxoAsync(reference, cancellationToken).ConfigureAwait(false));
        }

        var parameters =
            transaction.Redeemers.Count > 0
                ? await chain.GetProtocolParametersAsync(cancellationToken).ConfigureAwait(false)
                : null;
        return new Description(
            transaction,
            chain.Network,
            utxos.OfType<Utxo>(),
            [.. validators ?? []],
            parameters
        ).Write();
    }
}
