using System.Numerics;
using System.Text;
using BlueprintGen.CompilerServices;

namespace BlueprintGen.Testing;

/// <summary>Integers, bytes and text within their keywords: about half at an edge, and half at random.</summary>
internal sealed class ScalarSampler(Dice dice)
{
    private const int LongestEdge = 4096;

    // Where CBOR changes its encoding, and where machine integers end.
    private static readonly BigInteger[] IntegerEdges =
    [
        0,
        1,
        -1,
        23,
        24,
        255,
        256,
        65_536,
        uint.MaxValue,
        long.MaxValue,
        long.MinValue,
        (BigInteger)long.MaxValue + 1,
        ulong.MaxValue,
        (BigInteger)ulong.MaxValue + 1,
        -1 - (BigInteger)ulong.MaxValue,
        -2 - (BigInteger)ulong.MaxValue,
    ];

    private static readonly string[] Letters = ["a", "Z", "7", " ", "é", "€", "😀"];

    public BigInteger Integer(object place, List<PlutusSchema> rules)
    {
        IEnumerable<BigInteger> Operands(IntegerKeyword keyword) =>
            rules.OfType<IntegerRule>().Where(rule => rule.Keyword == keyword).Select(rule => rule.Operand);
        var step = Operands(IntegerKeyword.MultipleOf)
            .Aggregate(BigInteger.One, (multiple, factor) =>
                BigInteger.Abs(multiple * factor) / BigInteger.GreatestCommonDivisor(multiple, factor)
            );

        // The bounds and the choice are counted in steps.
        var least = Operands(IntegerKeyword.Minimum).Max(BigInteger? (bound) => -FloorDivide(-bound, step));
        var most = Operands(IntegerKeyword.Maximum).Min(BigInteger? (bound) => FloorDivide(bound, step));
        var edges = IntegerEdges
            .Select(BigInteger? (edge) => edge / step)
            .Concat([least, least + 1, most, most - 1])
            .Where(edge => edge is not null && !(edge < least) && !(edge > most))
            .Distinct()
            .ToList();
        var size = new BigInteger(dice.Bytes(dice.Random.Next(1, 8)), isUnsigned: true);
        var random = (least, most) switch
        {
            ({ } low, { } high) when high >= low => low
                + (new BigInteger(dice.Bytes((high - low).GetByteCount() + 4), isUnsigned: true) % (high - low + 1)),
            ({ } low, _) => low + size,
            (_, { } high) => high - size,
            _ => dice.Random.Next(5) == 0 ? -size : size,
        };
        return step * (dice.Deal(place, [.. edges, .. new BigInteger?[edges.Count + 1]]) ?? random);
    }

    public ByteString Bytes(object place, List<PlutusSchema> rules)
    {
        if (rules.OfType<AmongRule>().FirstOrDefault() is { Values.Length: > 0 } among)
        {
            return dice.Deal(place, among.Values);
        }

        var length = Length(place, rules);
        return ByteString.Wrap(
            dice.Random.Next(16) switch
            {
                0 => new byte[length],
                1 => [.. Enumerable.Repeat(byte.MaxValue, length)],
                _ => dice.Bytes(length),
            }
        );
    }

    public ByteString Text(object place, List<PlutusSchema> rules)
    {
        if (rules.Exists(rule => rule is AmongRule))
        {
            return Bytes(place, rules);
        }

        List<byte> text = [];
        for (var length = Length(place, rules); text.Count < length; )
        {
            var letter = Encoding.UTF8.GetBytes(Letters[dice.Random.Next(Letters.Length)]);
            text.AddRange(text.Count + letter.Length <= length ? letter : []);
        }

        return ByteString.Wrap([.. text]);
    }

    private static BigInteger FloorDivide(BigInteger value, BigInteger step) =>
        (value - (((value % step) + step) % step)) / step;

    private int Length(object place, List<PlutusSchema> rules)
    {
        var bounds = rules.OfType<LengthRule>().ToList();
        var least = bounds.Select(rule => rule.Min).Append(0).Max();
        var most = bounds.Select(rule => rule.Max).Append(long.MaxValue).Min();

        // A hash's two sizes, and either side of the 64 bytes at which CBOR is cut into chunks.
        long[] usual = [0, 1, 28, 32, 64, 65, least, Math.Min(most, most <= LongestEdge ? most : least)];
        var edges = usual
            .Where(length => length >= least && length <= most)
            .Distinct()
            .Select(long? (length) => length)
            .ToList();
        var random = least + dice.Random.NextInt64(Math.Clamp(most - least, 0, 40) + 1);
        return Sampler.Affordable(dice.Deal(place, [.. edges, null, null]) ?? random);
    }
}
