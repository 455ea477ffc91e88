using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using DataMap = BlueprintGen.PlutusMap<BlueprintGen.PlutusData, BlueprintGen.PlutusData>;

namespace BlueprintGen.Transactions;

/// <summary>Reads and changes the maps of a CIP-68 datum, leaving every other pair and the order as they are.</summary>
internal static class Cip68Properties
{
    public static PlutusData? Get(this DataMap map, string key) =>
        map.TryGetValue(ByteString.FromUtf8(key), out var value) ? value : null;

    public static DataMap? GetMap(this DataMap map, ByteString key) =>
        map.TryGetValue(key, out var value) && value is PlutusData.Map inner ? inner.Pairs : null;

    /// <summary>From version 3 a URI may be a list of pieces, which need be UTF-8 only when joined.</summary>
    public static string? GetText(this DataMap map, string key) =>
        map.Get(key) switch
        {
            PlutusData.Bytes bytes => bytes.Value.ToUtf8OrNull(),
            PlutusData.List list when list.Items.All(piece => piece is PlutusData.Bytes) => ByteString
                .Wrap([.. list.Items.SelectMany(piece => ((PlutusData.Bytes)piece).Value.ToArray())])
                .ToUtf8OrNull(),
            _ => null,
        };

    /// <summary>The text that is there already keeps its form, which may be a list of pieces.</summary>
    public static DataMap SetText(this DataMap map, string key, string? text) =>
        text is not null && text == map.GetText(key)
            ? map
            : map.Set(ByteString.FromUtf8(key), text is null ? null : new PlutusData.Bytes(ByteString.FromUtf8(text)));

    /// <summary>Null takes the key out.</summary>
    public static DataMap Set(this DataMap map, PlutusData key, PlutusData? value) =>
        value is null ? [.. map.Where(pair => pair.Key != key)]
        : map.ContainsKey(key) ? [.. map.Select(pair => pair.Key == key ? (key, value) : pair)]
        : [.. map, (key, value)];

    public static string ToJson(this DataMap map)
    {
        using var output = new MemoryStream();
        using (
            var json = new Utf8JsonWriter(
                output,
                new()
                {
                    MaxDepth = int.MaxValue,
                    Encoder = JavaScriptEncoder.Create(System.Text.Unicode.UnicodeRanges.All),
                }
            )
        )
        {
            Write(json, new PlutusData.Map(map));
        }

        return Encoding.UTF8.GetString(output.ToArray());
    }

    private static string Text(PlutusData data) =>
        data is PlutusData.Bytes bytes ? bytes.Value.ToUtf8OrNull() ?? bytes.Value.ToHex() : data.ToDiagnostic();

    private static void Write(Utf8JsonWriter json, PlutusData data)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        switch (data)
        {
            case PlutusData.Map map:
                json.WriteStartObject();
                foreach (
                    var (key, value) in map
                        .Pairs.Select(pair => (Name: Text(pair.Key), pair.Value))
                        .DistinctBy(pair => pair.Name)
                )
                {
                    json.WritePropertyName(key);
                    Write(json, value);
                }

                json.WriteEndObject();
                break;
            case PlutusData.List list:
                json.WriteStartArray();
                foreach (var item in list.Items)
                {
                    Write(json, item);
                }

                json.WriteEndArray();
                break;
            case PlutusData.Bytes:
                json.WriteStringValue(Text(data));
                break;
            default:
                json.WriteRawValue(
                    data is PlutusData.Integer integer
                        ? integer.Value.ToString(CultureInfo.InvariantCulture)
                        : data.ToJson(),
                    skipInputValidation: true
                );
                break;
        }
    }
}
