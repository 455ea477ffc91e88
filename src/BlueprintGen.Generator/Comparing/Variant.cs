using System.Numerics;
using BlueprintGen.Generator.Diagnostics;
using BlueprintGen.Generator.Modeling;
using BlueprintGen.Generator.Reading;

namespace BlueprintGen.Generator.Comparing;

/// <summary>
/// One form that a value can take on the wire. A kind of <see cref="SchemaKind.None"/> is anything, and null parts are
/// any parts.
/// </summary>
internal sealed record Variant(SchemaKind Kind, SourceSpan Span)
{
    public string? Title { get; init; }

    public ulong? Index { get; init; }

    public IReadOnlyList<Schema>? Fields { get; init; }

    public Schema? Items { get; init; }

    public Schema? Keys { get; init; }

    public Schema? Values { get; init; }

    public Keywords Keywords { get; init; } = Keywords.None;

    /// <summary>
    /// The rules that are compared only as text: <c>not</c>, and the applicators that do not give the value its shape.
    /// </summary>
    public IReadOnlyList<string> OtherRules { get; init; } = [];
}

/// <summary>Reduces a schema to its variants, so that two spellings of the same bytes compare as equal.</summary>
internal sealed class VariantReader(SchemaIndex index)
{
    private const int MostVariants = 20_000;
    private const int DeepestRule = 4;
    private readonly RuleBuilder rules = new(index);

    public SchemaIndex Index { get; } = index;

    public List<Variant> Of(Schema? root)
    {
        List<Variant> variants = [];
        HashSet<Schema> seen = [];
        var pending = new Queue<(Schema Schema, Variant Outer)>([
            (root ?? new(), new(SchemaKind.None, root?.Span ?? default)),
        ]);
        while (pending.Count > 0 && variants.Count < MostVariants)
        {
            var (schema, outer) = pending.Dequeue();
            var (target, hasRules) = Index.Follow(schema);
            var variant = (hasRules ? WithRules(outer, schema) : outer) with
            {
                Span = target.Span,
                Title = schema.IsAlternative ? schema.Title ?? target.Title : null,
            };
            if (!SchemaIndex.IsShapedByKind(target) && (target.AnyOf ?? target.OneOf) is { } choices)
            {
                var isFirstVisit = seen.Add(target);
                foreach (var choice in isFirstVisit ? choices : [])
                {
                    pending.Enqueue((choice, variant));
                }

                continue;
            }

            variant = variant with
            {
                Kind = target.Kind,
                Index = target.Index,
                Fields = target.Fields,
                Items = target.Items,
                Keys = target.Keys,
                Values = target.Values,
            };
            var bare = variant with { Kind = SchemaKind.Constructor, Fields = [], Index = 0 };
            variants.AddRange(
                target.Kind switch
                {
                    SchemaKind.Unit => [bare],
                    SchemaKind.Boolean => [bare with { Title = "False" }, bare with { Title = "True", Index = 1 }],
                    SchemaKind.Pair =>
                    [
                        variant with
                        {
                            Kind = target.Index is null ? SchemaKind.List : SchemaKind.Constructor,
                        },
                    ],
                    SchemaKind.String =>
                    [
                        variant with
                        {
                            Kind = SchemaKind.Bytes,
                            OtherRules = [.. variant.OtherRules, "UTF-8"],
                        },
                    ],
                    SchemaKind.Constructor =>
                    [
                        variant with
                        {
                            Index = Index.AsConstructor(target)?.Index ?? target.Index,
                        },
                    ],
                    _ => [variant],
                }
            );
        }

        return variants;
    }

    private static Keywords Both(Keywords a, Keywords b) =>
        new(
            Pick(a.Minimum, b.Minimum, BigInteger.Max),
            Pick(a.Maximum, b.Maximum, BigInteger.Min),
            Pick(a.MultipleOf, b.MultipleOf, (x, y) => x * y / BigInteger.GreatestCommonDivisor(x, y)),
            Pick(a.MinLength, b.MinLength, Math.Max),
            Pick(a.MaxLength, b.MaxLength, Math.Min),
            a.Enum is not null && b.Enum is not null ? [.. a.Enum.Intersect(b.Enum)] : a.Enum ?? b.Enum,
            Pick(a.MinItems, b.MinItems, Math.Max),
            Pick(a.MaxItems, b.MaxItems, Math.Min),
            a.UniqueItems || b.UniqueItems
        );

    private static T? Pick<T>(T? a, T? b, Func<T, T, T> tighter)
        where T : struct => a is { } first && b is { } second ? tighter(first, second) : a ?? b;

    private Variant WithRules(Variant variant, Schema first)
    {
        for (var schema = first; schema is not null; schema = Index.Forward(schema))
        {
            var keywords = (schema.AllOf ?? [])
                .Select(member => Index.Follow(member).Target)
                .Append(schema)
                .Aggregate(variant.Keywords, (all, one) => Both(all, one.Keywords));
            var others = rules
                .Beyond(schema)
                .SelectMany(rule => rule.Kind == RuleKind.AllOf ? rule.Rules : [rule])
                .Where(rule => rule.Kind is > RuleKind.Type and <= RuleKind.Not);
            variant = variant with
            {
                Keywords = keywords,
                OtherRules = [.. variant.OtherRules, .. others.Select(rule => Spell(rule, 0))],
            };
        }

        return variant;
    }

    // A definition is spelled by its contents, since its key may have been renamed.
    private string Spell(Rule rule, int depth)
    {
        if (rule.Kind == RuleKind.Definition)
        {
            return depth < DeepestRule ? Spell(rules.Whole(Index[rule.Operands[0]]), depth + 1) : "…";
        }

        var arguments = rule.Operands.Concat(rule.Rules.Select(inner => Spell(inner, depth)));
        return $"{rule.Kind}{rule.Type?.Name}({string.Join(",", arguments)})";
    }
}
