using System.Numerics;
using System.Text.Json;
using BlueprintGen.CompilerServices;

namespace BlueprintGen;

/// <summary>Writes the JSON form of one of our types. It follows the serializer's naming policy.</summary>
internal readonly struct FormWriter(Utf8JsonWriter json, JsonSerializerOptions options)
{
    public Utf8JsonWriter Json => json;

    /// <summary>Begins a property, whose value comes next.</summary>
    public FormWriter this[string property]
    {
        get
        {
            json.WritePropertyName(SchemaJsonWriter.NameOf(property, options));
            return this;
        }
    }

    public void Text(object? value) => json.WriteStringValue(value?.ToString());

    public void Integer(BigInteger? value) =>
        Optional(value, static (form, given) => SchemaJsonWriter.WriteInteger(form.Json, given!.Value));

    public void Plutus<T>(PlutusCodec<T> codec, T value) =>
        new SchemaJsonWriter(json, options).Write(codec.Schema, codec.ToPlutusData(value));

    public void Optional<T>(T? value, Action<FormWriter, T> write)
    {
        if (value is null)
        {
            json.WriteNullValue();
        }
        else
        {
            write(this, value);
        }
    }

    /// <summary>Writes with the app's own converter, if it has one.</summary>
    public void Part<T>(T? value, Action<FormWriter, T> write)
    {
        if (value is not null && OwnConverters.For<T>(options) is { } converter)
        {
            converter.Write(json, value, options);
        }
        else
        {
            Optional(value, write);
        }
    }

    public void Array<T>(IEnumerable<T> items, Action<FormWriter, T> write)
    {
        json.WriteStartArray();
        foreach (var item in items)
        {
            write(this, item);
        }

        json.WriteEndArray();
    }
}
