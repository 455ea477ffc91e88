using System.ComponentModel;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;

namespace BlueprintGen.CompilerServices;

/// <summary>The JSON form of a script: its language, its CBOR and its hash.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class ScriptJsonConverter : JsonConverterFactory
{
    private const string Native = "Native";
    private const string Plutus = "PlutusV";

    /// <inheritdoc/>
    public override bool CanConvert(Type typeToConvert) =>
        typeToConvert == typeof(Script) || typeToConvert == typeof(PlutusScript);

    /// <inheritdoc/>
    public override JsonConverter CreateConverter(Type typeToConvert, JsonSerializerOptions options) =>
        typeToConvert == typeof(Script) ? FormOf<Script>(MakePlutus) : FormOf<PlutusScript>(MakePlutus);

    internal static JsonForm<T> FormOf<T>(Func<byte, ByteString, Script> make)
        where T : Script =>
        new(
            json => Read(json, make) as T ?? throw json["Language"].Expected($"that of a {typeof(T).Name}"),
            Write,
            Describe
        );

    internal static Script Read(FormReader json, Func<byte, ByteString, Script> make)
    {
        json.AllowOnly("Language", "Cbor", "Hash");
        var language = json["Language"].Text switch
        {
            Native => (byte)0,
            var text
                when text.StartsWith(Plutus, StringComparison.Ordinal)
                    && byte.TryParse(text[Plutus.Length..], out var version)
                    && version > 0 => version,
            _ => throw json["Language"].Expected($"\"{Native}\", or a version such as \"{Plutus}3\""),
        };
        var script = make(language, json["Cbor"].Bytes);
        return json["Hash"].Optional is { } hash && hash.Bytes != script.Hash
            ? throw hash.Expected($"the script's hash, {script.Hash}")
            : script;
    }

    internal static void Write(FormWriter json, Script script)
    {
        json.Json.WriteStartObject();
        json["Language"].Text(script.Language == 0 ? Native : $"{Plutus}{script.Language}");
        json["Cbor"].Text(script.Cbor);
        json["Hash"].Text(script.Hash);
        json.Json.WriteEndObject();
    }

    internal static JsonObject Describe(JsonSchemaWriter writer) =>
        writer.Object(
            [("Language", SchemaParts.Text("Native, or a version such as PlutusV3.")), ("Cbor", SchemaParts.Hex())],
            [("Hash", SchemaParts.Hex())]
        );

    // The bytes are kept as they are, since any other wrapping has another hash.
    private static PlutusScript MakePlutus(byte language, ByteString cbor) =>
        Enum.IsDefined((PlutusVersion)language)
            ? new((PlutusVersion)language, cbor)
            : throw new FormatException(
                "This is no Plutus script of a known version. To read it, declare a NativeScript or an UnknownScript."
            );
}
