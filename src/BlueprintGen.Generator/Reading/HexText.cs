namespace BlueprintGen.Generator.Reading;

/// <summary>Hex in a blueprint, in either case and with or without <c>0x</c>.</summary>
internal static class HexText
{
    public static string Normalize(string hex)
    {
        hex = hex.Trim().ToLowerInvariant();
        return hex.StartsWith("0x", StringComparison.Ordinal) ? hex.Substring(2) : hex;
    }

    /// <summary>What is wrong with normalized hex, or null.</summary>
    public static string? Fault(string hex)
    {
        for (var i = 0; i < hex.Length; i++)
        {
            if (hex[i] is not ((>= '0' and <= '9') or (>= 'a' and <= 'f')))
            {
                return $"character {i + 1} is '{hex[i]}'";
            }
        }

        return hex.Length % 2 == 0 ? null : $"it has an odd number of digits ({hex.Length})";
    }

    public static byte[] ToBytes(string hex)
    {
        var bytes = new byte[hex.Length / 2];
        for (var i = 0; i < bytes.Length; i++)
        {
            bytes[i] = (byte)((Digit(hex[2 * i]) << 4) | Digit(hex[(2 * i) + 1]));
        }

        return bytes;

        static int Digit(char c) => (c & 15) + (9 * (c >> 6));
    }

    public static string Format(byte[] bytes) => BitConverter.ToString(bytes).Replace("-", "").ToLowerInvariant();
}
