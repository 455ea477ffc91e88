using System.Text;

namespace BlueprintGen;

/// <summary>BIP-173's encoding without its length limit, as CIP-5 uses it. Errors never repeat the text, which may be a key.</summary>
internal static class Bech32
{
    private const string Alphabet = "qpzry9x8gf2tvdw0s3jn54khce6mua7l";
    private const int ChecksumLength = 6;

    public static string Encode(string prefix, ReadOnlySpan<byte> bytes)
    {
        var digits = Regroup(bytes, 8, 5, pad: true)!;
        var checksum = Checksum(prefix, [.. digits, .. new byte[ChecksumLength]]) ^ 1;
        var text = new StringBuilder(prefix).Append('1');
        foreach (var digit in digits)
        {
            text.Append(Alphabet[digit]);
        }

        for (var i = ChecksumLength - 1; i >= 0; i--)
        {
            text.Append(Alphabet[(int)(checksum >> (5 * i)) & 31]);
        }

        return text.ToString();
    }

    public static (string Prefix, byte[] Bytes) Decode(string text)
    {
        text = text.Trim();
        if (!Ascii.IsValid(text) || (text.Any(char.IsAsciiLetterUpper) && text.Any(char.IsAsciiLetterLower)))
        {
            throw new FormatException("it mixes upper and lower case or is not ASCII, which bech32 forbids");
        }

        text = text.ToLowerInvariant();
        var separator = text.LastIndexOf('1');
        if (separator < 1 || text.Length - separator <= ChecksumLength)
        {
            throw new FormatException("it is not bech32, which is a prefix, then 1, then data and a checksum");
        }

        var digits = new byte[text.Length - separator - 1];
        for (var i = 0; i < digits.Length; i++)
        {
            var digit = Alphabet.IndexOf(text[separator + 1 + i], StringComparison.Ordinal);
            if (digit < 0)
            {
                throw new FormatException($"character {separator + 2 + i} is not in the bech32 alphabet");
            }

            digits[i] = (byte)digit;
        }

        var prefix = text[..separator];
        if (Checksum(prefix, digits) != 1)
        {
            throw new FormatException("its checksum is wrong, so a character is mistyped or missing");
        }

        var bytes = Regroup(digits.AsSpan(..^ChecksumLength), 5, 8, pad: false)
            ?? throw new FormatException("its data is not a whole number of bytes");
        return (prefix, bytes);
    }

    private static uint Checksum(string prefix, byte[] digits)
    {
        ReadOnlySpan<uint> generator = [0x3b6a57b2, 0x26508e6d, 0x1ea119fa, 0x3d4233dd, 0x2a1462b3];
        var remainder = 1u;
        var expandedPrefix = prefix.Select(c => c >> 5).Append(0).Concat(prefix.Select(c => c & 31));
        foreach (var value in expandedPrefix.Concat(digits.Select(digit => (int)digit)))
        {
            var top = remainder >> 25;
            remainder = ((remainder & 0x1ffffff) << 5) ^ (uint)value;
            for (var bit = 0; bit < generator.Length; bit++)
            {
                remainder ^= ((top >> bit) & 1) * generator[bit];
            }
        }

        return remainder;
    }

    private static byte[]? Regroup(ReadOnlySpan<byte> values, int fromBits, int toBits, bool pad)
    {
        var result = new List<byte>();
        var pending = 0;
        var bits = 0;
        foreach (var value in values)
        {
            pending = (pending << fromBits) | value;
            bits += fromBits;
            while (bits >= toBits)
            {
                bits -= toBits;
                result.Add((byte)(pending >> bits));
                pending &= (1 << bits) - 1;
            }
        }

        if (pad && bits > 0)
        {
            result.Add((byte)(pending << (toBits - bits)));
        }

        return pad || (bits < fromBits && pending == 0) ? [.. result] : null;
    }
}
