using System.ComponentModel;
using System.Text.Json;
using System.Text.Json.Serialization;
using BlueprintGen.Danogo;

namespace BlueprintGen.CompilerServices;

/// <summary>The JSON form of a <see cref="Fraction"/>, in which a bad denominator is bad JSON.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class FractionJsonConverter : JsonConverterFactory
{
    /// <inheritdoc/>
    public override bool CanConvert(Type typeToConvert) => typeToConvert == typeof(Fraction);

    /// <inheritdoc/>
    public override JsonConverter CreateConverter(Type typeToConvert, JsonSerializerOptions options) =>
        new JsonForm<Fraction>(Read, Write, static writer =>
            writer.Object([("Numerator", SchemaParts.Integer()), ("Denominator", SchemaParts.Integer())])
        );

    private static Fraction Read(FormReader json)
    {
        json.AllowOnly("Numerator", "Denominator");
        return new(json["Numerator"].Integer, json["Denominator"].Integer);
    }

    private static void Write(FormWriter json, Fraction fraction)
    {
        json.Json.WriteStartObject();
        json["Numerator"].Integer(fraction.Numerator);
        json["Denominator"].Integer(fraction.Denominator);
        json.Json.WriteEndObject();
    }
}
