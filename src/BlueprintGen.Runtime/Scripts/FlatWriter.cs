using System.Numerics;

namespace BlueprintGen.CompilerServices;

/// <summary>Writes the bit stream of a flat-encoded program.</summary>
internal sealed class FlatWriter(int capacity)
{
    private const int BlockSize = 255;
    private readonly List<byte> bytes = new(capacity);
    private int pending;
    private int pendingBits;

    /// <summary>Writes the low <paramref name="count"/> bits of <paramref name="value"/>, 8 at most.</summary>
    public void Bits(int value, int count)
    {
        pending = (pending << count) | value;
        pendingBits += count;
        if (pendingBits >= 8)
        {
            pendingBits -= 8;
            bytes.Add((byte)(pending >> pendingBits));
            pending &= (1 << pendingBits) - 1;
        }
    }

    /// <summary>Zeros and then a one, up to the next byte boundary: a whole byte if it is there already.</summary>
    public void Pad() => Bits(1, 8 - pendingBits);

    public void AlignedBytes(ReadOnlySpan<byte> aligned) => bytes.AddRange(aligned);

    public void ByteString(ReadOnlySpan<byte> value)
    {
        Pad();
        while (!value.IsEmpty)
        {
            var block = value[..Math.Min(BlockSize, value.Length)];
            bytes.Add((byte)block.Length);
            bytes.AddRange(block);
            value = value[block.Length..];
        }

        bytes.Add(0);
    }

    /// <summary>Zigzag, then groups of seven bits from the lowest, each after a bit that says whether more follow.</summary>
    public void Integer(BigInteger value)
    {
        var rest = value.Sign < 0 ? (-value * 2) - 1 : value * 2;
        do
        {
            var group = (int)(rest & 0x7f);
            rest >>= 7;
            Bits(rest.IsZero ? group : group | 0x80, 8);
        } while (!rest.IsZero);
    }

    public byte[] ToArray() => [.. bytes];
}
