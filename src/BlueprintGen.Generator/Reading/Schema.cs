using System.Numerics;
using BlueprintGen.Generator.Diagnostics;

namespace BlueprintGen.Generator.Reading;

/// <summary>The values of <c>dataType</c>, less the <c>#</c> that <see cref="Schema.IsBuiltin"/> keeps.</summary>
internal enum SchemaKind
{
    None,
    Integer,
    Bytes,
    List,
    Map,
    Constructor,
    Unit,
    Boolean,
    String,
    Pair,
}

/// <summary>The validation keywords of one schema. Exclusive bounds are folded into the inclusive ones.</summary>
internal sealed record Keywords(
    BigInteger? Minimum,
    BigInteger? Maximum,
    BigInteger? MultipleOf,
    long? MinLength,
    long? MaxLength,
    IReadOnlyList<string>? Enum,
    long? MinItems,
    long? MaxItems,
    bool UniqueItems
)
{
    public static readonly Keywords None = new(null, null, null, null, null, null, null, null, false);
}

/// <summary>A Plutus Data schema as the file has it. One that is malformed is read as opaque, beside its error.</summary>
internal sealed class Schema
{
    public SourceSpan Span { get; init; }

    /// <summary>Its key, if it is a definition.</summary>
    public string? Key { get; init; }

    public string? Title { get; init; }

    public string? Description { get; init; }

    /// <summary>The key that its <c>$ref</c> names, which exists.</summary>
    public string? Reference { get; init; }

    public SchemaKind Kind { get; init; }

    public bool IsBuiltin { get; init; }

    /// <summary>Whether it stands directly in an <c>anyOf</c> or a <c>oneOf</c>.</summary>
    public bool IsAlternative { get; init; }

    /// <summary>A constructor's index. A pair has one if its compiler encodes it as a constructor.</summary>
    public ulong? Index { get; init; }

    /// <summary>A constructor's fields, a tuple's items, or a pair's two sides.</summary>
    public IReadOnlyList<Schema>? Fields { get; init; }

    public Schema? Items { get; init; }

    public Schema? Keys { get; init; }

    public Schema? Values { get; init; }

    public IReadOnlyList<Schema>? AnyOf { get; init; }

    public IReadOnlyList<Schema>? OneOf { get; init; }

    public IReadOnlyList<Schema>? AllOf { get; init; }

    public Schema? Not { get; init; }

    public Keywords Keywords { get; init; } = Keywords.None;

    /// <summary>The schemas that describe this same value.</summary>
    public IEnumerable<Schema> Applied =>
        AnyOf is null && OneOf is null && AllOf is null && Not is null
            ? []
            : new[] { AnyOf, OneOf, AllOf, Not is null ? null : [Not] }.SelectMany(schemas => schemas ?? []);

    /// <summary>The schemas that describe values inside this one.</summary>
    public IEnumerable<Schema> Parts => Fields ?? new[] { Items, Keys, Values }.OfType<Schema>();
}
