using BlueprintGen;
using BlueprintGen.Testing;
using BlueprintGen.Transactions;

namespace MintingSite;

/// <summary>Stands in for a browser's wallet. It signs anything, so it exists only on a chain in memory.</summary>
internal static class DemoWallet
{
    public static void MapDemoWallet(this RouteGroupBuilder api, TestChain chain)
    {
        var wallet = chain.NewWallet("demo", Value.FromAda(100_000));
        api.MapGet("/demo-wallet", async () =>
        {
            var utxos = await chain.GetUtxosAsync(wallet.Address);
            return new Contents(wallet.Address.Bytes, [.. utxos.Select(utxo => new ByteString(utxo.ToCbor()))]);
        });
        api.MapPost("/demo-wallet/signatures", (SigningRequest request) =>
        {
            // A witness set: { 0: [[public key, signature]] }.
            return new Acceptance(
                ByteString.FromHex($"a10081825820{wallet.PublicKey}5840{wallet.Sign(request.Transaction.Id)}")
            );
        });
    }

    internal sealed record Contents(ByteString ChangeAddress, IReadOnlyList<ByteString> Utxos);

    internal sealed record SigningRequest(Transaction Transaction);
}
