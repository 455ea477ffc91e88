using System.Collections.Immutable;
using System.Numerics;
using BlueprintGen.Danogo.Revision2.Flexible;
using BlueprintGen.Transactions;

namespace BlueprintGen.Danogo;

/// <summary>A market as it was read from the chain.</summary>
internal sealed record MarketState(
    IChainProvider Chain,
    ProtocolParameters Parameters,
    FlexibleDeployment Deployment,
    ByteString Name,
    Utxo ProtocolUtxo,
    Utxo MarketUtxo,
    Utxo PoolUtxo
)
{
    /// <summary>The ADA that Danogo's own loans carry.</summary>
    public const long Deposit = 5_000_000;

    /// <summary>More than an action adds to the size of a pool's datum.</summary>
    private const int DatumGrowth = 64;

    public MarketDatum Terms { get; } = MarketFinder.Read(MarketUtxo, MarketDatum.Codec, "a market");

    public PoolDatum Pool { get; } = MarketFinder.Read(PoolUtxo, PoolDatum.Codec, "a pool");

    public ImmutableDictionary<Asset, AssetPrice> GivenPrices { get; init; } =
        ImmutableDictionary<Asset, AssetPrice>.Empty;

    public Asset Lent => Wire.AssetOf(Terms.LentAsset);

    public Asset DToken => new(Deployment.Scripts.PoolScript, Name);

    public Asset LoanMarker => new(Deployment.Scripts.LoanScript, Name);

    /// <summary>What the pool can pay out in the lent asset itself.</summary>
    public BigInteger Cash => BigInteger.Max(0, PoolUtxo.Value[Lent] - (Lent.IsAda ? LeastPoolLovelace : 0));

    /// <summary>The least of the lent asset that an output to the fee address can hold.</summary>
    public long LeastFee =>
        Lent.IsAda
            ? new TransactionOutput(Terms.FeeAddress.ToAddress(Chain.Network), Value.FromAda(1)).MinimumLovelace(
                Parameters
            )
            : 1;

    /// <summary>The NFT of the loan that the next action on the pool would open.</summary>
    public Asset NextOwnerNft
    {
        get
        {
            var (transaction, index) = PoolUtxo.Reference;
            byte[] littleEndian = index.IsZero ? [] : index.ToByteArray(isUnsigned: true);
            return new(Deployment.Scripts.LoanScript, Blake2b.Hash224([.. transaction.Span, .. littleEndian]));
        }
    }

    private long LeastPoolLovelace =>
        PoolUtxo.Output.MinimumLovelace(Parameters) + (DatumGrowth * Parameters.LovelacePerUtxoByte);

    /// <summary>The share of an asset's worth that counts, or null if a loan's output may not hold it.</summary>
    public Fraction? ThresholdOf(Asset asset) =>
        Terms.Collaterals.TryGetValue(Wire.Tuple(asset), out var entry) && entry is (var threshold, true)
            ? Fraction.Basis(threshold)
            : null;

    /// <summary>What a loan's output with this collateral would hold, besides its marker.</summary>
    public Value WithDeposit(Value collateral, FlexibleLoan? loan)
    {
        // The largest that the output could be, so that its ADA, and with that a quote, does not depend on the amount.
        var script = new Credential.Script(LoanMarker.PolicyId);
        var datum = new LoanDatum(new(Wire.Tuple(NextOwnerNft)), Terms.LentAsset, ulong.MaxValue, ulong.MaxValue);
        var largest = Wire.Inline(
            Address.Create(Chain.Network, script, script),
            collateral + Value.Of(LoanMarker, 1),
            datum
        );
        var usual = Math.Min(Deposit, loan?.Collateral.Lovelace ?? long.MaxValue);
        var deposit = Math.Max(usual, largest.MinimumLovelace(Parameters));
        return collateral.WithLovelace(Math.Max(collateral.Lovelace, deposit));
    }

    public string Text(BigInteger amount) => Wording.Amount(amount, Lent);
}
