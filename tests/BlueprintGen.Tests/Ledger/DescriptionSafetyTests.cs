using Acme.Vesting;
using BlueprintGen.Testing;
using BlueprintGen.Transactions;
using PeterO.Cbor;

namespace BlueprintGen.Tests.Ledger;

/// <summary>What a stranger who asks for a signature must not be able to hide.</summary>
public class DescriptionSafetyTests
{
    private const string Unmatched = "redeemers could not be matched";
    private static readonly Address Signer = Address.FromHex($"60{Hash28("11")}");
    private static readonly Address Stranger = Address.FromHex($"60{Hash28("22")}");
    private static readonly Utxo Savings = new(Ref("aa"), new(Signer, Value.FromAda(100)));
    private static readonly string Input = $"81825820{Times("aa", 32)}00";
    private static readonly string AllToStranger = $"82581d60{Hash28("22")}1a05e69ec0";

    [Theory]
    [InlineData("f5")]
    [InlineData("f4")]
    public void The_mark_of_failure_is_not_signed_and_hides_no_loss(string mark)
    {
        var text = Describe($"84a300{Input}0181{AllToStranger}021a000f4240a0{mark}f6");

        Assert.Contains($"Gains and losses\n  {Signer}\n    -100 ADA\n  {Stranger}\n    +99 ADA\n", text);
        Assert.Equal(mark == "f4", text.Contains("can still happen"));
    }

    [Fact]
    public void Collateral_that_returns_to_a_stranger_is_a_loss_and_a_warning()
    {
        var text = Describe($"84a500{Input}018002000d{Input}10{AllToStranger}a0f5f6");

        Assert.Contains($"if a script fails on chain\n  {Signer}\n    -100 ADA\n  {Stranger}\n    +99 ADA\n", text);
        Assert.Contains($"the rest of the collateral goes to {Stranger}", text);
    }

    [Fact]
    public void A_field_of_a_later_era_is_a_warning() =>
        Assert.Contains("a field 23 that this version does not know", Describe($"84a400{Input}018002001780a0f5f6"));

    [Fact]
    public void A_long_datum_is_shown_to_its_end()
    {
        var datum = $"9f{Times("00", 3000)}44deadbeefff";
        var output = $"a300581d70{Hash28("33")}0100028201d81859{datum.Length / 2:x4}{datum}";

        Assert.Contains("h'deadbeef'", Describe($"84a300{Input}0181{output}0200a0f5f6"));
    }

    [Fact]
    public void A_name_or_a_link_cannot_close_its_quotes()
    {
        var words = CBORObject.FromObject("\\\", refund 9 ADA");
        var name = CBORObject.FromObject(ByteString.FromUtf8(words.AsString()).ToArray());
        var update = $"83128200581c{Hash28("11")}82{ToHex(words.EncodeToBytes())}5820{Times("00", 32)}";
        var mint = $"a1581c{Hash28("70")}a1{ToHex(name.EncodeToBytes())}01";

        var lines = Describe($"84a500{Input}018002000481{update}09{mint}a0f5f6").Split('\n');

        Assert.Equal(2, lines.Count(line => line.EndsWith(@" ""\\\"", refund 9 ADA""", StringComparison.Ordinal)));
    }

    [Fact]
    public async Task A_redeemer_that_is_not_the_signed_one_is_a_warning()
    {
        var chain = new TestChain();
        var alice = chain.NewWallet("alice", Value.FromAda(100));
        var vesting = VestingValidator.Apply(owner: alice.KeyHash);
        var locking = await chain.NewTransactionAsync(alice.Address);
        locking.Lock(vesting.Spend, Value.FromAda(5), new VestingDatum(alice.KeyHash, Deadline: 0, Memo: null));
        await chain.SubmitAsync((await locking.BuildAsync()).Sign(alice));
        var utxo = Assert.Single(await chain.GetUtxosAsync(vesting.Spend)).Utxo;
        var built = await (await chain.NewTransactionAsync(alice.Address))
            .Spend(utxo, vesting.Spend, layout => new VestingAction.Claim(layout.InputIndex(utxo.Reference)))
            .RequireSigner(alice.KeyHash)
            .ValidFrom(chain.Now)
            .BuildAsync();
        var swapped = Transaction.FromHex(built.ToHex().Replace($"82{built.Redeemers[0].Cbor}82", "82d87a8082"));

        Assert.Equal(built.Id, swapped.Id);
        Assert.DoesNotContain(Unmatched, await chain.DescribeAsync(Transaction.FromHex(built.ToHex())));
        Assert.Contains(Unmatched, await chain.DescribeAsync(swapped));
        Assert.Contains(Unmatched, swapped.Describe());
    }

    [SharedTheory]
    [InlineData("00001", true)]
    [InlineData("00053", false)]
    [InlineData("00082", false)]
    [InlineData("00083", false)]
    public void Metadata_is_shown_only_if_the_ledger_finds_its_hash_in_the_body(string scenario, bool isSigned)
    {
        var text = DescribeScenario(scenario);

        Assert.Equal(!isSigned, text.Contains("does not match the hash that is signed"));
        Assert.True(isSigned || !text.Contains("\nMetadata\n"));
    }

    [SharedTheory]
    [InlineData("00003", ", deposit 500 ADA")]
    [InlineData("00003", "Deposits that the ledger holds\n    +500 ADA")]
    [InlineData("00009", ", refund 2 ADA")]
    [InlineData("00009", "Deposits that the ledger holds\n    -2 ADA")]
    [InlineData("00004", ", in epoch 1\n")]
    [InlineData("00111", "RegisterPool for pool1")]
    [InlineData("00111", "rewards to stake_test1")]
    [InlineData("00111", "pledge 0 ADA, cost 339.999999 ADA, margin 1/10")]
    [InlineData("00111", "owner: the key 93c191b1094746961f6f00fba27f3d8eff6a66490baf806d4e179fd8")]
    [InlineData("00030", "to pay 1 ADA from the treasury to stake_test1")]
    [InlineData("00092", "to change protocol parameters: [0, ")]
    [InlineData("00093", "to start a hard fork")]
    [InlineData("00095", "to state no confidence")]
    [InlineData("00096", "to change the committee")]
    [InlineData("00097", "to replace the constitution")]
    [InlineData("00098", "for information")]
    public void Certificates_and_proposals_show_their_terms(string scenario, string terms) =>
        Assert.Contains(terms, DescribeScenario(scenario));

    [SharedFact]
    public void Every_scenario_that_the_ledger_accepts_is_described_whole() =>
        Assert.All(PlutusVectors.Lines("ledger-scenarios.jsonl").Where(line => $"{line["expected"]}" == "Pass"), line =>
            Assert.DoesNotMatch("could not be read|does not know|does not match|unknown kind", Describe(line))
        );

    private static string Describe(string hex) => Transaction.FromHex(hex).Describe(Network.Preprod, [Savings]);

    private static string Describe(System.Text.Json.Nodes.JsonNode scenario)
    {
        var utxos = scenario["initialState"]!["utxo"]!
            .AsArray()
            .Select(utxo => Utxo.FromHex($"82{utxo!["input"]}{utxo["output"]}"));
        return Transaction.FromCbor(scenario["transaction"].Bytes()).Describe(Network.Preprod, utxos);
    }

    private static string DescribeScenario(string number) =>
        Describe(
            PlutusVectors
                .Lines("ledger-scenarios.jsonl")
                .First(line => $"{line["name"]}".StartsWith(number, StringComparison.Ordinal))
        );
}
