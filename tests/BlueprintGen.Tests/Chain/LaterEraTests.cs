using BlueprintGen.Testing;
using BlueprintGen.Transactions;
using static BlueprintGen.Tests.Chain.Servers;

namespace BlueprintGen.Tests.Chain;

public class LaterEraTests
{
    [Theory]
    [InlineData("820446450101002499")]
    [InlineData("8200820601")]
    public async Task A_UTxO_with_unknown_code_keeps_its_bytes_and_leaves_its_wallet_usable(string script)
    {
        var cbor =
            $"82825820{Times("aa", 32)}00a300581d60{Owner.Payment!.Hash}011a3b9aca0003d818{0x40 + (script.Length / 2):x2}{script}";
        var chain = new TestChain();
        var utxo = chain.Add(Utxo.FromHex(cbor));
        var plain = chain.Fund(Owner, Value.FromAda(9));

        var payment = await (await chain.NewTransactionAsync(Owner)).BuildAsync();
        var spending = (await chain.NewTransactionAsync(Owner)).Spend(utxo);

        Assert.IsType<UnknownScript>(utxo.Output.ReferenceScript);
        Assert.Equal(cbor, ToHex(utxo.ToCbor()));
        Assert.Equal([plain.Reference], payment.Layout.Inputs);
        Assert.Contains(
            "does not know",
            (await Assert.ThrowsAsync<TransactionBuildException>(() => spending.BuildAsync())).Message
        );
    }

    [Fact]
    public async Task Kupo_may_name_a_language_that_is_not_known()
    {
        var match =
            $$$"""{"transaction_id":"{{{Times("aa", 32)}}}","output_index":0,"address":"{{{Owner}}}","value":{"coins":1},"script_hash":"{{{Hash28("55")}}}","script":{"language":"wasm","script":"00"}}""";
        using var server = new LoopbackServer(request =>
            (200, request.Path.Contains("matches") ? $"[{match}]" : "null")
        );

        var utxo = Assert.Single(await Ogmios(server).GetUtxosAsync(Owner));

        Assert.NotNull(utxo.ScriptSummary!.Problem);
    }
}
