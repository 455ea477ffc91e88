using System.Numerics;
using System.Runtime.CompilerServices;

namespace BlueprintGen.Uplc;

/// <summary>
/// A value of the machine, in two words: a reference, and a kind with a 48-bit payload. Closures, booleans and most
/// integers need no object of their own.
/// </summary>
internal readonly struct CekValue
{
    private const int HeaderBits = 16;
    private const int DataNodeSize = 4;
    private readonly long bits;

    public CekValue(ValueKind kind, object? reference, long payload = 0)
    {
        Reference = reference;
        bits = (payload << HeaderBits) | (byte)kind;
    }

    private CekValue(object? reference, long bits)
    {
        Reference = reference;
        this.bits = bits;
    }

    public static CekValue Unit => new(ValueKind.Unit, null);

    public object? Reference { get; }

    public ValueKind Kind => (ValueKind)(byte)bits;

    public long Payload => bits >> HeaderBits;

    /// <summary>A byte that is no part of the value, for its holder's use.</summary>
    public int Spare => (byte)(bits >> 8);

    public bool IsConstant => Kind <= ValueKind.DataBytes;

    public bool IsData => Kind is >= ValueKind.DataConstr and <= ValueKind.DataBytes;

    /// <summary>Whether an integer is all in <see cref="Payload"/>. It always is when it fits.</summary>
    public bool IsSmall => Reference is null;

    public bool Bool => Payload != 0;

    public BigInteger Integer => IsSmall ? Payload : (BigInteger)Reference!;

    /// <summary>The bytes of a byte string, or the UTF-8 of a string. A payload marks a slice.</summary>
    public ArraySegment<byte> Segment => Payload == 0 ? (byte[])Reference! : (ArraySegment<byte>)Reference!;

    public ReadOnlySpan<byte> Bytes => Payload == 0 ? (byte[])Reference! : ((ArraySegment<byte>)Reference!).AsSpan();

    public ConstantList List => (ConstantList)Reference!;

    /// <summary>A pair, or the tag and fields of a Data constructor.</summary>
    public ConstantPair Pair => (ConstantPair)Reference!;

    public ConstantArray Array => (ConstantArray)Reference!;

    public CoinMap Coins => (CoinMap)Reference!;

    /// <summary>The 64-bit words of an integer's magnitude.</summary>
    public long IntegerSize => IsSmall ? 1 : (BigInteger.Abs(Integer).GetBitLength() + 63) / 64;

    public long BytesSize => Math.Max(1, (Bytes.Length + 7L) / 8);

    /// <summary>The size for costing of Data, or of the Data in a pair. It is 0 for other values.</summary>
    public long DataSize =>
        Kind switch
        {
            ValueKind.DataInteger => DataNodeSize + IntegerSize,
            ValueKind.DataBytes => DataNodeSize + BytesSize,
            ValueKind.DataList or ValueKind.DataMap => Saturating.Add(DataNodeSize, List.DataSize),
            ValueKind.DataConstr => Saturating.Add(DataNodeSize, Pair.Second.List.DataSize),
            ValueKind.Pair when Pair.First.IsData && Pair.Second.IsData => Saturating.Add(
                Pair.First.DataSize,
                Pair.Second.DataSize
            ),
            _ => 0,
        };

    /// <summary>The type of a constant.</summary>
    public ConstantType Type =>
        Kind switch
        {
            >= ValueKind.DataConstr => ConstantType.Data,
            ValueKind.List => List.Type,
            ValueKind.Pair => Pair.Type,
            ValueKind.Array => Array.Type,
            _ => ConstantType.Simple(Kind),
        };

    public static CekValue Of(bool value) => new(ValueKind.Bool, null, value ? 1 : 0);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static CekValue Of(long value) =>
        FitsPayload(value) ? new(ValueKind.Integer, null, value) : Of(new BigInteger(value));

    public static CekValue Of(BigInteger value) =>
        value.GetBitLength() < 64 - HeaderBits
            ? new(ValueKind.Integer, null, (long)value)
            : new(ValueKind.Integer, value);

    /// <summary>Takes an array that nothing else will change.</summary>
    public static CekValue Of(byte[] bytes) => new(ValueKind.Bytes, bytes);

    public static CekValue Of(ConstantList list) => new(ValueKind.List, list);

    public static CekValue Of(CoinMap coins) => new(ValueKind.Coins, coins);

    public static CekValue Slice(ArraySegment<byte> bytes) => new(ValueKind.Bytes, bytes, payload: 1);

    public static CekValue PairOf(ConstantType type, CekValue first, CekValue second) =>
        new(ValueKind.Pair, new ConstantPair(type, first, second));

    public static CekValue DataConstr(CekValue tag, ConstantList fields) =>
        new(ValueKind.DataConstr, new ConstantPair(ConstantType.TagAndFields, tag, Of(fields)));

    /// <summary>The same contents under another kind.</summary>
    public CekValue As(ValueKind kind) => new(kind, Reference, Payload);

    public CekValue WithSpare(int spare) => new(Reference, (bits & ~0xff00L) | ((long)spare << 8));

    private static bool FitsPayload(long value) => (value << HeaderBits) >> HeaderBits == value;
}
