using System.Globalization;
using System.Numerics;
using System.Text.RegularExpressions;
using BlueprintGen.Generator.Diagnostics;

namespace BlueprintGen.Generator.Reading;

internal sealed class KeywordFault(JsonValue at, string message) : Exception(message)
{
    public SourceSpan Span { get; } = at.Span;
}

/// <summary>Reads validation keywords, and checks that every keyword goes with the schema's <c>dataType</c>.</summary>
internal static class KeywordReader
{
    private const int LongestNumber = 1000;

    public static Keywords Read(JsonValue json, SchemaKind kind, string? dataType)
    {
        var hasValidation = false;
        for (var i = 0; i < json.Children.Count; i++)
        {
            var member = json.Children[i];
            var (fits, isValidation) = member.Name switch
            {
                "minimum" or "maximum" or "exclusiveMinimum" or "exclusiveMaximum" or "multipleOf" => (
                    kind == SchemaKind.Integer,
                    true
                ),
                "minLength" or "maxLength" or "enum" => (kind == SchemaKind.Bytes, true),
                "minItems" or "maxItems" => (kind is SchemaKind.List or SchemaKind.Map, true),
                "uniqueItems" => (kind == SchemaKind.List, true),
                "items" => (kind is SchemaKind.List or SchemaKind.Pair, false),
                "keys" or "values" => (kind == SchemaKind.Map, false),
                "index" or "fields" => (kind == SchemaKind.Constructor, false),
                "left" or "right" => (kind == SchemaKind.Pair, false),
                _ => (true, false),
            };

            // Beside a $ref or inside an allOf, a validation keyword needs no dataType of its own.
            var needsNoDataType = isValidation && kind == SchemaKind.None;
            if (!fits && member.Kind != JsonKind.Null && !needsNoDataType)
            {
                throw new KeywordFault(
                    member,
                    dataType is null
                        ? $"'{member.Name}' needs a 'dataType'"
                        : $"'{member.Name}' does not apply to the dataType '{dataType}'"
                );
            }

            hasValidation |= isValidation;
        }

        if (!hasValidation)
        {
            return Keywords.None;
        }

        return new(
            Tighter(Bound(json["minimum"]), Bound(json["exclusiveMinimum"]) + 1, BigInteger.Max),
            Tighter(Bound(json["maximum"]), Bound(json["exclusiveMaximum"]) - 1, BigInteger.Min),
            json["multipleOf"] is { } factor ? Integer(factor, 1, null) : null,
            Size(json["minLength"]),
            Size(json["maxLength"]),
            json["enum"] is { } values ? ReadEnum(values) : null,
            Size(json["minItems"]),
            Size(json["maxItems"]),
            json["uniqueItems"] is { } unique && ReadUniqueItems(unique)
        );
    }

    public static BigInteger Integer(JsonValue json, BigInteger? min, BigInteger? max)
    {
        // Haskell's JSON writer spells large whole numbers as 1.0e21.
        const NumberStyles styles =
            NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint | NumberStyles.AllowExponent;
        var isShortNumber =
            json is { Kind: JsonKind.Number, Text.Length: <= LongestNumber }
            && !Regex.IsMatch(json.Text, @"[eE][+-]?\d{4}");
        if (isShortNumber && BigInteger.TryParse(json.Text, styles, CultureInfo.InvariantCulture, out var value))
        {
            var isInRange = (min is null || value >= min) && (max is null || value <= max);
            if (isInRange)
            {
                return value;
            }
        }

        var from = min is null ? "" : $" from {min}";
        var to = max is null ? "" : $" to {max}";
        throw new KeywordFault(json, $"'{json.Name}' must be a whole number{from}{to}");
    }

    private static BigInteger? Bound(JsonValue? json) => json is null ? null : Integer(json, null, null);

    private static long? Size(JsonValue? json) =>
        json is null ? null : (long)BigInteger.Min(Integer(json, 0, null), long.MaxValue);

    private static BigInteger? Tighter(BigInteger? a, BigInteger? b, Func<BigInteger, BigInteger, BigInteger> pick) =>
        a is { } first && b is { } second ? pick(first, second) : a ?? b;

    private static bool ReadUniqueItems(JsonValue json) =>
        json.Kind switch
        {
            JsonKind.True => true,
            JsonKind.False => false,
            _ => throw new KeywordFault(json, "'uniqueItems' must be true or false"),
        };

    private static string[] ReadEnum(JsonValue json)
    {
        if (json.Kind != JsonKind.Array)
        {
            throw new KeywordFault(json, "'enum' must be an array of hex strings");
        }

        return [.. json.Children.Select(ReadEnumValue)];
    }

    private static string ReadEnumValue(JsonValue json)
    {
        var hex = HexText.Normalize(json.Text);
        var isHexString = json.Kind == JsonKind.String && HexText.Fault(hex) is null;
        return isHexString ? hex : throw new KeywordFault(json, "each value of 'enum' must be a hex string");
    }
}
