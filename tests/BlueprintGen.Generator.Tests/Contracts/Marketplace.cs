using BlueprintGen;
using BlueprintGen.Testing;
using BlueprintGen.Transactions;
using JpgStore.Marketplace.Ask;
using JpgStore.Marketplace.Jpg.Types;

public static class Test
{
    public static async Task RunAsync()
    {
        var chain = new TestChain();
        var nft = Value.Of(new Asset(ByteString.FromHex(new string('a', 56)), ByteString.FromUtf8("Art")), 1);
        var seller = chain.NewWallet("seller", Value.FromAda(20) + nft);
        var buyer = chain.NewWallet("buyer", Value.FromAda(200));

        var market = SpendValidator.Instance;
        Assert.Equal(PlutusVersion.V2, market.Script.Version);

        // The marketplace's own address is compiled into the validator.
        var feeAddress = Address.Create(
            chain.Network,
            new Credential.Script(ByteString.FromHex("84cc25ea4c29951d40b443b95bbc5676bc425470f96376d1984af9ab")),
            new Credential.Script(ByteString.FromHex("2c967f4bd28944b06462e13c5e3f5d5fa6e03f8567569438cd833e6d"))
        );

        var listing = await chain.NewTransactionAsync(seller.Address);
        var listed = listing.Lock(
            market.Spend,
            nft,
            new Datum([new Payout((PlutusAddress)seller.Address, 98_000_000)], seller.KeyHash),
            DatumStorage.Hash
        );
        var first = await listing.BuildAsync();
        await chain.SubmitAsync(first.Sign(seller));
        var offer = (await chain.GetUtxoAsync(first.CreatedUtxo(listed).Reference))!;

        var cancelling = (await chain.NewTransactionAsync(seller.Address))
            .Spend(offer, market.Spend, new JpgStore.Marketplace.Ask.Redeemer.WithdrawOrUpdate())
            .RequireSigner(seller.KeyHash);
        await chain.Fork().SubmitAsync((await cancelling.BuildAsync()).Sign(seller));

        async Task<Transaction> BuyAsync(int adaToSeller)
        {
            var buying = (await chain.NewTransactionAsync(buyer.Address)).Spend(
                offer,
                market.Spend,
                new JpgStore.Marketplace.Ask.Redeemer.Buy(0)
            );
            buying.Pay(feeAddress, Value.FromAda(2), _ =>
                BlueprintGen.CompilerServices.Codecs.WrappedOutputReference.ToEncoded(offer.Reference).Hash
            );
            buying.Pay(seller.Address, Value.FromAda(adaToSeller));
            return await buying.BuildAsync();
        }

        await Assert.ThrowsAsync<ScriptFailureException>(() => BuyAsync(adaToSeller: 97));
        await chain.SubmitAsync((await BuyAsync(adaToSeller: 98)).Sign(buyer));
        Assert.Equal(nft, chain.BalanceOf(buyer.Address).WithLovelace(0));
    }
}
