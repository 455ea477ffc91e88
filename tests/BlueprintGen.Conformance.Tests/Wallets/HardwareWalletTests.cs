using System.Numerics;
using BlueprintGen.Transactions;
using PeterO.Cbor;

namespace BlueprintGen.Conformance.Tests.Wallets;

public sealed class HardwareWalletTests : WalletTest
{
    [NodeFact]
    public async Task Random_transactions_follow_CIP_21_with_the_option_and_not_without()
    {
        for (var seed = 0; seed < 100; seed++)
        {
            var random = new Random(seed);
            var mix = new RandomTransaction(seed, forScalus: false);
            var token = new Asset(random.Bytes(28), random.Bytes(random.Next(33)));
            var nft = new Cip25Asset("Name", "ipfs://image")
            {
                MediaType = "image/png",
                Description = new('d', random.Next(1, 150)),
                Files = [new("File", "text/html", "ipfs://file")],
            };
            PlutusData datum = new PlutusData.Constructor(
                (ulong)random.Next(200),
                [BigInteger.Pow(-2, random.Next(50, 80)), new PlutusData.Map([(1, random.Bytes(64)), (300, -1)])]
            );
            mix.Builder.AddMetadata(new Cip25Metadata(version: 2).Add(token, nft));
            mix.Builder.AddMetadata(
                1,
                CBORObject
                    .NewOrderedMap()
                    .Add("long key", long.MinValue)
                    .Add("b", ulong.MaxValue)
                    .Add(1000, "x")
                    .Add(-1, random.Bytes(3).ToArray())
            );
            mix.Builder.Pay(Other, Value.Zero, _ => datum, DatumStorage.Hash);
            var ordinary = await mix.Builder.BuildAsync();

            var transaction = mix.SignedAsNeeded(await mix.Builder.ForHardwareWallet().BuildAsync());

            AssertUnchanged(transaction);
            Assert.Empty(await Emulator.RulesBrokenAsync(mix.Chain, transaction, mix.Accounts));
            Assert.NotEqual(
                ordinary.ToHex(),
                (string)Node.Call("checkForHardware", new { transaction = ordinary.ToHex() })["transformed"]!
            );
        }
    }

    [NodeFact]
    public async Task Certificates_and_one_vote_follow_CIP_21()
    {
        var action = new GovernanceActionId(new(new byte[32]), 0);
        Chain.Ledger.AddGovernanceAction(action);
        var builder = Funded(Coin(600))
            .ForHardwareWallet()
            .Publish(Certificate.RegisterDRep(Key.Credential))
            .Publish(Certificate.RegisterStake(Key.Credential))
            .Publish(Certificate.DelegateVote(Key.Credential, new DRep.AlwaysAbstain()))
            .Vote(new(Voter.DRep(Key.Credential), action, Vote.Abstain))
            .Donate(5);

        AssertUnchanged(await AcceptedAsync(builder));

        await RefusedAsync(BuildFailure.Invalid, () =>
            builder.Vote(new(Voter.DRep(OtherKey.Credential), action, Vote.No))
        );
    }

    [Fact]
    public async Task Data_that_has_no_canonical_form_is_refused_and_never_changed()
    {
        TransactionBuilder Redeeming(PlutusData redeemer) =>
            Funded(Coin(9)).ForHardwareWallet().Spend(LockedBy(V3), Spending(V3), redeemer);
        var indefinite = PlutusData.Codec.ToEncoded(new PlutusData.List([1]));
        var hashed = Chain.Add(
            new TransactionOutput(V3.Address(Network.Mainnet), Value.Zero) { DatumHash = indefinite.Hash }
        ) with
        {
            Datum = indefinite.Cbor,
        };

        await RefusedAsync(BuildFailure.Invalid, () => Redeeming(new ByteString(new byte[65])));
        await RefusedAsync(BuildFailure.Invalid, () => Redeeming(new PlutusData.Map([(2, 0), (1, 0)])));
        await RefusedAsync(BuildFailure.Invalid, () => Redeeming(new PlutusData.Map([(1, 0), (1, 0)])));
        Assert.Contains(
            "its hash fixes its bytes",
            (
                await RefusedAsync(BuildFailure.Invalid, () => Redeeming(0).Spend(hashed, Spending(V3), (PlutusData)0))
            ).Message
        );
    }

    private static void AssertUnchanged(Transaction transaction)
    {
        var answer = Node.Call("checkForHardware", new { transaction = transaction.ToHex() });
        Assert.Empty(answer["faults"]!.AsArray());
        Assert.Equal(transaction.ToHex(), (string)answer["transformed"]!);
    }
}
