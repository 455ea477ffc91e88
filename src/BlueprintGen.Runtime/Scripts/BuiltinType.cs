namespace BlueprintGen.CompilerServices;

/// <summary>The type of a Plutus Core constant, for a parameter that is not applied as Data.</summary>
public sealed class BuiltinType
{
    internal BuiltinType(FlatType tag, BuiltinType? first = null, BuiltinType? second = null)
    {
        Tag = tag;
        First = first;
        Second = second;
        IsEmpty = tag == FlatType.Unit || (tag == FlatType.Pair && first!.IsEmpty && second!.IsEmpty);
    }

    /// <summary><c>#integer</c>.</summary>
    public static BuiltinType Integer { get; } = new(FlatType.Integer);

    /// <summary><c>#bytes</c>.</summary>
    public static BuiltinType Bytes { get; } = new(FlatType.Bytes);

    /// <summary><c>#string</c>.</summary>
    public static BuiltinType Text { get; } = new(FlatType.Text);

    /// <summary><c>#unit</c>.</summary>
    public static BuiltinType Unit { get; } = new(FlatType.Unit);

    /// <summary><c>#boolean</c>.</summary>
    public static BuiltinType Boolean { get; } = new(FlatType.Boolean);

    /// <summary>Any Plutus Data.</summary>
    public static BuiltinType Data { get; } = new(FlatType.Data);

    internal FlatType Tag { get; }

    internal BuiltinType? First { get; }

    internal BuiltinType? Second { get; }

    /// <summary>Whether a value of this type takes no bits.</summary>
    internal bool IsEmpty { get; }

    /// <summary><c>#list</c>.</summary>
    public static BuiltinType List(BuiltinType item) => new(FlatType.List, item);

    /// <summary><c>#pair</c>.</summary>
    public static BuiltinType Pair(BuiltinType left, BuiltinType right) => new(FlatType.Pair, left, right);
}

/// <summary>The four-bit tags of constant types in a flat program.</summary>
internal enum FlatType
{
    Integer,
    Bytes,
    Text,
    Unit,
    Boolean,
    List,
    Pair,
    Application,
    Data,
    G1,
    G2,
    MillerLoop,
    Array,
    Value,
}
