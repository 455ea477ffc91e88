using System.Buffers.Binary;

namespace BlueprintGen.Transactions;

/// <summary>
/// The four bytes at the start of an asset name that say what kind of token it is: a zero nibble, the label, its CRC-8,
/// and a zero nibble.
/// </summary>
public static class Cip67
{
    private const int Size = 4;

    /// <summary>An asset name of <paramref name="label"/> and then <paramref name="name"/>.</summary>
    /// <exception cref="ArgumentException">
    /// The label is not from 0 to 65535, or the name has more than 28 bytes.
    /// </exception>
    public static ByteString AddLabel(int label, ByteString name = default)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(label);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(label, ushort.MaxValue);
        Span<byte> prefix = stackalloc byte[Size];
        BinaryPrimitives.WriteUInt32BigEndian(prefix, Prefix((uint)label));
        return name.Length <= Asset.LongestName - Size
            ? ByteString.Wrap([.. prefix, .. name.Span])
            : throw new ArgumentException(
                $"A label leaves 28 bytes of an asset name, and {name} has {name.Length}.",
                nameof(name)
            );
    }

    /// <summary>
    /// Splits an asset name into its label and the rest. False if the zero nibbles or the checksum are wrong.
    /// </summary>
    public static bool TryReadLabel(ByteString assetName, out int label, out ByteString name)
    {
        var isLabel =
            BinaryPrimitives.TryReadUInt32BigEndian(assetName, out var prefix)
            && prefix == Prefix((prefix >> 12) & 0xffff);
        (label, name) = isLabel ? ((int)(prefix >> 12), new ByteString(assetName.Span[Size..])) : default;
        return isLabel;
    }

    private static uint Prefix(uint label)
    {
        // The remainder of the label, shifted by a byte, under x^8 + x^2 + x + 1.
        var remainder = label << 8;
        for (var bit = 23; bit >= 8; bit--)
        {
            remainder ^= ((remainder >> bit) & 1) * (0x107u << (bit - 8));
        }

        return (label << 12) | (remainder << 4);
    }
}
