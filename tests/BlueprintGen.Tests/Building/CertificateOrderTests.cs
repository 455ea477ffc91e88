using BlueprintGen.Testing;
using BlueprintGen.Transactions;

namespace BlueprintGen.Tests.Building;

public sealed class CertificateOrderTests
{
    private readonly TestChain chain = new();
    private readonly TestWallet alice;

    public CertificateOrderTests() => alice = chain.NewWallet("alice", Value.FromAda(2000));

    [Fact]
    public async Task A_DRep_cannot_vote_in_the_transaction_that_retires_it()
    {
        var builder = await chain.NewTransactionAsync(alice.Address);
        builder.Vote(new(Voter.DRep(alice.Credential), new(new(new byte[32]), 0), Vote.Yes));
        builder.Publish(Certificate.DeregisterDRep(alice.Credential));

        var error = await Assert.ThrowsAsync<TransactionBuildException>(() => builder.BuildAsync());

        Assert.Contains("votes and retires", error.Message);
    }

    [Fact]
    public async Task A_DRep_cannot_register_after_a_delegation_to_it()
    {
        var builder = await chain.NewTransactionAsync(alice.Address);
        builder.Publish(Certificate.DelegateVote(alice.Credential, new DRep.Registered(alice.Credential)));

        var error = Assert.Throws<TransactionBuildException>(() =>
            builder.Publish(Certificate.RegisterDRep(alice.Credential))
        );

        Assert.Contains("after a delegation", error.Message);
    }

    [Fact]
    public async Task A_refund_must_equal_a_deposit_in_the_same_transaction()
    {
        var builder = await chain.NewTransactionAsync(alice.Address);
        builder.Publish(Certificate.RegisterStake(alice.Credential));

        Assert.Throws<TransactionBuildException>(() =>
            builder.Publish(Certificate.DeregisterStake(alice.Credential, 3_000_000))
        );

        builder.Publish(Certificate.DeregisterStake(alice.Credential));
        var transaction = await builder.BuildAsync();
        await chain.SubmitAsync(transaction.Sign(alice));
    }

    [Fact]
    public async Task Rewards_alone_cannot_fund_a_transaction()
    {
        var penniless = chain.NewWallet("penniless", Value.Zero);
        var account = penniless.RewardAddress;
        var builder = new TransactionBuilder(chain.Network, ProtocolParameters.Mainnet).FundFrom([], penniless.Address);
        builder.Withdraw(account, 50_000_000);

        var error = await Assert.ThrowsAsync<TransactionBuildException>(() => builder.BuildAsync());

        Assert.Contains("must spend a UTxO", error.Message);
    }
}
