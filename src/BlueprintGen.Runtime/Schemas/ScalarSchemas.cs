namespace BlueprintGen.CompilerServices;

internal sealed class ReferenceSchema(PlutusCodec codec) : PlutusSchema
{
    public PlutusCodec Codec => codec;

    public PlutusSchema Target => codec.Schema;

    internal override bool Check(ref SchemaCheck check) => check.Visit(Target);
}

internal sealed class IntegerSchema : PlutusSchema
{
    internal override bool Check(ref SchemaCheck check)
    {
        var start = check.Reader.Position;
        check.Reader.SkipInteger();
        return !check.Reader.Failed || check.Expected("an integer", start);
    }
}

internal sealed class BytesSchema : PlutusSchema
{
    internal override bool Check(ref SchemaCheck check)
    {
        var start = check.Reader.Position;
        check.Reader.SkipBytes();
        return !check.Reader.Failed || check.Expected("bytes", start);
    }
}

internal sealed class TextSchema : PlutusSchema
{
    internal override bool Check(ref SchemaCheck check)
    {
        var start = check.Reader.Position;
        if (check.Reader.Next == CborHead.Undefined)
        {
            return check.Refuse(
                start,
                "expected text, found half of a surrogate pair or another value that has no encoding"
            );
        }

        var valid = System.Text.Unicode.Utf8.IsValid(check.Reader.BorrowBytes(out var rented));
        PlutusReader.Return(rented);
        if (check.Reader.Failed)
        {
            return check.Expected("text as bytes", start);
        }

        return valid || check.Refuse(start, "expected text, found bytes that are not UTF-8");
    }
}

/// <summary>Any Plutus Data.</summary>
internal sealed class DataSchema : PlutusSchema
{
    public static readonly DataSchema Instance = new();

    private static readonly PlutusSchema Constructors = new AnyConstructorSchema(null);
    private static readonly PlutusSchema Maps = new MapSchema(Instance, Instance);
    private static readonly PlutusSchema Lists = new ListSchema(Instance);
    private static readonly PlutusSchema Integers = new IntegerSchema();
    private static readonly PlutusSchema ByteStrings = new BytesSchema();

    internal override bool Check(ref SchemaCheck check) =>
        check.Reader.NextKind switch
        {
            DataKind.Constructor => Constructors.Check(ref check),
            DataKind.Map => Maps.Check(ref check),
            DataKind.List => Lists.Check(ref check),
            DataKind.Integer => Integers.Check(ref check),
            DataKind.Bytes => ByteStrings.Check(ref check),
            _ => check.Expected("Plutus Data", check.Reader.Position),
        };
}
