using System.Text.Json;

namespace BlueprintGen;

/// <summary>An address's text. Any that the chain holds is read back, even one that can no longer be paid to.</summary>
internal sealed class AddressJsonForm()
    : JsonForm<Address>(
        Read,
        static (json, address) => json.Text(address),
        static _ => SchemaParts.Text("An address in bech32.")
    )
{
    // Version 0.1 wrote an object, which it could not read.
    public static Address Read(FormReader json) =>
        json.Kind == JsonValueKind.Object ? Address.FromBytes(json["Bytes"].Bytes) : json.Parse(Parse);

    public override Address ReadAsPropertyName(
        ref Utf8JsonReader reader,
        Type typeToConvert,
        JsonSerializerOptions options
    ) => TextForms.ReadKey(ref reader, Parse);

    public override void WriteAsPropertyName(Utf8JsonWriter writer, Address value, JsonSerializerOptions options) =>
        writer.WritePropertyName(value.ToString());

    // A Byron address's own checksum is all that guards its text against a slip.
    private static Address Parse(string text) =>
        ByronAddress.BytesOf(text.Trim()) is null ? Address.ParseFromChain(text) : Address.Parse(text);
}
