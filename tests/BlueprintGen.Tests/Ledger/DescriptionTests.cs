using Acme.Vesting;
using BlueprintGen.Testing;
using BlueprintGen.Tests.Evaluation;
using BlueprintGen.Transactions;

namespace BlueprintGen.Tests.Ledger;

public class DescriptionTests
{
    private readonly TestChain chain = new(start: new(2026, 1, 2, 3, 4, 5, TimeSpan.Zero));
    private readonly VestingValidator vesting = VestingValidator.Apply(owner: Hash28("01"));
    private readonly TestWallet alice;

    public DescriptionTests() => alice = chain.NewWallet("alice", Value.FromAda(100));

    [Fact]
    public async Task A_claim_is_read_and_described_by_type()
    {
        var terms = new VestingDatum(alice.KeyHash, Deadline: 0, Memo: null);
        var locking = await chain.NewTransactionAsync(alice.Address);
        locking.Lock(vesting.Spend, Value.FromAda(12.345m), terms, DatumStorage.Hash);
        var locked = Transaction.FromCbor((await locking.BuildAsync()).Sign(alice).ToCbor());
        await chain.SubmitAsync(locked);
        var (utxo, datum) = Assert.Single(locked.OutputsAt(vesting.Spend));
        var built = await (await chain.NewTransactionAsync(alice.Address))
            .Spend(utxo, vesting.Spend, layout => new VestingAction.Claim(layout.InputIndex(utxo.Reference)))
            .RequireSigner(alice.KeyHash)
            .ValidFrom(chain.Now)
            .BuildAsync();
        var transaction = Transaction.FromCbor(built.ToCbor());

        VestingAction action = transaction.RedeemerFor(vesting.Spend, utxo.Reference);
        string text = await chain.DescribeAsync(transaction, [vesting]);

        Assert.Equal(terms, datum);
        Assert.Equal(new VestingAction.Claim(transaction.Layout.InputIndex(utxo.Reference)), action);
        Assert.Equal(vesting.Script.Hash, Assert.Single(transaction.WitnessScripts).Hash);
        Assert.Equal(utxo.Output.DatumHash, Assert.Single(transaction.WitnessDatums).Key);
        Assert.Throws<KeyNotFoundException>(() => transaction.RedeemerFor(vesting.Spend, Ref("aa")));
        Assert.Equal(built.Describe(vesting), text);
        Assert.All(
            [
                $"datum: {terms}",
                $"{action}",
                "-12.345 ADA",
                $"+{(12_345_000 - built.Fee) / 1e6m} ADA",
                "from 2026-01-02 03:04:05 UTC",
                "VestingValidator",
            ],
            part => Assert.Contains(part, text)
        );
    }

    [Fact]
    public async Task Unknown_inputs_are_never_taken_for_nothing()
    {
        var built = await (await chain.NewTransactionAsync(alice.Address)).BuildAsync();

        var text = Transaction.FromCbor(built.ToCbor()).Describe();

        Assert.Contains("who gains and loses cannot be told", text);
        Assert.DoesNotContain("Gains and losses", text);
    }

    [Theory]
    [InlineData("\u001b[2J")]
    [InlineData("\nFee: 0 ADA")]
    [InlineData("\r\b\0")]
    [InlineData("\u009b\u0085")]
    [InlineData("\u202e\u2028\u200b")]
    public async Task No_control_character_in_a_strangers_text_is_printed(string text)
    {
        var builder = await chain.NewTransactionAsync(alice.Address);
        builder.Mint(NativeScript.Signature(alice.KeyHash), ByteString.FromUtf8(text), 1);
        builder.AddMetadata(674, PeterO.Cbor.CBORObject.NewMap().Add(text, text));

        var lines = (await builder.BuildAsync()).Describe().Split('\n');

        Assert.Single(lines, line => line.StartsWith("Fee", StringComparison.Ordinal));
        Assert.All(lines, line => Assert.Matches("^[ -~]*$", line));
    }

    [SharedFact]
    public void Every_recorded_transaction_is_described_whole()
    {
        var vectors = PlutusVectors.Lines("transactions.jsonl").ToList();

        Assert.Equal(533, vectors.Count);
        Assert.All(vectors.Select((_, i) => i), i =>
        {
            var transaction = Transaction.FromCbor(vectors[i]["tx"].Bytes());
            var text = transaction.Describe(Network.Mainnet, RecordedTransactionTests.Utxos(vectors[i]));

            Assert.All(transaction.Outputs, output =>
                Assert.Contains(
                    $"to {(output.Address.Payment is null ? output.Address.ToBase58() : output.Address)}",
                    text
                )
            );
            Assert.All(vectors[i]["redeemers"]?.AsArray() ?? [], _ => Assert.Contains("\nRedeemers\n", text));
            Assert.Contains("Gains and losses", text);
            Assert.DoesNotContain("could not be read", text);
        });
    }
}
