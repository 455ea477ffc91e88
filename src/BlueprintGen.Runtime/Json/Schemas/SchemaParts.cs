using System.Globalization;
using System.Numerics;
using System.Text.Json.Nodes;

namespace BlueprintGen;

/// <summary>The small JSON Schemas that larger ones are made of.</summary>
internal static class SchemaParts
{
    public static JsonObject Typed(string type) => new() { ["type"] = type };

    public static JsonObject Integer() =>
        new() { ["type"] = Strings(["integer", "string"]), ["pattern"] = "^-?[0-9]+$" };

    public static JsonObject Hex() => new() { ["type"] = "string", ["pattern"] = "^([0-9a-fA-F]{2})*$" };

    public static JsonObject Text(string? description = null) => Typed("string").Described(description);

    public static JsonObject Among(IEnumerable<string> values) =>
        new() { ["type"] = "string", ["enum"] = Strings(values) };

    public static JsonObject OrNull(JsonObject schema) => Of("anyOf", [schema, Typed("null")]);

    public static JsonObject Of(string keyword, IEnumerable<JsonObject> schemas) =>
        new() { [keyword] = new JsonArray([.. schemas]) };

    public static JsonObject List(JsonObject item) => new() { ["type"] = "array", ["items"] = item };

    public static JsonObject Tuple(IReadOnlyCollection<JsonObject> items)
    {
        var tuple = new JsonObject
        {
            ["type"] = "array",
            ["minItems"] = items.Count,
            ["maxItems"] = items.Count,
        };
        if (items.Count > 0)
        {
            tuple["prefixItems"] = new JsonArray([.. items]);
        }

        return tuple;
    }

    public static JsonObject Object(IEnumerable<(string Name, JsonObject Schema, bool IsRequired)> properties)
    {
        var all = properties.ToList();
        return new()
        {
            ["type"] = "object",
            ["properties"] = new JsonObject(
                all.Select(property => KeyValuePair.Create(property.Name, (JsonNode?)property.Schema))
            ),
            ["required"] = Strings(all.Where(property => property.IsRequired).Select(property => property.Name)),
            ["additionalProperties"] = false,
        };
    }

    public static JsonNode Number(BigInteger value) => JsonNode.Parse(value.ToString(CultureInfo.InvariantCulture))!;

    public static JsonArray Strings(IEnumerable<string> values) =>
        new([.. values.Select(value => JsonValue.Create(value))]);

    public static JsonObject Described(this JsonObject schema, string? description)
    {
        if (!string.IsNullOrEmpty(description))
        {
            schema["description"] = description;
        }

        return schema;
    }

    /// <summary>Both must hold. A keyword that would replace another goes into <c>allOf</c>.</summary>
    public static JsonObject And(this JsonObject schema, JsonObject more)
    {
        if (more.Any(keyword => schema.ContainsKey(keyword.Key)))
        {
            // Side by side, since a long chain of aliases would nest deeper than validators read.
            schema["allOf"] ??= new JsonArray();
            schema["allOf"]!.AsArray().Add((JsonNode)more);
            return schema;
        }

        foreach (var (keyword, value) in more)
        {
            schema[keyword] = value?.DeepClone();
        }

        return schema;
    }
}
