using BlueprintGen.Samples;
using BlueprintGen.Transactions;

namespace BlueprintGen.Tests.Signing;

public class PartialSigningTests
{
    private static readonly SigningKey Service = RecordedChain.DemoKey("service"),
        Customer = RecordedChain.DemoKey("customer"),
        Third = RecordedChain.DemoKey("third");
    private static readonly Utxo Coin = new(Ref("aa"), new(Customer.Address(Network.Mainnet), Value.FromAda(10)));

    [Fact]
    public async Task Merging_drops_repeats_and_says_who_has_yet_to_sign()
    {
        var first = (await MintAsync(1)).Sign(Service);
        var received = Transaction.FromHex(first.ToHex());
        var merged = first.Merge(received.Sign(Customer, Customer));

        Assert.Equal([Customer.KeyHash], first.CheckSignatures().MissingSigners);
        Assert.Equal([Customer.KeyHash], received.CheckSignatures([Coin]).MissingSigners);
        Assert.Contains(
            $"{Coin.Reference} was not given",
            Assert.Throws<ArgumentException>(() => received.CheckSignatures()).Message
        );
        Assert.Equal((true, 2, first.Id), (merged.CheckSignatures().IsComplete, merged.Signers.Count, merged.Id));
    }

    [Fact]
    public void A_repeated_witness_does_not_hide_a_new_one()
    {
        var body = $"a30081825820{Times("aa", 32)}0001800200";
        var witness = $"825820{Service.PublicKey}5840{Service.Sign(Transaction.FromHex($"84{body}a0f5f6").Id)}";

        Assert.Contains(
            Customer.KeyHash,
            Transaction.FromHex($"84{body}a10082{witness}{witness}f5f6").Sign(Customer).Signers
        );
    }

    [Fact]
    public async Task A_signature_for_another_body_is_refused()
    {
        var (ours, other) = (await MintAsync(1), await MintAsync(2));

        Assert.Contains(
            $"The signatures are for transaction {other.Id}",
            Assert.Throws<SignatureException>(() => ours.Merge(other.Sign(Customer))).Message
        );
        Assert.Contains(
            $"{Customer.KeyHash} is not valid",
            Assert
                .Throws<SignatureException>(() =>
                    ours.MergeWitnessSet($"a10081825820{Customer.PublicKey}5840{Customer.Sign(other.Id)}")
                )
                .Message
        );
    }

    [Fact]
    public async Task The_fee_allows_for_every_key_of_a_script_unless_the_signers_are_named()
    {
        var script = NativeScript.AtLeast(
            2,
            [.. new[] { Service, Customer, Third }.Select(key => NativeScript.Signature(key.KeyHash))]
        );
        var builder = new TransactionBuilder(Network.Mainnet, RecordedChain.Parameters)
            .FundFrom([], Coin.Address)
            .Spend(new(Ref("bb"), new(script.Address(Network.Mainnet), Value.FromAda(9))), script);

        var anyone = (await builder.BuildAsync()).Sign(Service, Customer, Third);
        var named = (await builder.ExpectSigner(Service.KeyHash).ExpectSigner(Third.KeyHash).BuildAsync()).Sign(
            Service,
            Third
        );

        Assert.All([anyone, named], signed => Assert.Equal(155_381 + (44 * (signed.ToCbor().Length - 1)), signed.Fee));
        Assert.Contains(
            "The fee pays for 2 signatures, and there are 3",
            named.Sign(Customer).CheckSignatures().ToString()
        );
    }

    private static Task<Transaction> MintAsync(int quantity) =>
        new TransactionBuilder(Network.Mainnet, RecordedChain.Parameters)
            .FundFrom([Coin], Coin.Address)
            .Mint(NativeScript.Signature(Service.KeyHash), Hex("01"), quantity)
            .BuildAsync();
}
