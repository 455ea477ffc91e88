using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace BlueprintGen.Uplc;

/// <summary>Reads flat's primitives from a stream of bits.</summary>
/// <param name="buffer">The input, and then at least <see cref="Slack"/> bytes of anything.</param>
/// <param name="length">The length of the input.</param>
internal sealed class BitReader(byte[] buffer, int length)
{
    public const int Slack = sizeof(ulong);

    public byte[] Buffer => buffer;

    public int End { get; } = length * 8;

    public int Position { get; set; }

    /// <summary>At least the next 57 bits, from the top. Those past the end mean nothing.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Window(byte[] buffer, int position) =>
        BinaryPrimitives.ReadUInt64BigEndian(buffer.AsSpan(position >> 3, Slack)) << (position & 7);

    public int Bits(int count)
    {
        if (Position + count > End)
        {
            throw Truncated();
        }

        var value = (int)(Window(buffer, Position) >> (64 - count));
        Position += count;
        return value;
    }

    public bool Bit() => Bits(1) == 1;

    /// <summary>A 64-bit word. The node reads ten groups of it at most, even if the rest are zeros.</summary>
    public ulong Word()
    {
        const int MostBits = 10 * 8;
        var start = Position;
        var value = SmallNatural();
        return Position - start <= MostBits ? value : throw Malformed("a 64-bit number takes more than ten bytes");
    }

    /// <summary>A number that may be written at any length, but is of use only if it fits in 64 bits.</summary>
    public ulong SmallNatural()
    {
        var value = Natural();
        return value <= ulong.MaxValue ? (ulong)value : throw Malformed("a number does not fit in 64 bits");
    }

    public CekValue Integer()
    {
        var zigzag = Natural();
        if (zigzag <= long.MaxValue)
        {
            var small = (long)zigzag;
            return CekValue.Of((small >> 1) ^ -(small & 1));
        }

        return CekValue.Of(zigzag.IsEven ? zigzag >> 1 : -1 - (zigzag >> 1));
    }

    public byte[] ByteString()
    {
        Padding();
        var start = Position >> 3;
        var total = 0;
        for (var size = Bits(8); size > 0; size = Bits(8))
        {
            total += size;
            Position += size * 8;
        }

        var bytes = new byte[total];
        for (var copied = 0; copied < total; start += buffer[start] + 1)
        {
            buffer.AsSpan(start + 1, buffer[start]).CopyTo(bytes.AsSpan(copied));
            copied += buffer[start];
        }

        return bytes;
    }

    /// <summary>Any number of zeros and then a one, which must end a byte.</summary>
    public void Padding()
    {
        var bits = Bits(8 - (Position & 7));
        while (bits == 0)
        {
            bits = Bits(8);
        }

        if (bits != 1)
        {
            throw Malformed("the padding does not end at a byte's end");
        }
    }

    public FormatException Truncated() => Malformed("the program ends too early");

    public FormatException Malformed(string problem) =>
        new($"Not a flat Plutus program at offset {Math.Min(Position, End) >> 3}: {problem}.");

    /// <summary>Groups of seven bits from the lowest, each after a bit that says whether more follow.</summary>
    private BigInteger Natural()
    {
        const int GroupsInLong = 9;
        var start = Position;
        var value = 0L;
        for (var i = 0; i < GroupsInLong; i++)
        {
            var group = Bits(8);
            value |= (long)(group & 0x7f) << (7 * i);
            if (group < 0x80)
            {
                return value;
            }
        }

        Position = start;
        return LongNatural();
    }

    private BigInteger LongNatural()
    {
        List<byte> bytes = [];
        var pending = 0;
        var pendingBits = 0;
        int group;
        do
        {
            group = Bits(8);
            pending |= (group & 0x7f) << pendingBits;
            pendingBits += 7;
            if (pendingBits >= 8)
            {
                bytes.Add((byte)pending);
                pending >>= 8;
                pendingBits -= 8;
            }
        } while (group >= 0x80);

        return new([.. bytes, (byte)pending], isUnsigned: true);
    }
}
