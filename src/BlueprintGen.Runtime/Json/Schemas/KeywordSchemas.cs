using System.Numerics;
using System.Text.Json.Nodes;
using BlueprintGen.CompilerServices;
using static BlueprintGen.SchemaParts;

namespace BlueprintGen;

/// <summary>
/// A blueprint's validation keywords, for a typed JSON form. What JSON Schema cannot say is left out, so that it never
/// refuses a valid value.
/// </summary>
internal sealed class KeywordSchemas(PlutusSchema form)
{
    private const int DeepestRule = 8;
    private const int LongestCharacter = 4;

    // Validators that hold numbers as decimals refuse a whole schema for one that is larger.
    private static readonly BigInteger LargestBound = new(decimal.MaxValue);

    // Alternatives that share their parts multiply when they are written out.
    private int alternativesLeft = 1000;

    public static JsonObject Bound(IntegerRule rule) =>
        new()
        {
            [
                rule.Keyword switch
                {
                    IntegerKeyword.Minimum => "minimum",
                    IntegerKeyword.Maximum => "maximum",
                    _ => "multipleOf",
                }
            ] = Number(rule.Keyword == IntegerKeyword.MultipleOf ? BigInteger.Abs(rule.Operand) : rule.Operand),
        };

    public static JsonObject HexLength(LengthRule rule) =>
        Range("Length", 2 * (BigInteger)rule.Min, 2 * (BigInteger)rule.Max);

    public static JsonObject Range(string noun, BigInteger min, BigInteger max)
    {
        // Validators read these as 32-bit numbers, and nothing on chain is that large.
        JsonObject range = [];
        if (min > 0)
        {
            range[$"min{noun}"] = (int)BigInteger.Min(min, int.MaxValue);
        }

        if (max < int.MaxValue)
        {
            range[$"max{noun}"] = (int)max;
        }

        return range;
    }

    public JsonObject Constrain(JsonObject json, IEnumerable<PlutusSchema> rules)
    {
        var all = Flatten(rules);
        json = all.Select(rule => Describe(rule, 0).Schema).Aggregate(json, SchemaParts.And);
        return form is IntegerSchema ? NarrowInteger(json, [.. all.OfType<IntegerRule>()]) : json;
    }

    /// <summary>Each rule that must hold, once, through any references and <c>allOf</c>.</summary>
    private static List<PlutusSchema> Flatten(IEnumerable<PlutusSchema> rules)
    {
        List<PlutusSchema> found = [];
        HashSet<PlutusSchema> seen = [];
        var pending = new Queue<PlutusSchema>(rules);
        while (pending.TryDequeue(out var rule))
        {
            switch (rule)
            {
                case var _ when !seen.Add(rule):
                    break;
                case ReferenceSchema reference:
                    pending.Enqueue(reference.Target);
                    break;
                case AllOfSchema all:
                    Array.ForEach(all.Schemas, pending.Enqueue);
                    break;
                default:
                    found.Add(rule);
                    break;
            }
        }

        return found;
    }

    /// <summary>Bounds say nothing of a string, so rule out the strings that a bounded integer never is.</summary>
    private static JsonObject NarrowInteger(JsonObject json, List<IntegerRule> rules)
    {
        var mayBeVeryLow = !rules.Exists(rule =>
            rule.Keyword == IntegerKeyword.Minimum && rule.Operand >= -SchemaJsonWriter.LargestExactDouble
        );
        var mayBeVeryHigh = !rules.Exists(rule =>
            rule.Keyword == IntegerKeyword.Maximum && rule.Operand <= SchemaJsonWriter.LargestExactDouble
        );
        if (!mayBeVeryLow && !mayBeVeryHigh)
        {
            json["type"] = "integer";
            json.Remove("pattern");
        }
        else if (!mayBeVeryLow || !mayBeVeryHigh)
        {
            json["pattern"] = mayBeVeryHigh ? "^[0-9]+$" : "^-[0-9]+$";
        }

        return json;
    }

    private (JsonObject Schema, bool IsExact) Describe(PlutusSchema rule, int depth) =>
        (rule, form) switch
        {
            (CountingSchema counting, _) => Count(counting, depth),
            (IntegerRule integer, IntegerSchema) when BigInteger.Abs(integer.Operand) <= LargestBound => (
                Bound(integer),
                true
            ),
            (LengthRule length, BytesSchema) => (HexLength(length), true),
            (LengthRule length, TextSchema) => (Range("Length", length.Min / LongestCharacter, length.Max), false),
            (AmongRule among, BytesSchema) => (
                new() { ["enum"] = Strings(among.Values.Select(value => value.ToHex())) },
                true
            ),
            (AmongRule among, TextSchema) => (
                new() { ["enum"] = Strings(among.Values.Select(value => value.ToUtf8OrNull()).OfType<string>()) },
                true
            ),
            (CountRule count, ListSchema or MapSchema) => (Range("Items", count.Min, count.Max), true),
            (UniqueRule, ListSchema) => (new() { ["uniqueItems"] = true }, true),
            _ => ([], rule is DataSchema || (rule is IntegerSchema or BytesSchema && rule.GetType() == form.GetType())),
        };

    private (JsonObject Schema, bool IsExact) Alternative(PlutusSchema rule, int depth)
    {
        if (depth > DeepestRule || alternativesLeft == 0)
        {
            return ([], false);
        }

        alternativesLeft--;
        var parts = Flatten([rule]).ConvertAll(part => Describe(part, depth));
        var json = parts.Select(part => part.Schema).Aggregate(new JsonObject(), SchemaParts.And);
        return (json, parts.TrueForAll(part => part.IsExact));
    }

    private (JsonObject Schema, bool IsExact) Count(CountingSchema counting, int depth)
    {
        var alternatives = Array.ConvertAll(counting.Schemas, rule => Alternative(rule, depth + 1));
        var parts = Array.ConvertAll(alternatives, alternative => alternative.Schema);
        var isExact = Array.TrueForAll(alternatives, alternative => alternative.IsExact);
        var json = (counting, isExact) switch
        {
            ({ IsNegation: true }, true) => new() { ["not"] = parts[0] },
            ({ IsNegation: true }, false) => [],
            ({ IsExclusive: true }, true) => Of("oneOf", parts),
            _ => Of("anyOf", parts),
        };

        // A large integer is a string, which passes every bound and so would fail a negated one.
        return (form is IntegerSchema ? Of("anyOf", [Typed("string"), json]) : json, isExact);
    }
}
