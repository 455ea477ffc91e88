using System.ComponentModel;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace BlueprintGen.CompilerServices;

/// <summary>For a key, a service or a builder, whose JSON would look whole and lack what matters.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class RefusingJsonConverter : JsonConverter<object>
{
    /// <inheritdoc/>
    public override bool CanConvert(Type typeToConvert) => true;

    /// <inheritdoc/>
    public override object Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        throw Refusal(typeToConvert);

    /// <inheritdoc/>
    public override void Write(Utf8JsonWriter writer, object value, JsonSerializerOptions options) =>
        throw Refusal(value?.GetType());

    private static NotSupportedException Refusal(Type? type) =>
        new(
            $"{type?.Name} has no JSON form, because it could not be read back whole. Serialize the properties that you need."
        );
}
