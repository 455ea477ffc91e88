using System.Numerics;
using System.Text.Json.Nodes;
using BlueprintGen.CompilerServices;
using static BlueprintGen.SchemaParts;

namespace BlueprintGen;

/// <summary>
/// A blueprint's validation keywords, for a typed JSON form. What JSON Schema cannot say is left out, so that it never
/// refuses a valid value.
/// </summary>
internal static class KeywordSchemas
{
    private const int DeepestRule = 16;
    private const int LongestCharacter = 4;

    public static (JsonObject Schema, bool IsExact) Describe(PlutusSchema rule, PlutusSchema form, int depth = 0) =>
        (rule, form) switch
        {
            _ when depth > DeepestRule => ([], false),
            (ReferenceSchema reference, _) => Describe(reference.Target, form, depth + 1),
            (AllOfSchema all, _) => Combine(all.Schemas, form, depth, static (parts, _) =>
                parts.Aggregate(new JsonObject(), SchemaParts.And)
            ),
            (CountingSchema counting, _) => Combine(counting.Schemas, form, depth, (parts, isExact) =>
                Count(counting, form, parts, isExact)
            ),
            (IntegerRule integer, IntegerSchema) => (Bound(integer), true),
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

    /// <summary>Bounds say nothing of a string, so rule out the strings that a bounded integer never is.</summary>
    public static JsonObject NarrowInteger(JsonObject json, AllOfSchema all)
    {
        var rules = all.Schemas.OfType<IntegerRule>().ToList();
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

    private static (JsonObject, bool) Combine(
        PlutusSchema[] rules,
        PlutusSchema form,
        int depth,
        Func<List<JsonObject>, bool, JsonObject> join
    )
    {
        var parts = rules.Select(rule => Describe(rule, form, depth + 1)).ToList();
        var isExact = parts.TrueForAll(part => part.IsExact);
        return (join([.. parts.Select(part => part.Schema)], isExact), isExact);
    }

    private static JsonObject Count(CountingSchema counting, PlutusSchema form, List<JsonObject> parts, bool isExact)
    {
        var json = (counting, isExact) switch
        {
            ({ IsNegation: true }, true) => new() { ["not"] = parts[0] },
            ({ IsNegation: true }, false) => [],
            ({ IsExclusive: true }, true) => Of("oneOf", parts),
            _ => Of("anyOf", parts),
        };

        // A large integer is a string, which passes every bound and so would fail a negated one.
        return form is IntegerSchema ? Of("anyOf", [Typed("string"), json]) : json;
    }
}
