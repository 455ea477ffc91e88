using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;

namespace BlueprintGen.CompilerServices;

/// <summary>
/// Reads and writes a generated enum by its members' names. A number or a list of names is refused, since it may stand
/// for another member or none.
/// </summary>
/// <typeparam name="TEnum">The enum.</typeparam>
public sealed class EnumJsonConverter<TEnum> : JsonConverter<TEnum>, IHasJsonSchema
    where TEnum : struct, Enum
{
    private static readonly string[] Names = Enum.GetNames<TEnum>();

    /// <inheritdoc/>
    public override TEnum Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        Parse(reader.TokenType == JsonTokenType.String ? reader.GetString() : null);

    /// <inheritdoc/>
    public override void Write(Utf8JsonWriter writer, TEnum value, JsonSerializerOptions options) =>
        writer.WriteStringValue(NameOf(value));

    /// <inheritdoc/>
    public override TEnum ReadAsPropertyName(
        ref Utf8JsonReader reader,
        Type typeToConvert,
        JsonSerializerOptions options
    ) => Parse(reader.GetString());

    /// <inheritdoc/>
    public override void WriteAsPropertyName(Utf8JsonWriter writer, TEnum value, JsonSerializerOptions options) =>
        writer.WritePropertyName(NameOf(value));

    JsonObject IHasJsonSchema.Describe(JsonSchemaWriter writer) => SchemaParts.Among(Names);

    private static TEnum Parse(string? name) =>
        name is not null && Names.Contains(name)
            ? Enum.Parse<TEnum>(name)
            : throw new JsonException($"{typeof(TEnum).Name}: expected one of \"{string.Join("\", \"", Names)}\".");

    private static string NameOf(TEnum value) =>
        Enum.GetName(value) ?? throw new JsonException($"{value} is no member of {typeof(TEnum).Name}.");
}
