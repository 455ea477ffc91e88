using System.Text.Json.Nodes;
using BlueprintGen.Transactions;
using static BlueprintGen.Tests.Metadata.RealMetadata;

namespace BlueprintGen.Tests.Metadata;

public class RealCip68Tests
{
    [SharedFact]
    public void Real_datums_are_read_as_another_reader_reads_them() => Assert.All(Readable(), real =>
        {
            var expected = real["expect"]!;

            var read = DatumOf(real).Find(TokenOf(real))!;

            Assert.Equal(
                (
                    (string?)expected["name"],
                    (string?)expected["image"],
                    (string?)expected["description"],
                    (int?)expected["decimals"]
                ),
                (read.Name, read.Image, read.Description, (int?)read.Decimals)
            );
            Assert.Equal(Items(expected["files"]).Select(src => (string?)src), read.Files.Select(file => file.Src));
            Assert.All(Items(expected["odd"]), key => Assert.NotNull(read[(string)key!]));
        });

    [SharedFact]
    public void A_real_datum_that_another_reader_refuses_is_refused()
    {
        var real = Assert.Single(OnChain("cip68"), real => real["expect"] is null);

        Assert.Throws<FormatException>(() => DatumOf(real));
    }

    [SharedFact]
    public void Unchanged_metadata_gives_an_equal_datum() => Assert.All(Readable(), real =>
        {
            var token = TokenOf(real);
            var metadata = DatumOf(real).Find(token)!;

            Assert.Equal(DatumOf(real), DatumOf(real).With(token, metadata));
        });

    [SharedFact]
    public Task An_update_that_changes_nothing_keeps_the_bytes_of_the_datum() =>
        Assert.AllAsync(Readable(), async real =>
        {
            var token = TokenOf(real);
            var (builder, holder) = Cip68UpdateTests.Updating(real["datum"].Bytes(), token);

            builder.UpdateCip68(holder, token, DatumOf(real).Find(token)!);

            var transaction = await builder.BuildAsync();
            Assert.Equal((string?)real["datum"], transaction.Outputs[0].InlineDatum?.ToHex());
        });

    [SharedFact]
    public void A_new_name_changes_no_other_property_nor_the_version_nor_the_extra_data() =>
        Assert.All(Readable(), real =>
        {
            var token = TokenOf(real);
            var datum = DatumOf(real);
            var before = FieldsOf(PlutusData.FromCbor(real["datum"].Bytes()));

            var after = FieldsOf(datum.With(token, datum.Find(token)! with { Name = "New" }).ToPlutusData());

            PlutusData name = ByteString.FromUtf8("name");
            PlutusData renamed = ByteString.FromUtf8("New");
            var pairs = ((PlutusData.Map)before[0]).Pairs.Select(pair => pair.Key == name ? (name, renamed) : pair);
            Assert.Equal([new PlutusData.Map([.. pairs]), before[1], before.ElementAtOrDefault(2) ?? Constr(0)], after);
        });

    [SharedFact]
    public void The_version_and_the_extra_data_that_Blockfrost_reports_outlast_an_update()
    {
        var replies = RepliesWithExtra();

        Assert.Equal(13, replies.Count);
        Assert.All(replies, reply =>
        {
            // A reply has only the extra field as CBOR, so the datum is put together around it.
            var token = AssetOf(reply["asset"]);
            var reported = reply["onchain_metadata"]!;
            var metadata = new Cip68Metadata { Name = (string?)reported["name"], Image = (string?)reported["image"] };
            var version = ((string)reply["onchain_metadata_standard"]!)[^1] - '0';
            var extra = PlutusData.FromCbor(reply["onchain_metadata_extra"].Bytes());
            var datum = Cip68Datum.FromPlutusData(Constr(0, new PlutusData.Map(metadata.Properties), version, extra));

            var updated = datum.With(token, metadata with { Name = "New" });

            Assert.Equal((version, extra), ((int)updated.Version, updated.Extra));
        });
    }

    [SharedFact]
    public void A_real_datum_with_URIs_in_pieces_is_read_as_Blockfrost_reports_it()
    {
        var reply = RepliesWithExtra().Single(reply => reply["onchain_metadata"]!["files"] is JsonArray { Count: 3 });
        var reported = reply["onchain_metadata"]!;
        var datum = DatumOf(Readable().Single(real => (string?)real["expect"]!["name"] == (string?)reported["name"]));

        var read = datum.Find(AssetOf(reply["asset"]))!;

        Assert.Equal((string?)reply["onchain_metadata_standard"], $"CIP68v{datum.Version}");
        Assert.Equal(PlutusData.FromCbor(reply["onchain_metadata_extra"].Bytes()), datum.Extra);
        Assert.Equal((string?)reported["image"], read.Image);
        Assert.Equal(
            Items(reported["files"])
                .Select(file => ((string?)file["name"], (string?)file["mediaType"], (string?)file["src"])),
            read.Files.Select(file => (file.Name, file.MediaType, file.Src))
        );

        // Blockfrost gives a property that the CIP does not name as its CBOR.
        var others = reported.AsObject().Where(other => other.Key is not ("name" or "image" or "mediaType" or "files"));
        Assert.All(others, other => Assert.Equal(PlutusData.FromCbor(other.Value.Bytes()), read[other.Key]));
    }

    private static List<JsonNode> Readable()
    {
        var cases = OnChain("cip68").FindAll(real => real["expect"] is not null);
        Assert.Equal(36, cases.Count);
        return cases;
    }

    private static List<JsonNode> RepliesWithExtra() =>
        BlockfrostReplies("assets/asset").FindAll(reply => reply["onchain_metadata_extra"] is not null);

    private static Cip68Datum DatumOf(JsonNode real) => Cip68Datum.FromCbor(real["datum"].Bytes());

    private static PlutusData[] FieldsOf(PlutusData datum) => [.. ((PlutusData.Constructor)datum).Fields];

    /// <summary>A case names its reference token at most, so the class is the one that its metadata fits.</summary>
    private static Asset TokenOf(JsonNode real)
    {
        var tokenClass = real["expect"]!["image"] is null ? Cip68Class.FungibleToken : Cip68Class.NonFungibleToken;
        return real["asset"] is { } reference
            ? Cip68.UserToken(AssetOf(reference), tokenClass)
            : Cip68.UserToken(Hash28("11"), tokenClass, ByteString.FromUtf8("A"));
    }
}
