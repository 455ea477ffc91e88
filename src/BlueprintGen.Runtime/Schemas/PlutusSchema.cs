using System.Globalization;
using System.Numerics;

namespace BlueprintGen.CompilerServices;

/// <summary>
/// A blueprint's schema at run time. Generated codecs describe themselves with it, and it is walked only off the fast
/// path:
/// to explain a fault, to enforce validation keywords, and to read and write JSON.
/// </summary>
public abstract class PlutusSchema
{
    private protected PlutusSchema() { }

    internal string? Description { get; private set; }

    /// <summary>The schema of a codec, which is not made until it is needed.</summary>
    public static implicit operator PlutusSchema(PlutusCodec codec) => new ReferenceSchema(codec);

    /// <summary>One constructor.</summary>
    public static PlutusSchema Record(ulong index, params SchemaField[] fields) =>
        new SumSchema(SumForm.Record, [new(index, "", fields)]);

    /// <summary>Several constructors, none with fields.</summary>
    public static PlutusSchema Enum(params SchemaCase[] cases) => new SumSchema(SumForm.Enum, cases);

    /// <summary>Several constructors.</summary>
    public static PlutusSchema Union(params SchemaCase[] cases) => new SumSchema(SumForm.Union, cases);

    /// <summary>A constructor with any fields, and with any index unless one is given.</summary>
    public static PlutusSchema AnyConstructor(ulong? index) => new AnyConstructorSchema(index);

    /// <summary>A record that is encoded as a list.</summary>
    public static PlutusSchema ListRecord(params SchemaField[] fields) => new TupleSchema(fields, named: true);

    /// <summary>A list with a schema for each position.</summary>
    public static PlutusSchema Tuple(params PlutusSchema[] items) =>
        new TupleSchema([.. items.Select(item => new SchemaField(null, "", item))], named: false);

    /// <summary>A pair that is encoded as constructor 0. Its JSON is a tuple's.</summary>
    public static PlutusSchema Pair(PlutusSchema left, PlutusSchema right) =>
        new SumSchema(SumForm.Pair, [new(0, "", new SchemaField(null, "", left), new SchemaField(null, "", right))]);

    /// <summary>A list of any length.</summary>
    public static PlutusSchema List(PlutusSchema item) => new ListSchema(item);

    /// <summary>Key and value pairs.</summary>
    public static PlutusSchema Map(PlutusSchema key, PlutusSchema value) => new MapSchema(key, value);

    /// <summary>All must hold. The first gives the value its JSON form.</summary>
    public static PlutusSchema AllOf(params PlutusSchema[] schemas) => new AllOfSchema(schemas);

    /// <summary>At least one must hold.</summary>
    public static PlutusSchema AnyOf(params PlutusSchema[] schemas) => new CountingSchema(schemas, 1, int.MaxValue);

    /// <summary>Exactly one must hold.</summary>
    public static PlutusSchema OneOf(params PlutusSchema[] schemas) => new CountingSchema(schemas, 1, 1);

    /// <summary>It must not hold.</summary>
    public static PlutusSchema Not(PlutusSchema schema) => new CountingSchema([schema], 0, 0);

    /// <summary>An integer must be at least this decimal number.</summary>
    public static PlutusSchema Minimum(string bound) => new IntegerRule(IntegerKeyword.Minimum, Parse(bound));

    /// <summary>An integer must be at most this decimal number.</summary>
    public static PlutusSchema Maximum(string bound) => new IntegerRule(IntegerKeyword.Maximum, Parse(bound));

    /// <summary>An integer must be a multiple of this decimal number.</summary>
    public static PlutusSchema MultipleOf(string factor) => new IntegerRule(IntegerKeyword.MultipleOf, Parse(factor));

    /// <summary>Bytes must have a length in this inclusive range.</summary>
    public static PlutusSchema Length(long min, long max) => new LengthRule(min, max);

    /// <summary>Bytes must be one of these, in hex.</summary>
    public static PlutusSchema Among(params string[] values) => new AmongRule([.. values.Select(ByteString.FromHex)]);

    /// <summary>A list or map must have a number of items in this inclusive range.</summary>
    public static PlutusSchema Count(long min, long max) => new CountRule(min, max);

    /// <summary>A list must not hold two equal values.</summary>
    public static PlutusSchema UniqueItems() => new UniqueRule();

    /// <summary>Gives a new schema the blueprint's description, for its JSON Schema.</summary>
    public PlutusSchema WithDescription(string description)
    {
        Description = description;
        return this;
    }

    /// <summary>Passes over one value, and returns whether it fits.</summary>
    internal abstract bool Check(ref SchemaCheck check);

    private static BigInteger Parse(string number) => BigInteger.Parse(number, CultureInfo.InvariantCulture);
}

/// <summary>A field of a record or case.</summary>
/// <param name="title">Its name in the blueprint, for error messages.</param>
/// <param name="property">Its name in C#, for JSON.</param>
/// <param name="schema">Its schema.</param>
public sealed class SchemaField(string? title, string property, PlutusSchema schema)
{
    /// <summary>
    /// A field with a convention, such as the length that the name of its type implies. Codecs do not enforce it.
    /// </summary>
    public SchemaField(string? title, string property, PlutusSchema schema, PlutusSchema convention)
        : this(title, property, schema) => Convention = convention;

    /// <summary>The blueprint's description, for the JSON Schema.</summary>
    public string? Description { get; init; }

    internal PlutusSchema? Convention { get; }

    internal PlutusSchema[] AllSchemas => Convention is null ? [Schema] : [Schema, Convention];

    internal string? Title { get; } = title;

    internal string Property { get; } = property;

    internal PlutusSchema Schema { get; } = schema;
}

/// <summary>A constructor of a union or enum.</summary>
/// <param name="index">Its index.</param>
/// <param name="name">Its name in C#.</param>
/// <param name="fields">Its fields.</param>
public sealed class SchemaCase(ulong index, string name, params SchemaField[] fields)
{
    /// <summary>The blueprint's description, for the JSON Schema.</summary>
    public string? Description { get; init; }

    internal ulong Index { get; } = index;

    internal string Name { get; } = name;

    internal SchemaField[] Fields { get; } = fields;
}
