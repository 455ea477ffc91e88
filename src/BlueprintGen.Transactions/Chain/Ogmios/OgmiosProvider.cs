using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using BlueprintGen.CompilerServices;

namespace BlueprintGen.Transactions;

/// <summary>
/// The chain through your own node, over HTTP: Ogmios 6 or 7 for the ledger, and Kupo 2.10 or later for UTxOs. Kupo
/// knows only what its patterns match, so run it with <c>--match "*"</c>.
/// </summary>
[JsonConverter(typeof(RefusingJsonConverter))]
public sealed class OgmiosProvider : IChainProvider
{
    private readonly OgmiosApi ogmios;
    private readonly KupoUtxos kupo;

    /// <summary>Uses a node whose network you know.</summary>
    /// <param name="network">The node's network.</param>
    /// <param name="ogmios">Ogmios's HTTP address, such as <c>http://localhost:1337</c>.</param>
    /// <param name="kupo">Kupo's address, such as <c>http://localhost:1442</c>.</param>
    /// <param name="options">How to send requests.</param>
    /// <exception cref="ArgumentException">An address is not HTTP or HTTPS.</exception>
    public OgmiosProvider(Network network, Uri ogmios, Uri kupo, HttpServiceOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(network);
        Network = network;
        this.ogmios = new(RequireHttp(ogmios, nameof(ogmios)), options);
        this.kupo = new(RequireHttp(kupo, nameof(kupo)), options);
    }

    /// <inheritdoc/>
    public Network Network { get; }

    /// <summary>
    /// Asks the node for its network. Any but the three public ones is a test network with the node's slot times.
    /// </summary>
    /// <exception cref="ArgumentException">An address is not HTTP or HTTPS.</exception>
    public static async Task<OgmiosProvider> ConnectAsync(
        Uri ogmios,
        Uri kupo,
        HttpServiceOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        var api = new OgmiosApi(RequireHttp(ogmios, nameof(ogmios)), options);
        return new(await OgmiosNetwork.ReadAsync(api, cancellationToken).ConfigureAwait(false), ogmios, kupo, options);
    }

    /// <inheritdoc/>
    public Task<ProtocolParameters> GetProtocolParametersAsync(CancellationToken cancellationToken = default) =>
        ogmios.QueryAsync("queryLedgerState/protocolParameters", null, ParameterForms.ReadOgmios, cancellationToken);

    // Kupo also matches a longer address that has the same credentials.
    /// <inheritdoc/>
    public Task<IReadOnlyList<Utxo>> GetUtxosAsync(Address address, CancellationToken cancellationToken = default) =>
        kupo.MatchAsync(Queries.Spell(address, Network), utxo => utxo.Address == address, cancellationToken)
            .CollectAsync();

    /// <inheritdoc/>
    public Task<IReadOnlyList<Utxo>> GetUtxosAsync(Credential payment, CancellationToken cancellationToken = default) =>
        StreamUtxosAsync(payment, cancellationToken).CollectAsync();

    /// <inheritdoc/>
    public IAsyncEnumerable<Utxo> StreamUtxosAsync(Credential payment, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(payment);
        return kupo.MatchAsync(
            $"{Require.Hash(payment.Hash, "A credential's hash")}/*",
            utxo => utxo.Address.Payment == payment,
            cancellationToken
        );
    }

    /// <inheritdoc/>
    public Task<IReadOnlyList<Utxo>> GetUtxosAsync(Asset asset, CancellationToken cancellationToken = default) =>
        MatchTokenAsync(asset, _ => true, cancellationToken);

    /// <inheritdoc/>
    public Task<IReadOnlyList<Utxo>> GetUtxosAsync(
        Credential payment,
        Asset asset,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(payment);
        return MatchTokenAsync(asset, utxo => utxo.Address.Payment == payment, cancellationToken);
    }

    /// <inheritdoc/>
    public async Task<Utxo?> GetUtxoAsync(OutputReference reference, CancellationToken cancellationToken = default)
    {
        // A pattern's index has three digits at most.
        var index = Require.Reference(reference).Index < 1000 ? $"{reference.Index}" : "*";
        var found = await kupo.MatchAsync(
                $"{index}@{reference.TransactionId}",
                utxo => utxo.Reference == reference,
                cancellationToken
            )
            .CollectAsync()
            .ConfigureAwait(false);
        return found.Count > 0 ? found[0] : null;
    }

    /// <inheritdoc/>
    public Task<bool> IsOnChainAsync(ByteString transactionId, CancellationToken cancellationToken = default) =>
        kupo.HasSeenAsync(Require.TransactionId(transactionId), cancellationToken);

    /// <inheritdoc/>
    public Task<long?> GetRewardsAsync(RewardAddress account, CancellationToken cancellationToken = default)
    {
        Queries.RequireOn(account, Network);
        var hash = account.Credential.Hash.ToHex();
        var parameters = new JsonObject
        {
            [account.Credential is Credential.Script ? "scripts" : "keys"] = new JsonArray(JsonValue.Create(hash)),
        };
        return ogmios.QueryAsync(
            "queryLedgerState/rewardAccountSummaries",
            parameters,
            json => ReadRewards(json, hash),
            cancellationToken
        );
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
        return new OgmiosEvaluation(ogmios, transaction, cancellationToken).RunAsync(utxos);
    }

    /// <inheritdoc/>
    public Task<ByteString> SubmitAsync(Transaction transaction, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(transaction);
        return Submission.RunAsync(
            transaction,
            () => OgmiosSubmission.RunAsync(ogmios, transaction, cancellationToken),
            cancellationToken
        );
    }

    /// <summary>The network and the hosts.</summary>
    public override string ToString() =>
        $"Ogmios for {Network} at {ogmios.Service.Http.Host}, with Kupo at {kupo.Service.Http.Host}";

    // Before version 6.13, the accounts were the members of an object.
    private static long? ReadRewards(JsonField accounts, string hash)
    {
        var account =
            accounts.Kind == JsonValueKind.Object
                ? accounts[hash]
                : accounts.Items.FirstOrDefault(candidate => candidate["credential"].Text == hash);
        return account.IsPresent ? account["rewards"]["ada"]["lovelace"].Long : null;
    }

    private static Uri RequireHttp(Uri address, string name)
    {
        ArgumentNullException.ThrowIfNull(address, name);
        return address is { IsAbsoluteUri: true, Scheme: "http" or "https" }
            ? address
            : throw new ArgumentException(
                "The address must start with http:// or https://. Ogmios serves HTTP on its WebSocket's port.",
                name
            );
    }

    private Task<IReadOnlyList<Utxo>> MatchTokenAsync(
        Asset asset,
        Func<Utxo, bool> isWanted,
        CancellationToken cancellation
    )
    {
        Queries.RequireToken(asset);
        var name = asset.Name.IsEmpty ? "*" : asset.Name.ToHex();
        return kupo.MatchAsync(
                $"{asset.PolicyId}.{name}",
                utxo => utxo.Value[asset] > 0 && isWanted(utxo),
                cancellation
            )
            .CollectAsync();
    }
}
