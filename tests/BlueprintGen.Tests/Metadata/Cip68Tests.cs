using Acme.Vesting;
using BlueprintGen.Samples;
using BlueprintGen.Transactions;

namespace BlueprintGen.Tests.Metadata;

public class Cip68Tests
{
    private static readonly Asset A = Token("A"),
        B = Token("B");
    private static readonly Cip68Metadata Plain = new() { Name = "A", Image = "ipfs://x" };

    [Theory]
    [InlineData(0, "00000000")]
    [InlineData(1, "00001070")]
    [InlineData(23, "00017650")]
    [InlineData(99, "000632e0")]
    [InlineData(222, "000de140")]
    [InlineData(533, "00215410")]
    [InlineData(2000, "007d0550")]
    [InlineData(4567, "011d7690")]
    [InlineData(11111, "02b670b0")]
    [InlineData(49328, "0c0b0f40")]
    [InlineData(65535, "0ffff240")]
    public void Labels_are_those_of_CIP_67(int label, string prefix)
    {
        Assert.Equal(prefix, Cip67.AddLabel(label).ToHex());
        Assert.Equal(
            (true, label, Hex("ab")),
            (Cip67.TryReadLabel(Hex($"{prefix}ab"), out var read, out var name), read, name)
        );
    }

    [Theory]
    [InlineData("100de140")]
    [InlineData("000de141")]
    [InlineData("000de150")]
    [InlineData("000de1")]
    public void A_wrong_nibble_or_checksum_is_no_label(string name) =>
        Assert.False(Cip67.TryReadLabel(Hex(name), out _, out _));

    [Fact]
    public void The_names_of_a_pair_follow_from_each_other()
    {
        Assert.Equal("000de14047697665596f755570", Token("GiveYouUp").Name.ToHex());
        Assert.Equal(
            "000643b047656e546f6b656e",
            Cip68.ReferenceToken(Token("GenToken", Cip68Class.FungibleToken)).Name.ToHex()
        );
        Assert.Equal("001bc28041", Cip68.UserToken(Cip68.ReferenceToken(A), Cip68Class.RichFungibleToken).Name.ToHex());
        Assert.Throws<ArgumentException>(() => Token(Times("a", 29)));
    }

    [Fact]
    public void A_datum_without_extra_is_read_and_a_writer_always_emits_it()
    {
        var read = Cip68Datum.FromCbor(Hex("d8799fa2446e616d65414145696d61676548697066733a2f2f7801ff"));

        Assert.Equal(("A", "ipfs://x", 1), (read.Find(A)!.Name, read.Find(A)!.Image, (int)read.Version));
        Assert.All([read, Cip68Datum.Create(A, Plain)], datum =>
            Assert.Equal("d8799fa2446e616d65414145696d61676548697066733a2f2f7801d87980ff", ToHex(datum.ToCbor()))
        );
    }

    [Fact]
    public void The_CIPs_examples_are_read()
    {
        static PlutusData Map(params (string Key, PlutusData Value)[] pairs) =>
            new PlutusData.Map([.. pairs.Select(pair => ((PlutusData)ByteString.FromUtf8(pair.Key), pair.Value))]);
        static Cip68Metadata? Read(PlutusData metadata, int version, Asset token) =>
            Cip68Datum.FromPlutusData(Constr(0, metadata, version)).Find(token);
        (string, PlutusData) name = ("name", Hex("5370616365427564")),
            image = ("image", Hex("697066733A2F2F74657374")),
            description = ("description", Hex("54686973206973206D79207465737420746F6B656E"));

        Assert.Equal(new() { Name = "SpaceBud", Image = "ipfs://test" }, Read(Map(name, image), 1, A));
        Assert.Equal(
            new() { Name = "SpaceBud", Image = "ipfs://test" },
            Read(Map(("721", Map(("SpaceBud A1", Map(name, image))))), 4, Token("SpaceBud A1"))
        );
        Assert.Equal(
            "This is my test token",
            Read(Map(name, description), 1, Token("T", Cip68Class.FungibleToken))!.Description
        );
        Assert.Equal(
            2,
            Read(Map(name, description, image, ("decimals", 2)), 1, Token("T", Cip68Class.RichFungibleToken))!.Decimals
        );
    }

    [Fact]
    public void Version_4_nests_by_policy_and_by_the_name_without_its_label()
    {
        var datum = Cip68Datum.CreateNested([(A, Plain)]);

        Assert.Equal(
            $"d8799fa143373231a1581c{Hash28("11")}a14141a2446e616d65414145696d61676548697066733a2f2f7804d87980ff",
            ToHex(datum.ToCbor())
        );
        Assert.Equal(
            (Plain, null, null),
            (datum.Find(Cip68.ReferenceToken(A)), datum.Find(B), datum.Find(new(Hash28("22"), A.Name)))
        );
    }

    [Fact]
    public void Other_properties_and_a_typed_extra_are_kept_and_JSON_has_text_or_hex()
    {
        var extra = new VestingDatum(Hex("ab"), 1, null);
        var pieces = new PlutusData.List([ByteString.FromUtf8("ipfs://"), ByteString.FromUtf8("é")]);
        var first = Cip68Datum
            .Create(
                A,
                (Plain with { Files = [new() { MediaType = "a/b", Src = "ar://f" }] })
                    .With("raw", Hex("ff00"))
                    .With("image", pieces)
            )
            .WithExtra(VestingDatum.Codec, extra);

        var second = Cip68Datum.FromCbor(first.With(A, first.Find(A)! with { Name = "New" }).ToCbor());

        Assert.Equal(
            ("ipfs://é", 3, extra),
            (second.Find(A)!.Image, (int)second.Version, second.GetExtra(VestingDatum.Codec))
        );
        Assert.Equal(
            """{"name":"New","image":["ipfs://","é"],"files":[{"mediaType":"a/b","src":"ar://f"}],"raw":"ff00"}""",
            second.Find(A)!.ToJson()
        );
    }

    [Fact]
    public void The_ticker_and_the_URL_have_the_CIPs_keys()
    {
        var metadata = new Cip68Metadata { Ticker = "T", Url = "https://x" };

        Assert.Equal<PlutusData?>(ByteString.FromUtf8("T"), metadata["ticker"]);
        Assert.Equal<PlutusData?>(ByteString.FromUtf8("https://x"), metadata["url"]);
        Assert.Equal(("T", "https://x"), (metadata.Ticker, metadata.Url));
    }

    [Fact]
    public void Each_class_has_its_needs()
    {
        Assert.Contains(
            "needs a description",
            Assert
                .Throws<ArgumentException>(() => Cip68Datum.Create(Token("T", Cip68Class.FungibleToken), Plain))
                .Message
        );
        Assert.Contains(
            "image: expected a URI",
            Assert.Throws<ArgumentException>(() => Cip68Datum.Create(A, Plain with { Image = null })).Message
        );
        Assert.Equal(3, Cip68Datum.Create(Token("T", Cip68Class.RichFungibleToken), Plain).Version);
        Assert.Throws<ArgumentOutOfRangeException>(() =>
            Cip68Datum.Create(Token("T", Cip68Class.RichFungibleToken), Plain, version: 1)
        );
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task Updating_one_token_keeps_the_others_that_share_its_datum(bool nested)
    {
        var (chain, address) = (new RecordedChain(), RecordedChain.DemoKey("issuer").Address(Network.Mainnet));
        var datum = (
            nested ? Cip68Datum.CreateNested([(A, Plain), (B, Plain)]) : Cip68Datum.Create(A, Plain)
        ).WithExtra(7);
        var holder = chain.Add(
            new TransactionOutput(
                address,
                Value.Of([(Cip68.ReferenceToken(A), 1), (Cip68.ReferenceToken(B), 1)]).WithLovelace(2_000_000)
            )
            {
                InlineDatum = new(datum.ToCbor()),
            }
        );
        var builder = new TransactionBuilder(chain.Network, RecordedChain.Parameters).FundFrom(
            [holder, chain.Add(address, Value.FromAda(9))],
            address
        );

        builder.UpdateCip68(holder, A, Plain with { Name = "New" });
        await chain.SubmitAsync((await builder.BuildAsync()).Sign(RecordedChain.DemoKey("issuer")));

        var (a, b) = ((await chain.GetCip68MetadataAsync(A))!, (await chain.GetCip68MetadataAsync(B))!);
        Assert.Equal(("New", Plain, 7), (a.Metadata.Name, b.Metadata, b.Datum.Extra));
    }

    [Fact]
    public async Task Two_tokens_of_one_datum_are_updated_in_one_output_and_no_reference_token_is_minted_twice()
    {
        var (chain, policy) = (new RecordedChain(), NativeScript.All());
        var (address, a, b) = (
            RecordedChain.DemoKey("issuer").Address(chain.Network),
            new Asset(policy.PolicyId, A.Name),
            new Asset(policy.PolicyId, B.Name)
        );
        TransactionBuilder Builder() =>
            new TransactionBuilder(chain.Network, RecordedChain.Parameters).FundFrom(
                [chain.Add(address, Value.FromAda(9))],
                address
            );
        var (minting, updating) = (Builder(), Builder());
        Assert.Contains(
            "twice",
            Assert
                .Throws<TransactionBuildException>(() =>
                    minting.MintCip68(policy, Cip68Datum.Create(a, Plain), address, (a, 1), (a, 1))
                )
                .Message
        );
        Assert.Throws<TransactionBuildException>(() =>
            minting.MintCip68(policy, Cip68Datum.CreateNested([(a, Plain), (b, Plain)]), address, (a, 1), (b, 2))
        );
        var output = minting.MintCip68(
            policy,
            Cip68Datum.CreateNested([(a, Plain), (b, Plain)]),
            address,
            (a, 1),
            (b, 1)
        );
        var holder = (await minting.BuildAsync()).CreatedUtxo(output);

        Assert.Equal(1, (await minting.BuildAsync()).Minted[a]);
        Assert.Contains(
            "minted already",
            Assert
                .Throws<TransactionBuildException>(() =>
                    minting.MintCip68(policy, Cip68Datum.Create(a, Plain), address, (a, 1))
                )
                .Message
        );
        Assert.Same(
            updating.UpdateCip68(holder, a, Plain with { Name = "1" }),
            updating.UpdateCip68(holder, b, Plain with { Name = "2" })
        );
        var datum = Cip68Datum.FromCbor((await updating.BuildAsync()).Outputs[0].InlineDatum!.Value);
        Assert.Equal(("1", "2"), (datum.Find(a)!.Name, datum.Find(b)!.Name));
    }

    [Fact]
    public async Task No_reference_token_gives_nothing_and_two_are_an_error()
    {
        var chain = new RecordedChain();
        Assert.Null(await chain.GetCip68MetadataAsync(A));

        chain.Add(RecordedChain.DemoKey("issuer").Address(Network.Mainnet), Value.Of(Cip68.ReferenceToken(A), 2));
        Assert.Contains(
            "several",
            (await Assert.ThrowsAsync<FormatException>(() => chain.GetCip68MetadataAsync(A))).Message
        );
    }

    private static Asset Token(string name, Cip68Class tokenClass = Cip68Class.NonFungibleToken) =>
        Cip68.UserToken(Hash28("11"), tokenClass, ByteString.FromUtf8(name));
}
