using System.Text.Json;
using System.Text.Json.Nodes;
using BlueprintGen.CompilerServices;
using static BlueprintGen.SchemaParts;
using DataMap = BlueprintGen.PlutusMap<BlueprintGen.PlutusData, BlueprintGen.PlutusData>;

namespace BlueprintGen.Transactions;

/// <summary>
/// The JSON of CIP-68 metadata. <c>Properties</c> is the whole of it, and each other field is a view that changes it
/// only by saying something else.
/// </summary>
internal static class Cip68Forms
{
    private static readonly PlutusCodec<DataMap> Map = Codecs.Map(Codecs.Data, Codecs.Data);
    private static readonly string[] Texts = ["Name", "Image", "Description", "Ticker", "Url", "Logo"];
    private static readonly string[] FileTexts = ["Name", "MediaType", "Src"];

    public static Cip68Metadata ReadMetadata(FormReader json)
    {
        json.AllowOnlyIfStrict(["Properties", .. Texts, "Decimals", "Files"]);
        var metadata = new Cip68Metadata { Properties = ReadProperties(json, Texts) };

        // Version 0.1 wrote the decimals as an object that lacks the number.
        var decimals = json["Decimals"];
        var isFromVersion01 = decimals.Kind == JsonValueKind.Object && metadata.Decimals is not null;
        var isGiven = decimals.Kind != JsonValueKind.Undefined && !isFromVersion01;
        if (isGiven && decimals.Optional?.Integer != metadata.Decimals)
        {
            metadata = metadata with { Decimals = decimals.Optional?.Integer };
        }

        var files = json["Files"].Optional?.Items.Select(ReadFile).ToPlutusList() ?? metadata.Files;
        return files == metadata.Files ? metadata : metadata with { Files = files };
    }

    public static void WriteMetadata(FormWriter json, Cip68Metadata metadata)
    {
        json.Json.WriteStartObject();
        WriteProperties(json, metadata.Properties, Texts);
        json["Decimals"].Integer(metadata.Decimals);
        json["Files"].Array(metadata.Files, WriteFile);
        json.Json.WriteEndObject();
    }

    public static JsonObject DescribeMetadata(JsonSchemaWriter writer) =>
        writer.Object([], [.. Views(writer, Texts), ("Decimals", Integer()), ("Files", List(DescribeFile(writer)))]);

    public static Cip68File ReadFile(FormReader json)
    {
        json.AllowOnlyIfStrict(["Properties", .. FileTexts]);
        return new() { Properties = ReadProperties(json, FileTexts) };
    }

    public static void WriteFile(FormWriter json, Cip68File file)
    {
        json.Json.WriteStartObject();
        WriteProperties(json, file.Properties, FileTexts);
        json.Json.WriteEndObject();
    }

    public static JsonObject DescribeFile(JsonSchemaWriter writer) => writer.Object([], [.. Views(writer, FileTexts)]);

    private static string KeyOf(string property) => JsonNamingPolicy.CamelCase.ConvertName(property);

    private static IEnumerable<(string, JsonObject)> Views(JsonSchemaWriter writer, string[] texts) =>
        texts.Select(text => (text, Text())).Prepend(("Properties", writer.Describe(Map)));

    private static DataMap ReadProperties(FormReader json, string[] texts)
    {
        var properties = json["Properties"].Optional?.Plutus(Map) ?? [];
        foreach (var property in texts.Where(property => json[property].Kind != JsonValueKind.Undefined))
        {
            var text = json[property].Optional?.Text;
            if (text != properties.GetText(KeyOf(property)))
            {
                properties = properties.SetText(KeyOf(property), text);
            }
        }

        return properties;
    }

    private static void WriteProperties(FormWriter json, DataMap properties, string[] texts)
    {
        json["Properties"].Plutus(Map, properties);
        foreach (var property in texts)
        {
            json[property].Text(properties.GetText(KeyOf(property)));
        }
    }
}
