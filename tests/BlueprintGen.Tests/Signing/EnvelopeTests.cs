using System.Text.Json.Nodes;
using BlueprintGen.Testing;
using BlueprintGen.Transactions;

namespace BlueprintGen.Tests.Signing;

public sealed class EnvelopeTests
{
    [Fact]
    public async Task A_cosigner_gets_a_transaction_file_and_returns_a_witness_file()
    {
        var chain = new TestChain();
        var (alice, bob) = (chain.NewWallet("alice", Value.FromAda(9)), chain.NewWallet("bob"));
        var transaction = await (await chain.NewTransactionAsync(alice.Address))
            .RequireSigner(bob.KeyHash)
            .BuildAsync();

        string file = transaction.ToTextEnvelope();
        string witness = TextEnvelope.ReadTransaction(file).ToWitnessEnvelope(bob);
        Transaction signed = transaction.Sign(alice).MergeWitnessEnvelope(witness);

        await chain.SubmitAsync(signed);
        Assert.Equal(("Unwitnessed Tx ConwayEra", transaction.ToHex()), Parts(file));
        Assert.Equal("Witnessed Tx ConwayEra", Parts(signed.ToTextEnvelope()).Type);
        Assert.Equal(
            ("TxWitness ConwayEra", $"8200825820{bob.PublicKey}5840{bob.Sign(transaction.Id)}"),
            Parts(witness)
        );
        Assert.Equal([bob.KeyHash], transaction.MergeWitnessEnvelope(witness.Replace("\"8200", "\"")).Signers);
        Assert.Equal(
            signed.Id,
            TextEnvelope.ReadTransaction("\ufeff" + file.Replace("Unwitnessed ", "").ReplaceLineEndings("\r\n")).Id
        );
        Assert.Throws<FormatException>(() => transaction.MergeWitnessEnvelope(file));
    }

    [Fact]
    public void A_Plutus_script_is_wrapped_twice_and_a_native_one_is_its_JSON()
    {
        var plutus = PlutusScript.FromHex(PlutusVersion.V2, "46010000222499");
        var native = NativeScript.Any(NativeScript.Signature(Hash28("11")), NativeScript.After(5));

        Assert.Equal(("PlutusScriptV2", "4746010000222499"), Parts(plutus.ToTextEnvelope()));
        Assert.All<Script>([plutus, native], script =>
            Assert.Equal(script, TextEnvelope.ReadScript(script.ToTextEnvelope()))
        );
        Assert.Equal(native, TextEnvelope.ReadScript($$"""{"type": "SimpleScript", "cborHex": "{{native.Cbor}}"}"""));
    }

    [Fact]
    public void A_key_file_given_by_mistake_is_named_and_not_quoted()
    {
        var file = $$"""{"type": "PaymentSigningKeyShelley_ed25519", "cborHex": "5820{{Times("5e", 32)}}"}""";

        var message = Assert.Throws<FormatException>(() => TextEnvelope.ReadTransaction(file)).Message;

        Assert.Contains("PaymentSigningKeyShelley_ed25519", message);
        Assert.DoesNotContain("5e5e", message);
    }

    private static (string? Type, string? Hex) Parts(string json) =>
        ((string?)JsonNode.Parse(json)!["type"], (string?)JsonNode.Parse(json)!["cborHex"]);
}
