using BlueprintGen.Transactions;
using Xunit.Abstractions;

namespace BlueprintGen.Conformance.Tests;

public class RandomTransactionTests(ITestOutputHelper output)
{
    private const int Count = 300;

    [NodeFact]
    public async Task The_emulator_accepts_random_transactions_at_the_minimum_fee()
    {
        var (moved, mixed, excess) = (0, 0, new List<long>());
        for (var seed = 0; seed < Count; seed++)
        {
            var mix = new RandomTransaction(seed);
            var transaction = mix.SignedAsNeeded(await mix.Builder.BuildAsync(Emulator.Evaluator));

            Emulator.AssertAccepts(mix.Chain, transaction, [.. mix.Accounts]);
            if (
                !mix.Accounts.Exists(account => account.Credential is Credential.Key)
                || mix.Accounts.TrueForAll(account => account.Credential is Credential.Key)
            )
            {
                Assert.Empty(await Emulator.RulesBrokenAsync(mix.Chain, transaction, mix.Accounts));
            }
            else
            {
                // The emulator shows V3 scripts the keys' withdrawals first, and the ledger's order is scripts first.
                Assert.Equal(
                    ["ValidationTagMismatch"],
                    await Emulator.RulesBrokenAsync(mix.Chain, transaction, mix.Accounts)
                );
                var ledgers = new RandomTransaction(seed, forScalus: false);
                Assert.Empty(
                    await Emulator.RulesBrokenAsync(
                        ledgers.Chain,
                        ledgers.SignedAsNeeded(await ledgers.Builder.BuildAsync()),
                        ledgers.Accounts
                    )
                );
            }

            excess.Add(
                transaction.Fee
                    - (long)
                        Node.Call(
                            "minimumFee",
                            new { transaction = transaction.ToHex(), referenceScriptSize = mix.ReferenceScriptSize }
                        )
            );
            mixed += mix.Accounts.DistinctBy(account => account.Credential.GetType()).Count() / 2;
            var unbalanced = new TransactionLayout(mix.NamedInputs);
            moved += mix.NamedInputs.Exists(input =>
                unbalanced.InputIndex(input) != transaction.Layout.InputIndex(input)
            )
                ? 1
                : 0;
        }

        output.WriteLine(
            $"Coin selection moved an index in {moved} of {Count}, and {mixed} mix key and script withdrawals. "
                + $"The fee was {excess.Min()} to {excess.Max()} lovelace over the minimum."
        );
        Assert.All(excess, over => Assert.InRange(over, 0, 1000));
        Assert.InRange(moved, Count / 2, Count);
        Assert.InRange(mixed, Count / 4, Count);
    }

    [NodeTheory]
    [InlineData(nameof(ClaimKind.Input), "wrong input index")]
    [InlineData(nameof(ClaimKind.ReferenceInput), "wrong reference input index")]
    [InlineData(nameof(ClaimKind.Output), "wrong output index")]
    [InlineData(nameof(ClaimKind.Policy), "wrong policy index")]
    [InlineData(nameof(ClaimKind.Withdrawal), "wrong withdrawal index")]
    public async Task One_index_off_by_one_is_refused_by_the_ledger_and_beforehand_by_the_builder(
        string kind,
        string trace
    )
    {
        for (var seed = 0; seed < 4; seed++)
        {
            var mix = new RandomTransaction(seed, Enum.Parse<ClaimKind>(kind));
            var unevaluated = mix.SignedAsNeeded(
                await mix.Builder.BuildAsync(new FixedBudgetEvaluator(new(1_800_000, 700_000_000)))
            );

            Assert.Matches($"(?s)^refused: .*{trace}", Emulator.Judge(mix.Chain, unevaluated, [.. mix.Accounts]));
            Assert.Contains(
                trace,
                (
                    await Assert.ThrowsAsync<ScriptFailureException>(() => mix.Builder.BuildAsync(Emulator.Evaluator))
                ).Message
            );
        }
    }

    [NodeFact]
    public async Task Aikens_evaluator_agrees_where_keys_and_scripts_withdraw_together()
    {
        var keySortsFirst = 0;
        for (var seed = 0; seed < 100; seed++)
        {
            var mix = new RandomTransaction(seed, forScalus: false);
            var withdrawals = (await mix.Builder.BuildAsync(NodeEvaluator.Aiken))
                .Layout.Withdrawals.Select(address => address.Credential.Hash)
                .ToList();
            keySortsFirst += withdrawals.SequenceEqual(withdrawals.Order()) ? 0 : 1;
        }

        Assert.InRange(keySortsFirst, 20, 100);
        var control = await Assert.ThrowsAsync<ScriptFailureException>(() =>
            new RandomTransaction(0, ClaimKind.Withdrawal, forScalus: false).Builder.BuildAsync(NodeEvaluator.Aiken)
        );
        Assert.Contains("wrong withdrawal index", control.Message);
    }

    [Fact]
    public async Task The_same_inputs_give_the_same_bytes()
    {
        var evaluator = new FixedBudgetEvaluator(new(1000, 1000));
        for (var seed = 0; seed < 20; seed++)
        {
            Assert.Equal(
                (await new RandomTransaction(seed).Builder.BuildAsync(evaluator)).ToHex(),
                (await new RandomTransaction(seed).Builder.BuildAsync(evaluator)).ToHex()
            );
        }
    }
}
