using System.Collections;
using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Text.Json.Serialization;
using BlueprintGen.CompilerServices;

namespace BlueprintGen;

/// <summary>An immutable list that is equal by content. Make one with a collection expression. The default value is empty.</summary>
/// <typeparam name="T">The type of the items.</typeparam>
[CollectionBuilder(typeof(PlutusList), nameof(PlutusList.Create))]
[JsonConverter(typeof(CollectionJsonConverter))]
public readonly struct PlutusList<T> : IReadOnlyList<T>, IEquatable<PlutusList<T>>, IJsonCollection
{
    [DebuggerBrowsable(DebuggerBrowsableState.RootHidden)]
    private readonly T[]? items;

    internal PlutusList(T[] owned) => items = owned;

    /// <summary>The number of items.</summary>
    public int Count => items?.Length ?? 0;

    /// <summary>The items, without a copy.</summary>
    [DebuggerBrowsable(DebuggerBrowsableState.Never)]
    public ReadOnlySpan<T> Span => items;

    /// <summary>The item at <paramref name="index"/>, from 0.</summary>
    public T this[int index] =>
        (uint)index < (uint)Count
            ? items![index]
            : throw new ArgumentOutOfRangeException(nameof(index), index, $"The list has {Count} items.");

    /// <inheritdoc/>
    public IEnumerator<T> GetEnumerator() => ((IEnumerable<T>)(items ?? [])).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    JsonConverter IJsonCollection.CreateConverter() => new ListJsonConverter<T>();

    /// <inheritdoc/>
    public bool Equals(PlutusList<T> other) => Span.SequenceEqual(other.Span, comparer: null);

    /// <inheritdoc/>
    public override bool Equals(object? obj) => obj is PlutusList<T> other && Equals(other);

    /// <inheritdoc/>
    public override int GetHashCode()
    {
        var hash = default(HashCode);
        foreach (var item in Span)
        {
            hash.Add(item);
        }

        return hash.ToHashCode();
    }

    /// <summary>The items in square brackets.</summary>
    public override string ToString() => $"[{string.Join(", ", this.Select(item => item?.ToString() ?? "null"))}]";

    /// <summary>Whether both hold equal items in the same order.</summary>
    public static bool operator ==(PlutusList<T> left, PlutusList<T> right) => left.Equals(right);

    /// <summary>Whether the items or their order differ.</summary>
    public static bool operator !=(PlutusList<T> left, PlutusList<T> right) => !left.Equals(right);
}

/// <summary>Makes <see cref="PlutusList{T}"/> values.</summary>
public static class PlutusList
{
    /// <summary>A list of a copy of <paramref name="items"/>.</summary>
    public static PlutusList<T> Create<T>(ReadOnlySpan<T> items) => new(items.ToArray());

    /// <summary>A list of <paramref name="items"/>, in their order.</summary>
    public static PlutusList<T> ToPlutusList<T>(this IEnumerable<T> items) => new([.. items]);
}
