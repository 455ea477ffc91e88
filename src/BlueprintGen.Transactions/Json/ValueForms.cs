using System.Numerics;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace BlueprintGen.Transactions;

/// <summary>The JSON of an asset and of a value.</summary>
internal static class ValueForms
{
    // Version 0.1 wrote an object, which it read back as ADA.
    public static Asset ReadAsset(FormReader json)
    {
        if (json.Kind != JsonValueKind.Object)
        {
            return json.Parse(Asset.ParseNotBlank);
        }

        var isAdaWithoutDefaults = json.Members.Count == 1 && json["IsAda"].Kind == JsonValueKind.True;
        return isAdaWithoutDefaults ? Asset.Ada : new(json["PolicyId"].Bytes, json["Name"].Bytes);
    }

    public static Value Read(FormReader json)
    {
        json.AllowOnly("Lovelace", "Tokens");
        Dictionary<Asset, BigInteger> tokens = [];
        foreach (var (name, quantity) in TokensOf(json["Tokens"]))
        {
            var asset = quantity.Make(() => Asset.ParseNotBlank(name));
            if (asset.IsAda || !tokens.TryAdd(asset, quantity.Integer))
            {
                throw quantity.Expected("each token once, and no ADA among them");
            }
        }

        return Value.Of(tokens.Select(token => (token.Key, token.Value))).WithLovelace(json["Lovelace"].Long);
    }

    public static void Write(FormWriter json, Value value)
    {
        json.Json.WriteStartObject();
        json["Lovelace"].Integer(value.Lovelace);
        json["Tokens"].Json.WriteStartObject();
        foreach (var (asset, quantity) in value.Tokens)
        {
            json.Json.WritePropertyName(asset.ToString());
            json.Integer(quantity);
        }

        json.Json.WriteEndObject();
        json.Json.WriteEndObject();
    }

    public static JsonObject Describe(JsonSchemaWriter writer)
    {
        var tokens = new JsonObject { ["type"] = "object", ["additionalProperties"] = SchemaParts.Integer() };
        return writer.Object(
            [("Lovelace", SchemaParts.Integer())],
            [
                (
                    "Tokens",
                    tokens.Described("Each token's quantity, by its policy id and name in hex with a dot between.")
                ),
            ]
        );
    }

    // Version 0.1 wrote an array, which is whole only if it is empty.
    private static List<(string Name, FormReader Value)> TokensOf(FormReader json) =>
        json switch
        {
            { Optional: null } or { Kind: JsonValueKind.Array, Items: [] } => [],
            { Kind: JsonValueKind.Array } => throw json.Expected(
                "an object. Version 0.1 wrote an array, which lacks the tokens"
            ),
            _ => json.Members,
        };
}
