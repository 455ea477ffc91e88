namespace BlueprintGen.Transactions;

/// <summary>What every provider does around a submission.</summary>
internal static class Submission
{
    /// <summary>Where the transaction may have reached the node, the fault says so, or a caller would pay twice.</summary>
    public static async Task<ByteString> RunAsync(Transaction transaction, Func<Task<ByteString>> submit)
    {
        try
        {
            return await submit().ConfigureAwait(false);
        }
        catch (ChainProviderException fault) when (MayHaveArrived(fault))
        {
            throw new ChainProviderException(
                $"Transaction {transaction.Id} may have succeeded. "
                    + $"Wait for that id, or submit the same bytes again, before you build another. {fault.Message}",
                fault.StatusCode,
                fault.InnerException
            )
            {
                MayHaveSucceeded = true,
            };
        }
    }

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
