using System.Text.Json;

namespace BlueprintGen.CompilerServices;

/// <summary>
/// Reads what <see cref="SchemaJsonWriter"/> writes. It is strict: a misspelled property must not turn into an absent
/// Option.
/// </summary>
internal sealed class SchemaJsonReader(JsonSerializerOptions options)
{
    private readonly StringComparer names = options.PropertyNameCaseInsensitive
        ? StringComparer.OrdinalIgnoreCase
        : StringComparer.Ordinal;

    public PlutusData Read(PlutusSchema schema, JsonElement json, JsonPath path) =>
        SchemaJsonWriter.FormOf(schema) switch
        {
            IntegerSchema => DetailedJson.ReadInteger(json, path),
            BytesSchema => DetailedJson.ReadBytes(json, path),
            TextSchema => json.ValueKind == JsonValueKind.String
                ? ByteString.FromUtf8(json.GetString()!)
                : throw path.Expected("a string"),
            ListSchema list => new PlutusData.List([
                .. path.Items(json).Select(item => Read(list.Item, item.Item, item.Path)),
            ]),
            TupleSchema { Named: true } record => new PlutusData.List(ReadFields(record.Fields, json, path)),
            TupleSchema tuple => ReadTuple(tuple.Fields, json, path),
            MapSchema map => ReadMap(map, json, path),
            SumSchema sum => ReadSum(sum, json, path),
            _ => DetailedJson.Read(json, path, 1),
        };

    private static SchemaCase FindCase(SumSchema sum, JsonElement name, JsonPath path) =>
        sum.Cases.FirstOrDefault(option => name.ValueKind == JsonValueKind.String && name.ValueEquals(option.Name))
        ?? throw path.Expected($"one of {string.Join(", ", sum.Cases.Select(option => $"\"{option.Name}\""))}");

    private PlutusData.List ReadTuple(SchemaField[] fields, JsonElement json, JsonPath path)
    {
        if (json.ValueKind != JsonValueKind.Array || json.GetArrayLength() != fields.Length)
        {
            throw path.Expected($"an array of {SchemaCheck.Plural(fields.Length, "item")}");
        }

        return new([.. path.Items(json).Select((item, i) => Read(fields[i].Schema, item.Item, item.Path))]);
    }

    private PlutusData.Map ReadMap(MapSchema map, JsonElement json, JsonPath path)
    {
        SchemaField[] fields = [new(null, "Key", map.Key), new(null, "Value", map.Value)];
        return new([
            .. path.Items(json)
                .Select(pair => ReadFields(fields, pair.Item, pair.Path))
                .Select(pair => (pair[0], pair[1])),
        ]);
    }

    private PlutusData.Constructor ReadSum(SumSchema sum, JsonElement json, JsonPath path)
    {
        var first = sum.Cases[0];
        switch (sum.Form)
        {
            case SumForm.Boolean:
                return json.ValueKind is JsonValueKind.True or JsonValueKind.False
                    ? new(json.GetBoolean() ? 1u : 0u, [])
                    : throw path.Expected("true or false");
            case SumForm.Enum:
                return new(FindCase(sum, json, path).Index, []);
            case SumForm.Option when json.ValueKind == JsonValueKind.Null:
                return new(1, []);
            case SumForm.Option or SumForm.Wrapper:
                return new(first.Index, [Read(first.Fields[0].Schema, json, path)]);
            case SumForm.Pair:
                return new(first.Index, ReadTuple(first.Fields, json, path).Items);
            case SumForm.Record:
                return new(first.Index, ReadFields(first.Fields, json, path));
            default:
                var name =
                    json.ValueKind == JsonValueKind.Object
                    && json.TryGetProperty(SchemaJsonWriter.CaseProperty, out var given)
                        ? given
                        : default;
                var found = FindCase(sum, name, path.Property(SchemaJsonWriter.CaseProperty));
                return new(found.Index, ReadFields(found.Fields, json, path, isCase: true));
        }
    }

    private PlutusList<PlutusData> ReadFields(
        SchemaField[] fields,
        JsonElement json,
        JsonPath path,
        bool isCase = false
    )
    {
        if (json.ValueKind != JsonValueKind.Object)
        {
            throw path.Expected("an object");
        }

        var expected = SchemaJsonWriter.NamesOf(fields, options);
        var values = new PlutusData?[fields.Length];
        foreach (var property in json.EnumerateObject())
        {
            if (isCase && property.NameEquals(SchemaJsonWriter.CaseProperty))
            {
                continue;
            }

            var exact = Array.IndexOf(expected, property.Name);
            var i = exact >= 0 ? exact : Array.FindIndex(expected, name => names.Equals(name, property.Name));
            if (i < 0 || values[i] is not null)
            {
                throw path.Expected($"each of [{string.Join(", ", expected)}] once, found \"{property.Name}\"");
            }

            values[i] = Read(fields[i].Schema, property.Value, path.Property(property.Name));
        }

        return [.. values.Select((value, i) => value ?? Absent(i))];

        PlutusData Absent(int i)
        {
            var isOption = SchemaJsonWriter.FormOf(fields[i].Schema) is SumSchema { Form: SumForm.Option };
            return isOption
                ? new PlutusData.Constructor(1, [])
                : throw path.Expected($"the property \"{expected[i]}\"");
        }
    }
}
