using System.Numerics;
using System.Text;

namespace BlueprintGen.Uplc;

/// <summary>How an argument's size is taken for costing.</summary>
internal enum Measure
{
    One,
    Integer,
    Bytes,
    Data,
    String,
    Length,
    BytesAsWords,
    Magnitude,
    Entries,
    Depth,
    Nodes,
}

/// <summary>What a builtin accepts in one place, and how it is sized.</summary>
/// <param name="Name">Its type, for messages.</param>
/// <param name="Kinds">One bit for each kind of value that it accepts.</param>
/// <param name="Measure">How it is sized.</param>
internal sealed record Parameter(string Name, uint Kinds, Measure Measure)
{
    public const int MaxBytes = 65_536;
    public const int MaxIntegerBits = 262_143;
    public const int SmallestUnboundedSize = MaxIntegerBits / 64;

    // Shared parts can make Data far larger than memory, so counting stops at a size that no budget affords.
    private const int MaxNodes = 1 << 24;

    public static Parameter Any { get; } = new("anything", uint.MaxValue, Measure.One);

    public static Parameter AnyConstant { get; } =
        new("a constant", Range(ValueKind.Integer, ValueKind.DataBytes), Measure.One);

    public static Parameter Data { get; } = new("data", Range(ValueKind.DataConstr, ValueKind.DataBytes), Measure.Data);

    public static Parameter DataByNodes { get; } = Data with { Measure = Measure.Nodes };

    public static Parameter Integer { get; } = Of(ValueKind.Integer, Measure.Integer);

    public static Parameter BoundedInteger { get; } = Integer with { IsBounded = true };

    public static Parameter Width { get; } = Of(ValueKind.Integer, Measure.BytesAsWords);

    public static Parameter Count { get; } = Of(ValueKind.Integer, Measure.Magnitude);

    public static Parameter Bytes { get; } = Of(ValueKind.Bytes, Measure.Bytes);

    public static Parameter BoundedBytes { get; } = Bytes with { IsBounded = true };

    public static Parameter Text { get; } = Of(ValueKind.String, Measure.String);

    public static Parameter UnitValue { get; } = Of(ValueKind.Unit);

    public static Parameter Bool { get; } = Of(ValueKind.Bool);

    public static Parameter Pair { get; } = Of(ValueKind.Pair);

    public static Parameter AnyList { get; } = Of(ValueKind.List);

    public static Parameter CountedList { get; } = Of(ValueKind.List, Measure.Length);

    public static Parameter AnyArray { get; } = Of(ValueKind.Array);

    public static Parameter G1 { get; } = Of(ValueKind.G1);

    public static Parameter G2 { get; } = Of(ValueKind.G2);

    public static Parameter MillerResult { get; } = Of(ValueKind.MillerResult);

    public static Parameter Coins { get; } = Of(ValueKind.Coins, Measure.Entries);

    public static Parameter CoinsByDepth { get; } = Of(ValueKind.Coins, Measure.Depth);

    /// <summary>Whether variants D and E limit its size.</summary>
    public bool IsBounded { get; private init; }

    /// <summary>The type that a list must have, even an empty one.</summary>
    public ConstantType? ListType { get; private init; }

    public static Parameter ListOf(ValueKind item) => ListOf(ConstantType.Simple(item));

    public static Parameter ListOf(ConstantType item)
    {
        var type = ConstantType.Of(ValueKind.List, item);
        return CountedList with { Name = ConstantPrinter.Print(type), ListType = type };
    }

    public bool Accepts(CekValue value) =>
        ((Kinds >> (int)value.Kind) & 1) != 0 && (ListType is null || ListType.IsSameAs(value.List.Type));

    public static bool IsWithinBounds(CekValue value) =>
        value.Kind == ValueKind.Bytes
            ? value.Bytes.Length <= MaxBytes
            : value.IsSmall || value.Integer.GetBitLength() <= MaxIntegerBits;

    public long SizeOf(CekValue value, Dialect dialect) =>
        Measure switch
        {
            Measure.Integer => value.IntegerSize,
            Measure.Bytes => value.BytesSize,
            Measure.Data => value.DataSize,
            Measure.One => 1,
            _ => RarerSizeOf(value, dialect),
        };

    private long RarerSizeOf(CekValue value, Dialect dialect) =>
        Measure switch
        {
            Measure.String => dialect.IsVersion11 ? value.Bytes.Length / 4 : CodePoints(value.Bytes),
            Measure.Length => value.List.Count(),
            Measure.BytesAsWords => long.CreateSaturating((BigInteger.Abs(value.Integer) + 7) / 8),
            Measure.Magnitude => long.CreateSaturating(BigInteger.Abs(value.Integer)),
            Measure.Entries => value.Coins.Count,
            Measure.Depth => value.Coins.Depth,
            _ => NodeCount(value),
        };

    private static long NodeCount(CekValue data)
    {
        var count = DataNodes.Walk(data).Where(step => !step.Leaving).Take(MaxNodes).Count();
        return count < MaxNodes ? count : long.MaxValue;
    }

    /// <summary>Uses vector searches, because comparing strings of unequal length has a constant price.</summary>
    private static int CodePoints(ReadOnlySpan<byte> utf8)
    {
        var count = Encoding.UTF8.GetCharCount(utf8);
        if (count == utf8.Length)
        {
            return count;
        }

        // These bytes begin the code points that take two UTF-16 units.
        for (byte first = 0xf0; first <= 0xf4; first++)
        {
            count -= utf8.Count(first);
        }

        return count;
    }

    private static Parameter Of(ValueKind kind, Measure measure = Measure.One) =>
        new(ConstantType.Simple(kind).Name, Range(kind, kind), measure);

    private static uint Range(ValueKind first, ValueKind last) => (2u << (int)last) - (1u << (int)first);
}
