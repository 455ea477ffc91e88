using System.Text.Json;
using System.Text.Json.Nodes;
using PeterO.Cbor;
using static BlueprintGen.SchemaParts;

namespace BlueprintGen.Transactions;

/// <summary>The JSON of CIP-25 metadata. As in version 0.1, an unknown property is ignored by default.</summary>
internal static class Cip25Forms
{
    /// <summary>Marks the CBOR, in hex, of a value that JSON has no plain form for.</summary>
    private const string Escape = "$cbor";

    public static Cip25Asset ReadAsset(FormReader json)
    {
        json.AllowOnlyIfStrict("Name", "Image", "MediaType", "Description", "Files", "Properties");
        return new(json["Name"].Text, json["Image"].Text)
        {
            MediaType = json["MediaType"].Optional?.Text,
            Description = json["Description"].Optional?.Text,
            Files = [.. (json["Files"].Optional?.Items ?? []).Select(ReadFile)],
            Properties = ReadProperties(json),
        };
    }

    public static void WriteAsset(FormWriter json, Cip25Asset asset)
    {
        json.Json.WriteStartObject();
        json["Name"].Text(asset.Name);
        json["Image"].Text(asset.Image);
        json["MediaType"].Text(asset.MediaType);
        json["Description"].Text(asset.Description);
        json["Files"].Array(asset.Files, WriteFile);
        WriteMembers(json["Properties"], asset.Properties);
        json.Json.WriteEndObject();
    }

    public static JsonObject DescribeAsset(JsonSchemaWriter writer) =>
        writer.Object(
            [("Name", Text()), ("Image", Text())],
            [
                ("MediaType", Text()),
                ("Description", Text()),
                ("Files", List(DescribeFile(writer))),
                ("Properties", Typed("object")),
            ]
        );

    public static Cip25File ReadFile(FormReader json)
    {
        json.AllowOnlyIfStrict("Name", "MediaType", "Src", "Properties");
        return new(json["Name"].Text, json["MediaType"].Text, json["Src"].Text) { Properties = ReadProperties(json) };
    }

    public static void WriteFile(FormWriter json, Cip25File file)
    {
        json.Json.WriteStartObject();
        json["Name"].Text(file.Name);
        json["MediaType"].Text(file.MediaType);
        json["Src"].Text(file.Src);
        WriteMembers(json["Properties"], file.Properties);
        json.Json.WriteEndObject();
    }

    public static JsonObject DescribeFile(JsonSchemaWriter writer) =>
        writer.Object([("Name", Text()), ("MediaType", Text()), ("Src", Text())], [("Properties", Typed("object"))]);

    private static IReadOnlyDictionary<string, CBORObject> ReadProperties(FormReader owner)
    {
        var members = owner["Properties"].Optional?.Members ?? [];

        // Under ReferenceHandler.Preserve, version 0.1 numbered each object, and that is no metadata.
        var isNumbered = owner.Members is [("$id", _), ..] && members is [("$id" or "$ref", _)];
        return members.Count > 0 && !isNumbered
            ? members.ToDictionary(member => member.Name, member => ReadValue(member.Value))
            : System.Collections.Immutable.ImmutableDictionary<string, CBORObject>.Empty;
    }

    private static CBORObject ReadValue(FormReader json)
    {
        switch (json.Kind)
        {
            case JsonValueKind.String:
                return CBORObject.FromObject(json.Text);
            case JsonValueKind.Number:
                return CBORObject.FromObject(json.Long);
            case JsonValueKind.Array:
                return json.Items.Aggregate(CBORObject.NewArray(), static (list, item) => list.Add(ReadValue(item)));
            case JsonValueKind.Object when json.Members is [(Escape, var cbor)]:
                return Decode(cbor);
            case JsonValueKind.Object:
                return ReadMap(json);
            default:
                throw json.Expected("text, a whole number, an array or an object, as metadata has nothing else");
        }
    }

    private static CBORObject ReadMap(FormReader json)
    {
        var map = CBORObject.NewOrderedMap();
        foreach (var (name, value) in json.Members)
        {
            map[name] = map.ContainsKey(name) ? throw value.Expected("each key once") : ReadValue(value);
        }

        return map;
    }

    private static CBORObject Decode(FormReader json)
    {
        try
        {
            return CBORObject.DecodeFromBytes(json.Bytes.ToArray(), new CBOREncodeOptions("keepkeyorder=true"));
        }
        catch (CBORException error)
        {
            throw json.Expected($"CBOR ({error.Message})");
        }
    }

    private static void WriteMembers(FormWriter json, IEnumerable<KeyValuePair<string, CBORObject>> members)
    {
        json.Json.WriteStartObject();
        foreach (var (name, value) in members)
        {
            json.Json.WritePropertyName(name);
            WriteValue(json, value);
        }

        json.Json.WriteEndObject();
    }

    private static void WriteValue(FormWriter json, CBORObject value)
    {
        switch (value.IsTagged ? null : (CBORType?)value.Type)
        {
            case CBORType.TextString:
                json.Text(value.AsString());
                break;
            case CBORType.Integer
                when value.CanValueFitInInt64()
                    && Int128.Abs(value.AsInt64Value()) <= CompilerServices.SchemaJsonWriter.LargestExactDouble:
                json.Integer(value.AsInt64Value());
                break;
            case CBORType.Array:
                json.Array(value.Values, WriteValue);
                break;
            case CBORType.Map
                when value.Keys.All(key =>
                    key is { Type: CBORType.TextString, IsTagged: false } && key.AsString() != Escape
                ):
                WriteMembers(
                    json,
                    value.Entries.Select(entry => KeyValuePair.Create(entry.Key.AsString(), entry.Value))
                );
                break;
            default:
                json.Json.WriteStartObject();
                json.Json.WriteString(Escape, Hex.Format(value.EncodeToBytes()));
                json.Json.WriteEndObject();
                break;
        }
    }
}
