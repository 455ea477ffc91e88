using BlueprintGen.Transactions;
using Exchange;

namespace BlueprintGen.Tests.Robustness;

// The limit belongs to the process, so nothing else may run while a test changes it.
[CollectionDefinition(nameof(DepthTests), DisableParallelization = true)]
[Collection(nameof(DepthTests))]
public sealed class DepthTests : IDisposable
{
    private const int VeryDeep = 200_000;
    private readonly int limit = PlutusLimits.MaxDepth;

    public void Dispose() => PlutusLimits.MaxDepth = limit;

    [Theory]
    [InlineData("81")]
    [InlineData("d87981")]
    [InlineData("a100")]
    public void Data_may_be_1024_levels_deep_until_the_limit_is_raised(string level)
    {
        var deepest = PlutusData.FromCbor(Hex(Times(level, 1024) + "00"));
        PlutusData deeper = new PlutusData.List([deepest]);

        Assert.Equal(deepest, PlutusData.FromCbor(deepest.ToCbor()));
        Assert.Equal(deepest, PlutusData.FromJson(deepest.ToJson()));
        Assert.Contains(
            "more than 1024 levels",
            Assert.Throws<PlutusDataException>(() => PlutusData.FromCbor(Hex(Times(level, 1025) + "00"))).Message
        );
        Assert.Contains("more than 1024 levels", Assert.Throws<PlutusDataException>(() => deeper.ToCbor()).Message);

        PlutusLimits.MaxDepth = 1025;
        Assert.Equal(deeper, PlutusData.FromCbor(deeper.ToCbor()));
    }

    [Fact]
    public void Without_a_limit_the_stack_still_holds()
    {
        PlutusLimits.MaxDepth = int.MaxValue;

        Assert.Contains(
            "stack",
            Assert.Throws<PlutusDataException>(() => PlutusData.FromCbor(Hex(Times("81", VeryDeep) + "00"))).Message
        );
        Assert.Contains("stack", Assert.Throws<PlutusDataException>(() => DeepData().ToCbor()).Message);
        Assert.Contains("stack", Assert.Throws<PlutusDataException>(() => DeepOwner().ToCbor()).Message);
    }

    [Fact]
    public void Comparing_and_printing_a_very_deep_value_finishes_or_throws_what_can_be_caught()
    {
        var (data, owner) = (DeepData(), DeepOwner());
        Action[] actions =
        [
            () => Assert.True(data.Equals(DeepData())),
            () => _ = data.GetHashCode(),
            () => data.ToString(),
            () => data.ToDiagnostic(),
            () => data.ToJson(),
            () => Assert.True(owner.Equals(DeepOwner())),
            () => _ = owner.GetHashCode(),
            () => owner.ToString(),
        ];

        Assert.All(actions, action =>
            Assert.True(Record.Exception(action) is null or InsufficientExecutionStackException or PlutusDataException)
        );
    }

    [Fact]
    public void A_very_deep_native_script_is_read_checked_and_printed()
    {
        var script = NativeScript.FromHex(Times("820181", VeryDeep) + "8200581c" + Times("11", 28));

        Assert.True(script.Check([Hash28("11")]).IsSatisfied);
        Assert.False(script.Check([]).IsSatisfied);
        Assert.Contains(Times("11", 28), script.ToString());
        Assert.Throws<FormatException>(() => NativeScript.FromJson(script.ToJson()));
    }

    [Fact]
    public void A_transaction_with_very_deep_metadata_is_read()
    {
        var transaction = Transaction.FromHex("84a3008001800200a0f5a101" + Times("81", VeryDeep) + "00");

        Assert.Empty(transaction.Outputs);
        Assert.Throws<FormatException>(() => transaction.GetMetadata(1));
    }

    private static PlutusData DeepData() =>
        Enumerable.Range(0, VeryDeep).Aggregate(Constr(0), (inner, _) => Constr(0, inner));

    private static Multisig DeepOwner() =>
        Enumerable
            .Range(0, VeryDeep)
            .Aggregate((Multisig)new Multisig.Before(0), (inner, _) => new Multisig.AllOf([inner]));
}
