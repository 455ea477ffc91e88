using System.Globalization;
using System.Numerics;
using System.Text;
using System.Text.Json;

namespace BlueprintGen;

/// <summary>cardano-cli's detailed schema for Plutus Data.</summary>
internal static class DetailedJson
{
    public static string Format(PlutusData value)
    {
        var json = new StringBuilder();
        var walker = new DataWalker(value);
        while (walker.MoveNext())
        {
            var isMapValue = walker.InMap && walker.Position % 2 == 1;
            if (walker.Leaving)
            {
                json.Append(walker.Node is PlutusData.Integer or PlutusData.Bytes ? "}" : "]}")
                    .Append(isMapValue ? "}" : "");
                continue;
            }

            var pairLabel = isMapValue ? "\"v\":" : "{\"k\":";
            json.Append(walker.Position > 0 ? "," : "")
                .Append(walker.InMap ? pairLabel : "")
                .Append(
                    walker.Node switch
                    {
                        PlutusData.Constructor constructor => $"{{\"constructor\":{constructor.Index},\"fields\":[",
                        PlutusData.Map => "{\"map\":[",
                        PlutusData.List => "{\"list\":[",
                        PlutusData.Integer integer =>
                            $"{{\"int\":{integer.Value.ToString(CultureInfo.InvariantCulture)}",
                        PlutusData.Bytes bytes => $"{{\"bytes\":\"{bytes.Value}\"",
                        _ => throw new InvalidOperationException("The Plutus Data holds a null."),
                    }
                );
        }

        return json.ToString();
    }

    public static PlutusData Parse(string json)
    {
        ArgumentNullException.ThrowIfNull(json);
        try
        {
            // One level of a map takes three of JSON.
            var depth = (int)Math.Min(int.MaxValue, (3L * PlutusLimits.MaxDepth) + 4);
            using var document = JsonDocument.Parse(json.TrimStart('\ufeff'), new() { MaxDepth = depth });
            return Read(document.RootElement, JsonPath.Root("$"), 1);
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException or ArgumentException)
        {
            throw new FormatException($"Not Plutus Data in the detailed schema: {error.Message}", error);
        }
    }

    public static PlutusData Read(JsonElement json, JsonPath path, int depth)
    {
        var keys = json.ValueKind == JsonValueKind.Object ? json.EnumerateObject().Count() : 0;
        if (keys == 1 && json.TryGetProperty("int", out var integer))
        {
            return ReadInteger(integer, path.Property("int"));
        }

        if (keys == 1 && json.TryGetProperty("bytes", out var bytes))
        {
            return ReadBytes(bytes, path.Property("bytes"));
        }

        if (!PlutusLimits.Allows(depth))
        {
            throw new JsonException($"The value is {PlutusLimits.Refusal(depth)}.");
        }

        if (keys == 1 && json.TryGetProperty("list", out var list))
        {
            return new PlutusData.List(ReadItems(list, path.Property("list"), depth));
        }

        if (keys == 1 && json.TryGetProperty("map", out var map))
        {
            var pairs = new List<(PlutusData, PlutusData)>();
            foreach (var (pair, at) in path.Property("map").Items(map))
            {
                var hasTwoKeys = pair.ValueKind == JsonValueKind.Object && pair.EnumerateObject().Count() == 2;
                if (!hasTwoKeys || !pair.TryGetProperty("k", out var key) || !pair.TryGetProperty("v", out var value))
                {
                    throw at.Expected("an object with \"k\" and \"v\"");
                }

                pairs.Add((Read(key, at.Property("k"), depth + 1), Read(value, at.Property("v"), depth + 1)));
            }

            return new PlutusData.Map(pairs.ToPlutusMap());
        }

        if (
            keys == 2
            && json.TryGetProperty("constructor", out var index)
            && json.TryGetProperty("fields", out var fields)
        )
        {
            return index.ValueKind == JsonValueKind.Number && index.TryGetUInt64(out var number)
                ? new PlutusData.Constructor(number, ReadItems(fields, path.Property("fields"), depth))
                : throw path.Property("constructor").Expected("a whole number from 0 to 2^64-1");
        }

        throw path.Expected("an object with \"int\", \"bytes\", \"list\", \"map\", or \"constructor\" and \"fields\"");
    }

    public static BigInteger ReadInteger(JsonElement json, JsonPath path) =>
        json.ValueKind is JsonValueKind.Number or JsonValueKind.String
        && BigInteger.TryParse(
            json.ToString(),
            NumberStyles.AllowLeadingSign,
            CultureInfo.InvariantCulture,
            out var value
        )
            ? value
            : throw path.Expected("a whole number without a fraction or an exponent");

    public static ByteString ReadBytes(JsonElement json, JsonPath path) =>
        json.ValueKind == JsonValueKind.String && ByteString.TryFromHex(json.GetString(), out var value)
            ? value
            : throw path.Expected("a string of hex");

    private static PlutusList<PlutusData> ReadItems(JsonElement json, JsonPath path, int depth)
    {
        var items = new List<PlutusData>();
        foreach (var (item, at) in path.Items(json))
        {
            items.Add(Read(item, at, depth + 1));
        }

        return items.ToPlutusList();
    }
}
