using System.Net;
using System.Net.Http.Json;
using System.Text.Json.Nodes;
using BlueprintGen.Testing;
using BlueprintGen.Transactions;
using Microsoft.Extensions.DependencyInjection;
using MintingSite;

namespace BlueprintGen.Conformance.Tests.Site;

public sealed class ServerTests : IDisposable
{
    private readonly RunningSite site = new(("MaxOffers", "3"));
    private readonly TestWallet visitor;
    private readonly Utxo funds;

    public ServerTests()
    {
        visitor = site.Chain.NewWallet("visitor");
        funds = site.Chain.Fund(visitor.Address, Value.FromAda(50));
    }

    public void Dispose() => site.Dispose();

    [Fact]
    public async Task A_changed_transaction_is_refused_and_the_offer_itself_still_stands()
    {
        var offer = await OfferAsync(funds);
        var cheaper = Transaction.FromHex(((string)offer["transaction"]!).Replace("1a004c4b40", "1a000f4240"));

        Assert.NotEqual(IdOf(offer), cheaper.Id);
        Assert.Equal(
            "bad-signature",
            CodeOf(await AcceptAsync(offer, Witness(visitor.PublicKey, visitor.Sign(cheaper.Id))))
        );
        Assert.Empty(site.Chain.Transactions);
        Assert.Equal(IdOf(offer).ToHex(), (string?)(await AcceptAsync(offer))["transactionId"]);
    }

    [Fact]
    public async Task A_forged_missing_or_strangers_signature_is_refused()
    {
        var offer = await OfferAsync(funds);
        var stranger = site.Chain.NewWallet("stranger");
        string[] witnessSets =
        [
            Witness(visitor.PublicKey, stranger.Sign(IdOf(offer))),
            Witness(stranger.PublicKey, stranger.Sign(IdOf(offer))),
            "a0",
            "00",
        ];

        await Assert.AllAsync(witnessSets, async set =>
            Assert.Equal("bad-signature", CodeOf(await AcceptAsync(offer, set)))
        );
        Assert.Empty(site.Chain.Transactions);
    }

    [Fact]
    public async Task An_offer_serves_once_even_for_requests_at_the_same_time()
    {
        var offer = await OfferAsync(funds);

        var answers = await Task.WhenAll(Enumerable.Range(0, 8).Select(_ => AcceptAsync(offer)));

        Assert.Equal(7, answers.Count(answer => CodeOf(answer) == "used"));
        Assert.Equal("used", CodeOf(await AcceptAsync(offer)));
        Assert.Single(site.Chain.Transactions);
    }

    [Fact]
    public async Task Offers_are_bounded_and_expire_on_the_server_and_on_chain()
    {
        JsonNode[] offers = [await OfferAsync(funds), await OfferAsync(funds), await OfferAsync(funds)];
        Assert.Equal("busy", CodeOf(await OfferAsync(funds)));

        site.Clock.Now += TimeSpan.FromMinutes(10);

        Assert.Equal("no-offer", CodeOf(await AcceptAsync(offers[0])));
        Assert.Equal(site.Chain.Slot + 600, Transaction.FromHex((string)offers[0]["transaction"]!).ValidUntil);
        Assert.Null(CodeOf(await OfferAsync(funds)));
    }

    [Fact]
    public async Task A_second_offer_on_the_same_funds_is_refused_by_the_chain()
    {
        var (first, second) = (await OfferAsync(funds), await OfferAsync(funds));

        await AcceptAsync(first);

        Assert.Equal("rejected", CodeOf(await AcceptAsync(second)));
    }

    [Fact]
    public async Task Only_funds_that_the_chain_confirms_and_the_server_cannot_unlock_are_spent()
    {
        var key = site.Get<SigningKey>();
        var network = site.Chain.Network;
        Address[] servers = [key.Address(network), key.Address(network, visitor.Credential)];
        var atPolicy = site.Chain.Fund(NativeScript.Signature(key.KeyHash).Address(network), Value.FromAda(900));
        var own = servers.Select(address => site.Chain.Fund(address, Value.FromAda(900))).ToList();
        Utxo[] lies =
        [
            .. own,
            own[0] with
            {
                Output = own[0].Output with { Address = visitor.Address },
            },
            atPolicy with
            {
                Output = atPolicy.Output with { Address = visitor.Address },
            },
            funds with
            {
                Output = funds.Output with { Value = Value.FromAda(51) },
            },
        ];

        await Assert.AllAsync(lies, async lie => Assert.Equal("bad-wallet", CodeOf(await OfferAsync(lie, funds))));
        Assert.Equal(
            "wrong-network",
            CodeOf(await OfferAsync(funds with { Reference = funds.Reference with { Index = 9 } }))
        );
        Assert.Equal("short-of-funds", CodeOf(await OfferAsync()));
        Assert.Equal("short-of-funds", CodeOf(await OfferAsync(atPolicy)));
    }

    [Fact]
    public async Task What_the_builder_cannot_spend_does_not_keep_a_wallet_from_paying()
    {
        var script = NativeScript.Signature(visitor.KeyHash);
        var byron = Address.Parse("Ae2tdPwUPEZFRbyhz3cpfC2CumGzNkFBN2L42rcUc2yjQpEkxDbkPodpMAi");
        var rich = funds.Output with { Value = Value.FromAda(900) };
        TransactionOutput[] outputs =
        [
            rich with
            {
                Address = script.Address(site.Chain.Network),
            },
            rich with
            {
                Address = byron,
            },
            rich with
            {
                InlineDatum = ByteString.FromHex("00"),
            },
            rich with
            {
                DatumHash = funds.Reference.TransactionId,
            },
            rich with
            {
                ReferenceScript = script,
            },
        ];
        var others = Enumerable
            .Range(0, 100)
            .Select(index => new Utxo(funds.Reference with { Index = 100 + index }, outputs[index % outputs.Length]));

        Assert.Null(CodeOf(await OfferAsync([.. others, funds])));
    }

    [Fact]
    public async Task Funds_at_several_addresses_need_each_key_and_may_come_as_a_tagged_set()
    {
        var other = site.Chain.NewWallet("other");
        var offer = await OfferAsync(
            site.Chain.Fund(visitor.Address, Value.FromAda(5)),
            site.Chain.Fund(other.Address, Value.FromAda(5))
        );

        Assert.Equal("bad-signature", CodeOf(await AcceptAsync(offer)));
        Assert.Null(CodeOf(await AcceptAsync(offer, TaggedWitnesses(offer, visitor, other))));
        Assert.Single(site.Chain.Transactions);
    }

    [Fact]
    public async Task Signatures_that_the_fee_does_not_cover_are_refused_before_the_server_signs()
    {
        var offer = await OfferAsync(funds);
        var crowd = Enumerable.Range(0, 200).Select(index => site.Chain.NewWallet($"{index}")).ToArray();

        var extra = await AcceptAsync(offer, TaggedWitnesses(offer, visitor, crowd[0]));
        var flood = await AcceptAsync(offer, TaggedWitnesses(offer, crowd));

        Assert.Equal("bad-signature", CodeOf(extra));
        Assert.Contains("too many", (string?)flood["detail"]);
        Assert.Null(CodeOf(await AcceptAsync(offer)));
    }

    [Fact]
    public async Task A_wallet_with_enough_in_small_pieces_is_not_told_that_it_is_short()
    {
        using var dear = new RunningSite(("PriceLovelace", "50000000"));
        var pieces = Enumerable.Range(0, 60).Select(_ => dear.Chain.Fund(visitor.Address, Value.FromAda(2)));

        Assert.Equal("scattered", CodeOf(await dear.PostAsync("offers", Request([.. pieces]))));
    }

    [Fact]
    public async Task An_offer_that_did_not_reach_the_chain_can_be_tried_again()
    {
        var submissions = new Queue<int>([403, 500]);
        using var blockfrost = new LoopbackServer(request => (submissions.Dequeue(), "{}"));
        var chain = new BlockfrostProvider("unused", site.Chain.Network, blockfrost.Address);
        var mint = ActivatorUtilities.CreateInstance<Mint>(site.Services, chain);
        var offer = await OfferAsync(funds);
        var id = ByteString.FromHex((string)offer["id"]!);
        var witnessSet = ByteString.FromHex(TaggedWitnesses(offer, visitor));

        await Assert.ThrowsAsync<ChainProviderException>(() => mint.AcceptAsync(id, witnessSet));
        var withNoVerdict = await mint.AcceptAsync(id, witnessSet);

        Assert.Equal(IdOf(offer), withNoVerdict.TransactionId);
        Assert.Equal("used", CodeOf(await AcceptAsync(offer)));
    }

    [Theory]
    [InlineData("0x")]
    [InlineData("%20%20")]
    public async Task A_padded_transaction_id_is_a_bad_request(string padding)
    {
        using var response = await site.Client.GetAsync($"api/transactions/{padding}{new string('0', 62)}");

        Assert.Equal(HttpStatusCode.BadRequest, response.StatusCode);
    }

    [Fact]
    public async Task An_index_or_an_address_that_no_transaction_can_hold_is_refused()
    {
        Task<JsonNode> AskAsync(string changeAddress, string utxo) =>
            site.PostAsync(
                "offers",
                new
                {
                    changeAddress,
                    utxos = new[] { utxo },
                    dedication = "",
                }
            );
        var sound = Convert.ToHexString(funds.ToCbor());
        var farIndex = $"{sound[..72]}1a00010000{sound[74..]}";
        var farPointer = $"40{visitor.KeyHash}8fffffffff7f0000";

        Assert.Equal("bad-wallet", CodeOf(await AskAsync(farPointer, sound)));
        Assert.Contains("#65536", (string?)(await AskAsync(visitor.Address.ToHex(), farIndex))["detail"]);
    }

    [Fact]
    public async Task An_unknown_character_set_is_refused()
    {
        using var body = new StringContent("{}");
        body.Headers.ContentType = new("application/json", "klingon");

        using var response = await site.Client.PostAsync("api/offers", body);

        Assert.Equal(HttpStatusCode.UnsupportedMediaType, response.StatusCode);
    }

    [Fact]
    public async Task Malformed_large_and_frequent_requests_are_refused()
    {
        async Task<int> StatusAsync(object body) => (int)(await site.PostAsync("offers", body))["status"]!;
        var changeAddress = visitor.Address.Bytes;
        string[] utxos = [Convert.ToHexString(funds.ToCbor())];

        Assert.Equal(400, await StatusAsync(new { changeAddress, utxos }));
        Assert.Equal(
            400,
            await StatusAsync(
                new
                {
                    changeAddress,
                    utxos = new string?[] { null },
                    dedication = "",
                }
            )
        );
        Assert.Equal(
            400,
            await StatusAsync(
                new
                {
                    changeAddress = "00",
                    utxos,
                    dedication = "",
                }
            )
        );
        Assert.Equal(
            400,
            await StatusAsync(
                new
                {
                    changeAddress,
                    utxos,
                    dedication = new string('ü', 33),
                }
            )
        );
        Assert.Equal(
            413,
            await StatusAsync(
                new
                {
                    changeAddress,
                    utxos,
                    dedication = new string('a', 262_144),
                }
            )
        );
        var flood = await Task.WhenAll(Enumerable.Range(0, 130).Select(_ => site.Client.GetAsync("api/site")));
        Assert.Contains(flood, response => response.StatusCode == HttpStatusCode.TooManyRequests);
    }

    [Fact]
    public async Task Settings_move_the_site_to_a_network_where_it_has_no_demo_wallet()
    {
        using var blockfrost = new LoopbackServer(_ => (500, "The project id was previewSecret."));
        var keyFile = Path.GetTempFileName();
        File.WriteAllText(
            keyFile,
            $$"""{"type":"PaymentSigningKeyShelley_ed25519","cborHex":"5820{{new Random(1).Bytes(32)}}"}"""
        );
        using var real = new RunningSite(
            ("Network", "Preview"),
            ("KeyFile", keyFile),
            ("BlockfrostProjectId", "previewSecret"),
            ("BlockfrostAddress", $"{blockfrost.Address}")
        );

        var info = (await real.Client.GetFromJsonAsync<JsonNode>("api/site"))!;
        var answer = await real.PostAsync("offers", Request(funds));
        File.Delete(keyFile);

        Assert.Equal(("preview", false), ((string?)info["network"], (bool)info["isDemo"]!));
        Assert.Equal(HttpStatusCode.NotFound, (await real.Client.GetAsync("api/demo-wallet")).StatusCode);
        Assert.Equal("chain-down", CodeOf(answer));
        Assert.DoesNotContain("Secret", answer.ToJsonString());
    }

    [Theory]
    [InlineData("Network", "Preprod", "or none for the demo")]
    [InlineData("Network", "testnet", "expected mainnet, preprod or preview")]
    [InlineData("Netwrok", "Preprod", "Netwrok")]
    [InlineData("Treasury", "addr1vx2fxv2umyhttkxyxp8x0dlpdt3k6cwng5pxj3jhsydzers66hrl8", "address on preprod")]
    [InlineData("BlockfrostAddress", "http://127.0.0.1:1", "or none for the demo")]
    [InlineData("Image", "token.png", "Minting:Image")]
    [InlineData("PriceLovelace", "9223372036854775807", "Minting:PriceLovelace")]
    [InlineData("OfferLifetime", "00:00:00.5", "Minting:OfferLifetime")]
    public void A_wrong_setting_stops_the_start(string name, string value, string cause)
    {
        using var wrong = new RunningSite((name, value));

        Assert.Contains(cause, Assert.ThrowsAny<Exception>(() => wrong.Client).ToString());
    }

    [Fact]
    public void An_image_too_large_for_a_transaction_stops_the_start()
    {
        using var wrong = new RunningSite(("Image", $"data:image/png;base64,{new string('A', 20_000)}"));

        Assert.Contains("Minting:Image", Assert.ThrowsAny<Exception>(() => wrong.Client).ToString());
    }

    [Fact]
    public void A_key_in_place_of_its_path_is_not_quoted()
    {
        using var blockfrost = new LoopbackServer(_ => (500, ""));
        var secret = new Random(1).Bytes(32).ToHex();
        using var wrong = new RunningSite(
            ("Network", "Preview"),
            ("KeyFile", $$"""{"cborHex":"5820{{secret}}"}"""),
            ("BlockfrostProjectId", "previewSecret"),
            ("BlockfrostAddress", $"{blockfrost.Address}")
        );

        var fault = Assert.ThrowsAny<Exception>(() => wrong.Client).ToString();

        Assert.DoesNotContain(secret, fault);
        Assert.Contains("Minting:KeyFile", fault);
    }

    private static string TaggedWitnesses(JsonNode offer, params TestWallet[] signers)
    {
        var id = IdOf(offer);
        var witnesses = signers.Select(signer => $"825820{signer.PublicKey}5840{signer.Sign(id)}");
        return $"a100d901029f{string.Concat(witnesses)}ff";
    }

    private static string? CodeOf(JsonNode answer) => (string?)answer["code"];

    private static ByteString IdOf(JsonNode offer) => Transaction.FromHex((string)offer["transaction"]!).Id;

    private static string Witness(ByteString publicKey, ByteString signature) =>
        $"a10081825820{publicKey}5840{signature}";

    private object Request(params Utxo[] utxos) =>
        new
        {
            changeAddress = visitor.Address.Bytes,
            utxos = utxos.Select(utxo => Convert.ToHexString(utxo.ToCbor())),
            dedication = "",
        };

    private Task<JsonNode> OfferAsync(params Utxo[] utxos) => site.PostAsync("offers", Request(utxos));

    private Task<JsonNode> AcceptAsync(JsonNode offer, string? witnessSet = null) =>
        site.PostAsync(
            $"offers/{offer["id"]}",
            new { witnessSet = witnessSet ?? Witness(visitor.PublicKey, visitor.Sign(IdOf(offer))) }
        );
}
