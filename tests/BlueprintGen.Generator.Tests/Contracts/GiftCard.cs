using AikenLang.GiftCard.Oneshot;
using BlueprintGen;
using BlueprintGen.Testing;
using BlueprintGen.Transactions;
using CardAction = AikenLang.GiftCard.Oneshot.Action;

public static class Test
{
    public static async Task RunAsync()
    {
        var chain = new TestChain();
        var giver = chain.NewWallet("giver", Value.FromAda(100));
        var thief = chain.NewWallet("thief", Value.FromAda(10));
        var holder = chain.NewWallet("holder", Value.FromAda(10));

        var seed = (await chain.GetUtxosAsync(giver.Address))[0];
        var name = ByteString.FromUtf8("Gift");
        var card = GiftCardValidator.Apply(name, seed.Reference);
        var token = new Asset(card.PolicyId, name);

        var creating = (await chain.NewTransactionAsync(giver.Address))
            .Spend(seed)
            .Mint(card.Mint, name, 1, CardAction.Mint);
        var locked = creating.Lock(card.Spend, Value.FromAda(50), (PlutusData)0);
        creating.Pay(holder.Address, Value.Of(token, 1));
        var created = await creating.BuildAsync();
        await chain.SubmitAsync(created.Sign(giver));

        var gift = created.CreatedUtxo(locked);
        var stealing = (await chain.NewTransactionAsync(thief.Address)).Spend(gift, card.Spend, (PlutusData)0);
        await Assert.ThrowsAsync<ScriptFailureException>(() => stealing.BuildAsync());

        var redeeming = (await chain.NewTransactionAsync(holder.Address))
            .Spend(gift, card.Spend, (PlutusData)0)
            .Burn(card.Mint, name, 1, CardAction.Burn);
        await chain.SubmitAsync((await redeeming.BuildAsync()).Sign(holder));
        Assert.InRange(chain.BalanceOf(holder.Address).Lovelace, 60_000_000, 62_000_000);
        Assert.Empty(await chain.GetUtxosAsync(token));
    }
}
