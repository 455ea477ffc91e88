using System.Text.Json.Nodes;
using BlueprintGen.Transactions;
using Org.BouncyCastle.Security;

namespace BlueprintGen.Tests.Evaluation;

public sealed class RecordedTransactionTests
{
    private static readonly string[] Tags = ["spend", "mint", "cert", "reward", "vote", "propose"];

    [SharedFact]
    public async Task Every_transaction_gives_its_outcome_units_and_contexts_and_again_at_version_11()
    {
        var vectors = PlutusVectors.Lines("transactions.jsonl").ToList();

        Assert.Equal(533, vectors.Count);
        await Assert.AllAsync(vectors.Select(vector => (string)vector["name"]!), async name =>
        {
            var vector = vectors.First(candidate => (string)candidate["name"]! == name);
            await Check(vector, vector, (int)vector["protocolVersion"]!, (string)vector["costModels"]!);
            if (vector["pv11"] is { } later)
            {
                await Check(vector, later, 11, "mainnet-645");
            }
        });
    }

    [SharedTheory]
    [InlineData("topup", 10, "mainnet-544")]
    [InlineData("create-loan", 11, "mainnet-645")]
    [InlineData("increase-loan", 11, "mainnet-645")]
    [InlineData("decrease-loan", 11, "mainnet-645")]
    [InlineData("modify-collateral", 11, "mainnet-645")]
    public async Task Danogos_transactions_cost_what_they_declare_on_chain(
        string name,
        int protocolVersion,
        string costModels
    )
    {
        var vector = JsonNode.Parse(File.ReadAllText(Repository.Shared($"danogo/flexible/{name}.json")))!;
        var transaction = Transaction.FromCbor(vector["tx"].Bytes());

        var units = await new LocalEvaluator(Network.Mainnet, Parameters(protocolVersion, costModels)).EvaluateAsync(
            transaction,
            Utxos(vector)
        );

        Assert.NotEmpty(units);
        Assert.Equal(
            transaction.Redeemers.ToDictionary(redeemer => redeemer.Pointer, redeemer => redeemer.Units),
            units
        );
    }

    internal static List<Utxo> Utxos(JsonNode vector) =>
        [.. vector["utxos"]!.AsArray().Select(pair => Utxo.FromHex($"82{pair![0]}{pair[1]}"))];

    private static ProtocolParameters Parameters(int protocolVersion, string costModels) =>
        ProtocolParameters.Mainnet with
        {
            ProtocolVersion = protocolVersion,
            MaxExecutionUnits = new(140_000_000, 100_000_000_000),
            CostModels = Enum.GetValues<PlutusVersion>()
                .ToDictionary(
                    version => version,
                    IReadOnlyList<long> (version) => PlutusVectors.CostModel(costModels, version)
                ),
        };

    private static async Task Check(JsonNode vector, JsonNode expected, int protocolVersion, string costModels)
    {
        var slots = vector["slotConfig"]!;
        var network = new Network(
            "recorded",
            0,
            DateTimeOffset.FromUnixTimeMilliseconds((long)slots["zeroTime"]!),
            (long)slots["zeroSlot"]!,
            (int)slots["slotLength"]!
        );
        var evaluator = new LocalEvaluator(network, Parameters(protocolVersion, costModels));
        var transaction = Transaction.FromCbor(vector["tx"].Bytes());
        if ((string)expected["outcome"]! == "failure")
        {
            await Assert.ThrowsAsync<ScriptFailureException>(() => evaluator.EvaluateAsync(transaction, Utxos(vector)));
            return;
        }

        var units = await evaluator.EvaluateAsync(transaction, Utxos(vector));

        var resolved = new ResolvedTransaction(transaction, Utxos(vector));
        var runner = new ScriptRunner(resolved, evaluator, default);
        Assert.Equal(expected["redeemers"]!.AsArray().Count, units.Count);
        foreach (var redeemer in expected["redeemers"]!.AsArray())
        {
            var pointer = new RedeemerPointer(
                (RedeemerPurpose)Array.IndexOf(Tags, (string)redeemer!["tag"]!),
                (int)redeemer["index"]!
            );
            Assert.Equal(new((long)redeemer["mem"]!, (long)redeemer["cpu"]!), units[pointer]);
            if (expected == vector)
            {
                var context = runner
                    .ContextOf((PlutusVersion)(int)redeemer["language"]!)
                    .ArgumentsFor(resolved.Approvals[pointer])[^1];
                Assert.Equal(
                    (string)redeemer["contextHash"]!,
                    ToHex(DigestUtilities.CalculateDigest("BLAKE2B-256", context.ToCbor()))
                );
            }
        }
    }
}
