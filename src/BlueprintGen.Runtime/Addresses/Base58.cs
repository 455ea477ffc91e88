using System.Numerics;

namespace BlueprintGen;

/// <summary>
/// Bitcoin's base58, for Byron addresses. Those never start with a zero byte, which would need a rule of its own.
/// </summary>
internal static class Base58
{
    private const string Alphabet = "123456789ABCDEFGHJKLMNPQRSTUVWXYZabcdefghijkmnopqrstuvwxyz";

    // Ten digits fit 64 bits, and working on that many at once keeps the longest address on chain quick.
    private const int Group = 10;

    public static bool Fits(string text) => text.Length > 0 && text[0] != Alphabet[0] && text.All(Alphabet.Contains);

    public static string Encode(ReadOnlySpan<byte> bytes)
    {
        var digits = new Stack<char>();
        var rest = new BigInteger(bytes, isUnsigned: true, isBigEndian: true);
        var groupBase = BigInteger.Pow(Alphabet.Length, Group);
        while (!rest.IsZero)
        {
            rest = BigInteger.DivRem(rest, groupBase, out var remainder);
            var group = (long)remainder;
            for (var i = 0; i < Group; i++)
            {
                digits.Push(Alphabet[(int)(group % Alphabet.Length)]);
                group /= Alphabet.Length;
            }
        }

        return new string([.. digits]).TrimStart(Alphabet[0]);
    }

    /// <summary>For text that <see cref="Fits"/>.</summary>
    public static byte[] Decode(string text)
    {
        var number = BigInteger.Zero;
        foreach (var group in text.Chunk(Group))
        {
            var value = group.Aggregate(0L, (sum, digit) =>
                (sum * Alphabet.Length) + Alphabet.IndexOf(digit, StringComparison.Ordinal)
            );
            number = (number * BigInteger.Pow(Alphabet.Length, group.Length)) + value;
        }

        return number.ToByteArray(isUnsigned: true, isBigEndian: true);
    }
}
