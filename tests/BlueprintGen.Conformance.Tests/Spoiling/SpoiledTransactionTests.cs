using BlueprintGen.Transactions;

namespace BlueprintGen.Conformance.Tests.Spoiling;

public sealed class SpoiledTransactionTests
{
    private const int Seeds = 38;

    [NodeFact]
    public async Task TestChain_and_the_emulator_agree_on_spoiled_transactions()
    {
        List<string> differences = [];

        // The emulator misorders the withdrawals of keys and scripts together, which RandomTransactionTests covers.
        var seeds = Enumerable
            .Range(0, 1000)
            .Where(seed =>
                new RandomTransaction(seed).Accounts.DistinctBy(account => account.Credential.GetType()).Count() < 2
            );
        foreach (var seed in seeds.Take(Seeds))
        {
            // The fee and the budgets have room to spare, so that an edit breaks only the rule that it is aimed at.
            var mix = new RandomTransaction(seed, parameters: RecordedChain.Parameters with { FeeFixed = 255_381 });
            var original = mix.SignedAsNeeded(await mix.Builder.BuildAsync(new GenerousEvaluator(mix.Chain)));
            foreach (var (index, spoiler) in Spoilers.All.Index())
            {
                var edit = new EditedTransaction(original, mix);
                spoiler.Apply(edit);
                var spoiled = edit.Finish();

                var rules = await Emulator.RulesBrokenAsync(mix.Chain, spoiled, edit.Accounts, edit.Utxos);
                var verdict = Emulator.Judge(mix.Chain, spoiled, edit.Utxos, [.. edit.Accounts]);

                var isAsExpected = spoiler.Rule is null ? rules.Count == 0 : rules.Contains(spoiler.Rule);
                var agrees = verdict.StartsWith("accepted", StringComparison.Ordinal) == (rules.Count == 0);
                if (!isAsExpected || (!agrees && spoiler.EmulatorFault is null))
                {
                    differences.Add(
                        $"Spoiler {index}, {spoiler.Rule}: [{string.Join(", ", rules)}], and "
                            + $"{verdict[..Math.Min(60, verdict.Length)]}"
                    );
                }
            }
        }

        Assert.InRange(Seeds * Spoilers.All.Count(spoiler => spoiler.Rule is not null), 2000, int.MaxValue);
        Assert.True(differences.Count == 0, string.Join('\n', differences.Distinct()));
    }

    private sealed class GenerousEvaluator(IScriptEvaluator exact) : IScriptEvaluator
    {
        public async Task<IReadOnlyDictionary<RedeemerPointer, ExecutionUnits>> EvaluateAsync(
            Transaction transaction,
            IReadOnlyList<Utxo> utxos,
            CancellationToken cancellationToken = default
        ) =>
            (await exact.EvaluateAsync(transaction, utxos, cancellationToken)).ToDictionary(
                entry => entry.Key,
                entry => new ExecutionUnits(entry.Value.Memory * 5 / 4, entry.Value.Steps * 5 / 4)
            );
    }
}
