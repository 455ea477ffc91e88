using BlueprintGen;
using BlueprintGen.Transactions;

namespace MintingSite;

/// <summary>What the page needs before a wallet is connected.</summary>
internal sealed record SiteInfo(Network Network, int NetworkId, long PriceLovelace, string Image, bool IsDemo);

/// <summary>A CIP-30 wallet's change address and UTxOs, as it gives them, and the visitor's own words.</summary>
internal sealed record OfferRequest(ByteString ChangeAddress, IReadOnlyList<ByteString> Utxos, string Dedication);

/// <summary>An unsigned transaction, and what signing it means.</summary>
internal sealed record Offer(
    ByteString Id,
    Transaction Transaction,
    Asset Token,
    Cip25Asset Metadata,
    long PriceLovelace,
    long FeeLovelace,
    DateTimeOffset Expires
)
{
    public ByteString TransactionId => Transaction.Id;
}

/// <summary>The result of the wallet's <c>signTx</c>. The visitor never sends a transaction.</summary>
internal sealed record Acceptance(ByteString WitnessSet);

internal sealed record Receipt(ByteString TransactionId);

internal sealed record Progress(bool IsOnChain);
