using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.CompilerServices;
using Exchange;

namespace BlueprintGen.Benchmarks.Baselines;

/// <summary>The practical limit for the pool datum: it trusts its input, and knows only the node's form, unsigned 64-bit integers and no fee manager.</summary>
internal static class StraightLine
{
    public static PoolDatum Decode(ReadOnlySpan<byte> cbor)
    {
        var at = 3;
        return new(
            Bytes(cbor, ref at, 0),
            ((Bytes(cbor, ref at, 2), Bytes(cbor, ref at, 0)), (Bytes(cbor, ref at, 2), Bytes(cbor, ref at, 0))),
            Integer(cbor, ref at, 2),
            Integer(cbor, ref at, 0),
            Integer(cbor, ref at, 0),
            null,
            Integer(cbor, ref at, 3),
            Integer(cbor, ref at, 0)
        );
    }

    public static byte[] Encode(PoolDatum pool)
    {
        Span<byte> output = stackalloc byte[256];
        var at = 0;
        Raw(output, ref at, [0xd8, 0x79, 0x9f]);
        Bytes(output, ref at, pool.Identifier);
        Raw(output, ref at, [0x9f, 0x9f]);
        Bytes(output, ref at, pool.Assets.Item1.Item1);
        Bytes(output, ref at, pool.Assets.Item1.Item2);
        Raw(output, ref at, [0xff, 0x9f]);
        Bytes(output, ref at, pool.Assets.Item2.Item1);
        Bytes(output, ref at, pool.Assets.Item2.Item2);
        Raw(output, ref at, [0xff, 0xff]);
        Head(output, ref at, 0, (ulong)pool.Circulating);
        Head(output, ref at, 0, (ulong)pool.BidFee);
        Head(output, ref at, 0, (ulong)pool.AskFee);
        Raw(output, ref at, [0xd8, 0x7a, 0x80]);
        Head(output, ref at, 0, (ulong)pool.OpensAt);
        Head(output, ref at, 0, (ulong)pool.CollectedFees);
        output[at++] = 0xff;
        return output[..at].ToArray();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ByteString Bytes(ReadOnlySpan<byte> cbor, ref int at, int skip)
    {
        var length = (int)Argument(cbor, ref at, skip);
        at += length;
        return new(cbor.Slice(at - length, length));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static BigInteger Integer(ReadOnlySpan<byte> cbor, ref int at, int skip) => Argument(cbor, ref at, skip);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Argument(ReadOnlySpan<byte> cbor, ref int at, int skip)
    {
        at += skip;
        var low = cbor[at++] & 31;
        var rest = cbor[at..];
        at += low < 24 ? 0 : 1 << (low - 24);
        return low switch
        {
            < 24 => (ulong)low,
            24 => rest[0],
            25 => BinaryPrimitives.ReadUInt16BigEndian(rest),
            26 => BinaryPrimitives.ReadUInt32BigEndian(rest),
            _ => BinaryPrimitives.ReadUInt64BigEndian(rest),
        };
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Raw(Span<byte> output, ref int at, ReadOnlySpan<byte> bytes)
    {
        bytes.CopyTo(output[at..]);
        at += bytes.Length;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Bytes(Span<byte> output, ref int at, ByteString bytes)
    {
        Head(output, ref at, 0x40, (ulong)bytes.Length);
        Raw(output, ref at, bytes.Span);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Head(Span<byte> output, ref int at, int major, ulong argument)
    {
        var size = argument switch
        {
            < 24 => 0,
            <= byte.MaxValue => 1,
            <= ushort.MaxValue => 2,
            <= uint.MaxValue => 4,
            _ => 8,
        };
        output[at] = (byte)(major | (size == 0 ? (int)argument : 24 + BitOperations.Log2((uint)size)));
        BinaryPrimitives.WriteUInt64BigEndian(output[(at + 1)..], argument << (64 - (8 * size)));
        at += 1 + size;
    }
}
