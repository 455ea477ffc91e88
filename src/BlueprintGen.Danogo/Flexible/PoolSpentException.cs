namespace BlueprintGen.Danogo;

/// <summary>
/// Someone else has spent the pool, or another UTxO of the protocol that the action needs. Nothing of yours has moved:
/// load the market again and retry.
/// </summary>
public sealed class PoolSpentException : DanogoException
{
    internal PoolSpentException(OutputReference reference, Exception? inner = null)
        : base(
            $"Someone else has spent {reference}, which the action needs. Load the market again and retry.",
            inner: inner
        ) => Reference = reference;

    /// <summary>The UTxO that is gone.</summary>
    public OutputReference Reference { get; }
}
