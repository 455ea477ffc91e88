using System.Collections.Immutable;
using BlueprintGen.Transactions;

namespace BlueprintGen.Testing;

/// <summary>The unspent outputs, indexed for each query. It is persistent, so a change or a fork copies nothing.</summary>
internal sealed record UtxoSet
{
    private ImmutableDictionary<OutputReference, (long Age, Utxo Utxo)> All { get; init; } =
        ImmutableDictionary<OutputReference, (long, Utxo)>.Empty;

    /// <summary>Oldest first, under each address, payment credential and token.</summary>
    private ImmutableDictionary<object, ImmutableSortedDictionary<long, Utxo>> Index { get; init; } =
        ImmutableDictionary<object, ImmutableSortedDictionary<long, Utxo>>.Empty;

    private long Added { get; init; }

    public Utxo? Find(OutputReference reference) => All.GetValueOrDefault(reference).Utxo;

    /// <summary>
    /// Those with an <see cref="Address"/>, a payment <see cref="Credential"/> or an <see cref="Asset"/>.
    /// </summary>
    public IEnumerable<Utxo> With(object key) => Index.GetValueOrDefault(key)?.Values ?? [];

    public UtxoSet Add(Utxo utxo)
    {
        var index = Index;
        foreach (var key in KeysOf(utxo))
        {
            var others = index.GetValueOrDefault(key, ImmutableSortedDictionary<long, Utxo>.Empty);
            index = index.SetItem(key, others.Add(Added, utxo));
        }

        return new()
        {
            All = All.Add(utxo.Reference, (Added, utxo)),
            Index = index,
            Added = Added + 1,
        };
    }

    public UtxoSet Remove(OutputReference reference)
    {
        var (age, utxo) = All[reference];
        var index = Index;
        foreach (var key in KeysOf(utxo))
        {
            var others = index[key].Remove(age);
            index = others.IsEmpty ? index.Remove(key) : index.SetItem(key, others);
        }

        return this with
        {
            All = All.Remove(reference),
            Index = index,
        };
    }

    private static IEnumerable<object> KeysOf(Utxo utxo) =>
        utxo
            .Value.Tokens.Select(object? (token) => token.Asset)
            .Append(utxo.Address)
            .Append(utxo.Address.Payment)
            .OfType<object>();
}
