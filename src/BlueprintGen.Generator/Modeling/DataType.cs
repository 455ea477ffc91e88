namespace BlueprintGen.Generator.Modeling;

/// <summary>The type of a value. Equal types are one object.</summary>
internal abstract class DataType(params DataType[] arguments)
{
    /// <summary>The types that its C# spelling contains.</summary>
    public IReadOnlyList<DataType> Arguments { get; } = arguments;

    public int Depth { get; } = arguments.Length == 0 ? 1 : arguments.Max(argument => argument.Depth) + 1;

    public long Size { get; } = arguments.Sum(argument => argument.Size) + 1;

    /// <summary>The type without its validation rules.</summary>
    public virtual DataType Plain => this;

    public virtual bool IsValueType => true;
}

/// <summary>A type that the runtime has a codec for.</summary>
internal sealed class RuntimeType : DataType
{
    public static readonly RuntimeType Integer = new("Integer", true);
    public static readonly RuntimeType Bytes = new("Bytes", true);
    public static readonly RuntimeType Boolean = new("Boolean", true);
    public static readonly RuntimeType Unit = new("Unit", true);
    public static readonly RuntimeType Text = new("Text", false);
    public static readonly RuntimeType Data = new("Data", false);
    public static readonly RuntimeType OutputReference = new("OutputReference", false);
    public static readonly RuntimeType WrappedOutputReference = new("WrappedOutputReference", false);
    public static readonly RuntimeType Credential = new("Credential", false);
    public static readonly RuntimeType StakeReference = new("StakeReference", false);
    public static readonly RuntimeType Address = new("Address", false);

    private RuntimeType(string name, bool isValueType)
    {
        Name = name;
        IsValueType = isValueType;
    }

    public string Name { get; }

    public override bool IsValueType { get; }
}

internal sealed class ListType(DataType item) : DataType(item);

internal sealed class MapType(DataType key, DataType value) : DataType(key, value);

internal sealed class TupleType(DataType[] items, ulong? index) : DataType(items)
{
    /// <summary>The constructor that holds the items, or null for a list.</summary>
    public ulong? Index { get; } = index;
}

internal sealed class OptionType(DataType some) : DataType(some)
{
    public override bool IsValueType => Arguments[0].IsValueType;
}

/// <summary>A type whose values must also keep to rules that C# cannot express.</summary>
internal sealed class ConstrainedType(DataType inner, IReadOnlyList<Rule> rules, string name) : DataType(inner)
{
    public IReadOnlyList<Rule> Rules { get; } = rules;

    /// <summary>What error messages call it.</summary>
    public string Name { get; } = name;

    public override DataType Plain => Arguments[0].Plain;

    public override bool IsValueType => Plain.IsValueType;
}
