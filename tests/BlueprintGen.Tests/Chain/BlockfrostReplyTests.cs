using System.Numerics;
using System.Text.Json.Nodes;
using BlueprintGen.Transactions;
using static BlueprintGen.Tests.Chain.Servers;

namespace BlueprintGen.Tests.Chain;

/// <summary>The replies that Blockfrost's own tests record, for each route that the provider calls.</summary>
public class BlockfrostReplyTests
{
    [SharedFact]
    public async Task Lists_of_UTxOs_are_read_whole()
    {
        var replies = Replies("addresses/address-utxos", "addresses/address-utxos-asset", "assets/asset-utxos");

        Assert.Equal(80, replies.Count);
        await Assert.AllAsync(replies, async reply =>
        {
            var owner = reply.Route[1];
            var listed = reply.Route is ["assets", ..] ? $"assets/{owner}/utxos" : $"addresses/{owner}/utxos";
            using var server = new LoopbackServer(request =>
                request.Path == $"{Root}{listed}?count=100&page=1" ? reply.Answer : (404, NotFound)
            );
            var chain = Blockfrost(server, reply.Network);

            var utxos = await (
                reply.Route[0] == "assets" ? chain.GetUtxosAsync(Asset.Parse(owner)) : AtAsync(chain, owner)
            );

            Assert.Equal($"{Root}{listed}?count=100&page=1", server.Requests[0].Path);
            Assert.Equal(
                (reply.Body as JsonArray ?? []).Select(row => Spell(row!, (string)row!["tx_hash"]!)),
                utxos.Select(Spell)
            );
        });
    }

    [SharedFact]
    public async Task The_holders_of_a_token_are_each_asked()
    {
        var replies = Replies("assets/asset-addresses");

        Assert.Equal(8, replies.Count);
        await Assert.AllAsync(replies, async reply =>
        {
            using var server = new LoopbackServer(request =>
                request.Route().Split('/') switch
                {
                    ["assets", _, "addresses"] => reply.Answer,
                    ["addresses", var holder, ..] => (200, Rows([Row(0, address: holder)])),
                    _ => (400, """{"status_code":400,"message":"Invalid path."}"""),
                }
            );

            var utxos = await Blockfrost(server, reply.Network).GetUtxosAsync(Asset.Parse(reply.Route[1]));

            Assert.Equal(
                (reply.Body as JsonArray ?? []).Select(row => (string?)row!["address"]),
                utxos.Select(utxo => $"{utxo.Address}")
            );
        });
    }

    [SharedFact]
    public async Task An_output_is_given_only_while_it_is_unspent_and_Byrons_too()
    {
        var replies = Replies("txs/tx-utxos");

        Assert.Equal(8, replies.Count);
        await Assert.AllAsync(replies, async reply =>
        {
            using var server = new LoopbackServer(request =>
                request.Route().StartsWith("txs/", StringComparison.Ordinal) ? reply.Answer : (404, NotFound)
            );
            foreach (var row in reply.Body["outputs"]!.AsArray())
            {
                var utxo = await Blockfrost(server, reply.Network)
                    .GetUtxoAsync(new(Hex(reply.Route[1]), (int)row!["output_index"]!));

                // These transactions succeeded, so their collateral returns never came to be.
                var exists = row["consumed_by_tx"] is null && !(bool)row["collateral"]!;
                Assert.Equal(exists ? Spell(row, reply.Route[1]) : null, utxo is null ? null : Spell(utxo));
            }
        });
    }

    [SharedFact]
    public async Task Every_datum_and_script_has_the_hash_that_it_is_recorded_under()
    {
        var replies = Replies("scripts/datum-hash-cbor", "scripts/hash-cbor", "scripts/hash-json")
            .Where(reply => reply.Body.AsObject().First().Value is not null)
            .ToList();
        var kinds = Replies("scripts/hash");

        Assert.Equal(16, replies.Count);
        await Assert.AllAsync(replies, async reply =>
        {
            var hash = reply.Route[^2];
            var isDatum = reply.Route[1] == "datum";
            string[] types = reply.Route[^1] == "json" ? ["timelock"] : ["plutusV1", "plutusV2"];
            List<string?> found = [];
            foreach (var type in types)
            {
                using var server = new LoopbackServer(request =>
                    request.Route().Split('/') switch
                    {
                        ["addresses", ..] => (200, Rows([isDatum ? Row(0, hash) : Row(0, script: hash)])),
                        ["scripts", _] => kinds.Find(kind => kind.Route[1] == hash)?.Answer ?? Answered(new { type }),
                        _ => reply.Answer,
                    }
                );
                var utxo = Assert.Single(await Blockfrost(server).GetUtxosAsync(Owner));
                found.Add(isDatum ? utxo.Datum?.ToHex() : utxo.Output.ReferenceScript?.Hash.ToHex());
            }

            Assert.Contains(isDatum ? (string?)reply.Body["cbor"] : hash, found);
        });
    }

    [SharedFact]
    public async Task Evaluations_give_their_budgets_or_the_servers_words()
    {
        var replies = Replies("utils/txs-evaluate", "utils/txs-evaluate-utxos");

        Assert.Equal(19, replies.Count);
        await Assert.AllAsync(replies, async reply =>
        {
            using var server = new LoopbackServer(_ => reply.Answer);
            var evaluation = Blockfrost(server).EvaluateAsync(Empty, []);
            if (reply.Body["result"]?["EvaluationResult"] is JsonObject expected)
            {
                Assert.Equal(
                    expected.Select(entry => $"{entry.Key} {entry.Value!["memory"]} {entry.Value["steps"]}"),
                    (await evaluation).Select(entry =>
                        $"{entry.Key.Purpose}:{entry.Key.Index} {entry.Value.Memory} {entry.Value.Steps}".ToLowerInvariant()
                    )
                );
                return;
            }

            var fault = await Assert.ThrowsAsync<ChainProviderException>(() => evaluation);
            Assert.Matches("Unknown transaction input|IncompatibleEra|Invalid request", fault.Message);
        });
    }

    [SharedFact]
    public async Task Both_versions_of_an_evaluation_mean_the_same()
    {
        var pairs = RecordedJson("blockfrost/evaluate-v5-v6-pairs.json").AsArray();
        async Task<IReadOnlyDictionary<RedeemerPointer, ExecutionUnits>> Evaluate(int pair, string version)
        {
            using var server = new LoopbackServer(request =>
                (
                    200,
                    pairs[pair]![
                        request.Path.EndsWith("version=6", StringComparison.Ordinal) ? "v6" : version
                    ]!.ToJsonString()
                )
            );
            return await Blockfrost(server).EvaluateAsync(Empty, []);
        }

        await Assert.AllAsync(["v5", "v6"], async version =>
        {
            Assert.Contains(
                "Unknown transaction input",
                (await Assert.ThrowsAsync<ChainProviderException>(() => Evaluate(0, version))).Message
            );
            Assert.Equal(new(713_992, 180_490_034), (await Evaluate(1, version))[new(RedeemerPurpose.Mint, 0)]);
            Assert.Contains(
                "Caused by: (error)",
                (await Assert.ThrowsAsync<ScriptFailureException>(() => Evaluate(2, version))).Message
            );
        });
    }

    [SharedFact]
    public async Task Refused_submissions_name_their_rule()
    {
        var replies = Replies("tx/submit");

        Assert.Equal(6, replies.Count);
        await Assert.AllAsync(replies, async reply =>
        {
            // A recorded message that varies is given as the part that does not.
            var part = reply.Body["message"] as JsonObject;
            using var server = new LoopbackServer(_ =>
                part is null ? reply.Answer : Answered(new { status_code = 400, message = part["arg"] }, 400)
            );

            var rejection = await Assert.ThrowsAsync<TransactionRejectedException>(() =>
                Blockfrost(server).SubmitAsync(Empty)
            );

            Assert.Equal([part is null ? "DeserialiseFailure" : "ConwayMempoolFailure"], rejection.Rules);
        });
    }

    [SharedTheory]
    [InlineData(544, 10, 14_000_000, 297)]
    [InlineData(645, 11, 16_500_000, 350)]
    public async Task Parameters_are_read_from_the_service_and_from_a_saved_file(
        int epoch,
        int version,
        long memory,
        int costs
    )
    {
        var file = Recorded($"blockfrost/params-epoch-{epoch}.json");
        var lacking = file.Replace("\"min_fee_b\"", "\"other\"");
        Assert.Contains(
            "min_fee_b is missing",
            Assert.Throws<FormatException>(() => ProtocolParameters.FromJson(lacking)).Message
        );
        using var server = new LoopbackServer(_ => (200, file));

        ProtocolParameters[] both =
        [
            await Blockfrost(server).GetProtocolParametersAsync(),
            ProtocolParameters.FromJson(file),
        ];

        Assert.All(both, parameters =>
            Assert.Equal(
                (version, memory, costs, 0.0000721m),
                (
                    parameters.ProtocolVersion,
                    parameters.MaxExecutionUnits.Memory,
                    parameters.CostModels[PlutusVersion.V3].Count,
                    parameters.StepPrice
                )
            )
        );
    }

    private static Task<IReadOnlyList<Utxo>> AtAsync(BlockfrostProvider chain, string owner)
    {
        if (!owner.StartsWith("addr_vkh", StringComparison.Ordinal))
        {
            return chain.GetUtxosAsync(Address.Parse(owner));
        }

        var encoder = NBitcoin.DataEncoders.Encoders.Bech32("addr_vkh");
        encoder.SquashBytes = true;
        return chain.GetUtxosAsync(new Credential.Key(new(encoder.DecodeDataRaw(owner, out _))));
    }

    private static string Spell(JsonNode row, string id) =>
        Spell(
            $"{id}#{row["output_index"]} {row["address"]} {row["inline_datum"] ?? row["data_hash"]} {row["reference_script_hash"]}",
            row["amount"]!
                .AsArray()
                .Select(amount => ((string)amount!["unit"]!, BigInteger.Parse((string)amount["quantity"]!, null)))
        );

    private static string Spell(Utxo utxo) =>
        Spell(
            $"{utxo.Reference} {(utxo.Address.Payment is null ? utxo.Address.ToBase58() : utxo.Address)} {utxo.Output.InlineDatum ?? utxo.Output.DatumHash} {utxo.ScriptSummary?.Hash}",
            utxo.Value.Tokens.Select(token => ($"{token.Asset.PolicyId}{token.Asset.Name}", token.Quantity))
                .Append(("lovelace", utxo.Value.Lovelace))
        );

    private static string Spell(string head, IEnumerable<(string Unit, BigInteger Quantity)> amounts) =>
        $"{head} {string.Join(" ", amounts.OrderBy(amount => amount.Unit, StringComparer.Ordinal))}";

    private static List<RecordedReply> Replies(params string[] kinds) =>
        [
            .. from entry in RecordedJson("blockfrost/recorded-replies.json").AsArray()
            where kinds.Contains((string?)entry["kind"])
            let network = (string?)entry["network"] == "mainnet" ? Network.Mainnet : Network.Preprod
            select new RecordedReply(
                network,
                ((string)entry["endpoints"]![0]!).Split('?')[0].Split('/'),
                entry["response"]!
            ),
        ];

    private sealed record RecordedReply(Network Network, string[] Route, JsonNode Body)
    {
        public (int, string) Answer => ((int?)(Body as JsonObject)?["status_code"] ?? 200, Body.ToJsonString());

        public override string ToString() => string.Join('/', Route);
    }
}
