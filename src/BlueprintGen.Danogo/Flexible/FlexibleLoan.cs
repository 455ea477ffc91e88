using System.Numerics;
using System.Text.Json.Serialization;
using BlueprintGen.Danogo.Revision2.Flexible;
using BlueprintGen.Transactions;

namespace BlueprintGen.Danogo;

/// <summary>An open loan of a <see cref="FlexibleMarket"/>, with its figures at one time.</summary>
public sealed class FlexibleLoan
{
    internal FlexibleLoan(Utxo utxo, LoanDatum datum, Asset marker)
    {
        Utxo = utxo;
        Datum = datum;
        OwnerNft = Wire.AssetOf(datum.OwnerNft.Asset);
        Collateral = utxo.Value - Value.Of(marker, 1);
    }

    /// <summary>Its UTxO.</summary>
    public Utxo Utxo { get; }

    /// <summary>Its datum.</summary>
    public LoanDatum Datum { get; }

    /// <summary>Whoever holds this can repay the loan and take its collateral.</summary>
    public Asset OwnerNft { get; }

    /// <summary>All that comes back when it is repaid, with the ADA that its output carries.</summary>
    public Value Collateral { get; }

    /// <summary>The time of these figures.</summary>
    public DateTimeOffset Time { get; internal init; }

    /// <summary>What is owed with interest, in the lent asset's smallest unit.</summary>
    [JsonConverter(typeof(BigIntegerJsonConverter))]
    public BigInteger Debt { get; internal init; }

    /// <summary>
    /// The collateral's worth in the lent asset, each asset counted at its threshold. It is null if a price is lacking.
    /// </summary>
    [JsonConverter(typeof(BigIntegerJsonConverter))]
    public BigInteger? CollateralWeight { get; internal init; }

    /// <summary>The weight divided by the debt. Keep it well above 1. It is null if a price is lacking.</summary>
    public decimal? Health => CollateralWeight is { } weight && Debt > 0 ? Wording.ToDecimal(new(weight, Debt)) : null;

    /// <summary>Why a price is lacking, if one is. Repaying in full needs no collateral's price.</summary>
    public string? PriceProblem { get; internal init; }

    /// <summary>Its UTxO and its debt.</summary>
    public override string ToString() =>
        $"Loan {Utxo.Reference}, owing {Wording.Amount(Debt, Wire.AssetOf(Datum.Borrowed))}";
}
