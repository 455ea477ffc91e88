namespace BlueprintGen;

/// <summary>Reads hex as people paste it.</summary>
internal static class Hex
{
    /// <summary>
    /// Takes either case, a <c>0x</c> prefix and surrounding white space. Errors give a position but never the text,
    /// which may be a key.
    /// </summary>
    public static byte[] Parse(string hex)
    {
        ArgumentNullException.ThrowIfNull(hex);
        return TryParse(hex, out var problem) ?? throw new FormatException(problem);
    }

    public static byte[]? TryParse(string hex, out string? problem)
    {
        var digits = hex.AsSpan().TrimStart();
        if (digits.StartsWith("0x", StringComparison.OrdinalIgnoreCase))
        {
            digits = digits[2..];
        }

        var skipped = hex.Length - digits.Length;
        digits = digits.TrimEnd();
        for (var i = 0; i < digits.Length; i++)
        {
            if (!char.IsAsciiHexDigit(digits[i]))
            {
                problem = $"Not hex: character {skipped + i + 1} is not one of 0-9 and a-f.";
                return null;
            }
        }

        problem = digits.Length % 2 == 0 ? null : $"Not hex: it has {digits.Length} digits, and each byte needs two.";
        return problem is null ? Convert.FromHexString(digits) : null;
    }

    public static string Format(ReadOnlySpan<byte> bytes) => Convert.ToHexString(bytes).ToLowerInvariant();
}
