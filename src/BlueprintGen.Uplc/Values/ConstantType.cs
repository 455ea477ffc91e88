namespace BlueprintGen.Uplc;

/// <summary>The type of a constant.</summary>
internal sealed class ConstantType
{
    // In the order of the value kinds. Any kind of Data stands for the type.
    private static readonly string[] Names =
    [
        "integer",
        "bytestring",
        "string",
        "unit",
        "bool",
        "list",
        "pair",
        "array",
        "bls12_381_G1_element",
        "bls12_381_G2_element",
        "bls12_381_mlresult",
        "value",
        "data",
    ];

    private static readonly ConstantType[] SimpleTypes =
    [
        .. Names.Select((_, kind) => new ConstantType((ValueKind)kind)),
    ];

    private ConstantType(ValueKind kind, ConstantType? first = null, ConstantType? second = null)
    {
        Kind = kind;
        First = first;
        Second = second;
        TagCount = 1 + (first?.TagCount + 1 ?? 0) + (second?.TagCount + 1 ?? 0);
        EmptyList = kind == ValueKind.List ? new ConstantList(this) : null;
    }

    public static ConstantType Data { get; } = Simple(ValueKind.DataConstr);

    public static ConstantType DataList { get; } = new(ValueKind.List, Data);

    public static ConstantType DataPair { get; } = new(ValueKind.Pair, Data, Data);

    public static ConstantType DataPairList { get; } = new(ValueKind.List, DataPair);

    public static ConstantType TagAndFields { get; } = new(ValueKind.Pair, Simple(ValueKind.Integer), DataList);

    public ValueKind Kind { get; }

    /// <summary>The type of the items of a list or array, or of a pair's first part.</summary>
    public ConstantType? First { get; }

    public ConstantType? Second { get; }

    /// <summary>For a list type, its empty list.</summary>
    public ConstantList? EmptyList { get; }

    /// <summary>The tags that flat takes for it: one for each part, and one to apply a type to each parameter.</summary>
    public int TagCount { get; }

    public string Name => Names[(int)Kind];

    public static ValueKind? KindNamed(string name) =>
        Array.IndexOf(Names, name) is >= 0 and var kind ? (ValueKind)kind : null;

    public static int ParameterCount(ValueKind kind) =>
        kind switch
        {
            ValueKind.List or ValueKind.Array => 1,
            ValueKind.Pair => 2,
            _ => 0,
        };

    public static ConstantType Simple(ValueKind kind) => SimpleTypes[(int)kind];

    /// <summary>Gives the common types as shared instances, so that comparing them is one step.</summary>
    public static ConstantType Of(ValueKind kind, ConstantType first, ConstantType? second = null) =>
        kind switch
        {
            ValueKind.List when first == Data => DataList,
            ValueKind.List when first == DataPair => DataPairList,
            ValueKind.Pair when first == Data && second == Data => DataPair,
            _ => new(kind, first, second),
        };

    public bool IsSameAs(ConstantType other) => this == other || Parts().SequenceEqual(other.Parts());

    private IEnumerable<ValueKind> Parts()
    {
        var pending = new Stack<ConstantType?>([this]);
        while (pending.TryPop(out var type))
        {
            if (type is not null)
            {
                yield return type.Kind;
                pending.Push(type.Second);
                pending.Push(type.First);
            }
        }
    }
}
