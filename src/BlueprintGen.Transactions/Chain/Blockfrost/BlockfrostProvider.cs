using System.Text.Json.Serialization;
using BlueprintGen.CompilerServices;

namespace BlueprintGen.Transactions;

/// <summary>
/// The chain through Blockfrost's API, which Dolos and Yaci serve too. Faults are <see cref="ChainProviderException"/>,
/// and never show the project id.
/// </summary>
[JsonConverter(typeof(RefusingJsonConverter))]
public sealed class BlockfrostProvider : IChainProvider
{
    private static readonly Network[] Hosted = [Network.Mainnet, Network.Preprod, Network.Preview];
    private readonly BlockfrostApi api;

    /// <summary>Uses the hosted service, on the network that the project id starts with.</summary>
    /// <exception cref="ArgumentException">The id does not start with mainnet, preprod or preview.</exception>
    public BlockfrostProvider(string projectId, HttpServiceOptions? options = null)
        : this(
            projectId,
            NetworkOf(projectId),
            new($"https://cardano-{NetworkOf(projectId)}.blockfrost.io/api/v0"),
            options
        ) { }

    /// <summary>Uses any server with Blockfrost's API.</summary>
    /// <exception cref="ArgumentException">The id is empty or holds characters that no header can.</exception>
    public BlockfrostProvider(string projectId, Network network, Uri baseAddress, HttpServiceOptions? options = null)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(projectId);
        ArgumentNullException.ThrowIfNull(network);
        ArgumentNullException.ThrowIfNull(baseAddress);

        // Checked here because the framework's own error would quote the id.
        if (!projectId.Trim().All(c => c is > ' ' and <= '~'))
        {
            throw new ArgumentException(
                "The project id holds white space or characters that are not ASCII.",
                nameof(projectId)
            );
        }

        Network = network;
        api = new(baseAddress, projectId.Trim(), options);
    }

    /// <inheritdoc/>
    public Network Network { get; }

    /// <inheritdoc/>
    public Task<ProtocolParameters> GetProtocolParametersAsync(CancellationToken cancellationToken = default) =>
        api.GetAsync(BlockfrostApi.ParametersPath, ParameterForms.ReadBlockfrost, cancellationToken);

    /// <inheritdoc/>
    public Task<IReadOnlyList<Utxo>> GetUtxosAsync(Address address, CancellationToken cancellationToken = default) =>
        new BlockfrostUtxos(api)
            .ListAsync($"addresses/{Queries.Spell(address, Network)}/utxos", address, cancellationToken)
            .CollectAsync();

    /// <inheritdoc/>
    public Task<IReadOnlyList<Utxo>> GetUtxosAsync(Credential payment, CancellationToken cancellationToken = default) =>
        StreamUtxosAsync(payment, cancellationToken).CollectAsync();

    /// <inheritdoc/>
    public async IAsyncEnumerable<Utxo> StreamUtxosAsync(
        Credential payment,
        [System.Runtime.CompilerServices.EnumeratorCancellation] CancellationToken cancellationToken = default
    )
    {
        var utxos = new BlockfrostUtxos(api).ListAsync(UtxosPath(payment), null, cancellationToken);
        await foreach (var utxo in utxos.ConfigureAwait(false))
        {
            // The server goes by the hash alone, which anyone can put in an address of the other kind.
            if (utxo.Address.Payment == payment)
            {
                yield return utxo;
            }
        }
    }

    /// <inheritdoc/>
    public async Task<IReadOnlyList<Utxo>> GetUtxosAsync(Asset asset, CancellationToken cancellationToken = default)
    {
        Queries.RequireToken(asset);
        return await new BlockfrostUtxos(api).HoldingAsync(asset, cancellationToken).ConfigureAwait(false);
    }

    /// <inheritdoc/>
    public async Task<IReadOnlyList<Utxo>> GetUtxosAsync(
        Credential payment,
        Asset asset,
        CancellationToken cancellationToken = default
    )
    {
        Queries.RequireToken(asset);
        var path = $"{UtxosPath(payment)}/{asset.PolicyId}{asset.Name}";
        var utxos = await new BlockfrostUtxos(api)
            .ListAsync(path, null, cancellationToken)
            .CollectAsync()
            .ConfigureAwait(false);
        return [.. utxos.Where(utxo => utxo.Address.Payment == payment)];
    }

    /// <inheritdoc/>
    public Task<Utxo?> GetUtxoAsync(OutputReference reference, CancellationToken cancellationToken = default) =>
        new BlockfrostUtxos(api).FindAsync(Require.Reference(reference), cancellationToken);

    /// <inheritdoc/>
    public Task<bool> IsOnChainAsync(ByteString transactionId, CancellationToken cancellationToken = default) =>
        api.FindAsync(
            $"txs/{Require.TransactionId(transactionId)}/utxos",
            static json => json["outputs"].IsPresent,
            cancellationToken
        );

    /// <inheritdoc/>
    public Task<long?> GetRewardsAsync(RewardAddress account, CancellationToken cancellationToken = default)
    {
        Queries.RequireOn(account, Network);
        return api.FindAsync($"accounts/{account}", ReadRewards, cancellationToken);
    }

    /// <inheritdoc/>
    public Task<IReadOnlyDictionary<RedeemerPointer, ExecutionUnits>> EvaluateAsync(
        Transaction transaction,
        IReadOnlyList<Utxo> utxos,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(transaction);
        ArgumentNullException.ThrowIfNull(utxos);
        return new BlockfrostEvaluation(api, transaction, cancellationToken).RunAsync(utxos, RunLocallyAsync);

        async Task RunLocallyAsync()
        {
            var parameters = await GetProtocolParametersAsync(cancellationToken).ConfigureAwait(false);
            await new LocalEvaluator(Network, parameters)
                .EvaluateAsync(transaction, utxos, cancellationToken)
                .ConfigureAwait(false);
        }
    }

    /// <inheritdoc/>
    public Task<ByteString> SubmitAsync(Transaction transaction, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(transaction);
        return Submission.RunAsync(
            transaction,
            () => BlockfrostSubmission.RunAsync(api.Service, transaction, cancellationToken),
            cancellationToken
        );
    }

    /// <summary>The network and the host, and not the project id.</summary>
    public override string ToString() => $"Blockfrost for {Network} at {api.Service.Http.Host}";

    // Older servers do not say whether an account is registered.
    private static long? ReadRewards(JsonField account) =>
        account["registered"].Kind == System.Text.Json.JsonValueKind.False ? null : account["withdrawable_amount"].Long;

    private static Network NetworkOf(string projectId) =>
        Array.Find(Hosted, network => projectId?.TrimStart().StartsWith(network.Name, StringComparison.Ordinal) == true)
        ?? throw new ArgumentException(
            "A Blockfrost project id starts with mainnet, preprod or preview.",
            nameof(projectId)
        );

    private static string UtxosPath(Credential payment)
    {
        ArgumentNullException.ThrowIfNull(payment);
        var prefix = payment is Credential.Script ? "script" : "addr_vkh";
        return $"addresses/{Bech32.Encode(prefix, Require.Hash(payment.Hash, "A credential's hash"))}/utxos";
    }
}
