using System.Numerics;
using BlueprintGen.Testing;
using BlueprintGen.Transactions;

namespace BlueprintGen.Tests.Building;

public sealed class CrowdedWalletTests
{
    private static readonly PlutusScript Script = PlutusScript.FromHex(PlutusVersion.V3, "450101002499");
    private static readonly SpendHandler<PlutusData, PlutusData> Handler = new(
        Script,
        PlutusData.Codec,
        PlutusData.Codec
    );

    private readonly TestChain chain = new();
    private readonly List<TestWallet> keys = [];
    private readonly Address own;
    private readonly Address payee;

    public CrowdedWalletTests()
    {
        own = NewKey();
        payee = NewKey();
    }

    [Fact]
    public async Task A_bag_that_does_not_fit_is_passed_over_for_smaller_coins()
    {
        Utxo[] coins = [.. Many(4, i => Coin(1000, Bag(i, 135))), .. Many(100, _ => Coin(2))];

        await AcceptedAsync(Paying(2960, coins));
    }

    [Fact]
    public async Task Coins_of_one_key_are_used_when_richer_ones_need_too_many_signatures()
    {
        Utxo[] coins = [.. Many(150, _ => Coin(2.1m, at: NewKey())), .. Many(300, _ => Coin(2))];

        await AcceptedAsync(Paying(500, coins));
    }

    [Fact]
    public async Task The_shortfall_of_many_keys_counts_the_coins_that_fit()
    {
        var coins = Many(150, _ => Coin(2.1m, at: NewKey()));

        var error = await RefusedAsync(BuildFailure.OverLimit, Paying(280, coins));

        Assert.InRange(error.Shortfall!.Lovelace, 30_000_000, 34_000_000);
    }

    [Fact]
    public async Task A_selection_whose_fee_outgrows_the_collateral_does_not_end_the_search()
    {
        Utxo[] coins = [.. Many(3, i => Coin(130, Bag(i, 135))), .. Many(8, _ => Coin(40))];

        await AcceptedAsync(WithScript(Paying(280, coins)).UseCollateral(Coin(1)));
    }

    [Fact]
    public async Task Collateral_that_is_too_small_for_every_selection_is_the_cause()
    {
        var coins = Many(3, i => Coin(130, Bag(i, 135)));

        await RefusedAsync(BuildFailure.NoCollateral, WithScript(Paying(280, coins)).UseCollateral(Coin(1)));
    }

    [Fact]
    public async Task A_shortfall_leaves_out_the_return_of_a_bag_that_new_funds_would_relieve()
    {
        var bag = Coin(30, Bag(0, 135));
        var error = await RefusedAsync(BuildFailure.InsufficientFunds, WithScript(Paying(50, bag)));
        var tooLittle = chain.Fund(own, error.Shortfall! - Value.FromLovelace(1));

        await Assert.ThrowsAsync<TransactionBuildException>(() => WithScript(Paying(50, bag, tooLittle)).BuildAsync());
    }

    [Fact]
    public async Task Two_bags_are_the_collateral_when_the_richest_two_do_not_fit_in_one_return()
    {
        Utxo Holding(Value bag, long spare) =>
            chain.Fund(
                own,
                bag.WithLovelace(new TransactionOutput(own, bag).MinimumLovelace(chain.Parameters) + spare)
            );
        Utxo[] pledged = [Holding(Bag(0, 135), 200_000), Holding(Bag(1, 135), 190_000), Holding(Bag(2, 2), 0)];

        await AcceptedAsync(WithScript(Paying(2, Coin(10))).UseCollateral(pledged));
    }

    [Fact]
    public async Task Change_stays_in_one_output_when_a_redeemer_finds_it_by_its_address()
    {
        var builder = Paying(5, Coin(100, Bag(0, 20)));
        builder.Spend(Locked(), Handler, layout => Number(layout.OutputIndex(layout.OutputTo(own))));

        var transaction = await AcceptedAsync(builder);

        Assert.Equal(2, transaction.Outputs.Count);
    }

    [Fact]
    public async Task A_remainder_too_small_for_SendAll_goes_to_the_chosen_output()
    {
        var builder = new TransactionBuilder(chain.Network, chain.Parameters).FundFrom([Coin(6)], own);
        builder.GiveRemainderTo(builder.Pay(payee, Value.FromAda(5.5m)));
        builder.SendAll(own);

        var transaction = await AcceptedAsync(builder);

        Assert.Equal(payee, Assert.Single(transaction.Outputs).Address);
    }

    private static PlutusData Number(int small) => PlutusData.FromCbor(new[] { (byte)small });

    private static Utxo[] Many(int count, Func<int, Utxo> make) => [.. Enumerable.Range(0, count).Select(make)];

    private static Value Bag(int policy, int count) =>
        Value.Of(
            Enumerable
                .Range(0, count)
                .Select(i =>
                    (new Asset(ByteString.FromUtf8($"{policy, 28}"), ByteString.FromUtf8($"{i, 32}")), BigInteger.One)
                )
        );

    private static async Task<TransactionBuildException> RefusedAsync(BuildFailure failure, TransactionBuilder builder)
    {
        var error = await Assert.ThrowsAsync<TransactionBuildException>(() => builder.BuildAsync());
        Assert.True(failure == error.Failure, error.Message);
        return error;
    }

    private Address NewKey()
    {
        keys.Add(chain.NewWallet($"key {keys.Count}"));
        return keys[^1].Address;
    }

    private Utxo Coin(decimal ada, Value? tokens = null, Address? at = null) =>
        chain.Fund(at ?? own, Value.FromAda(ada) + (tokens ?? Value.Zero));

    private Utxo Locked() =>
        chain.Fund(new TransactionOutput(Script.Address(chain.Network), Value.FromAda(2)) { InlineDatum = new([0]) });

    private TransactionBuilder WithScript(TransactionBuilder builder) => builder.Spend(Locked(), Handler, Number(0));

    private TransactionBuilder Paying(decimal ada, params Utxo[] coins)
    {
        var builder = new TransactionBuilder(chain.Network, chain.Parameters).FundFrom(coins, own);
        builder.Pay(payee, Value.FromAda(ada));
        return builder;
    }

    private async Task<Transaction> AcceptedAsync(TransactionBuilder builder)
    {
        var built = await builder.BuildAsync();
        await chain.SubmitAsync(
            built.Sign([.. keys.IntersectBy(built.CheckSignatures().MissingSigners, key => key.KeyHash)])
        );
        return built;
    }
}
