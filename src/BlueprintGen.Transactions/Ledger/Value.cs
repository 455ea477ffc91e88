using System.Numerics;
using System.Text.Json.Serialization;
using BlueprintGen.CompilerServices;

namespace BlueprintGen.Transactions;

/// <summary>
/// Amounts of ADA and tokens. It is immutable and equal by content. A difference or a burn can be negative.
/// </summary>
[JsonConverter(typeof(TransactionJsonConverter))]
public sealed class Value : IEquatable<Value>
{
    private readonly PlutusList<(Asset Asset, BigInteger Quantity)> tokens;

    private Value(long lovelace, PlutusList<(Asset, BigInteger)> tokens)
    {
        Lovelace = lovelace;
        this.tokens = tokens;
    }

    /// <summary>Nothing. As a payment, it stands for the minimum ADA.</summary>
    public static Value Zero { get; } = new(0, []);

    /// <summary>The ADA, in millionths.</summary>
    public long Lovelace { get; }

    /// <summary>Everything but the ADA, in the order of the assets. No quantity is zero.</summary>
    public IReadOnlyList<(Asset Asset, BigInteger Quantity)> Tokens => tokens;

    internal ReadOnlySpan<(Asset Asset, BigInteger Quantity)> TokenSpan => tokens.Span;

    internal IEnumerable<(Asset Asset, BigInteger Quantity)> Amounts =>
        Lovelace == 0 ? tokens : tokens.Prepend((Asset.Ada, Lovelace));

    /// <summary>The quantity of an asset, which is zero if there is none.</summary>
    public BigInteger this[Asset asset] =>
        asset.IsAda ? Lovelace
        : tokens.Span.BinarySearch(new Probe(asset)) is >= 0 and var index ? tokens[index].Quantity
        : 0;

    /// <summary>Only ADA, given in lovelace.</summary>
    public static Value FromLovelace(long lovelace) => new(lovelace, []);

    /// <summary>Only ADA, given in whole ADA.</summary>
    /// <exception cref="ArgumentException">It has more than six decimals.</exception>
    public static Value FromAda(decimal ada) =>
        decimal.Round(ada, 6) == ada
            ? FromLovelace((long)(ada * 1_000_000))
            : throw new ArgumentException(
                FormattableString.Invariant($"{ada} ADA is no whole number of lovelace."),
                nameof(ada)
            );

    /// <summary>A quantity of one asset.</summary>
    public static Value Of(Asset asset, BigInteger quantity) => Of([(asset, quantity)]);

    /// <summary>The sum of these amounts.</summary>
    public static Value Of(IEnumerable<(Asset Asset, BigInteger Quantity)> amounts)
    {
        ArgumentNullException.ThrowIfNull(amounts);
        BigInteger lovelace = 0;
        Dictionary<Asset, BigInteger> sums = [];
        foreach (var (asset, quantity) in amounts)
        {
            if (asset.IsAda)
            {
                lovelace += quantity;
            }
            else
            {
                sums[asset] = sums.GetValueOrDefault(asset) + quantity;
            }
        }

        return new(
            (long)lovelace,
            [.. sums.Where(sum => !sum.Value.IsZero).OrderBy(sum => sum.Key).Select(sum => (sum.Key, sum.Value))]
        );
    }

    /// <summary>The sum of these values.</summary>
    public static Value Sum(IEnumerable<Value> values) => Of(values.SelectMany(value => value.Amounts));

    /// <summary>
    /// Reads a value as a datum holds it: policy ids, then names, then quantities. The order does not matter, and zeros
    /// are dropped.
    /// </summary>
    /// <exception cref="ArgumentException">
    /// A key is no asset, a policy or an asset comes twice, or the ADA does not fit 64 bits.
    /// </exception>
    public static Value FromPlutusMap(PlutusMap<ByteString, PlutusMap<ByteString, BigInteger>> map)
    {
        // A script that looks a policy up sees only its first entry, so merging would count tokens that it does not.
        if (map.Keys.GroupBy(policy => policy).FirstOrDefault(uses => uses.Count() > 1) is { } repeatedPolicy)
        {
            throw new ArgumentException($"The map holds the policy id '{repeatedPolicy.Key}' twice.", nameof(map));
        }

        var amounts = map.SelectMany(policy =>
                policy.Value.Select(token => (Asset: new Asset(policy.Key, token.Key), Quantity: token.Value))
            )
            .ToList();

        // Scripts disagree on a repeated asset: some take the first, and some the sum.
        if (amounts.GroupBy(amount => amount.Asset).FirstOrDefault(uses => uses.Count() > 1) is { } repeated)
        {
            throw new ArgumentException($"The map holds {repeated.Key} twice.", nameof(map));
        }

        var lovelace = amounts.Find(amount => amount.Asset.IsAda).Quantity;
        if (lovelace < long.MinValue || lovelace > long.MaxValue)
        {
            throw new ArgumentException($"The map holds {lovelace} lovelace, which does not fit 64 bits.", nameof(map));
        }

        return Of(amounts);
    }

    /// <summary>
    /// The value as a script sees it: ADA first, under the empty policy id and name, then the tokens in the order of
    /// their bytes. Zero ADA has no entry.
    /// </summary>
    public PlutusMap<ByteString, PlutusMap<ByteString, BigInteger>> ToPlutusMap() =>
        Amounts
            .GroupBy(amount => amount.Asset.PolicyId, amount => (amount.Asset.Name, amount.Quantity))
            .Select(policy => (policy.Key, policy.ToPlutusMap()))
            .ToPlutusMap();

    /// <summary>The same tokens with another amount of ADA.</summary>
    public Value WithLovelace(long lovelace) => new(lovelace, tokens);

    /// <inheritdoc/>
    public bool Equals(Value? other) => other is not null && Lovelace == other.Lovelace && tokens == other.tokens;

    /// <inheritdoc/>
    public override bool Equals(object? obj) => Equals(obj as Value);

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Lovelace, tokens);

    /// <summary>Each quantity and asset, joined by plus signs.</summary>
    public override string ToString() =>
        string.Join(
            " + ",
            Amounts.DefaultIfEmpty().Select(amount => FormattableString.Invariant($"{amount.Quantity} {amount.Asset}"))
        );

    /// <summary>The sum.</summary>
    public static Value operator +(Value left, Value right) => Sum([left, right]);

    /// <summary>The difference.</summary>
    public static Value operator -(Value left, Value right) =>
        Of(left.Amounts.Concat(right.Amounts.Select(amount => (amount.Asset, -amount.Quantity))));

    /// <summary>Whether every quantity is the same.</summary>
    public static bool operator ==(Value? left, Value? right) => Equals(left, right);

    /// <summary>Whether any quantity differs.</summary>
    public static bool operator !=(Value? left, Value? right) => !Equals(left, right);

    private readonly struct Probe(Asset asset) : IComparable<(Asset Asset, BigInteger Quantity)>
    {
        public int CompareTo((Asset Asset, BigInteger Quantity) other) => asset.CompareTo(other.Asset);
    }
}
