using System.ComponentModel;
using System.Text.Json;
using System.Text.Json.Serialization;
using BlueprintGen.Transactions;

namespace BlueprintGen.CompilerServices;

/// <summary>The JSON forms of CIP-25 and CIP-68 metadata.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class MetadataJsonConverter : JsonConverterFactory
{
    private static readonly Dictionary<Type, JsonConverter> Forms = new()
    {
        [typeof(Cip25Asset)] = new JsonForm<Cip25Asset>(
            Cip25Forms.ReadAsset,
            Cip25Forms.WriteAsset,
            Cip25Forms.DescribeAsset
        ),
        [typeof(Cip25File)] = new JsonForm<Cip25File>(
            Cip25Forms.ReadFile,
            Cip25Forms.WriteFile,
            Cip25Forms.DescribeFile
        ),
        [typeof(Cip68Metadata)] = new JsonForm<Cip68Metadata>(
            Cip68Forms.ReadMetadata,
            Cip68Forms.WriteMetadata,
            Cip68Forms.DescribeMetadata
        ),
        [typeof(Cip68File)] = new JsonForm<Cip68File>(
            Cip68Forms.ReadFile,
            Cip68Forms.WriteFile,
            Cip68Forms.DescribeFile
        ),
        [typeof(Cip68Datum)] = new JsonForm<Cip68Datum>(
            static json => Cip68Datum.FromPlutusData(json.Plutus(PlutusData.Codec)),
            static (json, datum) => json.Plutus(PlutusData.Codec, datum.ToPlutusData()),
            static writer => writer.Describe(PlutusData.Codec)
        ),
    };

    /// <inheritdoc/>
    public override bool CanConvert(Type typeToConvert) => Forms.ContainsKey(typeToConvert);

    /// <inheritdoc/>
    public override JsonConverter CreateConverter(Type typeToConvert, JsonSerializerOptions options) =>
        Forms[typeToConvert];
}
