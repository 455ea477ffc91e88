using BlueprintGen.Samples;
using BlueprintGen.Transactions;

namespace BlueprintGen.Tests.Ledger;

public class FeeTests
{
    private static readonly ProtocolParameters Parameters = RecordedChain.Parameters;

    [Theory]
    [InlineData(new[] { PlutusVersion.V3 }, "7cf245276fab681c713710239d67427f264fd3f2b9ebfc9618ad89fd8699ccba")]
    [InlineData(
        new[] { PlutusVersion.V1, PlutusVersion.V3 },
        "2002058cb1c6d9c1a64f98ee0fbc14fe3a6b017774f0645bdee484f23443377b"
    )]
    public void The_script_data_hash_uses_the_given_cost_models_with_V1_last(PlutusVersion[] languages, string hash)
    {
        var toy = Parameters with
        {
            CostModels = Enum.GetValues<PlutusVersion>()
                .ToDictionary(version => version, IReadOnlyList<long> (_) => [1, 2, 3]),
        };

        Assert.Equal(Hex(hash), ScriptDataHash.Compute(Hex("a182000082d87980820102"), [], languages, toy));
    }

    [Fact]
    public void Reference_scripts_cost_more_in_each_tier() =>
        Assert.Equal(463200, Parameters.MinimumFee(0, referenceScriptSize: 30_000) - Parameters.FeeFixed);

    [Fact]
    public void Execution_is_rounded_up_once_over_the_sum() =>
        Assert.Equal(1, Parameters.MinimumFee(0, new(10, 1000)) - Parameters.FeeFixed);

    [Fact]
    public void The_minimum_ADA_allows_for_its_own_size() =>
        Assert.Equal(
            849070,
            new TransactionOutput(
                Address.Create(Network.Mainnet, new Credential.Key(Hash28("11"))),
                Value.Zero
            ).MinimumLovelace(Parameters)
        );

    [Fact]
    public void A_missing_parameter_is_named() =>
        Assert.Contains(
            "$.txFeeFixed",
            Assert.Throws<FormatException>(() => ProtocolParameters.FromJson("""{"txFeePerByte":44}""")).Message
        );
}
