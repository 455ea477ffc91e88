using System.Numerics;
using System.Text.Unicode;

namespace BlueprintGen.Uplc;

/// <summary>Byte strings, and strings, which are held as UTF-8.</summary>
internal static class ByteBuiltins
{
    private const int MaxNewBytes = 8192;

    public static CekValue Append(ref Call call) => Join(ref call, call[0].Bytes, call[1].Bytes).As(call[0].Kind);

    public static CekValue Cons(ref Call call)
    {
        var first = call.Dialect.Language == PlutusVersion.V3 ? call.Byte(0) : (byte)(call[0].Integer & byte.MaxValue);
        return Join(ref call, [first], call[1].Bytes);
    }

    /// <summary>Shares the bytes, because the price does not cover a copy.</summary>
    public static CekValue Slice(ref Call call)
    {
        var bytes = call[2].Segment;
        var start = (int)Math.Clamp(call.Int64(0), 0, bytes.Count);
        var length = (int)Math.Clamp(call.Int64(1), 0, bytes.Count - start);
        return CekValue.Slice(bytes.Slice(start, length));
    }

    public static CekValue Length(ref Call call) => CekValue.Of(call[0].Bytes.Length);

    public static CekValue Index(ref Call call) =>
        CekValue.Of(call[0].Bytes[(int)call.Index(call[1], call[0].Bytes.Length)]);

    public static CekValue Equal(ref Call call) => CekValue.Of(call[0].Bytes.SequenceEqual(call[1].Bytes));

    public static CekValue LessThan(ref Call call) => CekValue.Of(call[0].Bytes.SequenceCompareTo(call[1].Bytes) < 0);

    public static CekValue LessThanOrEqual(ref Call call) =>
        CekValue.Of(call[0].Bytes.SequenceCompareTo(call[1].Bytes) <= 0);

    public static CekValue EncodeUtf8(ref Call call) => call[0].As(ValueKind.Bytes);

    public static CekValue DecodeUtf8(ref Call call) =>
        Utf8.IsValid(call[0].Bytes)
            ? CekValue.Of(call[0].Bytes.ToArray()).As(ValueKind.String)
            : throw call.Fail("the bytes are not UTF-8");

    public static CekValue Replicate(ref Call call)
    {
        var bytes = new byte[NewLength(ref call, 0)];
        Array.Fill(bytes, call.Byte(1));
        return CekValue.Of(bytes);
    }

    public static CekValue FromInteger(ref Call call)
    {
        var isBigEndian = call[0].Bool;
        var width = NewLength(ref call, 1);
        var value = call[2].Integer;
        var length = (value.GetBitLength() + 7) / 8;
        if (value.Sign < 0 || length > (width == 0 ? MaxNewBytes : width))
        {
            throw call.Fail("the integer is negative or does not fit");
        }

        var bytes = new byte[Math.Max(width, length)];
        var digits = bytes.AsSpan(isBigEndian ? bytes.Length - (int)length : 0, (int)length);
        value.TryWriteBytes(digits, out _, isUnsigned: true, isBigEndian);
        return CekValue.Of(bytes);
    }

    public static CekValue ToInteger(ref Call call) =>
        CekValue.Of(new BigInteger(call[1].Bytes, isUnsigned: true, isBigEndian: call[0].Bool));

    private static int NewLength(ref Call call, int index) =>
        call[index] is { IsSmall: true, Payload: >= 0 and <= MaxNewBytes and var length }
            ? (int)length
            : throw call.Fail($"the length is not in 0..{MaxNewBytes}");

    private static CekValue Join(ref Call call, scoped ReadOnlySpan<byte> first, scoped ReadOnlySpan<byte> second) =>
        (long)first.Length + second.Length <= Array.MaxLength
            ? CekValue.Of([.. first, .. second])
            : throw call.Fail("the result is too long for .NET");
}
