using BlueprintGen.Transactions;
using PeterO.Cbor;

namespace BlueprintGen.Conformance.Tests;

public class MultisigTests
{
    private const long Deadline = Scenario.FirstSlot + 100;
    private static readonly ByteString CustomerSecret = new Random(1).Bytes(32);
    private static readonly SigningKey Service = RecordedChain.DemoKey("service"),
        Customer = SigningKey.FromBytes(CustomerSecret);
    private static readonly NativeScript Policy = NativeScript.All(
        NativeScript.Before(Deadline),
        NativeScript.Signature(Service.KeyHash)
    );
    private readonly RecordedChain chain = new();

    [NodeFact]
    public async Task A_browser_wallets_UTxOs_and_witness_set_complete_the_mint()
    {
        var transaction = (await NewMint(Deadline).BuildAsync()).Sign(Service);

        var merged = transaction.MergeWitnessSet(
            (string)Node.Call("signTx", new { secret = CustomerSecret.ToHex(), transaction = transaction.ToHex() })!
        );

        Assert.True(merged.CheckSignatures().IsComplete);
        Emulator.AssertAccepts(chain, merged);
    }

    [NodeFact]
    public async Task The_mint_is_refused_with_either_signature_missing_as_we_say_beforehand()
    {
        var transaction = await NewMint(Deadline).BuildAsync();

        Assert.All([(Service, Customer), (Customer, Service)], keys =>
        {
            Assert.Equal([keys.Item2.KeyHash], transaction.Sign(keys.Item1).CheckSignatures().MissingSigners);
            Assert.StartsWith("refused", Emulator.Judge(chain, transaction.Sign(keys.Item1)));
        });
    }

    [NodeFact]
    public async Task The_mint_is_refused_after_the_deadline_as_we_say_beforehand()
    {
        var builder = NewMint(Deadline);
        var inTime = await builder.BuildAsync();
        var edited = CBORObject.DecodeFromBytes(inTime.ToCbor(), new("keepkeyorder=true"));
        edited[0].Set(3, Deadline + 1);
        var late = Transaction.FromCbor(edited.EncodeToBytes()).Sign(Service, Customer);
        chain.Slot = Deadline;

        Assert.Contains(
            $"ends at slot {Deadline} or earlier",
            (
                await Assert.ThrowsAsync<TransactionBuildException>(() => builder.ValidUntil(Deadline + 1).BuildAsync())
            ).Message
        );
        Assert.Contains(
            $"ends at slot {Deadline} or earlier",
            late.CheckSignatures(await chain.GetUtxosAsync(Customer.Address(chain.Network))).ToString()
        );
        Assert.Matches("(?is)^refused: .*native script", Emulator.Judge(chain, late));
        Assert.StartsWith("refused", Emulator.Judge(chain, inTime.Sign(Service, Customer)));
    }

    [NodeFact]
    public async Task A_2_of_3_payment_needs_two_signers_as_we_say_beforehand()
    {
        SigningKey[] keys = [Service, Customer, RecordedChain.DemoKey("third")];
        var script = NativeScript.AtLeast(2, [.. keys.Select(key => NativeScript.Signature(key.KeyHash))]);
        var address = script.Address(chain.Network);
        var builder = new TransactionBuilder(chain.Network, RecordedChain.Parameters).FundFrom(
            [chain.Add(address, Value.FromAda(50))],
            address,
            script
        );
        builder.Pay(Service.Address(chain.Network), Value.FromAda(5));
        var transaction = await builder.BuildAsync();

        for (var subset = 0; subset < 8; subset++)
        {
            var signed = transaction.Sign([.. keys.Where((_, i) => ((subset >> i) & 1) == 1)]);
            var enough = signed.Signers.Count >= 2;

            Assert.Equal(
                (enough, enough),
                (
                    signed.CheckSignatures().IsComplete,
                    Emulator.Judge(chain, signed).StartsWith("accepted", StringComparison.Ordinal)
                )
            );
        }
    }

    [NodeFact]
    public async Task Fifty_pairs_are_minted_into_one_version_4_datum()
    {
        var address = Customer.Address(chain.Network);
        var tokens = Enumerable
            .Range(0, 50)
            .Select(i => Cip68.UserToken(Policy.PolicyId, Cip68Class.NonFungibleToken, ByteString.FromUtf8($"N{i}")))
            .ToList();
        var builder = new TransactionBuilder(chain.Network, RecordedChain.Parameters)
            .FundFrom([chain.Add(address, Value.FromAda(100))], address)
            .ValidUntil(Deadline);
        var datum = Cip68Datum.CreateNested(
            tokens.Select((token, i) => (token, new Cip68Metadata { Name = $"Number {i}", Image = "ipfs://x" }))
        );
        builder.MintCip68(
            Policy,
            datum,
            Service.Address(chain.Network),
            [.. tokens.Select(token => (token, System.Numerics.BigInteger.One))]
        );
        var transaction = (await builder.BuildAsync()).Sign(Service, Customer);

        Emulator.AssertAccepts(chain, transaction);
        await chain.SubmitAsync(transaction);
        Assert.Equal(
            ("Number 49", 100),
            ((await chain.GetCip68MetadataAsync(tokens[49]))!.Metadata.Name, transaction.Minted.Tokens.Count)
        );
    }

    private TransactionBuilder NewMint(long validUntil)
    {
        var wallet = Node.Call("browserWallet", new { secret = CustomerSecret.ToHex() });
        var token = new Asset(Policy.PolicyId, ByteString.FromUtf8("Ticket"));
        return new TransactionBuilder(chain.Network, RecordedChain.Parameters)
            .FundFrom(
                [chain.Add(Utxo.FromHex((string)wallet["utxo"]!))],
                Address.FromHex((string)wallet["changeAddress"]!)
            )
            .Mint(Policy, token.Name, 1)
            .AddMetadata(new Cip25Metadata(2).Add(token, new("Ticket", "ipfs://x")))
            .ValidUntil(validUntil);
    }
}
