using System.Numerics;
using BlueprintGen.Transactions;

namespace BlueprintGen.Conformance.Tests.Wallets;

/// <summary>A wallet on a chain, and both judges of what it builds.</summary>
public abstract class WalletTest
{
    protected static readonly PlutusScript V2 = PlutusScript.FromHex(PlutusVersion.V2, "46010000222499");
    protected static readonly PlutusScript V3 = PlutusScript.FromHex(PlutusVersion.V3, "450101002499");
    protected static readonly SigningKey Key = RecordedChain.DemoKey("own");
    protected static readonly SigningKey OtherKey = RecordedChain.DemoKey("other");
    protected static readonly Address Own = Key.Address(Network.Mainnet);
    protected static readonly Address Other = OtherKey.Address(Network.Mainnet);

    internal RecordedChain Chain { get; } = new();

    protected static SpendHandler<PlutusData, PlutusData> Spending(PlutusScript script) =>
        new(script, PlutusData.Codec, PlutusData.Codec);

    /// <summary>NFTs under one policy, or under a policy each.</summary>
    protected static Value Bag(int id, int count, int nameLength = 32, bool onePolicy = true) =>
        Value.Of(
            Enumerable
                .Range(0, count)
                .Select(i =>
                    (
                        new Asset(
                            ByteString.FromUtf8($"{id, 14}{(onePolicy ? 0 : i), 14}"),
                            ByteString.FromUtf8($"{i}".PadLeft(nameLength))
                        ),
                        BigInteger.One
                    )
                )
        );

    protected Utxo Coin(decimal ada, Value? tokens = null, Address? at = null) =>
        Chain.Add(at ?? Own, Value.FromAda(ada) + (tokens ?? Value.Zero));

    protected Utxo LockedBy(PlutusScript script, decimal ada = 5) =>
        Chain.Add(
            new TransactionOutput(script.Address(Network.Mainnet), Value.FromAda(ada)) { InlineDatum = new([0]) }
        );

    protected static TransactionBuilder Funded(params Utxo[] coins) =>
        new TransactionBuilder(Network.Mainnet, RecordedChain.Parameters).FundFrom(coins, Own);

    protected static TransactionBuilder Paying(Value value, params Utxo[] coins)
    {
        var builder = Funded(coins);
        builder.Pay(Other, value);
        return builder;
    }

    /// <summary>Builds and signs, and has the emulator and then the test chain accept the result.</summary>
    protected async Task<Transaction> AcceptedAsync(
        TransactionBuilder builder,
        IScriptEvaluator? evaluator = null,
        bool byEmulator = true
    )
    {
        var built = await builder.BuildAsync(evaluator);
        var signed = built.Sign([
            .. new[] { Key, OtherKey }.IntersectBy(built.CheckSignatures().MissingSigners, key => key.KeyHash),
        ]);
        if (byEmulator)
        {
            Emulator.AssertAccepts(Chain, signed);
        }

        await Chain.SubmitAsync(signed);
        Assert.True(signed.CheckSignatures().IsComplete);
        return signed;
    }

    protected static async Task<TransactionBuildException> RefusedAsync(
        BuildFailure failure,
        Func<TransactionBuilder> builder
    )
    {
        var error = await Assert.ThrowsAsync<TransactionBuildException>(() => builder().BuildAsync());
        Assert.True(failure == error.Failure, error.Message);
        return error;
    }

    protected static TransactionBuilder With(
        TransactionBuilder builder,
        Func<TransactionBuilder, OutputHandle> addOutput
    )
    {
        addOutput(builder);
        return builder;
    }
}
