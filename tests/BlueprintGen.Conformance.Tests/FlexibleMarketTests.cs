using BlueprintGen.Tests.Danogo.Flexible;
using BlueprintGen.Transactions;

namespace BlueprintGen.Conformance.Tests;

public class FlexibleMarketTests
{
    [SharedNodeTheory]
    [InlineData(RecordedMarket.Iag)]
    [InlineData(RecordedMarket.Ada)]
    [InlineData(RecordedMarket.Usda)]
    [InlineData(RecordedMarket.OldUsdm)]
    [InlineData(RecordedMarket.Usdm)]
    public Task Aikens_evaluator_accepts_every_action_with_the_same_units(string file) =>
        new SeededLife(file, seed: 50, new BothEvaluators()).RunAsync();

    /// <summary>
    /// Compares the two under the cost model that Aiken's is given here, and then budgets for the test chain's.
    /// </summary>
    private sealed class BothEvaluators : IScriptEvaluator
    {
        private readonly LocalEvaluator compared = new(Network.Mainnet, Scenario.EmulatorParameters);
        private readonly LocalEvaluator mainnet = new(Network.Mainnet, ProtocolParameters.Mainnet);

        public async Task<IReadOnlyDictionary<RedeemerPointer, ExecutionUnits>> EvaluateAsync(
            Transaction transaction,
            IReadOnlyList<Utxo> utxos,
            CancellationToken cancellationToken = default
        )
        {
            var theirs = await NodeEvaluator.Aiken.EvaluateAsync(transaction, utxos, cancellationToken);
            Assert.Equal(theirs, await compared.EvaluateAsync(transaction, utxos, cancellationToken));
            return await mainnet.EvaluateAsync(transaction, utxos, cancellationToken);
        }
    }
}
