using BlueprintGen;
using BlueprintGen.Transactions;

namespace MintingSite;

/// <summary>Checks what a browser says that it owns.</summary>
internal sealed class VisitorFunds(IChainProvider chain, SigningKey key)
{
    /// <summary>Each costs a request to the provider.</summary>
    public const int MostUtxos = 20;

    public Address ReadAddress(ByteString bytes) => RequireVisitors(Read(() => Address.FromBytes(bytes)));

    public static List<Utxo> ReadClaims(IEnumerable<ByteString> encoded) =>
        [.. encoded.Select(cbor => Read(() => Utxo.FromCbor(cbor))).Where(CanPay).DistinctBy(utxo => utxo.Reference)];

    public async Task<List<Utxo>> ConfirmAsync(List<Utxo> claims, CancellationToken cancellation)
    {
        List<Utxo> confirmed = [];
        foreach (var claim in claims.OrderByDescending(utxo => utxo.Value.Lovelace).Take(MostUtxos))
        {
            if (claim.Reference.Index > ushort.MaxValue)
            {
                throw new Refusal("bad-wallet", $"No chain has a UTxO {claim.Reference}.");
            }

            // A wallet may still list what it has just spent.
            if (await chain.GetUtxoAsync(claim.Reference, cancellation) is not { } real)
            {
                continue;
            }

            if (real.Address != claim.Address || real.Value != claim.Value)
            {
                throw new Refusal("bad-wallet", $"The wallet's copy of {claim.Reference} differs from the chain's.");
            }

            RequireVisitors(real.Address);
            confirmed.Add(real);
        }

        // All test networks have one network id, so this is how a wallet on another shows.
        return confirmed.Count > 0 || claims.Count == 0
            ? confirmed
            : throw new Refusal(
                "wrong-network",
                "The wallet is on another network, or its last transaction is pending."
            );
    }

    // An honest wallet may also list Byron and script addresses, and outputs that coin selection leaves alone.
    private static bool CanPay(Utxo utxo) =>
        utxo is { Address.Payment: Credential.Key, Datum: null, Output.DatumHash: null, ScriptSummary: null };

    private static T Read<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (FormatException)
        {
            throw new Refusal("bad-wallet", "The wallet gave an address or a UTxO that cannot be read.");
        }
    }

    private Address RequireVisitors(Address address)
    {
        // The server's signature for the policy would also unlock these, whatever their stake part.
        if (address.Payment is not Credential.Key owner || owner.Hash == key.KeyHash)
        {
            throw new Refusal("bad-wallet", $"{address} is not a visitor's own payment address.");
        }

        return address.NetworkId == chain.Network.Id
            ? address
            : throw new Refusal("wrong-network", "The wallet is on another network.");
    }
}
