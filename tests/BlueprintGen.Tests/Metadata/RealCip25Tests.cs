using System.Text.Json.Nodes;
using BlueprintGen.Transactions;
using PeterO.Cbor;
using static BlueprintGen.Tests.Metadata.RealMetadata;

namespace BlueprintGen.Tests.Metadata;

public class RealCip25Tests
{
    private static readonly string[] StandardKeys = ["name", "image", "mediaType", "description", "files"];

    [SharedFact]
    public void Real_metadata_lists_the_minted_tokens_as_another_reader_reads_them()
    {
        var cases = OnChain("cip25");

        // A token that its transaction burns has no expected reading.
        var mints = cases.FindAll(real => Described(real).Count > 0);

        Assert.Equal((40, 39), (cases.Count, mints.Count));
        Assert.All(mints, real =>
        {
            var read = Cip25Metadata.FromCborObject(CBORObject.DecodeFromBytes(real["metadata"].Bytes()));
            var tokens = Described(real);
            Assert.Equal(tokens.Select(token => AssetOf(token["asset"])).Order(), read.Assets.Keys.Order());
            Assert.All(tokens, token => AssertReading(token["expect"], read.Find(AssetOf(token["asset"]))));
        });
    }

    [SharedFact]
    public void A_real_transaction_puts_metadata_in_force_only_for_the_tokens_that_it_mints_and_describes()
    {
        var cases = OnChain("cip25").FindAll(real => real["tx"] is not null);

        Assert.Equal(36, cases.Count);
        Assert.All(cases, real =>
        {
            var transaction = Transaction.FromHex((string)real["tx"]!);
            Assert.All(Items(real["tokens"]), token =>
                AssertReading(token["expect"], Cip25Metadata.InForce(AssetOf(token["asset"]), [transaction]))
            );
        });
    }

    [SharedFact]
    public void Blockfrosts_cases_are_read_as_Blockfrost_reads_them()
    {
        var cases = Read("metadata/cip25-blockfrost-openapi.json");

        Assert.Equal(9, cases.Count);
        Assert.All(cases, real =>
        {
            var expected = real["expect"]!.AsObject();
            var labels = CBORObject.DecodeFromBytes(real["cbor"].Bytes());

            var read = Cip25Metadata.FromCborObject(Assert.Single(labels.Values)).Assets[AssetOf(real["asset"])];

            Assert.Equal(
                (
                    Joined(expected["name"]),
                    Joined(expected["image"]),
                    Joined(expected["mediaType"]),
                    Joined(expected["description"])
                ),
                (read.Name, read.Image, read.MediaType, read.Description)
            );

            // One case's JSON has an empty list where its CBOR has a file, so an empty list proves nothing.
            if (expected["files"] is not JsonArray { Count: 0 })
            {
                Assert.Equal(Items(expected["files"]).Select(FileOf), read.Files);
            }

            var others = expected.Where(property => !StandardKeys.Contains(property.Key));
            Assert.Equal(
                others.ToDictionary(
                    other => other.Key,
                    other => CBORObject.FromJSONString(other.Value!.ToJsonString())
                ),
                read.Properties.ToDictionary()
            );
        });
    }

    [SharedTheory]
    [InlineData("1968")]
    [InlineData("6862")]
    public void Real_metadata_of_another_standard_describes_no_token(string label) =>
        Assert.Empty(Cip25Metadata.FromCborObject(Recorded(label)).Assets);

    [SharedFact]
    public void Real_metadata_in_the_form_of_CIP_25_under_another_label_is_read_and_written_back()
    {
        var recorded = Recorded("1");

        Assert.Equal(recorded, Cip25Metadata.FromCborObject(recorded).ToCborObject());
    }

    private static CBORObject Recorded(string label)
    {
        var entry = BlockfrostReplies("txs/tx-metadata-cbor")
            .SelectMany(Items)
            .Single(entry => (string?)entry["label"] == label);
        return CBORObject.DecodeFromBytes(entry["metadata"].Bytes()).Values.Single();
    }

    private static List<JsonNode> Described(JsonNode real) =>
        Items(real["tokens"]).FindAll(token => token["expect"] is not null);

    private static void AssertReading(JsonNode? expected, Cip25Asset? read)
    {
        if (expected is null)
        {
            Assert.Null(read);
            return;
        }

        Assert.NotNull(read);
        Assert.Equal(
            ((string?)expected["name"] ?? "", (string?)expected["image"] ?? "", (string?)expected["description"]),
            (read.Name, read.Image, read.Description)
        );
        Assert.Equal(Items(expected["files"]).Select(src => (string)src!), read.Files.Select(file => file.Src));
    }

    private static Cip25File FileOf(JsonNode file) =>
        new(Joined(file["name"])!, Joined(file["mediaType"])!, Joined(file["src"])!);

    private static string? Joined(JsonNode? text) =>
        text is JsonArray pieces ? string.Concat(pieces.Select(piece => (string?)piece)) : (string?)text;
}
