using System.Text.Json.Nodes;
using BlueprintGen.Transactions;

namespace BlueprintGen.Conformance.Tests.Harness;

/// <summary>The Scalus emulator, as evaluator and as ledger.</summary>
internal static class Emulator
{
    public static IScriptEvaluator Evaluator => NodeEvaluator.Scalus;

    /// <summary>The verdict on each transaction: "accepted as ID" or "refused: REASON".</summary>
    public static string[] Replay(JsonNode scenario) =>
        [.. Node.Call("replay", scenario).AsArray().Select(result => (string)result!)];

    /// <summary>The verdict on one more transaction, after those that <paramref name="chain"/> has had.</summary>
    public static string Judge(
        RecordedChain chain,
        Transaction transaction,
        params (Credential Credential, long Rewards)[] accounts
    ) => Judge(chain, transaction, [], accounts);

    public static string Judge(
        RecordedChain chain,
        Transaction transaction,
        IReadOnlyList<Utxo> extraUtxos,
        (Credential Credential, long Rewards)[] accounts
    )
    {
        var scenario = chain.Scenario.ToJson(extraUtxos);
        scenario["stakeKeys"] = new JsonArray();
        foreach (var (credential, rewards) in accounts)
        {
            scenario[credential is Credential.Key ? "stakeKeys" : "stakeScripts"]!
                .AsArray()
                .Add(new JsonObject { ["hash"] = credential.Hash.ToHex(), ["rewards"] = $"{rewards}" });
        }

        scenario["transactions"]!
            .AsArray()
            .Add(new JsonObject { ["slot"] = chain.Slot, ["cbor"] = transaction.ToHex() });
        var verdicts = Replay(scenario);
        Assert.All(verdicts[..^1], verdict => Assert.StartsWith("accepted", verdict));
        return verdicts[^1];
    }

    public static void AssertAccepts(RecordedChain chain, Transaction transaction, params (Credential, long)[] accounts)
    {
        var verdict = Judge(chain, transaction, accounts);
        Assert.True(verdict == $"accepted as {transaction.Id}", verdict);
    }

    /// <summary>
    /// The verdict of a fork of the chain's own ledger. The emulator's accounts need no DRep, so these have one.
    /// </summary>
    public static async Task<IReadOnlyList<string>> RulesBrokenAsync(
        RecordedChain chain,
        Transaction transaction,
        IEnumerable<(Credential Credential, long Rewards)> accounts,
        List<Utxo>? extraUtxos = null
    )
    {
        var fork = chain.Ledger.Fork();
        extraUtxos?.ForEach(utxo => fork.Add(utxo));
        foreach (var (credential, rewards) in accounts)
        {
            fork.SetRewards(RewardAddress.Create(chain.Network, credential), rewards, new DRep.AlwaysAbstain());
        }

        var error = await Record.ExceptionAsync(() => fork.SubmitAsync(transaction));
        return error is null ? [] : Assert.IsType<TransactionRejectedException>(error).Rules;
    }
}
