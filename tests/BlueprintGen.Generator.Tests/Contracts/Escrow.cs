using System.Numerics;
using BlueprintGen;
using BlueprintGen.Testing;
using BlueprintGen.Transactions;
using Meshjs.Escrow;

public static class Test
{
    public static async Task RunAsync()
    {
        var chain = new TestChain();
        var token = new Asset(ByteString.FromHex(new string('a', 56)), ByteString.FromUtf8("Art"));
        var art = Value.FromAda(2) + Value.Of(token, 1);
        var buyer = chain.NewWallet("buyer", Value.FromAda(100));
        var seller = chain.NewWallet("seller", Value.FromAda(10), art);

        var escrow = EscrowValidator.Instance;
        PlutusMap<ByteString, PlutusMap<ByteString, BigInteger>> price = [(default, [(default, 40_000_000)])];
        PlutusMap<ByteString, PlutusMap<ByteString, BigInteger>> goods =
        [
            (default, [(default, 2_000_000)]),
            (token.PolicyId, [(token.Name, 1)]),
        ];

        var opening = await chain.NewTransactionAsync(buyer.Address);
        var opened = opening.Lock(
            escrow.Spend,
            Value.FromAda(40),
            new EscrowDatum.Initiation((PlutusAddress)buyer.Address, price)
        );
        var first = await opening.BuildAsync();
        await chain.SubmitAsync(first.Sign(buyer));

        var depositing = (await chain.NewTransactionAsync(seller.Address)).Spend(
            first.CreatedUtxo(opened),
            escrow.Spend,
            new EscrowRedeemer.RecipientDeposit((PlutusAddress)seller.Address, goods)
        );
        var active = depositing.Lock(
            escrow.Spend,
            Value.FromAda(40) + art,
            new EscrowDatum.ActiveEscrow((PlutusAddress)buyer.Address, price, (PlutusAddress)seller.Address, goods)
        );
        var second = await depositing.BuildAsync();
        await chain.SubmitAsync(second.Sign(seller));

        async Task<Transaction> CompleteAsync(Value toSeller)
        {
            var completing = (await chain.NewTransactionAsync(buyer.Address)).Spend(
                second.CreatedUtxo(active),
                escrow.Spend,
                new EscrowRedeemer.CompleteTrade()
            );
            completing.RequireSigner(buyer.KeyHash).RequireSigner(seller.KeyHash).Pay(buyer.Address, art);
            completing.Pay(seller.Address, toSeller);
            return await completing.BuildAsync();
        }

        await Assert.ThrowsAsync<ScriptFailureException>(() => CompleteAsync(Value.FromAda(39)));
        await chain.SubmitAsync((await CompleteAsync(Value.FromAda(40))).Sign(buyer, seller));
        Assert.Equal(1, chain.BalanceOf(buyer.Address)[token]);
    }
}
