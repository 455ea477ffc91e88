using System.Text.Json.Nodes;
using BlueprintGen.CompilerServices;
using static BlueprintGen.SchemaParts;

namespace BlueprintGen.Transactions;

/// <summary>The JSON of an output and of a UTxO.</summary>
internal static class UtxoForms
{
    public static TransactionOutput ReadOutput(FormReader json)
    {
        json.AllowOnly("Address", "Value", "InlineDatum", "DatumHash", "ReferenceScript");
        var address = json["Address"].Part(static part => part.Parse(Address.ParseFromChain));
        return new(address, json["Value"].Part(ValueForms.Read))
        {
            InlineDatum = json["InlineDatum"].Optional?.Bytes,
            DatumHash = json["DatumHash"].Optional?.Bytes,
            ReferenceScript = json["ReferenceScript"]
                .Optional?.Part(static part => ScriptJsonConverter.Read(part, UnknownScript.FromChain)),
        };
    }

    public static void WriteOutput(FormWriter json, TransactionOutput output)
    {
        json.Json.WriteStartObject();
        json["Address"].Part(output.Address, static (part, address) => part.Text(address));
        json["Value"].Part(output.Value, ValueForms.Write);
        json["InlineDatum"].Text(output.InlineDatum);
        json["DatumHash"].Text(output.DatumHash);
        json["ReferenceScript"].Part(output.ReferenceScript, ScriptJsonConverter.Write);
        json.Json.WriteEndObject();
    }

    public static JsonObject DescribeOutput(JsonSchemaWriter writer) =>
        writer.Object(
            [
                ("Address", writer.Part<Address>(Text("An address in bech32."))),
                ("Value", writer.Part<Value>(ValueForms.Describe(writer))),
            ],
            [
                ("InlineDatum", Hex()),
                ("DatumHash", Hex()),
                ("ReferenceScript", writer.Part<Script>(ScriptJsonConverter.Describe(writer))),
            ]
        );

    public static Utxo Read(FormReader json)
    {
        // Version 0.1 repeated the output's address and value, and was whole only with the app's own converter.
        string[] repeated = json.HasOwnConverter<Value>() ? ["Address", "Value"] : [];
        json.AllowOnly(["Reference", "Output", "Datum", "ScriptSummary", .. repeated]);
        return new(json["Reference"].Plutus(OutputReference.Codec), ReadOutput(json["Output"]))
        {
            Datum = json["Datum"].Optional?.Bytes,
            ScriptSummary = json["ScriptSummary"].Optional is { } summary ? ReadSummary(summary) : null,
        };
    }

    // What follows from the output is not written twice.
    public static void Write(FormWriter json, Utxo utxo)
    {
        json.Json.WriteStartObject();
        json["Reference"].Plutus(OutputReference.Codec, utxo.Reference);
        WriteOutput(json["Output"], utxo.Output);
        json["Datum"].Text(utxo.Output.InlineDatum is null ? utxo.Datum : null);
        json["ScriptSummary"].Optional(utxo.Output.ReferenceScript is null ? utxo.ScriptSummary : null, WriteSummary);
        json.Json.WriteEndObject();
    }

    public static JsonObject Describe(JsonSchemaWriter writer)
    {
        var summary = writer.Object(
            [("Hash", Hex()), ("Size", Integer())],
            [("Version", Integer()), ("Problem", Text())]
        );
        return writer.Object(
            [("Reference", writer.Describe(OutputReference.Codec)), ("Output", DescribeOutput(writer))],
            [("Datum", Hex().Described("The datum whose hash the output holds.")), ("ScriptSummary", summary)]
        );
    }

    private static ScriptSummary ReadSummary(FormReader json)
    {
        json.AllowOnly("Hash", "Version", "Size", "Problem");
        var version = checked((PlutusVersion?)json["Version"].Optional?.Long);
        return new(json["Hash"].Bytes, version, checked((int)json["Size"].Long))
        {
            Problem = json["Problem"].Optional?.Text,
        };
    }

    private static void WriteSummary(FormWriter json, ScriptSummary summary)
    {
        json.Json.WriteStartObject();
        json["Hash"].Text(summary.Hash);
        json["Version"].Integer((int?)summary.Version);
        json["Size"].Integer(summary.Size);
        json["Problem"].Text(summary.Problem);
        json.Json.WriteEndObject();
    }
}
