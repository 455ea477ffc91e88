using Acme.Vesting;
using BlueprintGen.Testing;
using BlueprintGen.Transactions;
using CsCheck;

namespace ContractTests;

public sealed class VestingTests
{
    private readonly TestChain chain = new();
    private readonly TestWallet alice;
    private readonly TestWallet bob;
    private readonly VestingValidator vesting;
    private readonly DateTimeOffset deadline;

    public VestingTests()
    {
        alice = chain.NewWallet("alice", Value.FromAda(100));
        bob = chain.NewWallet("bob", Value.FromAda(100));
        vesting = VestingValidator.Apply(owner: alice.KeyHash);
        deadline = chain.Now.AddDays(30);
    }

    [Fact]
    public async Task The_beneficiary_claims_after_the_deadline()
    {
        Utxo gift = await LockAsync(new VestingDatum(bob.KeyHash, deadline.ToUnixTimeMilliseconds(), Memo: null));
        chain.AdvanceTo(deadline);

        Transaction claim = await ClaimAsync(gift, bob, validFrom: chain.Now);
        await chain.SubmitAsync(claim.Sign(bob));

        Assert.Equal(Value.FromAda(110) - Value.FromLovelace(claim.Fee), chain.BalanceOf(bob.Address));
    }

    [Fact]
    public async Task The_validator_refuses_an_early_claim()
    {
        Utxo gift = await LockAsync(new VestingDatum(bob.KeyHash, deadline.ToUnixTimeMilliseconds(), Memo: null));

        var failure = await Assert.ThrowsAsync<ScriptFailureException>(() =>
            ClaimAsync(gift, bob, validFrom: chain.Now)
        );

        Assert.Contains("the deadline has not passed", failure.Traces);
    }

    [Fact]
    public async Task The_ledger_refuses_a_claim_that_lies_about_the_time()
    {
        Utxo gift = await LockAsync(new VestingDatum(bob.KeyHash, deadline.ToUnixTimeMilliseconds(), Memo: null));
        Transaction claim = (await ClaimAsync(gift, bob, validFrom: deadline)).Sign(bob);

        var rejection = await Assert.ThrowsAsync<TransactionRejectedException>(() => chain.SubmitAsync(claim));
        Assert.Equal(["OutsideValidityIntervalUTxO"], rejection.Rules);

        TestChain later = chain.Fork();
        later.AdvanceTo(deadline);
        await later.SubmitAsync(claim);
        Assert.NotNull(await chain.GetUtxoAsync(gift.Reference));
    }

    [Fact]
    public async Task The_owner_can_cancel_whatever_the_datum_says()
    {
        Gen<VestingDatum> datums = Gen.Int.Select(seed => VestingDatum.Codec.Samples(seed).First());

        await datums.SampleAsync(async datum =>
        {
            TestChain fork = chain.Fork();
            Utxo gift = await LockAsync(datum, fork);
            var cancelling = (await fork.NewTransactionAsync(alice.Address)).Spend(
                gift,
                vesting.Spend,
                new VestingAction.Cancel()
            );
            await fork.SubmitAsync((await cancelling.RequireSigner(alice.KeyHash).BuildAsync()).Sign(alice));
            Assert.Equal(Value.Zero, fork.BalanceOf(gift.Address));
        });
    }

    private async Task<Utxo> LockAsync(VestingDatum datum, TestChain? on = null)
    {
        on ??= chain;
        var builder = await on.NewTransactionAsync(alice.Address);
        var locked = builder.Lock(vesting.Spend, Value.FromAda(10), datum);
        Transaction transaction = await builder.BuildAsync();
        await on.SubmitAsync(transaction.Sign(alice));
        return transaction.CreatedUtxo(locked);
    }

    private async Task<Transaction> ClaimAsync(Utxo gift, TestWallet claimant, DateTimeOffset validFrom) =>
        await (await chain.NewTransactionAsync(claimant.Address))
            .Spend(gift, vesting.Spend, layout => new VestingAction.Claim(layout.InputIndex(gift.Reference)))
            .RequireSigner(claimant.KeyHash)
            .ValidFrom(validFrom)
            .BuildAsync();
}
