using System.Numerics;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using BlueprintGen.CompilerServices;

namespace BlueprintGen;

/// <summary>
/// Writes a <see cref="BigInteger"/> as generated types do: a number up to ±(2^53 − 1), and a string beyond. Put it on
/// your own properties, which System.Text.Json would otherwise read back as 0.
/// </summary>
public sealed class BigIntegerJsonConverter : JsonConverter<BigInteger>, IHasJsonSchema
{
    /// <inheritdoc/>
    public override BigInteger Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        DetailedJson.ReadInteger(JsonElement.ParseValue(ref reader), JsonPath.Root(nameof(BigInteger)));

    /// <inheritdoc/>
    public override void Write(Utf8JsonWriter writer, BigInteger value, JsonSerializerOptions options) =>
        SchemaJsonWriter.WriteInteger(writer, value);

    JsonObject IHasJsonSchema.Describe(JsonSchemaWriter writer) => SchemaParts.Integer();
}
