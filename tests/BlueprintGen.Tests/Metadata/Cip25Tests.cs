using BlueprintGen.Samples;
using BlueprintGen.Transactions;
using PeterO.Cbor;

namespace BlueprintGen.Tests.Metadata;

public class Cip25Tests
{
    private const string Cid = "QmbQDvKJeo2NgGcGdnUiUFibTzuKNK5Uij7jzmK8ZccmWp";
    private static readonly NativeScript Policy = NativeScript.All();
    private static readonly Asset Token = new(Policy.PolicyId, ByteString.FromUtf8("A"));
    private static readonly Cip25Asset Plain = new("A", "ipfs://x");

    [Fact]
    public void Version_1_has_text_keys_and_version_2_has_bytes_and_says_so()
    {
        const string details = "a2646e616d65614165696d61676568697066733a2f2f78";

        Assert.Equal(
            $"a17838{ByteString.FromUtf8(Policy.PolicyId.ToHex())}a16141{details}",
            ToHex(new Cip25Metadata().Add(Token, Plain).ToCborObject().EncodeToBytes())
        );
        Assert.Equal(
            $"a2581c{Policy.PolicyId}a14141{details}6776657273696f6e02",
            ToHex(new Cip25Metadata(2).Add(Token, Plain).ToCborObject().EncodeToBytes())
        );
    }

    [Theory]
    [InlineData("é")]
    [InlineData("😀")]
    public void Long_text_is_split_between_characters(string last)
    {
        var written = new Cip25Metadata().Add(Token, Plain with { Description = Times("a", 63) + last }).ToCborObject();

        Assert.Equal(
            [Times("a", 63), last],
            written[Policy.PolicyId.ToHex()]["A"]["description"].Values.Select(piece => piece.AsString())
        );
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void Several_policies_with_files_and_other_properties_are_read_back(int version)
    {
        var other = new Asset(Hash28("01"), ByteString.FromUtf8("cafe"));
        var rich = new Cip25Asset("B", $"data:image/png;base64,{Times("A", 200)}")
        {
            MediaType = "image/png",
            Description = Times("ü", 99),
            Files = [new("f", "video/mp4", $"ipfs://{Cid}{Cid}")],
        };
        var properties = new Dictionary<string, CBORObject> { ["traits"] = CBORObject.NewMap().Add("level", 3) };

        var read = Cip25Metadata.FromCborObject(
            CBORObject.DecodeFromBytes(
                new Cip25Metadata(version)
                    .Add(other, rich)
                    .Add(Token, Plain with { Properties = properties })
                    .ToCborObject()
                    .EncodeToBytes()
            )
        );

        Assert.Equal((version, 2, rich), (read.Version, read.Assets.Count, read.Assets[other]));
        Assert.Equal(3, read.Find(Token)!.Properties["traits"]["level"].AsInt32());
    }

    [Fact]
    public void What_may_not_be_split_or_is_no_URI_is_an_error_that_names_the_property()
    {
        static string Refusal(Cip25Asset metadata, Asset? asset = null) =>
            Assert.Throws<ArgumentException>(() => new Cip25Metadata().Add(asset ?? Token, metadata)).Message;

        Assert.Contains(".name: this text has 65 bytes", Refusal(Plain with { Name = Times("a", 65) }));
        Assert.Contains(
            ".files[0].mediaType: this text has 70 bytes",
            Refusal(Plain with { Files = [new("f", Times("a", 70), "ar://x")] })
        );
        Assert.Contains(
            ".note: this text has 65 bytes",
            Refusal(
                Plain with
                {
                    Properties = new Dictionary<string, CBORObject>
                    {
                        ["note"] = CBORObject.FromObject(Times("a", 65)),
                    },
                }
            )
        );
        Assert.All([Cid, "cardano.org/favicon-32x32.png"], image =>
            Assert.Contains(".image: expected a URI with its scheme", Refusal(Plain with { Image = image }))
        );
        Assert.Contains("Use version 2", Refusal(Plain, new(Policy.PolicyId, Hex("ff"))));
    }

    // The first two are the CIP's minimal structures, with its example of an image in pieces.
    [Theory]
    [InlineData("A", "", 1)]
    [InlineData("A", ",\"version\":2", 2)]
    [InlineData("A", ",\"version\":\"1.0\"", 1)]
    [InlineData("41", ",\"version\":\"2.0\"", 2)]
    [InlineData("41", ",\"copyright\":{\"year\":{}}", 1)]
    public void What_is_really_on_chain_is_read(string name, string rest, int version)
    {
        var read = Cip25Metadata.FromCborObject(
            CBORObject.FromJSONString(
                $$$"""{"{{{Policy.PolicyId}}}":{"{{{name}}}":{"name":"A","image":["ipfs://","{{{Cid}}}"],"description":7}}{{{rest}}}}"""
            )
        );

        Assert.Equal(
            (version, 1, $"ipfs://{Cid}", 7),
            (
                read.Version,
                read.Assets.Count,
                read.Find(Token)!.Image,
                read.Find(Token)!.Properties["description"].AsInt32()
            )
        );
    }

    [Theory]
    [InlineData("000de140696e6e656e67696e65", true)]
    [InlineData("000DE14041", true)]
    [InlineData("000643b041", true)]
    [InlineData("0014df10", true)]
    [InlineData("001bc28041", true)]
    [InlineData("0ffff24041", true)]
    [InlineData("000de15041", false)]
    [InlineData("cafe", false)]
    public void A_version_1_key_is_listed_as_hex_if_it_has_a_label_and_is_written_back_as_it_was(string key, bool isHex)
    {
        var written = WithKey(key);
        var asHex = new Asset(Policy.PolicyId, Hex(key));
        var asText = new Asset(Policy.PolicyId, ByteString.FromUtf8(key));

        var read = Cip25Metadata.FromCborObject(written);

        Assert.Equal(isHex ? asHex : asText, Assert.Single(read.Assets.Keys));
        Assert.Equal((Plain, Plain), (read.Find(asHex), read.Find(asText)));
        Assert.Equal(written, read.ToCborObject());
    }

    [Fact]
    public void Two_tokens_are_not_written_under_one_key()
    {
        var read = Cip25Metadata.FromCborObject(WithKey("000de14041"));
        read.Add(new(Policy.PolicyId, ByteString.FromUtf8("000de14041")), Plain);

        Assert.Contains("same key", Assert.Throws<ArgumentException>(read.ToCborObject).Message);
    }

    [Fact]
    public async Task The_metadata_in_force_is_from_the_latest_positive_mint_with_the_label()
    {
        static Task<Transaction> ChangeAsync(int quantity, string? name)
        {
            var address = RecordedChain.DemoKey("key").Address(Network.Mainnet);
            var builder = new TransactionBuilder(Network.Mainnet, RecordedChain.Parameters).FundFrom(
                [new(Ref("aa"), new(address, Value.FromAda(9) + Value.Of(Token, 5)))],
                address
            );
            _ =
                quantity > 0 ? builder.Mint(Policy, Token.Name, quantity)
                : quantity < 0 ? builder.Burn(Policy, Token.Name, -quantity)
                : builder;
            return (
                name is null ? builder : builder.AddMetadata(new Cip25Metadata().Add(Token, Plain with { Name = name }))
            ).BuildAsync();
        }

        var history = await Task.WhenAll(
            ChangeAsync(1, "first"),
            ChangeAsync(1, "second"),
            ChangeAsync(1, null),
            ChangeAsync(-1, "burn"),
            ChangeAsync(0, "spoof")
        );

        Assert.Equal(
            "second",
            Cip25Metadata.InForce(Token, history.Select(transaction => Transaction.FromHex(transaction.ToHex())))!.Name
        );
        Assert.Null(Cip25Metadata.InForce(Token, history[2..]));
    }

    private static CBORObject WithKey(string key) =>
        CBORObject.FromJSONString(
            $$$$"""{"{{{{Policy.PolicyId}}}}":{"{{{{key}}}}":{"name":"A","image":"ipfs://x"}}}"""
        );
}
