using System.Runtime.CompilerServices;
using System.Text.Json.Serialization;
using BlueprintGen.CompilerServices;

namespace BlueprintGen.Transactions;

/// <summary>Runs a transaction's Plutus scripts.</summary>
[JsonConverter(typeof(RefusingJsonConverter))]
public interface IScriptEvaluator
{
    /// <summary>What each redeemer's script uses. The budgets already in the transaction must not limit it.</summary>
    /// <param name="transaction">The unsigned transaction.</param>
    /// <param name="utxos">
    /// All that it spends, references and puts up as collateral. Some may not be on chain yet.
    /// </param>
    /// <param name="cancellationToken">Stops the call.</param>
    /// <exception cref="ScriptFailureException">A script failed.</exception>
    Task<IReadOnlyDictionary<RedeemerPointer, ExecutionUnits>> EvaluateAsync(
        Transaction transaction,
        IReadOnlyList<Utxo> utxos,
        CancellationToken cancellationToken = default
    );
}

/// <summary>
/// A view of the chain. UTxOs come with their reference scripts, and with their datums where the chain has seen them.
/// </summary>
[JsonConverter(typeof(RefusingJsonConverter))]
public interface IChainProvider : IScriptEvaluator
{
    /// <summary>The network that it serves.</summary>
    Network Network { get; }

    /// <summary>The chain's present time. It is this computer's, unless the provider has a clock of its own.</summary>
    DateTimeOffset Now => DateTimeOffset.UtcNow;

    /// <summary>The current protocol parameters.</summary>
    Task<ProtocolParameters> GetProtocolParametersAsync(CancellationToken cancellationToken = default);

    /// <summary>Every UTxO at an address.</summary>
    Task<IReadOnlyList<Utxo>> GetUtxosAsync(Address address, CancellationToken cancellationToken = default);

    /// <summary>Every UTxO that holds a token.</summary>
    Task<IReadOnlyList<Utxo>> GetUtxosAsync(Asset asset, CancellationToken cancellationToken = default);

    /// <summary>Every UTxO at any address with this payment credential, whatever its stake part.</summary>
    /// <exception cref="NotSupportedException">The provider does not implement it.</exception>
    Task<IReadOnlyList<Utxo>> GetUtxosAsync(Credential payment, CancellationToken cancellationToken = default) =>
        Task.FromException<IReadOnlyList<Utxo>>(Lacks("GetUtxosAsync for a credential"));

    /// <summary>
    /// The UTxOs with a payment credential that hold a token. It finds a contract's state among many holders.
    /// </summary>
    async Task<IReadOnlyList<Utxo>> GetUtxosAsync(
        Credential payment,
        Asset asset,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(payment);
        var holders = await GetUtxosAsync(asset, cancellationToken).ConfigureAwait(false);
        return [.. holders.Where(utxo => utxo.Address.Payment == payment)];
    }

    /// <summary>The UTxOs with a payment credential, as they arrive.</summary>
    /// <exception cref="NotSupportedException">The provider cannot search by payment credential.</exception>
    async IAsyncEnumerable<Utxo> StreamUtxosAsync(
        Credential payment,
        [EnumeratorCancellation] CancellationToken cancellationToken = default
    )
    {
        foreach (var utxo in await GetUtxosAsync(payment, cancellationToken).ConfigureAwait(false))
        {
            yield return utxo;
        }
    }

    /// <summary>One UTxO, or null if it is spent or does not exist.</summary>
    Task<Utxo?> GetUtxoAsync(OutputReference reference, CancellationToken cancellationToken = default);

    /// <summary>Whether a transaction is in a block.</summary>
    /// <exception cref="NotSupportedException">The provider does not implement it.</exception>
    Task<bool> IsOnChainAsync(ByteString transactionId, CancellationToken cancellationToken = default) =>
        Task.FromException<bool>(Lacks(nameof(IsOnChainAsync)));

    /// <summary>
    /// The lovelace in a reward account, which a withdrawal must match exactly. It is null if the account is not
    /// registered.
    /// </summary>
    /// <exception cref="NotSupportedException">The provider does not implement it.</exception>
    Task<long?> GetRewardsAsync(RewardAddress account, CancellationToken cancellationToken = default) =>
        Task.FromException<long?>(Lacks(nameof(GetRewardsAsync)));

    /// <summary>Submits a signed transaction and returns its id.</summary>
    /// <exception cref="ChainProviderException">
    /// It was refused, or its fate is unknown: see <see cref="ChainProviderException.MayHaveSucceeded"/>.
    /// </exception>
    Task<ByteString> SubmitAsync(Transaction transaction, CancellationToken cancellationToken = default);

    private NotSupportedException Lacks(string member) => new($"{GetType().Name} does not implement {member}.");
}

/// <summary>
/// Gives every redeemer a budget that you state, and runs nothing. A script that would fail is not found out until the
/// ledger runs it.
/// </summary>
/// <param name="units">The budget of each redeemer.</param>
[JsonConverter(typeof(RefusingJsonConverter))]
public sealed class FixedBudgetEvaluator(ExecutionUnits units) : IScriptEvaluator
{
    /// <inheritdoc/>
    public Task<IReadOnlyDictionary<RedeemerPointer, ExecutionUnits>> EvaluateAsync(
        Transaction transaction,
        IReadOnlyList<Utxo> utxos,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(transaction);
        return Task.FromResult<IReadOnlyDictionary<RedeemerPointer, ExecutionUnits>>(
            transaction.Redeemers.ToDictionary(redeemer => redeemer.Pointer, _ => units)
        );
    }
}

/// <summary>
/// A chain provider that could not be reached, refused a request, or gave an answer that makes no sense.
/// </summary>
/// <param name="message">What went wrong. It never holds an API token.</param>
/// <param name="statusCode">The HTTP status, if there was one.</param>
/// <param name="inner">The cause.</param>
public class ChainProviderException(string message, int? statusCode = null, Exception? inner = null)
    : Exception(message, inner)
{
    /// <summary>The HTTP status, if there was one.</summary>
    public int? StatusCode { get; } = statusCode;

    /// <summary>
    /// Whether a submission got no verdict, as after a time-out. The transaction may then be on its way into a block.
    /// </summary>
    public bool MayHaveSucceeded { get; init; }
}
