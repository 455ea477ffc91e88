namespace BlueprintGen.Danogo;

/// <summary>
/// Another transaction, perhaps an earlier one of yours, has spent the pool or another UTxO of the protocol that the
/// call needs. This call has moved nothing: load the market again and retry.
/// </summary>
public sealed class PoolSpentException : DanogoException
{
    internal PoolSpentException(OutputReference reference, Exception? inner = null)
        : base(
            $"Another transaction has spent {reference}, which this call needs. Load the market again and retry.",
            inner: inner
        ) => Reference = reference;

    /// <summary>The UTxO that is gone.</summary>
    public OutputReference Reference { get; }
}
