using System.Numerics;

namespace BlueprintGen.Uplc;

/// <summary>CIP-122 and CIP-123. Bit 0 is the lowest bit of the last byte.</summary>
internal static class BitwiseBuiltins
{
    private const int MaxWrittenBytes = 4096;

    public static CekValue And(ref Call call) => Combine(ref call, static (left, right) => left & right);

    public static CekValue Or(ref Call call) => Combine(ref call, static (left, right) => left | right);

    public static CekValue Xor(ref Call call) => Combine(ref call, static (left, right) => left ^ right);

    public static CekValue Complement(ref Call call) =>
        CekValue.Of(Array.ConvertAll(call[0].Bytes.ToArray(), static value => (byte)~value));

    public static CekValue ReadBit(ref Call call)
    {
        var bytes = call[0].Bytes;
        var (place, mask) = Locate(call.Index(call[1], 8L * bytes.Length));
        return CekValue.Of((bytes[place] & mask) != 0);
    }

    public static CekValue WriteBits(ref Call call)
    {
        if (call.Dialect.IsVersion11 && call[0].Bytes.Length > MaxWrittenBytes)
        {
            throw call.Fail($"there are more than {MaxWrittenBytes} bytes");
        }

        var bytes = call[0].Bytes.ToArray();
        foreach (var index in call[1].List.Items())
        {
            var (place, mask) = Locate(call.Index(index, 8L * bytes.Length));
            bytes[place] = (byte)(call[2].Bool ? bytes[place] | mask : bytes[place] & ~mask);
        }

        return CekValue.Of(bytes);
    }

    public static CekValue Shift(ref Call call)
    {
        var bytes = call[0].Bytes;
        var bits = 8L * bytes.Length;
        var shifted = new byte[bytes.Length];
        AddShifted(bytes, (long)BigInteger.Clamp(Distance(ref call), -bits, bits), shifted);
        return CekValue.Of(shifted);
    }

    public static CekValue Rotate(ref Call call)
    {
        var bytes = call[0].Bytes;
        var bits = Math.Max(1, 8L * bytes.Length);
        var left = ((long)(Distance(ref call) % bits) + bits) % bits;
        var rotated = new byte[bytes.Length];
        AddShifted(bytes, left, rotated);
        AddShifted(bytes, left - bits, rotated);
        return CekValue.Of(rotated);
    }

    public static CekValue CountSetBits(ref Call call)
    {
        var count = 0L;
        foreach (var value in call[0].Bytes)
        {
            count += BitOperations.PopCount(value);
        }

        return CekValue.Of(count);
    }

    public static CekValue FindFirstSetBit(ref Call call)
    {
        var bytes = call[0].Bytes;
        var place = bytes.LastIndexOfAnyExcept((byte)0);
        return CekValue.Of(
            place < 0 ? -1 : (8L * (bytes.Length - 1 - place)) + BitOperations.TrailingZeroCount(bytes[place])
        );
    }

    private static (Index Place, int Mask) Locate(long bit) => (^((int)(bit / 8) + 1), 1 << (int)(bit % 8));

    private static BigInteger Distance(ref Call call) => call.Dialect.IsVersion11 ? call.Int64(1) : call[1].Integer;

    /// <summary>With padding, the longer argument's extra bytes pass through. Without, they are dropped.</summary>
    private static CekValue Combine(ref Call call, Func<int, int, int> operation)
    {
        var firstIsLonger = call[1].Bytes.Length > call[2].Bytes.Length;
        var longer = call[firstIsLonger ? 1 : 2].Bytes;
        var shorter = call[firstIsLonger ? 2 : 1].Bytes;
        var result = (call[0].Bool ? longer : longer[..shorter.Length]).ToArray();
        for (var i = 0; i < shorter.Length; i++)
        {
            result[i] = (byte)operation(result[i], shorter[i]);
        }

        return CekValue.Of(result);
    }

    /// <summary>Sets the bits of the source, moved left, in the target. A negative distance moves them right.</summary>
    private static void AddShifted(ReadOnlySpan<byte> source, long distance, byte[] target)
    {
        var wholeBytes = distance >> 3;
        var bits = (int)(distance & 7);
        for (var i = 0; i < target.Length; i++)
        {
            var pair = (At(source, i + wholeBytes) << 8) | At(source, i + wholeBytes + 1);
            target[i] |= (byte)(pair >> (8 - bits));
        }
    }

    private static int At(ReadOnlySpan<byte> bytes, long index) =>
        index >= 0 && index < bytes.Length ? bytes[(int)index] : 0;
}
