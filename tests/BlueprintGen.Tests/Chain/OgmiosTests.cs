using System.Text.Json.Nodes;
using BlueprintGen.Transactions;
using Json.Schema;
using static BlueprintGen.Tests.Chain.Servers;

namespace BlueprintGen.Tests.Chain;

/// <summary>Against the schemas and test vectors that Ogmios and Kupo publish.</summary>
public class OgmiosTests
{
    [SharedTheory]
    [InlineData("v6.14")]
    [InlineData("v7.0")]
    public async Task Every_request_is_valid_under_the_published_schema(string version)
    {
        using var server = new LoopbackServer(request =>
            request.Text.Contains("startTime")
                ? Answered(new { result = "2026-01-01T00:00:00Z" })
                : Answered(new { error = new { code = 3004, message = "" } }, 400)
        );
        var chain = Ogmios(server);
        var native = NativeScript.All(
            NativeScript.Any(NativeScript.Signature(Hash28("11"))),
            NativeScript.AtLeast(1, NativeScript.After(1), NativeScript.Before(2))
        );
        var tokens =
            Value.Of(new(Hash28("70"), default), ulong.MaxValue)
            + Value.Of(new(Hash28("70"), Hex("61")), 1)
            + Value.FromAda(2);
        Utxo[] utxos =
        [
            new(Ref("aa"), new(Owner, tokens) { InlineDatum = Hex("01"), ReferenceScript = native }),
            new(
                Ref("bb"),
                new(Owner, tokens)
                {
                    DatumHash = Hex(Times("00", 32)),
                    ReferenceScript = PlutusScript.FromHex(PlutusVersion.V3, "450101002499"),
                }
            ),
        ];
        Func<Task>[] calls =
        [
            () => OgmiosProvider.ConnectAsync(server.Address, server.Address),
            () => chain.GetProtocolParametersAsync(),
            () => chain.GetRewardsAsync(RewardAddress.Create(Network.Preprod, new Credential.Key(Hash28("11")))),
            () => chain.GetRewardsAsync(native.RewardAddress(Network.Preprod)),
            () => chain.EvaluateAsync(Empty, utxos),
            () => chain.SubmitAsync(Empty),
        ];
        await Assert.AllAsync(calls, call => Assert.ThrowsAnyAsync<ChainProviderException>(call));

        var requests = server.Requests.Select(request => JsonNode.Parse(request.Text)!).ToList();
        var isValid = RequestValidator(version);
        Assert.Equal(8, requests.Count);
        Assert.All(requests, request => Assert.True(isValid(request), request.ToJsonString()));
        requests[^2]["params"]!["additionalUtxo"]![0]!["script"]!["json"]!["clause"] = "none";
        Assert.False(isValid(requests[^2]));
    }

    [SharedFact]
    public Task Evaluations_give_their_budgets_or_the_nodes_error() =>
        ForEachVectorAsync("EvaluateTransactionResponse", 12, async (chain, vector) =>
        {
            var evaluation = chain.EvaluateAsync(Empty, []);
            if (vector["result"] is JsonArray budgets)
            {
                Assert.Equal(
                    budgets.Select(entry => (long)entry!["budget"]!["cpu"]!),
                    (await evaluation).Values.Select(units => units.Steps)
                );
            }
            else if (vector.ToJsonString().Contains("\"code\":3012"))
            {
                await Assert.ThrowsAsync<ScriptFailureException>(() => evaluation);
            }
            else
            {
                Assert.Contains(
                    $"{vector["error"]!["code"]}",
                    (await Assert.ThrowsAsync<ChainProviderException>(() => evaluation)).Message
                );
            }
        });

    [SharedFact]
    public Task Submissions_are_refused_with_their_code_and_another_id_is_not_believed() =>
        ForEachVectorAsync("SubmitTransactionResponse", 13, async (chain, vector) =>
        {
            var fault = await Assert.ThrowsAnyAsync<ChainProviderException>(() => chain.SubmitAsync(Empty));

            Assert.Equal(vector["error"] is not null, fault is TransactionRejectedException);
            Assert.Contains(
                vector["error"] is { } error ? $"code {error["code"]}" : $"the id {Empty.Id}",
                fault.Message
            );
        });

    [SharedFact]
    public Task Parameters_are_read_from_the_node_and_from_a_saved_file() =>
        ForEachVectorAsync("QueryLedgerStateProtocolParameters", 4, async (chain, vector) =>
        {
            var expected = vector["result"]!;
            ProtocolParameters[] both =
            [
                await chain.GetProtocolParametersAsync(),
                ProtocolParameters.FromJson(expected.ToJsonString()),
            ];

            Assert.All(both, parameters =>
            {
                Assert.Equal((long)expected["minFeeCoefficient"]!, parameters.FeePerByte);
                Assert.Equal(
                    (decimal)expected["minFeeReferenceScripts"]!["base"]!,
                    parameters.FeePerReferenceScriptByte
                );
                Assert.Equal(
                    expected["plutusCostModels"]!["plutus:v1"]!.AsArray().Select(cost => (long)cost!),
                    parameters.CostModels[PlutusVersion.V1]
                );
            });
        });

    [SharedFact]
    public Task Rewards_are_those_of_the_account_that_was_asked_for() =>
        ForEachVectorAsync("QueryLedgerStateRewardAccountSummaries", 1, async (chain, vector) =>
        {
            foreach (var account in vector["result"]!.AsArray())
            {
                var hash = Hex((string)account!["credential"]!);
                Credential credential =
                    (string?)account["from"] == "script" ? new Credential.Script(hash) : new Credential.Key(hash);
                Assert.Equal(
                    (long)account["rewards"]!["ada"]!["lovelace"]!,
                    await chain.GetRewardsAsync(RewardAddress.Create(Network.Preprod, credential))
                );
            }
        });

    [SharedFact]
    public async Task A_devnets_slots_are_those_of_its_last_era()
    {
        using var server = new LoopbackServer(request =>
            (
                200,
                Recorded(
                    $"ogmios/vectors/{(request.Text.Contains("startTime") ? "QueryNetworkStartTime" : "QueryLedgerStateEraSummaries")}/000.json"
                )
            )
        );

        var network = (await OgmiosProvider.ConnectAsync(server.Address, server.Address)).Network;

        // The chain starts at 10:55:43.405, and that era 17 seconds later, with slots of 10.417 seconds.
        Assert.Equal(
            new DateTimeOffset(1864, 5, 8, 10, 56, 10, 822, TimeSpan.Zero),
            network.SlotToTime(15_492_315),
            TimeSpan.FromMilliseconds(1)
        );
        Assert.Equal(0, network.Id);
    }

    [Fact]
    public async Task A_public_network_is_known_by_its_start()
    {
        using var server = new LoopbackServer(_ => Answered(new { result = "2017-09-23T21:44:51Z" }));

        Assert.Same(Network.Mainnet, (await OgmiosProvider.ConnectAsync(server.Address, server.Address)).Network);
    }

    [SharedFact]
    public async Task Kupos_scripts_and_datums_are_read_beside_its_matches()
    {
        var scripts = Recorded("kupo/scripts.csv").Split('\n', StringSplitOptions.RemoveEmptyEntries);
        var datums = Recorded("kupo/binary_data.csv").Split('\n', StringSplitOptions.RemoveEmptyEntries);
        var matches = datums
            .Select(
                (datum, i) =>
                {
                    var script = scripts[i % scripts.Length];
                    var match = RecordedJson("kupo/kugo-script_hash.json");
                    match["address"] = Owner.ToString();
                    match["datum_type"] = i % 2 == 0 ? "inline" : "hash";
                    match["datum_hash"] = Blake(256, datum);
                    match["script_hash"] = Blake(224, script);
                    match["script"] = new JsonObject
                    {
                        ["language"] = script[1] == '0' ? "native" : $"plutus:v{script[1]}",
                        ["script"] = script[2..],
                    };
                    return match;
                }
            )
            .ToList();
        using var server = new LoopbackServer(request =>
            request.Path.Split('/') is [_, "datums", var hash]
                ? Answered(new { datum = datums.First(datum => Blake(256, datum) == hash) })
                : Answered(matches)
        );

        var utxos = await Ogmios(server).GetUtxosAsync(Owner);

        Assert.Equal(datums, utxos.Select(utxo => utxo.Datum?.ToHex()));
        Assert.Equal(
            matches.Select(match => (string?)match["script_hash"]),
            utxos.Select(utxo => utxo.Output.ReferenceScript?.Hash.ToHex())
        );
    }

    [SharedTheory]
    [InlineData("kugo-script_hash.json", "script_hash")]
    [InlineData("kugo-simple.json", "1220099e5e43")]
    public async Task A_match_whose_hash_has_an_odd_number_of_digits_is_an_error(string file, string place)
    {
        // These two are made up, and even their address has a wrong checksum.
        var match = RecordedJson($"kupo/{file}");
        match["address"] = Owner.ToString();
        using var server = new LoopbackServer(_ => Answered(new[] { match }));

        var fault = await Assert.ThrowsAsync<ChainProviderException>(() => Ogmios(server).GetUtxosAsync(Owner));

        Assert.Contains(place, fault.Message);
    }

    private static Func<JsonNode, bool> RequestValidator(string version)
    {
        var options = new EvaluationOptions { EvaluateAs = SpecVersion.Draft7 };
        foreach (var file in (string[])["cardano.json", "ogmios.json"])
        {
            // The files give the draft's address with https, which the validator would try to fetch.
            var json = RecordedJson($"ogmios/{version}/{file}").AsObject();
            json.Remove("$schema");
            json["$id"] = $"file:///{version}/{file}";
            if (file == "cardano.json")
            {
                // As published, no value is valid: "ada" is required, and yet only policy ids may be names.
                json["definitions"]!["Value"]!["propertyNames"]!["pattern"] = "^(ada|[0-9a-f]{56})$";
            }

            options.SchemaRegistry.Register(JsonSchema.FromText(json.ToJsonString()));
        }

        return request =>
        {
            var name = string.Concat(
                ((string)request["method"]!).Split('/').Select(part => char.ToUpperInvariant(part[0]) + part[1..])
            );
            return new JsonSchemaBuilder()
                .Ref($"file:///{version}/ogmios.json#/properties/{name}")
                .Build()
                .Evaluate(request, options)
                .IsValid;
        };
    }

    private static async Task ForEachVectorAsync(string folder, int count, Func<OgmiosProvider, JsonNode, Task> check)
    {
        var files = Directory.GetFiles(Repository.Shared($"providers/ogmios/vectors/{folder}"));
        Assert.Equal(count, files.Length);
        await Assert.AllAsync(files, async file =>
        {
            var text = File.ReadAllText(file);
            var vector = JsonNode.Parse(text)!;
            using var server = new LoopbackServer(_ => (vector["error"] is null ? 200 : 400, text));
            await check(Ogmios(server), vector);
        });
    }
}
