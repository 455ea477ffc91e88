using System.Runtime.CompilerServices;
using System.Text.Json.Serialization;
using BlueprintGen.CompilerServices;
using BlueprintGen.Transactions;
using BlueprintGen.Uplc;

namespace BlueprintGen.Testing;

/// <summary>
/// A chain in memory that judges each transaction from its bytes, as a Conway node does, and runs its scripts. An
/// accepted transaction is on chain at once. Chains share no state, and one chain is safe to use from many threads.
/// </summary>
[JsonConverter(typeof(RefusingJsonConverter))]
public sealed partial class TestChain : IChainProvider
{
    private static readonly DateTimeOffset DefaultStart = new(2026, 8, 1, 0, 0, 0, TimeSpan.Zero);

    private readonly object gate = new();
    private readonly LocalEvaluator evaluator;
    private volatile LedgerState state;

    /// <summary>An empty chain.</summary>
    /// <param name="network">
    /// Its addresses and slots. The default is preprod, so that no test key gets a mainnet address.
    /// </param>
    /// <param name="parameters">The default is <see cref="ProtocolParameters.Mainnet"/>.</param>
    /// <param name="start">Its time until you move it. The default is the start of 1 August 2026, UTC.</param>
    /// <exception cref="NotSupportedException">The parameters' protocol version is not 9, 10 or 11.</exception>
    /// <exception cref="ArgumentOutOfRangeException">The start is before the network's first slot.</exception>
    public TestChain(Network? network = null, ProtocolParameters? parameters = null, DateTimeOffset? start = null)
    {
        evaluator = new(network ?? Network.Preprod, parameters ?? ProtocolParameters.Mainnet);
        Dialect.RequireSupported(Parameters.ProtocolVersion);
        var firstSlot = Network.TimeToSlot(start ?? DefaultStart);
        state = new(Network.SlotToTime(firstSlot));
    }

    private TestChain(TestChain original)
    {
        evaluator = original.evaluator;
        state = original.state;
    }

    /// <inheritdoc/>
    public Network Network => evaluator.Network;

    /// <summary>The parameters that it judges by.</summary>
    public ProtocolParameters Parameters => evaluator.Parameters;

    /// <summary>The slot that the next transaction lands in.</summary>
    public long Slot => Network.TimeToSlot(state.Clock);

    /// <summary>When that slot began.</summary>
    public DateTimeOffset Now => Network.SlotToTime(Slot);

    /// <summary>The transactions that it has accepted so far, oldest first.</summary>
    public IReadOnlyList<Transaction> Transactions => state.Transactions;

    /// <summary>
    /// An independent chain that starts from this one's present state. It copies nothing, so it is instant.
    /// </summary>
    public TestChain Fork() => new(this);

    /// <summary>Moves the time forward. Nothing else does.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The duration is negative.</exception>
    public void Advance(TimeSpan duration)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(duration, TimeSpan.Zero);
        Change(before => before with { Clock = before.Clock + duration });
    }

    /// <summary>Moves to the first slot that begins at <paramref name="time"/> or later.</summary>
    /// <exception cref="ArgumentOutOfRangeException">That slot has passed.</exception>
    public void AdvanceTo(DateTimeOffset time) =>
        Change(before =>
        {
            var slot = Network.TimeToSlot(time);
            var target = Network.SlotToTime(Network.SlotToTime(slot) < time ? slot + 1 : slot);
            return target >= Now
                ? before with
                {
                    Clock = target > before.Clock ? target : before.Clock,
                }
                : throw new ArgumentOutOfRangeException(nameof(time), time, $"The chain is at {Now:u} already.");
        });

    /// <summary>All that the UTxOs at an address hold.</summary>
    public Value BalanceOf(Address address)
    {
        RequireOnNetwork(address);
        return Value.Sum(state.Utxos.With(address).Select(utxo => utxo.Value));
    }

    /// <inheritdoc/>
    public Task<ProtocolParameters> GetProtocolParametersAsync(CancellationToken cancellationToken = default) =>
        Completed.Run(() => Parameters, cancellationToken);

    /// <inheritdoc/>
    public Task<IReadOnlyList<Utxo>> GetUtxosAsync(Address address, CancellationToken cancellationToken = default)
    {
        RequireOnNetwork(address);
        return Query(address, cancellationToken);
    }

    /// <inheritdoc/>
    public Task<IReadOnlyList<Utxo>> GetUtxosAsync(Asset asset, CancellationToken cancellationToken = default) =>
        asset.IsAda
            ? throw new ArgumentException("Every UTxO holds ADA. Ask for a token.", nameof(asset))
            : Query(asset, cancellationToken);

    /// <inheritdoc/>
    public Task<IReadOnlyList<Utxo>> GetUtxosAsync(Credential payment, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(payment);
        return Query(payment, cancellationToken);
    }

    /// <inheritdoc/>
    public async Task<IReadOnlyList<Utxo>> GetUtxosAsync(
        Credential payment,
        Asset asset,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(payment);
        var holders = await GetUtxosAsync(asset, cancellationToken).ConfigureAwait(false);
        return [.. holders.Where(utxo => utxo.Address.Payment == payment)];
    }

    /// <inheritdoc/>
    public async IAsyncEnumerable<Utxo> StreamUtxosAsync(
        Credential payment,
        [EnumeratorCancellation] CancellationToken cancellationToken = default
    )
    {
        foreach (var utxo in await GetUtxosAsync(payment, cancellationToken).ConfigureAwait(false))
        {
            yield return utxo;
        }
    }

    /// <inheritdoc/>
    public Task<bool> IsOnChainAsync(ByteString transactionId, CancellationToken cancellationToken = default)
    {
        Require.TransactionId(transactionId);
        return Completed.Run(() => state.TransactionIds.Contains(transactionId), cancellationToken);
    }

    /// <inheritdoc/>
    public Task<long?> GetRewardsAsync(RewardAddress account, CancellationToken cancellationToken = default)
    {
        RequireOnNetwork(account);
        return Completed.Run(() => state.Accounts.GetValueOrDefault(account.Credential)?.Rewards, cancellationToken);
    }

    /// <inheritdoc/>
    public Task<Utxo?> GetUtxoAsync(OutputReference reference, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(reference);
        var current = state;
        return Completed.Run(
            () => current.Utxos.Find(reference) is { } utxo ? current.WithKnownDatum(utxo) : null,
            cancellationToken
        );
    }

    /// <summary>
    /// Runs the scripts, on the chain's own UTxOs and on any of <paramref name="utxos"/> that it does not have.
    /// </summary>
    /// <inheritdoc/>
    public Task<IReadOnlyDictionary<RedeemerPointer, ExecutionUnits>> EvaluateAsync(
        Transaction transaction,
        IReadOnlyList<Utxo> utxos,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(transaction);
        ArgumentNullException.ThrowIfNull(utxos);
        var onChain = transaction
            .Layout.Inputs.Concat(transaction.Layout.ReferenceInputs)
            .Select(state.Utxos.Find)
            .OfType<Utxo>();
        return evaluator.EvaluateAsync(transaction, [.. onChain, .. utxos], cancellationToken);
    }

    /// <summary>Judges a signed transaction, puts it on chain and returns its id.</summary>
    /// <exception cref="TransactionRejectedException">
    /// It breaks the ledger's rules, and nothing has changed.
    /// </exception>
    public Task<ByteString> SubmitAsync(Transaction transaction, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(transaction);
        return Completed.Run(Submit, cancellationToken);

        ByteString Submit()
        {
            Change(before => new ConwayLedger(evaluator).Apply(transaction, before, cancellationToken));
            return transaction.Id;
        }
    }

    /// <summary>The network and the time.</summary>
    public override string ToString() => $"a test chain with {Network}'s addresses, at {Now:u}";

    private Task<IReadOnlyList<Utxo>> Query(object key, CancellationToken cancellation)
    {
        var current = state;
        return Completed.Run<IReadOnlyList<Utxo>>(
            () => [.. current.Utxos.With(key).Select(current.WithKnownDatum)],
            cancellation
        );
    }

    private void Change(Func<LedgerState, LedgerState> change)
    {
        lock (gate)
        {
            state = change(state);
        }
    }

    private void RequireOnNetwork(Address address)
    {
        ArgumentNullException.ThrowIfNull(address);
        if (address.NetworkId is { } id && id != Network.Id)
        {
            throw new ArgumentException(
                $"{address} is not an address on {Network}. Give the chain that network when you make it.",
                nameof(address)
            );
        }
    }
}
