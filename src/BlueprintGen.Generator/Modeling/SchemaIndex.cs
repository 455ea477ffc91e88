using BlueprintGen.Generator.Diagnostics;
using BlueprintGen.Generator.Reading;

namespace BlueprintGen.Generator.Modeling;

/// <summary>A constructor with all that is needed to encode it. Its title may come from the reference that led to it.</summary>
internal sealed record Constructor(
    ulong Index,
    IReadOnlyList<Schema> Fields,
    string? Title,
    string? Description,
    SourceSpan Span
);

/// <summary>What the alternatives of a schema come to. They are exact if nothing but their shapes limits the values.</summary>
internal sealed record Alternatives(IReadOnlyList<Constructor>? Constructors, bool IncludesAnything, bool IsExact);

/// <summary>Follows references and flattens unions, so that later steps see one spelling of each shape.</summary>
internal sealed class SchemaIndex
{
    private const int DeepestUnion = 32;
    private const int LargestUnion = 20_000;
    private readonly Dictionary<string, Schema> definitions;
    private readonly Dictionary<Schema, (Schema Target, bool HasRules)> targets = [];
    private readonly Dictionary<Schema, Alternatives> alternatives = [];

    public SchemaIndex(BlueprintDocument document, ProblemLog log)
    {
        Producer = Producers.Of(document);
        definitions = document.Definitions.ToDictionary(definition => definition.Key!);
        var cyclic = Graph
            .Components(document.Definitions, SameValueReferences)
            .Where(component => component.IsCycle)
            .SelectMany(cycle => cycle.Nodes);
        foreach (var schema in cyclic)
        {
            log.Report(Descriptors.ReferenceCycle, schema.Span, schema.Key!);
            definitions[schema.Key!] = new() { Span = schema.Span, Key = schema.Key };
        }

        Definitions = [.. document.Definitions.Select(definition => definitions[definition.Key!])];
        foreach (var schema in document.IncompleteConstructors)
        {
            if (AsConstructor(schema) is not null)
            {
                log.Report(Descriptors.AssumedIndex, schema.Span);
            }
            else
            {
                log.Report(
                    Descriptors.IncompleteSchema,
                    schema.Span,
                    $"This constructor has no '{(schema.Fields is null ? "fields" : "index")}'"
                );
            }
        }
    }

    public Producer Producer { get; }

    public IReadOnlyList<Schema> Definitions { get; }

    public Schema this[string key] => definitions[key];

    /// <summary>Whether a schema has more to say than the one part that gives it its type.</summary>
    public static bool HasRules(Schema schema)
    {
        var parts =
            (schema.Reference is null ? 0 : 1)
            + (schema.Kind == SchemaKind.None ? 0 : 1)
            + (schema.AnyOf is null ? 0 : 1)
            + (schema.OneOf is null ? 0 : 1)
            + (schema.AllOf?.Count ?? 0);
        return schema.Keywords != Keywords.None
            || schema.Not is not null
            || parts > 1
            || (schema.AllOf is [var only] && !HasShape(only));
    }

    /// <summary>Whether <c>dataType</c> is the part that gives a schema its type.</summary>
    public static bool IsShapedByKind(Schema schema) =>
        schema.Reference is null
        && schema.Kind != SchemaKind.None
        && !(
            schema.Kind == SchemaKind.Constructor
            && schema.Fields is null
            && (schema.AnyOf ?? schema.OneOf ?? schema.AllOf) is not null
        );

    public Constructor? AsConstructor(Schema schema)
    {
        if (schema is not { Kind: SchemaKind.Constructor, Fields: { } fields })
        {
            return null;
        }

        var impliesZero = Producer == Producer.Scalus && !schema.IsAlternative;
        if (schema.Index is null && !impliesZero)
        {
            return null;
        }

        return new(schema.Index ?? 0, fields, schema.Title, schema.Description, schema.Span);
    }

    /// <summary>The schema that this one only passes on to, if any.</summary>
    public Schema? Forward(Schema schema)
    {
        if (schema.Reference is { } key)
        {
            return definitions[key];
        }

        if (IsShapedByKind(schema))
        {
            return null;
        }

        if ((schema.AnyOf ?? schema.OneOf) is { } choices)
        {
            return choices is [{ Kind: not SchemaKind.Constructor } only] ? only : null;
        }

        return schema.AllOf?.FirstOrDefault(HasShape);
    }

    /// <summary>The end of the chain of <see cref="Forward"/>, and whether any schema on the way adds rules.</summary>
    public (Schema Target, bool HasRules) Follow(Schema schema)
    {
        if (targets.TryGetValue(schema, out var end))
        {
            return end;
        }

        var chain = new Stack<Schema>();
        while (!targets.TryGetValue(schema, out end))
        {
            chain.Push(schema);
            if (Forward(schema) is not { } next)
            {
                end = (schema, false);
                break;
            }

            schema = next;
        }

        foreach (var link in chain)
        {
            end = (end.Target, end.HasRules || HasRules(link));
            targets[link] = end;
        }

        return end;
    }

    /// <summary>
    /// For a schema that forwards nowhere. Its constructors come in index order, and are null unless they are all it
    /// allows and their indices differ.
    /// </summary>
    public Alternatives AlternativesOf(Schema schema)
    {
        if (alternatives.TryGetValue(schema, out var known))
        {
            return known;
        }

        List<Constructor> found = [];
        HashSet<Schema> seen = [];
        var onlyConstructors = true;
        var anything = false;
        var exact = true;
        var budget = LargestUnion;
        Collect(schema, null, 0, exclusive: false);
        var distinct =
            onlyConstructors && found.Select(constructor => constructor.Index).Distinct().Count() == found.Count;
        known = new(distinct ? [.. found.OrderBy(constructor => constructor.Index)] : null, anything, exact);
        alternatives[schema] = known;
        return known;

        void Collect(Schema target, Schema? via, int depth, bool exclusive)
        {
            if (IsShapedByKind(target) && AsConstructor(target) is { } constructor)
            {
                found.Add(
                    via is null
                        ? constructor
                        : constructor with
                        {
                            Title = via.Title ?? target.Title ?? KeyName(target),
                            Description = via.Description ?? target.Description,
                        }
                );
            }
            else if (
                !IsShapedByKind(target)
                && (target.AnyOf ?? target.OneOf) is { } choices
                && depth < DeepestUnion
                && !seen.Contains(target)
            )
            {
                seen.Add(target);
                foreach (var choice in choices)
                {
                    budget--;
                    if (budget < 0)
                    {
                        break;
                    }

                    var (next, hasRules) = Follow(choice);
                    exact &= !hasRules;
                    var keepsOuterTitle =
                        choices.Count == 1 && via is not null && (via.Title is not null || choice.Title is null);
                    Collect(
                        next,
                        keepsOuterTitle ? via : choice,
                        depth + 1,
                        exclusive || hasRules || target.AnyOf is null
                    );
                }

                onlyConstructors &= budget >= 0;
            }
            else
            {
                onlyConstructors = false;
                anything |= !exclusive && !HasShape(target);
            }
        }
    }

    private static string? KeyName(Schema schema) => schema.Key is null ? null : DefinitionKey.Parse(schema.Key).Name;

    public static bool HasShape(Schema schema) =>
        schema.Reference is not null
        || schema.Kind != SchemaKind.None
        || (schema.AnyOf ?? schema.OneOf ?? schema.AllOf) is not null;

    private IEnumerable<Schema> SameValueReferences(Schema schema) =>
        schema.Reference is { } key
            ? schema.Applied.SelectMany(SameValueReferences).Append(definitions[key])
            : schema.Applied.SelectMany(SameValueReferences);
}
