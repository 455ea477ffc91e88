namespace BlueprintGen.Transactions;

/// <summary>
/// The chain through Blockfrost's API. Faults are <see cref="ChainProviderException"/>, and never show the project id.
/// </summary>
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
        Network = projectId.Trim().All(c => c is > ' ' and <= '~')
            ? network
            : throw new ArgumentException(
                "The project id holds white space or characters that are not ASCII.",
                nameof(projectId)
            );
        api = new(baseAddress, projectId.Trim(), options);
    }

    /// <inheritdoc/>
    public Network Network { get; }

    /// <inheritdoc/>
    public Task<ProtocolParameters> GetProtocolParametersAsync(CancellationToken cancellationToken = default) =>
        api.SendAsync(
            "epochs/latest/parameters",
            null,
            static json => new ProtocolParameters
            {
                ProtocolVersion = json["protocol_major_ver"].Optional?.Int ?? 0,
                FeePerByte = json["min_fee_a"].Long,
                FeeFixed = json["min_fee_b"].Long,
                FeePerReferenceScriptByte = json["min_fee_ref_script_cost_per_byte"].Decimal,
                MemoryPrice = json["price_mem"].Decimal,
                StepPrice = json["price_step"].Decimal,
                MaxTransactionSize = json["max_tx_size"].Int,
                MaxValueSize = json["max_val_size"].Int,
                MaxExecutionUnits = new(json["max_tx_ex_mem"].Long, json["max_tx_ex_steps"].Long),
                LovelacePerUtxoByte = json["coins_per_utxo_size"].Long,
                CollateralPercentage = json["collateral_percent"].Int,
                MaxCollateralInputs = json["max_collateral_inputs"].Int,
                StakeDeposit = json["key_deposit"].Long,
                DRepDeposit = json["drep_deposit"].Optional?.Long,

                // The named cost_models are not always whole or in the ledger's order.
                CostModels = ProtocolParameters.ReadCostModels(json["cost_models_raw"]),
            },
            cancellationToken
        );

    /// <inheritdoc/>
    public Task<IReadOnlyList<Utxo>> GetUtxosAsync(Address address, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(address);
        return address.NetworkId == Network.Id && address.Payment is not null
            ? new BlockfrostUtxos(api).AtAsync(address, "", cancellationToken)
            : throw new ArgumentException($"{address} is not a Shelley payment address on {Network}.", nameof(address));
    }

    /// <inheritdoc/>
    public async Task<IReadOnlyList<Utxo>> GetUtxosAsync(Asset asset, CancellationToken cancellationToken = default)
    {
        var unit = !asset.IsAda
            ? $"{asset.PolicyId}{asset.Name}"
            : throw new ArgumentException("Every UTxO holds ADA. Ask by address.", nameof(asset));
        var reader = new BlockfrostUtxos(api);
        List<Utxo> utxos = [];
        var holders = await api.ListAsync(
                $"assets/{unit}/addresses",
                static holder => holder["address"].Text,
                cancellationToken
            )
            .ConfigureAwait(false);
        foreach (
            var address in holders
                .Select(text => Address.TryParse(text, out var shelley) ? shelley : null)
                .OfType<Address>()
        )
        {
            utxos.AddRange(await reader.AtAsync(address, $"/{unit}", cancellationToken).ConfigureAwait(false));
        }

        return [.. utxos.DistinctBy(utxo => utxo.Reference)];
    }

    /// <inheritdoc/>
    public Task<Utxo?> GetUtxoAsync(OutputReference reference, CancellationToken cancellationToken = default) =>
        new BlockfrostUtxos(api).FindAsync(Require.Reference(reference), cancellationToken);

    /// <inheritdoc/>
    public Task<IReadOnlyDictionary<RedeemerPointer, ExecutionUnits>> EvaluateAsync(
        Transaction transaction,
        IReadOnlyList<Utxo> utxos,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(transaction);
        ArgumentNullException.ThrowIfNull(utxos);
        return BlockfrostEvaluation.RunAsync(api, transaction, utxos, cancellationToken);
    }

    /// <inheritdoc/>
    public Task<ByteString> SubmitAsync(Transaction transaction, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(transaction);
        return api.SendAsync(
            "tx/submit",
            (transaction.ToCbor(), "application/cbor"),
            id => id.Bytes == transaction.Id ? id.Bytes : throw id.Expected($"the id {transaction.Id}"),
            cancellationToken
        );
    }

    /// <summary>The network and the host, and not the project id.</summary>
    public override string ToString() => $"Blockfrost for {Network} at {api.Host}";

    private static Network NetworkOf(string projectId) =>
        Array.Find(Hosted, network => projectId?.TrimStart().StartsWith(network.Name, StringComparison.Ordinal) == true)
        ?? throw new ArgumentException(
            "A Blockfrost project id starts with mainnet, preprod or preview.",
            nameof(projectId)
        );
}
