using Acme.Vesting;
using BlueprintGen.Testing;
using BlueprintGen.Tests.Chain.Fakes;
using BlueprintGen.Transactions;

namespace BlueprintGen.Tests.Chain;

/// <summary>What every <see cref="IChainProvider"/> must do.</summary>
public abstract class ProviderContract
{
    private static readonly Asset Token = new(Hash28("70"), Hex("6162"));
    private readonly TestWallet alice;
    private readonly VestingValidator vesting;
    private readonly VestingDatum terms;

    protected ProviderContract()
    {
        alice = Ledger.NewWallet("alice");
        vesting = VestingValidator.Apply(owner: Hash28("01"));
        terms = new(alice.KeyHash, Deadline: 0, Memo: null);
        Fund(new(alice.Address, Value.FromAda(100)));
    }

    internal ServedChain Served { get; } = new(new TestChain());

    protected TestChain Ledger => Served.Ledger;

    protected abstract IChainProvider Chain { get; }

    [SharedFact]
    public async Task Parameters_are_the_ledgers()
    {
        var parameters = await Chain.GetProtocolParametersAsync();

        Assert.Equal(
            Ledger.Parameters.CostModels.OrderBy(model => model.Key).Select(model => model.Value),
            parameters.CostModels.OrderBy(model => model.Key).Select(model => model.Value)
        );
        Assert.Equal(Ledger.Parameters with { CostModels = parameters.CostModels }, parameters);
    }

    [Fact]
    public async Task What_the_chain_has_never_seen_is_absent()
    {
        Assert.Empty(await Chain.GetUtxosAsync(Servers.Owner));
        Assert.Empty(await Chain.GetUtxosAsync(vesting.Spend));
        Assert.Empty(await Chain.GetUtxosAsync(Token));
        Assert.Null(await Chain.GetUtxoAsync(Ref("aa")));
        Assert.Null(await Chain.GetRewardsAsync(alice.RewardAddress));
        Assert.False(await Chain.IsOnChainAsync(Ref("aa").TransactionId));
    }

    [Fact]
    public async Task A_UTxO_is_whole_by_every_route()
    {
        var value =
            Value.Of(Token, ulong.MaxValue) + Value.Of(new Asset(Token.PolicyId, default), 1) + Value.FromAda(50);
        var utxo = Fund(
            new(Servers.Owner, value) { InlineDatum = Hex("d8799f01ff"), ReferenceScript = vesting.Script }
        );
        Fund(new(alice.Address, Value.Of(new(Token.PolicyId, Hex("61")), 1).WithLovelace(2_000_000)));

        IReadOnlyList<Utxo>[] answers =
        [
            await Chain.GetUtxosAsync(Servers.Owner),
            await Chain.GetUtxosAsync(Servers.Owner.Payment!),
            await Chain.GetUtxosAsync(Token),
            await Chain.GetUtxosAsync(new Asset(Token.PolicyId, default)),
            [(await Chain.GetUtxoAsync(utxo.Reference))!],
        ];

        Assert.All(answers, answer => Assert.Equal(ToHex(utxo.ToCbor()), ToHex(Assert.Single(answer).ToCbor())));
    }

    [Fact]
    public async Task A_token_is_found_at_one_credential_among_its_holders()
    {
        var value = Value.Of(Token, 1).WithLovelace(2_000_000);
        var wanted = Fund(new(Address.Create(Ledger.Network, vesting.Script.Credential, alice.Credential), value));
        Fund(new(wanted.Address, Value.FromAda(2)));
        Fund(new(alice.Address, value));
        Fund(new(Address.Create(Ledger.Network, new Credential.Key(vesting.Script.Hash)), value));

        var found = await Chain.GetUtxosAsync(vesting.Script.Credential, Token);

        Assert.Equal(wanted.Reference, Assert.Single(found).Reference);
    }

    [Fact]
    public async Task A_contract_is_read_by_type_at_every_stake_part_and_junk_is_set_aside()
    {
        var datum = VestingDatum.Codec.ToEncoded(terms).Cbor;
        var staked = Address.Create(Ledger.Network, vesting.Script.Credential, alice.Credential);
        var good = Enumerable
            .Range(0, 120)
            .Select(i =>
                Fund(
                    new(i % 2 == 0 ? staked : vesting.Address(Ledger.Network), Value.FromAda(2)) { InlineDatum = datum }
                )
            )
            .ToList();
        Utxo[] junk =
        [
            Fund(new(staked, Value.FromAda(2))),
            Fund(new(staked, Value.FromAda(2)) { InlineDatum = Hex("01") }),
            Fund(new(staked, Value.FromAda(2)) { DatumHash = Hex(Times("00", 32)) }),
        ];
        Fund(
            new(Address.Create(Ledger.Network, new Credential.Key(vesting.Script.Hash)), Value.FromAda(2))
            {
                InlineDatum = datum,
            }
        );
        List<SkippedUtxo> skipped = [];

        var found = await Chain.GetUtxosAsync(vesting.Spend, skipped.Add);
        var streamed = await Chain.StreamUtxosAsync(vesting.Spend).ToListAsync();

        Assert.Equal(
            good.Select(utxo => utxo.Reference).ToHashSet(),
            found.Select(typed => typed.Utxo.Reference).ToHashSet()
        );
        Assert.Equal(found.Select(typed => typed.Utxo.Reference), streamed.Select(typed => typed.Utxo.Reference));
        Assert.All(found, typed => Assert.Equal(terms, typed.Datum));
        Assert.Equal(
            junk.Select(utxo => utxo.Reference).ToHashSet(),
            skipped.Select(entry => entry.Utxo.Reference).ToHashSet()
        );
        Assert.Equal(3, skipped.DistinctBy(entry => entry.Reason).Count());
    }

    [SharedTheory]
    [InlineData(DatumStorage.Inline)]
    [InlineData(DatumStorage.Hash)]
    public async Task Funds_are_locked_found_and_claimed(DatumStorage storage)
    {
        var locking = await LockAsync(storage);
        Assert.Equal(locking.Id, await Chain.SubmitAsync(locking));
        await Chain.WaitForTransactionAsync(locking);
        var (utxo, datum) = Assert.Single(await Chain.GetUtxosAsync(vesting.Spend));

        var claim = await (await ClaimAsync(utxo)).RequireSigner(datum.Beneficiary).BuildAsync(Chain);
        await Chain.SubmitAsync(claim.Sign(alice));

        Assert.Empty(await Chain.GetUtxosAsync(vesting.Spend));
        Assert.Null(await Chain.GetUtxoAsync(utxo.Reference));
        Assert.True(await Chain.IsOnChainAsync(locking.Id));
    }

    [SharedFact]
    public async Task A_script_runs_on_a_UTxO_that_is_not_on_chain_yet()
    {
        var (utxo, _) = Assert.Single((await LockAsync(DatumStorage.Inline)).OutputsAt(vesting.Spend));
        var builder = (await ClaimAsync(utxo)).RequireSigner(alice.KeyHash);

        var remote = await builder.BuildAsync(Chain);

        Assert.Equal((await builder.BuildAsync()).Id, remote.Id);
    }

    [SharedFact]
    public async Task A_failing_script_gives_its_traces()
    {
        var utxo = Fund(
            new(vesting.Address(Ledger.Network), Value.FromAda(9))
            {
                InlineDatum = VestingDatum.Codec.ToEncoded(terms).Cbor,
            }
        );
        var unsigned = await ClaimAsync(utxo);

        var failure = await Assert.ThrowsAsync<ScriptFailureException>(() => unsigned.BuildAsync(Chain));

        Assert.NotEmpty(failure.Traces);
        Assert.Equal(
            (await Assert.ThrowsAsync<ScriptFailureException>(() => unsigned.BuildAsync())).Traces,
            failure.Traces
        );
    }

    [SharedFact]
    public async Task A_rejection_names_the_rule()
    {
        var unsigned = await (await Chain.NewTransactionAsync(alice.Address)).BuildAsync();

        var rejection = await Assert.ThrowsAsync<TransactionRejectedException>(() => Chain.SubmitAsync(unsigned));

        Assert.Equal(["MissingVKeyWitnessesUTXOW"], rejection.Rules);
        Assert.False(rejection.MayHaveSucceeded);
    }

    [SharedFact]
    public async Task Rewards_are_what_a_withdrawal_must_take()
    {
        var chain = Chain;
        var account = alice.RewardAddress;
        Ledger.SetRewards(account, 1_234_567, new DRep.AlwaysAbstain());
        var builder = await chain.NewTransactionAsync(alice.Address);

        long rewards = await chain.GetRewardsAsync(account)
            ?? throw new InvalidOperationException("It is not registered.");
        Transaction withdrawal = await builder.Withdraw(account, rewards).BuildAsync();
        await chain.SubmitAsync(withdrawal.Sign(alice));

        Assert.Equal(1_234_567, withdrawal.Withdrawals[account]);
        Assert.Equal(0, await chain.GetRewardsAsync(account));
    }

    [Fact]
    public async Task A_question_about_another_network_is_refused() =>
        await Assert.ThrowsAsync<ArgumentException>(() =>
            Chain.GetUtxosAsync(Address.Create(Network.Mainnet, alice.Credential))
        );

    private Utxo Fund(TransactionOutput output)
    {
        Served.Genesis.Add(Ledger.Fund(output));
        return Served.Genesis[^1];
    }

    private async Task<Transaction> LockAsync(DatumStorage storage)
    {
        var builder = await Chain.NewTransactionAsync(alice.Address);
        builder.Lock(vesting.Spend, Value.FromAda(10), terms, storage);
        return (await builder.BuildAsync()).Sign(alice);
    }

    private async Task<TransactionBuilder> ClaimAsync(Utxo utxo) =>
        (await Chain.NewTransactionAsync(alice.Address))
            .Spend(utxo, vesting.Spend, layout => new VestingAction.Claim(layout.InputIndex(utxo.Reference)))
            .ValidFrom(Ledger.Now);
}

public sealed class TestChainAsProvider : ProviderContract
{
    protected override IChainProvider Chain => Ledger;
}

public sealed class BlockfrostAsProvider : ProviderContract, IDisposable
{
    private readonly LoopbackServer server;

    public BlockfrostAsProvider() => server = new(new FakeBlockfrost(Served).Answer);

    protected override IChainProvider Chain => Servers.Blockfrost(server);

    public void Dispose() => server.Dispose();
}

public sealed class OgmiosAsProvider : ProviderContract, IDisposable
{
    private readonly LoopbackServer server;

    public OgmiosAsProvider() => server = new(new FakeNode(Served).Answer);

    protected override IChainProvider Chain => Servers.Ogmios(server);

    public void Dispose() => server.Dispose();
}
