using BlueprintGen.Testing;
using BlueprintGen.Transactions;

namespace BlueprintGen.Tests.TestChains;

public sealed class TestChainTests
{
    private static readonly PlutusScript Accepts = PlutusScript.FromHex(PlutusVersion.V3, "450101002499");
    private static readonly PlutusScript Refuses = PlutusScript.FromHex(PlutusVersion.V3, "450101002601");

    private readonly TestChain chain = new();
    private readonly TestWallet alice;
    private readonly TestWallet bob;

    public TestChainTests()
    {
        alice = chain.NewWallet("alice", Value.FromAda(100));
        bob = chain.NewWallet("bob");
    }

    [Fact]
    public async Task A_chain_is_the_same_on_every_run_and_shares_nothing()
    {
        var other = new TestChain();
        var twin = other.NewWallet("alice", Value.FromAda(100));
        var payment = await PayAsync(10);

        await other.SubmitAsync(payment);

        Assert.Equal(alice.Address, twin.Address);
        Assert.StartsWith("addr_test1", alice.Address.ToString());
        Assert.Equal(Value.FromAda(10), other.BalanceOf(bob.Address));
        Assert.Equal([payment], other.Transactions);
        Assert.Empty(chain.Transactions);
        Assert.Equal(Value.FromAda(100), chain.BalanceOf(alice.Address));
    }

    [Fact]
    public async Task A_rejection_names_every_broken_rule_with_its_numbers_and_changes_nothing()
    {
        var builder = new TransactionBuilder(
            chain.Network,
            chain.Parameters with
            {
                FeeFixed = 0,
                LovelacePerUtxoByte = 1,
            }
        );
        builder
            .FundFrom(await chain.GetUtxosAsync(alice.Address), alice.Address)
            .ValidUntil(chain.Slot)
            .Pay(bob.Address, Value.FromLovelace(500));
        var transaction = await builder.BuildAsync();

        var rejection = await Assert.ThrowsAsync<TransactionRejectedException>(() => chain.SubmitAsync(transaction));

        Assert.Equal(
            [
                "BabbageOutputTooSmallUTxO",
                "FeeTooSmallUTxO",
                "MissingVKeyWitnessesUTXOW",
                "OutsideValidityIntervalUTxO",
            ],
            rejection.Rules.Order()
        );
        Assert.Contains(
            $"The fee is {transaction.Fee} lovelace, and the minimum is {155_381 + (44 * (transaction.ToCbor().Length - 1))}.",
            rejection.Message
        );
        Assert.Contains($"Output 0 holds 500 lovelace, and its 35 bytes need {(160 + 35) * 4310}.", rejection.Message);
        Assert.Equal(Value.FromAda(100), chain.BalanceOf(alice.Address));
    }

    [Fact]
    public async Task Of_many_that_spend_one_UTxO_at_once_exactly_one_wins()
    {
        var payments = await Task.WhenAll(Enumerable.Range(1, 16).Select(PayAsync));

        var outcomes = await Task.WhenAll(
            payments.Select(payment => Task.Run(() => Record.ExceptionAsync(() => chain.SubmitAsync(payment))))
        );

        Assert.Single(outcomes, outcome => outcome is null);
        Assert.All(outcomes.OfType<Exception>(), error =>
            Assert.Contains("BadInputsUTxO", Assert.IsType<TransactionRejectedException>(error).Rules)
        );
        Assert.Equal(Assert.Single(chain.Transactions).Outputs[0].Value, chain.BalanceOf(bob.Address));
    }

    [Fact]
    public void Time_moves_only_forward_and_only_when_told()
    {
        var (start, slot) = (chain.Now, chain.Slot);
        var fork = chain.Fork();

        chain.Advance(TimeSpan.FromMilliseconds(600));
        Assert.Equal((start, slot), (chain.Now, chain.Slot));
        chain.Advance(TimeSpan.FromMilliseconds(600));
        Assert.Equal(slot + 1, chain.Slot);
        chain.AdvanceTo(start.AddSeconds(9.5));
        Assert.Equal(start.AddSeconds(10), chain.Now);
        Assert.Equal(start, fork.Now);
        Assert.Throws<ArgumentOutOfRangeException>(() => chain.AdvanceTo(start));
        Assert.Throws<ArgumentOutOfRangeException>(() => chain.Advance(TimeSpan.FromSeconds(-1)));
    }

    [Fact]
    public async Task A_transaction_marked_as_failing_forfeits_only_its_collateral()
    {
        var locked = chain.Fund(Refuses.Address(chain.Network), Value.FromAda(5));
        var built = await (await SpendAsync(locked, Refuses)).BuildAsync(
            new FixedBudgetEvaluator(new(1000, 1_000_000))
        );
        var failing = Transaction.FromHex(built.ToHex()[..^4] + "f4f6").Sign(alice);

        var rejection = await Assert.ThrowsAsync<TransactionRejectedException>(() =>
            chain.SubmitAsync(built.Sign(alice))
        );
        await chain.SubmitAsync(failing);

        Assert.Equal(["ValidationTagMismatch"], rejection.Rules);
        Assert.Equal(Refuses.Hash, Assert.IsType<ScriptFailureException>(rejection.InnerException).ScriptHash);
        var returned = Assert.Single(await chain.GetUtxosAsync(alice.Address));
        Assert.Equal(new(failing.Id, failing.Outputs.Count), returned.Reference);
        Assert.Equal(100_000_000 - (((failing.Fee * 3) + 1) / 2), returned.Value.Lovelace);
        Assert.Equal(locked, await chain.GetUtxoAsync(locked.Reference));
    }

    [Fact]
    public async Task A_script_with_a_free_variable_is_well_formed_and_fails_when_it_runs()
    {
        // (lam context (delay #2))
        var script = PlutusScript.FromHex(PlutusVersion.V3, "46010100210021");
        var locked = chain.Fund(script.Address(chain.Network), Value.FromAda(5));
        var built = await (await SpendAsync(locked, script)).BuildAsync(new FixedBudgetEvaluator(new(1000, 1_000_000)));

        Assert.Equal(["ValidationTagMismatch"], await RulesAsync(built));
    }

    [Theory]
    [InlineData(129_600, true)]
    [InlineData(129_601, false)]
    public async Task A_Plutus_transaction_may_not_end_past_the_horizon(int slots, bool isAccepted)
    {
        var spending = await SpendAsync(chain.Fund(Accepts.Address(chain.Network), Value.FromAda(5)), Accepts);

        var rules = await RulesAsync(await spending.ValidUntil(chain.Slot + slots).BuildAsync());

        Assert.Equal(isAccepted ? [] : ["OutsideForecast", "TimeTranslationPastHorizon"], rules);
        Assert.Empty(await RulesAsync(await (await BuilderAsync()).ValidUntil(chain.Now.AddYears(9)).BuildAsync()));
    }

    [Fact]
    public async Task A_key_withdraws_its_whole_balance_once_it_has_delegated_its_vote()
    {
        async Task<IReadOnlyList<string>> WithdrawAsync(long lovelace) =>
            await RulesAsync(await (await BuilderAsync()).Withdraw(alice.RewardAddress, lovelace).BuildAsync());

        chain.SetRewards(alice.RewardAddress, 7);
        Assert.Equal(["ConwayWdrlNotDelegatedToDRep"], await WithdrawAsync(7));
        chain.SetRewards(alice.RewardAddress, 7, new DRep.AlwaysAbstain());
        Assert.Equal(["WithdrawalsNotInRewardsCERTS"], await WithdrawAsync(6));
        Assert.Empty(await WithdrawAsync(7));
        Assert.Empty(await WithdrawAsync(0));
    }

    [Theory]
    [InlineData(204_800, true)]
    [InlineData(204_801, false)]
    public async Task Reference_scripts_are_paid_for_by_tier_and_limited(int size, bool isAccepted)
    {
        var carrier = new Utxo(Ref("cc"), new(bob.Address, Value.FromAda(900)))
        {
            ScriptSummary = new(Hash28("dd"), PlutusVersion.V2, 204_800),
        };
        chain.Add(carrier with { ScriptSummary = carrier.ScriptSummary with { Size = size } });

        var rules = await RulesAsync(await (await BuilderAsync()).Reference(carrier).BuildAsync());

        Assert.Equal(isAccepted ? [] : ["ConwayTxRefScriptsSizeTooBig", "FeeTooSmallUTxO"], rules);
    }

    [Fact]
    public async Task A_published_datum_comes_back_with_every_UTxO_that_has_its_hash()
    {
        var builder = await BuilderAsync();
        builder.Lock(
            new SpendHandler<PlutusData, PlutusData>(Accepts, PlutusData.Codec, PlutusData.Codec),
            Value.Zero,
            7,
            DatumStorage.Hash
        );
        var token = new Asset(Hash28("ee"), default);
        var hash = PlutusData.Codec.ToEncoded(7).Hash;
        var earlier = chain.Fund(new(bob.Address, Value.Of(token, 1)) { DatumHash = hash });

        Assert.Null(Assert.Single(await chain.GetUtxosAsync(token)).Datum);
        await chain.SubmitAsync((await builder.BuildAsync()).Sign(alice));

        Assert.Equal(Hex("07"), Assert.Single(await chain.GetUtxosAsync(token)).Datum);
        Assert.Equal(earlier.Output.MinimumLovelace(chain.Parameters), earlier.Value.Lovelace);
    }

    [Fact]
    public void What_no_chain_could_hold_is_refused_at_once()
    {
        var utxo = chain.Fund(bob.Address, Value.FromAda(1));

        Assert.Throws<ArgumentException>(() => chain.Add(utxo));
        Assert.Throws<ArgumentException>(() => chain.Fund(Accepts.Address(Network.Mainnet), Value.FromAda(1)));
        Assert.Throws<ArgumentException>(() => chain.Fund(bob.RewardAddress, Value.FromAda(1)));
        Assert.Throws<ArgumentException>(() => chain.Fund(bob.Address, Value.FromAda(-1)));
        Assert.Throws<NotSupportedException>(() =>
            new TestChain(parameters: chain.Parameters with { ProtocolVersion = 12 })
        );
    }

    private async Task<TransactionBuilder> BuilderAsync() =>
        new TransactionBuilder(chain.Network, chain.Parameters).FundFrom(
            await chain.GetUtxosAsync(alice.Address),
            alice.Address
        );

    private async Task<TransactionBuilder> SpendAsync(Utxo utxo, PlutusScript script) =>
        (await BuilderAsync()).Spend(
            utxo,
            new SpendHandler<PlutusData, PlutusData>(script, PlutusData.Codec, PlutusData.Codec),
            (PlutusData)0
        );

    private async Task<Transaction> PayAsync(int ada)
    {
        var builder = await BuilderAsync();
        builder.Pay(bob.Address, Value.FromAda(ada));
        return (await builder.BuildAsync()).Sign(alice);
    }

    private async Task<IReadOnlyList<string>> RulesAsync(Transaction transaction) =>
        await Record.ExceptionAsync(() => chain.SubmitAsync(transaction.Sign(alice))) is { } error
            ? Assert.IsType<TransactionRejectedException>(error).Rules
            : [];
}
