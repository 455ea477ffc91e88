using System.Globalization;
using BlueprintGen.Generator.Reading;

namespace BlueprintGen.Generator.Modeling;

internal enum RuleKind
{
    Type,
    Definition,
    Record,
    AnyConstructor,
    Tuple,
    Pair,
    List,
    Map,
    AllOf,
    AnyOf,
    OneOf,
    Not,
    Minimum,
    Maximum,
    MultipleOf,
    Length,
    Among,
    Count,
    UniqueItems,
}

/// <summary>
/// A condition on Plutus Data that is checked at run time. Its operands are decimal numbers, hex, or a definition's
/// key.
/// </summary>
internal sealed record Rule(
    RuleKind Kind,
    IReadOnlyList<string> Operands,
    IReadOnlyList<Rule> Rules,
    RuntimeType? Type = null
);

/// <summary>Turns schemas into rules, without making any C# type for them.</summary>
internal sealed class RuleBuilder(SchemaIndex index)
{
    private static readonly Rule Anything = Is(RuntimeType.Data);

    public static RuntimeType? ScalarOf(SchemaKind kind) =>
        kind switch
        {
            SchemaKind.Integer => RuntimeType.Integer,
            SchemaKind.Bytes => RuntimeType.Bytes,
            SchemaKind.Unit => RuntimeType.Unit,
            SchemaKind.Boolean => RuntimeType.Boolean,
            SchemaKind.String => RuntimeType.Text,
            _ => null,
        };

    /// <summary>All that a schema asks for.</summary>
    public Rule Whole(Schema? schema) =>
        schema is null
            ? Anything
            : Facets(schema, skipShape: false).ToList() switch
            {
                [] => Anything,
                [var only] => only,
                var several => new(RuleKind.AllOf, [], several),
            };

    /// <summary>What a schema asks for beyond the part that gives it its type.</summary>
    public IEnumerable<Rule> Beyond(Schema schema) =>
        SchemaIndex.HasRules(schema) ? Facets(schema, skipShape: true) : [];

    private static Rule Is(RuntimeType type) => new(RuleKind.Type, [], [], type);

    private static Rule Keyword(RuleKind kind, params IFormattable[] operands) =>
        new(kind, [.. operands.Select(operand => operand.ToString(null, CultureInfo.InvariantCulture))], []);

    private static IEnumerable<Rule> Of(Keywords keywords) =>
        new[]
        {
            keywords.Minimum is { } minimum ? Keyword(RuleKind.Minimum, minimum) : null,
            keywords.Maximum is { } maximum ? Keyword(RuleKind.Maximum, maximum) : null,
            keywords.MultipleOf is { } factor ? Keyword(RuleKind.MultipleOf, factor) : null,
            (keywords.MinLength ?? keywords.MaxLength) is null
                ? null
                : Keyword(RuleKind.Length, keywords.MinLength ?? 0, keywords.MaxLength ?? long.MaxValue),
            keywords.Enum is { } values ? new(RuleKind.Among, values, []) : null,
            (keywords.MinItems ?? keywords.MaxItems) is null
                ? null
                : Keyword(RuleKind.Count, keywords.MinItems ?? 0, keywords.MaxItems ?? long.MaxValue),
            keywords.UniqueItems ? Keyword(RuleKind.UniqueItems) : null,
        }.OfType<Rule>();

    private IEnumerable<Rule> Facets(Schema schema, bool skipShape)
    {
        var byKind = SchemaIndex.IsShapedByKind(schema);
        var shapingUnion = skipShape && schema.Reference is null && !byKind ? schema.AnyOf ?? schema.OneOf : null;
        var shapingMember = skipShape ? index.Forward(schema) : null;
        return new[]
        {
            schema.Reference is { } key && !skipShape ? new Rule(RuleKind.Definition, [key], []) : null,
            schema.Kind != SchemaKind.None && !(skipShape && byKind) ? OfKind(schema) : null,
            schema.AnyOf is { } anyOf && anyOf != shapingUnion ? Combine(RuleKind.AnyOf, anyOf) : null,
            schema.OneOf is { } oneOf && oneOf != shapingUnion ? Combine(RuleKind.OneOf, oneOf) : null,
            schema.Not is { } not ? Combine(RuleKind.Not, [not]) : null,
        }
            .OfType<Rule>()
            .Concat((schema.AllOf ?? []).Where(member => member != shapingMember).Select(Whole))
            .Concat(Of(schema.Keywords));
    }

    private Rule Combine(RuleKind kind, IEnumerable<Schema?> schemas) => new(kind, [], [.. schemas.Select(Whole)]);

    private Rule OfKind(Schema schema) =>
        schema.Kind switch
        {
            SchemaKind.Constructor when index.AsConstructor(schema) is { } constructor => Keyword(
                RuleKind.Record,
                constructor.Index
            ) with
            {
                Rules = [.. constructor.Fields.Select(Whole)],
            },

            SchemaKind.Constructor => schema.Index is { } number
                ? Keyword(RuleKind.AnyConstructor, number)
                : Keyword(RuleKind.AnyConstructor),
            SchemaKind.Pair when schema.Index is not null => Combine(RuleKind.Pair, schema.Fields!),
            SchemaKind.List or SchemaKind.Pair => schema.Fields is { } items
                ? Combine(RuleKind.Tuple, items)
                : Combine(RuleKind.List, [schema.Items]),
            SchemaKind.Map => Combine(RuleKind.Map, [schema.Keys, schema.Values]),
            _ => Is(ScalarOf(schema.Kind)!),
        };
}
