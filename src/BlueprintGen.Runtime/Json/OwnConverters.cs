using System.Text.Json;
using System.Text.Json.Serialization;

namespace BlueprintGen;

/// <summary>
/// Under version 0.1, an app needed its own converters for the parts of a UTxO. They still decide those parts' forms.
/// </summary>
internal static class OwnConverters
{
    public static JsonConverter<T>? For<T>(JsonSerializerOptions options)
    {
        var given = options.Converters.FirstOrDefault(static converter => converter.CanConvert(typeof(T)));
        var converter = given is JsonConverterFactory factory ? factory.CreateConverter(typeof(T), options) : given;
        return converter as JsonConverter<T>;
    }
}
