using System.Collections;
using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using System.Text.Json.Serialization;
using BlueprintGen.CompilerServices;

namespace BlueprintGen;

/// <summary>
/// An immutable list of key and value pairs. The order and any repeated keys are kept, because both are part of a datum's hash.
/// Make one with a collection expression: <c>[(key, value)]</c>. The default value is empty.
/// </summary>
/// <typeparam name="TKey">The type of the keys.</typeparam>
/// <typeparam name="TValue">The type of the values.</typeparam>
[CollectionBuilder(typeof(PlutusMap), nameof(PlutusMap.Create))]
[JsonConverter(typeof(CollectionJsonConverter))]
public readonly struct PlutusMap<TKey, TValue>
    : IReadOnlyCollection<(TKey Key, TValue Value)>,
        IEquatable<PlutusMap<TKey, TValue>>,
        IJsonCollection
{
    internal PlutusMap((TKey Key, TValue Value)[] owned) => Pairs = new(owned);

    /// <summary>The pairs, by position.</summary>
    public PlutusList<(TKey Key, TValue Value)> Pairs { get; }

    /// <summary>The number of pairs.</summary>
    public int Count => Pairs.Count;

    /// <summary>The keys in order, repeats included.</summary>
    public IEnumerable<TKey> Keys => Pairs.Select(pair => pair.Key);

    /// <summary>The values in order.</summary>
    public IEnumerable<TValue> Values => Pairs.Select(pair => pair.Value);

    /// <summary>The value of the first pair with this key, which is the one that on-chain look-ups find.</summary>
    /// <exception cref="KeyNotFoundException">No pair has the key.</exception>
    public TValue this[TKey key] =>
        TryGetValue(key, out var value) ? value : throw new KeyNotFoundException($"The map has no key {key}.");

    /// <summary>Whether any pair has this key.</summary>
    public bool ContainsKey(TKey key) => TryGetValue(key, out _);

    /// <summary>Finds the value of the first pair with this key, by a scan from the start.</summary>
    public bool TryGetValue(TKey key, [MaybeNullWhen(false)] out TValue value)
    {
        foreach (ref readonly var pair in Pairs.Span)
        {
            if (EqualityComparer<TKey>.Default.Equals(pair.Key, key))
            {
                value = pair.Value;
                return true;
            }
        }

        value = default;
        return false;
    }

    /// <inheritdoc/>
    public IEnumerator<(TKey Key, TValue Value)> GetEnumerator() => Pairs.GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    JsonConverter IJsonCollection.CreateConverter() => new MapJsonConverter<TKey, TValue>();

    /// <inheritdoc/>
    public bool Equals(PlutusMap<TKey, TValue> other) => Pairs.Equals(other.Pairs);

    /// <inheritdoc/>
    public override bool Equals(object? obj) => obj is PlutusMap<TKey, TValue> other && Equals(other);

    /// <inheritdoc/>
    public override int GetHashCode() => Pairs.GetHashCode();

    /// <summary>The pairs in braces.</summary>
    public override string ToString() =>
        $"{{{string.Join(", ", Pairs.Select(pair => $"{pair.Key?.ToString() ?? "null"}: {pair.Value?.ToString() ?? "null"}"))}}}";

    /// <summary>Whether both hold equal pairs in the same order.</summary>
    public static bool operator ==(PlutusMap<TKey, TValue> left, PlutusMap<TKey, TValue> right) => left.Equals(right);

    /// <summary>Whether the pairs or their order differ.</summary>
    public static bool operator !=(PlutusMap<TKey, TValue> left, PlutusMap<TKey, TValue> right) => !left.Equals(right);
}

/// <summary>Makes <see cref="PlutusMap{TKey, TValue}"/> values.</summary>
public static class PlutusMap
{
    /// <summary>A map of a copy of <paramref name="pairs"/>.</summary>
    public static PlutusMap<TKey, TValue> Create<TKey, TValue>(ReadOnlySpan<(TKey Key, TValue Value)> pairs) =>
        new(pairs.ToArray());

    /// <summary>A map of <paramref name="pairs"/>, in their order.</summary>
    public static PlutusMap<TKey, TValue> ToPlutusMap<TKey, TValue>(this IEnumerable<(TKey Key, TValue Value)> pairs) =>
        new([.. pairs]);

    /// <summary>A map of <paramref name="pairs"/>, in the order in which they are enumerated.</summary>
    public static PlutusMap<TKey, TValue> ToPlutusMap<TKey, TValue>(
        this IEnumerable<KeyValuePair<TKey, TValue>> pairs
    ) => new([.. pairs.Select(pair => (pair.Key, pair.Value))]);
}
