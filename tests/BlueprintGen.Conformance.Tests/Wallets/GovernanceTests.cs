using BlueprintGen.Transactions;
using static BlueprintGen.Conformance.Tests.Machine.Flat;
using static BlueprintGen.Conformance.Tests.Machine.RandomCalls;

namespace BlueprintGen.Conformance.Tests.Wallets;

public sealed class GovernanceTests : WalletTest
{
    private static readonly ByteString Pool = new(new byte[28]);
    private static readonly Anchor Profile = new("https://example.org/profile.json", new(new byte[32]));
    private static readonly GovernanceActionId Action = new(new(new byte[32]), 3);
    private static readonly NativeScript Native = NativeScript.Signature(OtherKey.KeyHash);

    // Each takes a position for its redeemer, and passes only if its own certificate or vote stands there.
    private static readonly PlutusScript Certifier = Checking(position =>
        Call(47, At(Call(44, Field(Field(Variable(1), 0), 5)), position), Field(Field(Variable(1), 2), 1))
    );
    private static readonly PlutusScript Elector = Checking(position =>
        Call(47, Call(29, At(Call(43, Field(Field(Variable(1), 0), 12)), position)), Field(Field(Variable(1), 2), 0))
    );

    public GovernanceTests()
    {
        Chain.Ledger.AddPool(Pool);
        Chain.Ledger.AddGovernanceAction(Action);
    }

    [NodeTheory]
    [InlineData("key")]
    [InlineData("native script")]
    [InlineData("validator")]
    public async Task Each_certificate_is_accepted_with_its_deposit_or_refund(string holder)
    {
        var credential = holder switch
        {
            "key" => OtherKey.Credential,
            "validator" => Certifier.Credential,
            _ => Native.Credential,
        };
        var handler = new PublishHandler<PlutusData>(Certifier, PlutusData.Codec);
        Certificate[] life =
        [
            Certificate.RegisterStake(credential),
            Certificate.DelegateToPool(credential, Pool),
            Certificate.RegisterDRep(credential, Profile),
            Certificate.DelegateVote(credential, new DRep.Registered(credential)),
            Certificate.DelegateVote(credential, new DRep.AlwaysNoConfidence()),
            Certificate.UpdateDRep(credential, null),
            Certificate.DeregisterStake(credential),
            Certificate.DeregisterDRep(credential),
        ];
        Coin(600);
        var fees = 0L;

        foreach (var (step, certificate) in life.Index())
        {
            // Another certificate comes first, so that the position is not 0.
            var builder = (await Chain.NewTransactionAsync(Own)).RegisterStake(
                RecordedChain.DemoKey($"{step}").Credential
            );

            // The emulator keeps no DReps, and so refunds none.
            var transaction = await AcceptedAsync(
                holder switch
                {
                    "key" => builder.Publish(certificate),
                    "validator" => builder.Publish(certificate, handler, layout =>
                        layout.CertificateIndex(certificate)
                    ),
                    _ => builder.Publish(certificate, Native),
                },
                byEmulator: certificate.Kind != CertificateKind.DeregisterDRep
            );
            Assert.Equal(1, Transaction.FromCbor(transaction.ToCbor()).Layout.CertificateIndex(certificate));
            fees += transaction.Fee;
        }

        Assert.Equal(600_000_000 - (life.Length * 2_000_000) - fees, Chain.Ledger.BalanceOf(Own).Lovelace);
        await Assert.ThrowsAsync<ScriptFailureException>(() =>
            Funded(Coin(9))
                .RegisterStake(Key.Credential)
                .Publish(Certificate.RegisterStake(Certifier.Credential), handler, (PlutusData)0)
                .BuildAsync()
        );
    }

    [NodeFact]
    public async Task Keys_native_scripts_and_validators_vote_together_beside_a_donation()
    {
        Credential[] dreps = [OtherKey.Credential, Native.Credential, Elector.Credential];
        Array.ForEach(dreps, Chain.Ledger.AddDRep);
        var ballots = Array.ConvertAll(dreps, drep => new Ballot(Voter.DRep(drep), Action, Vote.Yes, Profile));
        var handler = new VoteHandler<PlutusData>(Elector, PlutusData.Codec);
        TransactionBuilder Voting(int shift) =>
            Funded(Coin(20))
                .Vote(ballots[0])
                .Vote(ballots[1], Native)
                .Vote(ballots[2], handler, layout => layout.VoterIndex(ballots[2].Voter) + shift)
                .Donate(1_000_000);

        var transaction = await AcceptedAsync(Voting(shift: 0));

        Assert.Equal(OtherKey.Credential, Transaction.FromCbor(transaction.ToCbor()).Layout.Voters[^1].Credential);
        Assert.Equal(19_000_000 - transaction.Fee, transaction.Outputs[0].Value.Lovelace);
        await Assert.ThrowsAsync<ScriptFailureException>(() => Voting(shift: 1).BuildAsync());
    }

    [Fact]
    public async Task A_key_withdraws_in_the_transaction_after_it_delegates_its_vote()
    {
        var chain = new Testing.TestChain();
        var alice = chain.NewWallet("alice", Value.FromAda(100));
        chain.SetRewards(alice.RewardAddress, 5_000_000);

        var delegating = await chain.NewTransactionAsync(alice.Address);
        delegating.Publish(Certificate.DelegateVote(alice.Credential, new DRep.AlwaysAbstain()));
        await chain.SubmitAsync((await delegating.BuildAsync()).Sign(alice));
        var leaving = (await chain.NewTransactionAsync(alice.Address))
            .Withdraw(alice.RewardAddress, 5_000_000)
            .Publish(Certificate.DeregisterStake(alice.Credential));
        await chain.SubmitAsync((await leaving.BuildAsync()).Sign(alice));

        Assert.Equal(
            107_000_000 - chain.Transactions.Sum(transaction => transaction.Fee),
            chain.BalanceOf(alice.Address).Lovelace
        );
    }

    [Fact]
    public async Task What_cannot_be_accepted_is_refused_at_once()
    {
        var (key, vote) = (Key.Credential, new Ballot(Voter.DRep(Key.Credential), Action, Vote.No));

        await RefusedAsync(BuildFailure.WrongAddress, () => Funded().Publish(Certificate.RegisterDRep(key), Native));
        await RefusedAsync(BuildFailure.MissingScript, () =>
            Funded(Coin(9)).Publish(Certificate.RegisterStake(Native.Credential))
        );
        await RefusedAsync(BuildFailure.Invalid, () =>
            Funded().Publish(Certificate.DelegateToPool(key, Pool)).RegisterStake(key)
        );
        await RefusedAsync(BuildFailure.Invalid, () =>
            Funded().Publish(Certificate.DeregisterDRep(key)).Publish(Certificate.UpdateDRep(key, null))
        );
        await RefusedAsync(BuildFailure.Invalid, () => Funded().Vote(vote).Vote(vote));
        await RefusedAsync(BuildFailure.Invalid, () =>
            Funded(Coin(9)).Donate(1).Spend(LockedBy(V2), Spending(V2), (PlutusData)0)
        );
        Assert.Throws<ArgumentException>(() => Certificate.RegisterDRep(key, Profile with { Url = new('a', 129) }));
        Assert.Throws<FormatException>(() => Certificate.DelegateToPool(key, Own.ToString()));
    }

    [NodeFact]
    public void A_pool_id_is_read_in_bech32() =>
        Assert.Equal(
            Key.KeyHash,
            Certificate
                .DelegateToPool(Key.Credential, (string)Node.Call("poolId", new { hash = Key.KeyHash.ToHex() })!)
                .Pool
        );

    private static string At(string list, int index) => index == 0 ? Call(33, list) : At(Call(34, list), index - 1);

    private static string Field(string data, int index) => At(Call(30, Call(42, data)), index);

    private static string If(string condition, string then, string otherwise) =>
        Force(Call(26, condition, Delay(then), Delay(otherwise)));

    private static PlutusScript Checking(Func<int, string> standsAt)
    {
        var body = Enumerable
            .Range(0, 3)
            .Aggregate(Error, (otherwise, position) =>
                If(Call(47, Field(Variable(1), 1), Data(position)), If(standsAt(position), UnitValue, Error), otherwise)
            );
        return PlutusScript.FromCbor(PlutusVersion.V3, Program(1, Lambda(body)));
    }
}
