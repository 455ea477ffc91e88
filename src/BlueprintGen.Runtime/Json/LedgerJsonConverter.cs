using System.ComponentModel;
using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;

namespace BlueprintGen.CompilerServices;

/// <summary>The JSON forms of addresses, networks and voters.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class LedgerJsonConverter : JsonConverterFactory
{
    /// <inheritdoc/>
    public override bool CanConvert(Type typeToConvert) =>
        typeToConvert == typeof(Network)
        || typeToConvert == typeof(Voter)
        || typeof(Address).IsAssignableFrom(typeToConvert);

    /// <inheritdoc/>
    public override JsonConverter CreateConverter(Type typeToConvert, JsonSerializerOptions options)
    {
        if (typeToConvert == typeof(Network))
        {
            return new TextJsonForm<Network>(ReadNetwork, WriteNetwork, DescribeNetwork);
        }

        if (typeToConvert == typeof(Voter))
        {
            return new JsonForm<Voter>(ReadVoter, WriteVoter, DescribeVoter);
        }

        return typeToConvert == typeof(RewardAddress)
            ? new TextJsonForm<RewardAddress>(
                static json => RewardAddress.Require(AddressJsonForm.Read(json)),
                static (json, address) => json.Text(address),
                static _ => SchemaParts.Text("A reward address in bech32.")
            )
            : new AddressJsonForm();
    }

    private static Network ReadNetwork(FormReader json)
    {
        if (json.Kind != JsonValueKind.Object)
        {
            return json.Parse(Network.Parse);
        }

        json.AllowOnly("Name", "Id", "ZeroTime", "ZeroSlot", "SlotMilliseconds");
        var (name, id) = (json["Name"].Text, json["Id"].Long);
        var isFromVersion01 = json.Members.Count == 2;
        if (isFromVersion01 && Network.TryParse(name, out var known) && known.Id == id)
        {
            return known;
        }

        var zeroTime = json["ZeroTime"]
            .Parse(static text =>
                DateTimeOffset.Parse(text, CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal)
            );
        return new(
            name,
            checked((int)id),
            zeroTime,
            json["ZeroSlot"].Long,
            checked((int)json["SlotMilliseconds"].Long)
        );
    }

    private static void WriteNetwork(FormWriter json, Network network)
    {
        if (Network.TryParse(network.Name, out var known) && known == network)
        {
            json.Text(network);
            return;
        }

        json.Json.WriteStartObject();
        json["Name"].Text(network.Name);
        json["Id"].Integer(network.Id);
        json["ZeroTime"].Json.WriteStringValue(network.Start);
        json["ZeroSlot"].Integer(network.ZeroSlot);
        json["SlotMilliseconds"].Integer(network.SlotMilliseconds);
        json.Json.WriteEndObject();
    }

    private static JsonObject DescribeNetwork(JsonSchemaWriter writer) =>
        SchemaParts.Of(
            "anyOf",
            [
                SchemaParts.Among(["mainnet", "preprod", "preview"]),
                writer.Object([
                    ("Name", SchemaParts.Text()),
                    ("Id", SchemaParts.Integer()),
                    ("ZeroTime", SchemaParts.Text()),
                    ("ZeroSlot", SchemaParts.Integer()),
                    ("SlotMilliseconds", SchemaParts.Integer()),
                ]),
            ]
        );

    internal static Voter ReadVoter(FormReader json)
    {
        json.AllowOnly("Role", "Credential");
        var credential = json["Credential"].Plutus(Credential.Codec);
        return json["Role"].Text switch
        {
            nameof(VoterRole.Committee) => Voter.Committee(credential),
            nameof(VoterRole.DRep) => Voter.DRep(credential),
            nameof(VoterRole.Pool) when credential is Credential.Key => Voter.Pool(credential.Hash),
            _ => throw json["Role"].Expected("Committee, DRep, or Pool with a key's credential"),
        };
    }

    internal static JsonObject DescribeVoter(JsonSchemaWriter writer) =>
        writer.Object([
            ("Role", SchemaParts.Among(Enum.GetNames<VoterRole>())),
            ("Credential", writer.Describe(Credential.Codec)),
        ]);

    internal static void WriteVoter(FormWriter json, Voter voter)
    {
        json.Json.WriteStartObject();
        json["Role"].Text(voter.Role);
        json["Credential"].Plutus(Credential.Codec, voter.Credential);
        json.Json.WriteEndObject();
    }
}
