using BlueprintGen.Testing;
using BlueprintGen.Transactions;
using Org.BouncyCastle.Security;
using PeterO.Cbor;

namespace BlueprintGen.Tests.TestChains;

/// <summary>Transactions that another library might write, and that the builder never would.</summary>
public sealed class HandWrittenTransactionTests
{
    private const string SetTag = "d90102";
    private const string Refuses = "450101002601";
    private const string Redeemers = "a18200008200821910001a00100000";

    private static readonly string Hash = new('a', 64);
    private static readonly string KeyHash = new('b', 56);

    private readonly TestChain chain = new();
    private readonly TestWallet alice;
    private readonly string input;
    private readonly string address;

    public HandWrittenTransactionTests()
    {
        alice = chain.NewWallet("alice");
        input = InputOf(chain.Fund(alice.Address, Value.FromAda(100)));
        address = Bytes(alice.Address.Bytes.ToHex());
    }

    [Theory]
    [InlineData("transaction", false)]
    [InlineData("inputs", true)]
    [InlineData("input", false)]
    [InlineData("outputs", false)]
    [InlineData("datum option", false)]
    [InlineData("reference script", false)]
    [InlineData("certificates", true)]
    [InlineData("credential", false)]
    [InlineData("native scripts", true)]
    [InlineData("auxiliary data", false)]
    [InlineData("auxiliary scripts", false)]
    public async Task Only_a_set_may_have_the_tag_of_one(string place, bool isAccepted) =>
        Assert.Equal(isAccepted ? [] : ["DeserialiseFailure"], await RulesAsync(Everything(tagged: place)));

    [Theory]
    [InlineData("input", false)]
    [InlineData("datum hash", false)]
    [InlineData("reference script", false)]
    [InlineData("reference script's key", false)]
    [InlineData("credential", false)]
    [InlineData("auxiliary script's key", false)]
    [InlineData("metadata", true)]
    public async Task Only_metadata_and_Data_may_cut_bytes_into_chunks(string place, bool isAccepted) =>
        Assert.Equal(isAccepted ? [] : ["DeserialiseFailure"], await RulesAsync(Everything(chunked: place)));

    [Theory]
    [InlineData("05d901028184000000820000")]
    [InlineData("058184000000d90102820000")]
    [InlineData("07815f46450101002601ff")]
    public async Task The_witnesses_are_held_to_the_same_form(string field) =>
        Assert.Equal(["DeserialiseFailure"], await RulesAsync($"84a30081{input}01800200a1{field}f5f6"));

    [Theory]
    [InlineData("83005820{0}00")]
    [InlineData("8301d818410000")]
    public async Task A_datum_option_has_two_items(string option)
    {
        var output = $"a300{address}01{Ada(99)}02{string.Format(null, option, Hash)}";

        Assert.Equal(["DeserialiseFailure"], await RulesAsync($"84a30081{input}0181{output}02{Ada(1)}a0f5f6"));
    }

    [Fact]
    public async Task A_voter_appears_once()
    {
        chain.AddDRep(alice.Credential);
        chain.AddGovernanceAction(new(Hex(Hash), 0));
        chain.AddGovernanceAction(new(Hex(Hash), 1));
        var voter = $"8202581c{alice.KeyHash}";
        string Vote(int action) => $"825820{Hash}0{action}8201f6";
        string Voting(string votes) => $"84a40081{input}018002{Ada(100)}13{votes}a0f5f6";

        Assert.Equal(["DeserialiseFailure"], await RulesAsync(Voting($"a2{voter}a1{Vote(0)}{voter}a1{Vote(1)}")));
        Assert.Empty(await RulesAsync(Voting($"a1{voter}a2{Vote(0)}{Vote(1)}")));
    }

    [Fact]
    public async Task A_failing_transaction_gets_no_refund_for_a_DRep_that_never_paid()
    {
        var retirement = $"048183118200581c{alice.KeyHash}{Ada(500)}";

        Assert.Equal(["ValueNotConservedUTxO"], await RulesAsync(Failing(chain, retirement, surplus: 500)));
        chain.AddDRep(alice.Credential);
        Assert.Empty(await RulesAsync(Failing(chain, retirement, surplus: 500)));
    }

    [Fact]
    public async Task A_failing_transaction_with_a_deposit_that_is_not_known_is_not_modelled()
    {
        var key = $"581c{alice.KeyHash}";
        var account = Bytes(alice.RewardAddress.Bytes.ToHex());
        var pool = $"04818a03{key}5820{Hash}0000d81e820001{account}{SetTag}81{key}80f6";
        var proposal = $"14818400{account}810682605820{Hash}";
        var withoutDeposit = new TestChain(parameters: chain.Parameters with { DRepDeposit = null });

        Assert.Equal(["NotModelled"], await RulesAsync(Failing(chain, pool)));
        Assert.Equal(["NotModelled"], await RulesAsync(Failing(chain, proposal)));
        Assert.Equal(
            ["NotModelled"],
            await RulesAsync(Failing(withoutDeposit, $"048184108200{key}00f6"), withoutDeposit)
        );
    }

    private static string Ada(int ada) => $"1a{ada * 1_000_000:x8}";

    private static string Bytes(string hex) => $"58{hex.Length / 2:x2}{hex}";

    private static string InputOf(Utxo utxo) => $"825820{utxo.Reference.TransactionId}00";

    private static ByteString HashOf(string hex) =>
        new(DigestUtilities.CalculateDigest("BLAKE2B-256", Hex(hex).ToArray()));

    /// <summary>A valid transaction with many parts, of which one can be written in another way.</summary>
    private string Everything(string tagged = "", string chunked = "")
    {
        string Tag(string place) => place == tagged ? SetTag : "";
        string Cut(string place, string hex) => place == chunked ? $"5f{Bytes(hex)}ff" : Bytes(hex);
        var policy = NativeScript.FromCbor(Hex("820180")).Hash;
        var script = $"8200{Tag("reference script")}8200{Cut("reference script's key", KeyHash)}";
        var datum = $"{Tag("datum option")}8200{Cut("datum hash", Hash)}";
        var output = $"a400{address}0182{Ada(97)}a1581c{policy}a1400102{datum}03d818{Cut("reference script", script)}";
        var scripts = $"{Tag("auxiliary scripts")}818200{Cut("auxiliary script's key", KeyHash)}";
        var auxiliary = $"{Tag("auxiliary data")}82a101{Cut("metadata", Hash)}{scripts}";
        string[] body =
        [
            $"00{Tag("inputs")}81{Tag("input")}82{Cut("input", input[6..^2])}00",
            $"01{Tag("outputs")}81{output}",
            $"02{Ada(1)}",
            $"04{Tag("certificates")}818200{Tag("credential")}8200{Cut("credential", KeyHash)}",
            $"075820{HashOf(auxiliary)}",
            $"09a1581c{policy}a14001",
        ];
        return $"{Tag("transaction")}84a6{string.Concat(body)}a101{Tag("native scripts")}81820180f5{auxiliary}";
    }

    /// <summary>A transaction whose script fails as it says, with one more field in its body.</summary>
    private string Failing(TestChain target, string field, int surplus = 0)
    {
        var script = PlutusScript.FromHex(PlutusVersion.V3, Refuses);
        var locked = InputOf(target.Fund(script.Address(target.Network), Value.FromAda(5)));
        var collateral = InputOf(target.Fund(alice.Address, Value.FromAda(5)));
        var costs = target.Parameters.CostModels[PlutusVersion.V3];
        var view = Convert.ToHexString(CBORObject.FromObject(costs.ToArray()).EncodeToBytes());
        var hash = HashOf($"{Redeemers}a102{view}");
        var body = $"a60081{locked}018182{address}{Ada(4 + surplus)}02{Ada(1)}0b5820{hash}0d81{collateral}{field}";
        return $"84{body}a205{Redeemers}078146{Refuses}f4f6";
    }

    private async Task<IReadOnlyList<string>> RulesAsync(string hex, TestChain? target = null)
    {
        var transaction = Transaction.FromHex(hex).Sign(alice);
        var error = await Record.ExceptionAsync(() => (target ?? chain).SubmitAsync(transaction));
        return error is null ? [] : Assert.IsType<TransactionRejectedException>(error).Rules;
    }
}
