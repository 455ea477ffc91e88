using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;

namespace BlueprintGen;

/// <summary>
/// The JSON form of one of our types. It asks the serializer about no other type, so any context will do.
/// </summary>
internal class JsonForm<T>(
    Func<FormReader, T> read,
    Action<FormWriter, T> write,
    Func<JsonSchemaWriter, JsonObject> describe
) : JsonConverter<T>, IHasJsonSchema
{
    public sealed override T Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
    {
        using var document = JsonDocument.ParseValue(ref reader);
        var form = new FormReader(document.RootElement, JsonPath.Root(typeof(T).Name), options);
        return form.Make(() => read(form));
    }

    public sealed override void Write(Utf8JsonWriter writer, T value, JsonSerializerOptions options) =>
        write(new(writer, options), value);

    public JsonObject Describe(JsonSchemaWriter writer) => describe(writer);
}

/// <summary>A form whose text is also a dictionary key.</summary>
internal sealed class TextJsonForm<T>(
    Func<FormReader, T> read,
    Action<FormWriter, T> write,
    Func<JsonSchemaWriter, JsonObject> describe
) : JsonForm<T>(read, write, describe)
    where T : IParsable<T>
{
    public override T ReadAsPropertyName(
        ref Utf8JsonReader reader,
        Type typeToConvert,
        JsonSerializerOptions options
    ) => TextForms.ReadKey<T>(ref reader);

    public override void WriteAsPropertyName(Utf8JsonWriter writer, T value, JsonSerializerOptions options) =>
        TextForms.WriteKey(writer, value);
}
