namespace BlueprintGen.Transactions;

/// <summary>What every provider does around a submission.</summary>
internal static class Submission
{
    /// <summary>Where the transaction may have reached the node, the fault says so, or a caller would pay twice.</summary>
    public static async Task<ByteString> RunAsync(
        Transaction transaction,
        Func<Task<ByteString>> submit,
        CancellationToken cancellation
    )
    {
        cancellation.ThrowIfCancellationRequested();
        try
        {
            return await submit().ConfigureAwait(false);
        }
        catch (ChainProviderException fault) when (MayHaveArrived(fault))
        {
            throw new ChainProviderException(
                $"{Doubt(transaction)} {fault.Message}",
                fault.StatusCode,
                fault.InnerException
            )
            {
                MayHaveSucceeded = true,
            };
        }
        catch (OperationCanceledException stop)
        {
            // A token is how most callers set a time-out.
            throw new TaskCanceledException($"{Doubt(transaction)} The call was cancelled.", stop, cancellation);
        }
    }

    private static string Doubt(Transaction transaction) =>
        $"Transaction {transaction.Id} may have succeeded. Wait for that id before you build another. "
        + "The same bytes can be submitted again, but are refused if the first arrived.";

    private static bool MayHaveArrived(ChainProviderException fault)
    {
        var wasNotSent =
            fault.InnerException is HttpRequestException
            {
                HttpRequestError: HttpRequestError.NameResolutionError
                    or HttpRequestError.ConnectionError
                    or HttpRequestError.SecureConnectionError
            };
        var wasRefused = fault is TransactionRejectedException || fault.StatusCode is >= 300 and < 500 and not 408;
        return !wasNotSent && !wasRefused;
    }
}
