using System.Text.Json.Nodes;
using BlueprintGen.Samples;
using BlueprintGen.Transactions;
using static BlueprintGen.Tests.Chain.Servers;

namespace BlueprintGen.Tests.Chain;

/// <summary>The answers have the shapes of Blockfrost's OpenAPI file and, for evaluation, of Ogmios 5.</summary>
public class BlockfrostTests
{
    private const string ScriptHash = "186e32faa80a26810392fda6d559c7ed4721a65ce1c9d4ef3e1c87b4";
    private const string DatumHash = "abc8c70599380f45a7c2ad506632a407683bd8c48745225de3029d3acdc3fbda";

    [Fact]
    public async Task UTxOs_are_read_page_by_page_with_the_token_in_a_header()
    {
        using var server = new LoopbackServer(request =>
            (
                200,
                Rows(
                    request.Path.EndsWith("page=3", StringComparison.Ordinal)
                        ? [Row(200)]
                        : Enumerable.Range((request.Path[^1] - '1') * 100, 100).Select(i => Row(i))
                )
            )
        );

        var utxos = await Blockfrost(server).GetUtxosAsync(Owner);

        Assert.Equal(Enumerable.Range(0, 201).Select(i => Ref("aa", i)), utxos.Select(utxo => utxo.Reference));
        Assert.Equal(Value.Of(new(Hash28("70"), Hex("6162")), ulong.MaxValue).WithLovelace(42), utxos[0].Value);
        Assert.Equal($"/api/v0/addresses/{Owner}/utxos?count=100&page=1", server.Requests[0].Path);
        Assert.All(server.Requests, request => Assert.Equal(ProjectId, request.Headers["project_id"]));
    }

    [Fact]
    public async Task An_unused_address_has_no_UTxOs()
    {
        using var server = new LoopbackServer(_ => (404, NotFound));

        Assert.Empty(await Blockfrost(server).GetUtxosAsync(Owner));
        Assert.Null(await Blockfrost(server).GetUtxoAsync(Ref("aa")));
    }

    [Theory]
    [InlineData("450101002499")]
    [InlineData("46450101002499")]
    public async Task Datums_and_scripts_are_fetched_by_hash_once_and_checked(string code)
    {
        const string nativeHash = "568cd48eaa9aa53ccce593e78391da9abd15af5ab3cde0c634d1de9c";
        using var server = new LoopbackServer(request =>
            request.Path["/api/v0/".Length..] switch
            {
                $"scripts/datum/{DatumHash}/cbor" => (200, """{"cbor":"d879820102"}"""),
                $"scripts/{ScriptHash}" => (200, """{"type":"plutusV3","serialised_size":6}"""),
                $"scripts/{ScriptHash}/cbor" => (200, $$"""{"cbor":"{{code}}"}"""),
                $"scripts/{nativeHash}" => (200, """{"type":"timelock","serialised_size":null}"""),
                $"scripts/{nativeHash}/json" => (
                    200,
                    $$$"""{"json":{"type":"all","scripts":[{"type":"sig","keyHash":"{{{Hash28("11")}}}"},{"type":"before","slot":1000}]}}"""
                ),
                ['a', ..] => (
                    200,
                    Rows([
                        Row(0, DatumHash, script: ScriptHash),
                        Row(1, DatumHash, script: ScriptHash),
                        Row(2, DatumHash, "d879820102", nativeHash),
                        Row(3, Times("00", 32)),
                    ])
                ),
                _ => (404, NotFound),
            }
        );

        var utxos = await Blockfrost(server).GetUtxosAsync(Owner);

        Assert.Equal(["d879820102", "d879820102", "d879820102", null], utxos.Select(utxo => utxo.Datum?.ToHex()));
        Assert.Equal(
            [DatumHash, DatumHash, null, Times("00", 32)],
            utxos.Select(utxo => utxo.Output.DatumHash?.ToHex())
        );
        Assert.Equal(
            [ScriptHash, ScriptHash, nativeHash, null],
            utxos.Select(utxo => utxo.Output.ReferenceScript?.Hash.ToHex())
        );
        Assert.Equal(7, server.Requests.Count);
    }

    [Theory]
    [InlineData(",\"consumed_by_tx\":null", true)]
    [InlineData(",\"consumed_by_tx\":\"ab\"", false)]
    [InlineData("", false)]
    public async Task One_UTxO_is_given_only_if_it_is_known_to_be_unspent(string consumed, bool found)
    {
        using var server = new LoopbackServer(request =>
            request.Path.Contains("/txs/")
                ? (200, $$"""{"outputs":[{{Row(0)}},{{Row(1)[..^1] + consumed}}}]}""")
                : (200, "[]")
        );

        Assert.Equal(found ? Ref("aa", 1) : null, (await Blockfrost(server).GetUtxoAsync(Ref("aa", 1)))?.Reference);
    }

    [Fact]
    public async Task A_tokens_UTxOs_are_found_through_its_addresses()
    {
        var unit = $"{Hash28("70")}6162";
        using var server = new LoopbackServer(request =>
            request.Path.Split('?')[0] == $"/api/v0/assets/{unit}/addresses"
                ? (200, $$"""[{"address":"{{Owner}}","quantity":"1"}]""")
            : request.Path.Split('?')[0] == $"/api/v0/addresses/{Owner}/utxos/{unit}" ? (200, Rows([Row(4)]))
            : (404, NotFound)
        );

        Assert.Equal(Ref("aa", 4), Assert.Single(await Blockfrost(server).GetUtxosAsync(Asset.Parse(unit))).Reference);
    }

    [Fact]
    public async Task Parameters_take_the_raw_cost_models_and_exact_prices()
    {
        using var server = new LoopbackServer(_ =>
            (
                200,
                """
                {"protocol_major_ver":10,"drep_deposit":"500000000","min_fee_a":44,"min_fee_b":155381,"max_tx_size":16384,"key_deposit":"2000000","price_mem":0.0577,"price_step":7.21e-5,"max_tx_ex_mem":"16500000",
                 "max_tx_ex_steps":"10000000000","max_val_size":"5000","collateral_percent":150,"max_collateral_inputs":3,"coins_per_utxo_size":"4310",
                 "min_fee_ref_script_cost_per_byte":15,"cost_models":{"PlutusV3":{"a":1}},"cost_models_raw":{"PlutusV3":[3,-900,1],"PlutusV4":[9]}}
                """
            )
        );

        var parameters = await Blockfrost(server).GetProtocolParametersAsync();

        Assert.Equal([3, -900, 1], Assert.Single(parameters.CostModels).Value);
        Assert.Equal(RecordedChain.Parameters with { CostModels = parameters.CostModels }, parameters);
    }

    [Theory]
    [InlineData(402, 1, "daily limit")]
    [InlineData(403, 1, "not valid for this network")]
    [InlineData(429, 3, "still rate limited")]
    [InlineData(502, 3, "answered 502")]
    [InlineData(500, 1, "answered 500")]
    [InlineData(200, 1, "could not be read")]
    public async Task A_fault_is_explained_and_only_a_passing_one_is_tried_again_and_the_token_is_never_shown(
        int status,
        int requests,
        string words
    )
    {
        using var server = new LoopbackServer(request => (status, $"<html>{request.Headers["project_id"]}</html>"));

        var error = await Assert.ThrowsAsync<ChainProviderException>(() => Blockfrost(server).GetUtxosAsync(Owner));

        Assert.Equal((status, requests), (error.StatusCode, server.Requests.Count));
        Assert.Contains(words, error.Message);
        Assert.DoesNotContain(
            "Secret",
            $"{error} {Blockfrost(server)} {Assert.Throws<ArgumentException>(() => new BlockfrostProvider($"{ProjectId}\nx"))}"
        );
    }

    [Fact]
    public async Task A_transaction_is_submitted_as_bytes_again_after_a_429()
    {
        var calls = 0;
        using var server = new LoopbackServer(_ => ++calls == 1 ? (429, "{}") : (200, $"\"{Empty.Id}\""));

        Assert.Equal(Empty.Id, await Blockfrost(server).SubmitAsync(Empty));
        Assert.Equal(
            ("POST", "/api/v0/tx/submit", "application/cbor", Empty.ToHex()),
            (
                server.Requests[1].Method,
                server.Requests[1].Path,
                server.Requests[1].Headers["Content-Type"],
                ToHex(server.Requests[1].Body)
            )
        );
    }

    [Fact]
    public async Task Evaluation_supplies_the_UTxOs_that_the_server_has_not_seen()
    {
        using var server = new LoopbackServer(request =>
            request.Method == "GET" ? (request.Path.Contains("bbbb") ? (200, "{}") : (404, NotFound))
            : request.Text.Contains("txId")
                ? (
                    200,
                    """{"result":{"EvaluationResult":{"spend:1":{"memory":5,"steps":6},"withdrawal:0":{"memory":7,"steps":8}}}}"""
                )
            : (200, """{"result":{"EvaluationFailure":{"ScriptFailures":{}}}}""")
        );
        Utxo[] utxos =
        [
            new(Ref("aa"), new(Owner, Value.FromAda(1)) { InlineDatum = Hex("01") }),
            new(Ref("bb"), new(Owner, Value.FromAda(1))),
        ];

        var budgets = await Blockfrost(server).EvaluateAsync(Empty, utxos);

        Assert.Equal(
            (new(5, 6), new(7, 8)),
            (budgets[new(RedeemerPurpose.Spend, 1)], budgets[new(RedeemerPurpose.Withdraw, 0)])
        );
        Assert.Equal(
            $$$"""[[{"txId":"{{{Times("aa", 32)}}}","index":0},{"address":"{{{Owner}}}","value":{"coins":1000000},"datum":"01"}]]""",
            JsonNode.Parse(server.Requests[^1].Text)!["additionalUtxoSet"]!.ToJsonString()
        );
    }

    [Fact]
    public async Task A_failed_script_is_named_by_what_it_guards_with_its_traces()
    {
        using var server = new LoopbackServer(_ =>
            (
                200,
                """{"result":{"EvaluationFailure":{"ScriptFailures":{"mint:0":[{"validatorFailed":{"error":"boom","traces":["too early"]}}]}}}}"""
            )
        );
        var builder = new TransactionBuilder(Network.Preprod, RecordedChain.Parameters)
            .FundFrom([new(Ref("aa"), new(Owner, Value.FromAda(9)))], Owner)
            .Mint(
                new MintHandler<PlutusData>(PlutusScript.FromHex(PlutusVersion.V3, "450101002499"), PlutusData.Codec),
                default,
                1,
                0
            );

        var error = await Assert.ThrowsAsync<ScriptFailureException>(() => builder.BuildAsync(Blockfrost(server)));

        Assert.Equal(
            $"The script {ScriptHash}, minting under {ScriptHash}, failed: boom\n  redeemer: 0\n  trace: too early",
            error.Message
        );
    }
}
