using System.Collections;

namespace BlueprintGen.Generator.Caching;

/// <summary>An array that is equal by content, so that the compiler can tell when a step's result has not changed.</summary>
internal readonly struct EquatableArray<T>(IEnumerable<T> source)
    : IEquatable<EquatableArray<T>>,
        IReadOnlyCollection<T>
    where T : IEquatable<T>
{
    private readonly T[]? items = [.. source];

    public int Count => Items.Length;

    private T[] Items => items ?? [];

    public bool Equals(EquatableArray<T> other) => Items == other.Items || Items.AsSpan().SequenceEqual(other.Items);

    public override bool Equals(object? obj) => obj is EquatableArray<T> other && Equals(other);

    public override int GetHashCode() => Items.Aggregate(0, (hash, item) => (hash * 31) + item.GetHashCode());

    public IEnumerator<T> GetEnumerator() => ((IEnumerable<T>)Items).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
