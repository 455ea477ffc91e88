namespace BlueprintGen.CompilerServices;

/// <summary>A constructor, list or map that a <see cref="PlutusReader"/> has entered.</summary>
public readonly struct Container
{
    internal const int IndefiniteCount = -1;
    private const int FailedCount = -2;

    internal Container(ulong index, int count, bool insideIndefinitePair = false)
    {
        Index = index;
        Count = count;
        InsideIndefinitePair = insideIndefinitePair;
    }

    /// <summary>The constructor's index.</summary>
    public ulong Index { get; }

    internal static Container Failure => new(0, FailedCount);

    internal int Count { get; }

    /// <summary>Tag 102 wraps the index and the fields in a list, which may need a break of its own.</summary>
    internal bool InsideIndefinitePair { get; }

    internal bool Failed => Count == FailedCount;

    /// <summary>Whether it can hold exactly <paramref name="count"/> items. An indefinite length is checked at its end.</summary>
    public bool Holds(int count) => Count == count || Count == IndefiniteCount;
}
