using System.Text.Json;
using System.Text.Json.Serialization;

namespace BlueprintGen.CompilerServices;

/// <summary>Gives one case of a union the JSON form of the union.</summary>
/// <typeparam name="TUnion">The type that has the codec.</typeparam>
/// <typeparam name="TCase">The type to convert.</typeparam>
public class PlutusJsonConverter<TUnion, TCase> : JsonConverter<TCase>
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
}

/// <summary>Reads and writes a type as JSON by its codec's schema, without reflection.</summary>
/// <typeparam name="T">The type to convert.</typeparam>
public sealed class PlutusJsonConverter<T> : PlutusJsonConverter<T, T>
    where T : IPlutusType<T>;
