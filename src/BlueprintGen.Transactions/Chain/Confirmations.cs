using System.Diagnostics;
using System.Text.Json.Serialization;

namespace BlueprintGen.Transactions;

/// <summary>How to wait for a transaction.</summary>
public sealed record WaitOptions
{
    /// <summary>How long to wait in all. The default is 10 minutes.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.Never)]
    public TimeSpan Timeout { get; init; } = TimeSpan.FromMinutes(10);

    /// <summary>The pause between two questions to the provider. The default is 5 seconds.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.Never)]
    public TimeSpan Interval { get; init; } = TimeSpan.FromSeconds(5);

    /// <summary>Is told the time that has passed, whenever the transaction is not there yet.</summary>
    public IProgress<TimeSpan>? Progress { get; init; }
}

/// <summary>Waits for a transaction to be in a block. A recent block can still be rolled back.</summary>
public static class Confirmations
{
    /// <summary>Waits for a transaction. A provider that cannot look one up is asked for its outputs.</summary>
    /// <exception cref="TimeoutException">It was not seen in time, and may still come.</exception>
    public static Task WaitForTransactionAsync(
        this IChainProvider chain,
        Transaction transaction,
        WaitOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(chain);
        ArgumentNullException.ThrowIfNull(transaction);
        return WaitAsync(
            transaction.Id,
            cancellation => IsSeenAsync(chain, transaction, cancellation),
            options ?? new(),
            cancellationToken
        );
    }

    /// <summary>Waits for the transaction with this id.</summary>
    /// <exception cref="TimeoutException">It was not seen in time, and may still come.</exception>
    /// <exception cref="NotSupportedException">The provider cannot look a transaction up.</exception>
    public static Task WaitForTransactionAsync(
        this IChainProvider chain,
        ByteString transactionId,
        WaitOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(chain);
        return WaitAsync(
            transactionId,
            cancellation => chain.IsOnChainAsync(transactionId, cancellation),
            options ?? new(),
            cancellationToken
        );
    }

    private static async Task<bool> IsSeenAsync(
        IChainProvider chain,
        Transaction transaction,
        CancellationToken cancellation
    )
    {
        try
        {
            return await chain.IsOnChainAsync(transaction.Id, cancellation).ConfigureAwait(false);
        }
        catch (NotSupportedException)
        {
            foreach (var created in transaction.CreatedUtxos)
            {
                if (await chain.GetUtxoAsync(created.Reference, cancellation).ConfigureAwait(false) is not null)
                {
                    return true;
                }
            }

            return false;
        }
    }

    private static async Task WaitAsync(
        ByteString id,
        Func<CancellationToken, Task<bool>> isSeen,
        WaitOptions options,
        CancellationToken cancellation
    )
    {
        ArgumentOutOfRangeException.ThrowIfLessThanOrEqual(options.Interval, TimeSpan.Zero);
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        deadline.CancelAfter(options.Timeout);
        var clock = Stopwatch.StartNew();
        ChainProviderException? lastFault = null;
        try
        {
            while (!await AskAsync().ConfigureAwait(false))
            {
                options.Progress?.Report(clock.Elapsed);
                await Task.Delay(options.Interval, deadline.Token).ConfigureAwait(false);
            }
        }
        catch (OperationCanceledException) when (!cancellation.IsCancellationRequested)
        {
            var cause = lastFault is null ? "" : $" The last answer was: {lastFault.Message}";
            throw new TimeoutException(
                $"Transaction {id} was not seen on chain within {options.Timeout}. It can still come until its validity ends "
                    + $"or one of its inputs is spent, so do not pay again from other UTxOs.{cause}",
                lastFault
            );
        }

        async Task<bool> AskAsync()
        {
            try
            {
                var isThere = await isSeen(deadline.Token).ConfigureAwait(false);
                lastFault = null;
                return isThere;
            }
            catch (ChainProviderException fault) when (fault.StatusCode is null or 429 or >= 500)
            {
                lastFault = fault;
                return false;
            }
        }
    }
}
