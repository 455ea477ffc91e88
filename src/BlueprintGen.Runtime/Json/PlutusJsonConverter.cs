using System.Diagnostics.CodeAnalysis;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;

namespace BlueprintGen.CompilerServices;

/// <summary>Gives one case of a union the JSON form of the union.</summary>
/// <typeparam name="TUnion">The type that has the codec.</typeparam>
/// <typeparam name="TCase">The type to convert.</typeparam>
public class PlutusJsonConverter<TUnion, TCase> : JsonConverter<TCase>, IHasJsonSchema
    where TUnion : IPlutusType<TUnion>
    where TCase : TUnion
{
    /// <inheritdoc/>
    public sealed override TCase Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
    {
        var codec = TUnion.Codec;
        using var document = JsonDocument.ParseValue(ref reader);
        try
        {
            var value = codec.FromPlutusData(
                new SchemaJsonReader(options).Read(codec.Schema, document.RootElement, JsonPath.Root(codec.Name))
            );
            return value is TCase match
                ? match
                : throw new JsonException(
                    $"{codec.Name}: expected {typeof(TCase).Name}, found {value!.GetType().Name}."
                );
        }
        catch (Exception error)
            when (error is PlutusDataException or InsufficientExecutionStackException or InvalidOperationException)
        {
            throw new JsonException(error.Message, error);
        }
    }

    /// <inheritdoc/>
    public sealed override void Write(Utf8JsonWriter writer, TCase value, JsonSerializerOptions options)
    {
        try
        {
            new SchemaJsonWriter(writer, options).Write(TUnion.Codec.Schema, TUnion.Codec.ToPlutusData(value));
        }
        catch (Exception error) when (error is PlutusDataException or InsufficientExecutionStackException)
        {
            throw new JsonException(error.Message, error);
        }
    }

    /// <inheritdoc/>
    public sealed override TCase ReadAsPropertyName(
        ref Utf8JsonReader reader,
        Type typeToConvert,
        JsonSerializerOptions options
    )
    {
        if (typeof(TCase) == typeof(ByteString))
        {
            return (TCase)(object)TextForms.ReadKey<ByteString>(ref reader);
        }

        return typeof(TCase) == typeof(OutputReference)
            ? (TCase)(object)TextForms.ReadKey<OutputReference>(ref reader)
            : base.ReadAsPropertyName(ref reader, typeToConvert, options);
    }

    /// <inheritdoc/>
    public sealed override void WriteAsPropertyName(
        Utf8JsonWriter writer,
        [DisallowNull] TCase value,
        JsonSerializerOptions options
    )
    {
        switch (value)
        {
            case ByteString bytes:
                TextForms.WriteKey(writer, bytes);
                break;
            case OutputReference reference:
                TextForms.WriteKey(writer, reference);
                break;
            default:
                base.WriteAsPropertyName(writer, value, options);
                break;
        }
    }

    JsonObject IHasJsonSchema.Describe(JsonSchemaWriter writer)
    {
        var schema = TUnion.Codec.Schema;
        var cases =
            typeof(TCase) != typeof(TUnion) && SchemaJsonWriter.FormOf(schema) is SumSchema sum ? sum.Cases : [];
        return Array.Find(cases, option => option.Name == typeof(TCase).Name) is { } only
            ? writer.Case(only)
            : writer.Describe(schema);
    }
}

/// <summary>Reads and writes a type as JSON by its codec's schema, without reflection.</summary>
/// <typeparam name="T">The type to convert.</typeparam>
public sealed class PlutusJsonConverter<T> : PlutusJsonConverter<T, T>
    where T : IPlutusType<T>;
