using System.Diagnostics.CodeAnalysis;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;

namespace BlueprintGen.CompilerServices;

/// <summary>
/// Converts a <see cref="PlutusList{T}"/> or a <see cref="PlutusMap{TKey, TValue}"/> that is not inside a generated
/// type.
/// </summary>
public sealed class CollectionJsonConverter : JsonConverterFactory
{
    /// <inheritdoc/>
    public override bool CanConvert(Type typeToConvert) => typeof(IJsonCollection).IsAssignableFrom(typeToConvert);

    /// <inheritdoc/>
    [UnconditionalSuppressMessage(
        "Trimming",
        "IL2067",
        Justification = "Both collections are structs, whose default value needs no constructor."
    )]
    public override JsonConverter CreateConverter(Type typeToConvert, JsonSerializerOptions options) =>
        ((IJsonCollection)RuntimeHelpers.GetUninitializedObject(typeToConvert)).CreateConverter();

    internal static void WriteItem<T>(Utf8JsonWriter writer, T item, JsonSerializerOptions options)
    {
        if (item is BigInteger integer)
        {
            SchemaJsonWriter.WriteInteger(writer, integer);
        }
        else
        {
            JsonSerializer.Serialize(writer, item, InfoOf<T>(options));
        }
    }

    internal static T ReadItem<T>(JsonElement json, JsonPath path, JsonSerializerOptions options) =>
        (Nullable.GetUnderlyingType(typeof(T)) ?? typeof(T)) == typeof(BigInteger)
        && json.ValueKind != JsonValueKind.Null
            ? (T)(object)DetailedJson.ReadInteger(json, path)
            : json.Deserialize(InfoOf<T>(options))!;

    // System.Text.Json writes a value tuple as {} and would lose its items.
    private static JsonTypeInfo<T> InfoOf<T>(JsonSerializerOptions options)
    {
        if (typeof(ITuple).IsAssignableFrom(Nullable.GetUnderlyingType(typeof(T)) ?? typeof(T)))
        {
            throw new NotSupportedException(
                "A tuple has a JSON form only inside a generated type. Serialize the record that holds this collection."
            );
        }

        return (JsonTypeInfo<T>)options.GetTypeInfo(typeof(T));
    }
}

/// <summary>Lets a generic collection make its own converter, which needs no run-time code generation.</summary>
internal interface IJsonCollection
{
    JsonConverter CreateConverter();
}

internal sealed class ListJsonConverter<T> : JsonConverter<PlutusList<T>>, IHasJsonSchema
{
    public JsonObject Describe(JsonSchemaWriter writer) => SchemaParts.List(writer.OfItem<T>());

    public override PlutusList<T> Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        [
            .. JsonPath
                .Root("List")
                .Items(JsonElement.ParseValue(ref reader))
                .Select(item => CollectionJsonConverter.ReadItem<T>(item.Item, item.Path, options)),
        ];

    public override void Write(Utf8JsonWriter writer, PlutusList<T> value, JsonSerializerOptions options)
    {
        writer.WriteStartArray();
        foreach (var item in value)
        {
            CollectionJsonConverter.WriteItem(writer, item, options);
        }

        writer.WriteEndArray();
    }
}

internal sealed class MapJsonConverter<TKey, TValue> : JsonConverter<PlutusMap<TKey, TValue>>, IHasJsonSchema
{
    public JsonObject Describe(JsonSchemaWriter writer) =>
        SchemaParts.List(writer.Object([("Key", writer.OfItem<TKey>()), ("Value", writer.OfItem<TValue>())]));

    public override PlutusMap<TKey, TValue> Read(
        ref Utf8JsonReader reader,
        Type typeToConvert,
        JsonSerializerOptions options
    )
    {
        return
        [
            .. JsonPath
                .Root("Map")
                .Items(JsonElement.ParseValue(ref reader))
                .Select(pair => (Part<TKey>(pair, "Key"), Part<TValue>(pair, "Value"))),
        ];

        T Part<T>((JsonElement Item, JsonPath Path) pair, string property)
        {
            var name = SchemaJsonWriter.NameOf(property, options);
            var comparison = options.PropertyNameCaseInsensitive
                ? StringComparison.OrdinalIgnoreCase
                : StringComparison.Ordinal;
            var members = pair.Item.ValueKind == JsonValueKind.Object ? pair.Item.EnumerateObject().ToList() : [];
            return members.Count == 2 && members.FindAll(member => member.Name.Equals(name, comparison)) is [var part]
                ? CollectionJsonConverter.ReadItem<T>(part.Value, pair.Path.Property(name), options)
                : throw pair.Path.Expected($"a pair with the property \"{name}\" and one other");
        }
    }

    public override void Write(Utf8JsonWriter writer, PlutusMap<TKey, TValue> value, JsonSerializerOptions options)
    {
        writer.WriteStartArray();
        foreach (var pair in value)
        {
            writer.WriteStartObject();
            writer.WritePropertyName(SchemaJsonWriter.NameOf("Key", options));
            CollectionJsonConverter.WriteItem(writer, pair.Key, options);
            writer.WritePropertyName(SchemaJsonWriter.NameOf("Value", options));
            CollectionJsonConverter.WriteItem(writer, pair.Value, options);
            writer.WriteEndObject();
        }

        writer.WriteEndArray();
    }
}
