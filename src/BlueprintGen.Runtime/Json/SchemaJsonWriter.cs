using System.Globalization;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Text.Json;

namespace BlueprintGen.CompilerServices;

/// <summary>Writes Plutus Data that fits a schema as JSON with that schema's names.</summary>
internal sealed class SchemaJsonWriter(Utf8JsonWriter json, JsonSerializerOptions options)
{
    public const string CaseProperty = "$type";

    public const long LargestExactDouble = (1L << 53) - 1;

    /// <summary>The part of a schema that decides the JSON form.</summary>
    public static PlutusSchema FormOf(PlutusSchema schema)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        while (schema is ReferenceSchema or AllOfSchema)
        {
            schema = schema is ReferenceSchema reference ? reference.Target : ((AllOfSchema)schema).First;
        }

        return schema;
    }

    /// <summary>No policy applies to <c>$type</c> and its like.</summary>
    public static string NameOf(string property, JsonSerializerOptions options) =>
        property.StartsWith('$') ? property : options.PropertyNamingPolicy?.ConvertName(property) ?? property;

    /// <summary>Where a naming policy would make two names one, the record keeps its C# names.</summary>
    public static string[] NamesOf(SchemaField[] fields, JsonSerializerOptions options)
    {
        var names = Array.ConvertAll(fields, field => NameOf(field.Property, options));
        var areDistinct = names.Distinct().Count() == names.Length;
        return areDistinct ? names : Array.ConvertAll(fields, field => field.Property);
    }

    /// <summary>Many JSON readers hold numbers as doubles, so larger integers are written as strings.</summary>
    public static void WriteInteger(Utf8JsonWriter json, BigInteger value)
    {
        if (BigInteger.Abs(value) <= LargestExactDouble)
        {
            json.WriteNumberValue((long)value);
        }
        else
        {
            json.WriteStringValue(value.ToString(CultureInfo.InvariantCulture));
        }
    }

    public void Write(PlutusSchema schema, PlutusData data)
    {
        switch (FormOf(schema), data)
        {
            case (IntegerSchema, PlutusData.Integer integer):
                WriteInteger(json, integer.Value);
                break;
            case (BytesSchema, PlutusData.Bytes bytes):
                json.WriteStringValue(bytes.Value.ToHex());
                break;
            case (TextSchema, PlutusData.Bytes text):
                json.WriteStringValue(text.Value.Span);
                break;
            case (ListSchema list, PlutusData.List items):
                WriteArray(items.Items, _ => list.Item);
                break;
            case (TupleSchema { Named: false } tuple, PlutusData.List items):
                WriteArray(items.Items, i => tuple.Fields[i].Schema);
                break;
            case (TupleSchema record, PlutusData.List items):
                WriteObject(null, record.Fields, items.Items);
                break;
            case (MapSchema map, PlutusData.Map pairs):
                json.WriteStartArray();
                SchemaField[] fields = [new(null, "Key", map.Key), new(null, "Value", map.Value)];
                foreach (var (key, value) in pairs.Pairs)
                {
                    WriteObject(null, fields, [key, value]);
                }

                json.WriteEndArray();
                break;
            case (SumSchema { Form: SumForm.Pair } pair, PlutusData.Constructor sides):
                WriteArray(sides.Fields, i => pair.Cases[0].Fields[i].Schema);
                break;
            case (SumSchema sum, PlutusData.Constructor constructor):
                WriteCase(sum.Form, sum.Find(constructor.Index)!, constructor.Fields);
                break;
            default:
                json.WriteRawValue(data.ToJson(), skipInputValidation: true);
                break;
        }
    }

    private void WriteCase(SumForm form, SchemaCase found, PlutusList<PlutusData> fields)
    {
        switch (form)
        {
            case SumForm.Boolean:
                json.WriteBooleanValue(found.Index == 1);
                break;
            case SumForm.Enum:
                json.WriteStringValue(found.Name);
                break;
            case SumForm.Option when fields.Count == 0:
                json.WriteNullValue();
                break;
            case SumForm.Option or SumForm.Wrapper:
                Write(found.Fields[0].Schema, fields[0]);
                break;
            default:
                WriteObject(form == SumForm.Union ? found.Name : null, found.Fields, fields);
                break;
        }
    }

    private void WriteArray(PlutusList<PlutusData> items, Func<int, PlutusSchema> schemaAt)
    {
        json.WriteStartArray();
        for (var i = 0; i < items.Count; i++)
        {
            Write(schemaAt(i), items[i]);
        }

        json.WriteEndArray();
    }

    private void WriteObject(string? caseName, SchemaField[] fields, PlutusList<PlutusData> values)
    {
        json.WriteStartObject();
        if (caseName is not null)
        {
            json.WriteString(CaseProperty, caseName);
        }

        var names = NamesOf(fields, options);
        for (var i = 0; i < fields.Length; i++)
        {
            json.WritePropertyName(names[i]);
            Write(fields[i].Schema, values[i]);
        }

        json.WriteEndObject();
    }
}
