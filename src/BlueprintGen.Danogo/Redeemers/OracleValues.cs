using System.Numerics;
using System.Text.Json.Serialization;
using BlueprintGen.CompilerServices;
using BlueprintGen.Danogo.Revision1.Oracle;
using BlueprintGen.Transactions;

namespace BlueprintGen.Danogo;

/// <summary>
/// An oracle's UTxO. Whether the redeemer says Ref, Out or In follows from where the transaction has it.
/// </summary>
[JsonConverter(typeof(RefusingJsonConverter))]
public sealed class OracleUtxo
{
    /// <summary>An oracle that is on chain already.</summary>
    /// <param name="type">Its kind. For one that the enum lacks, cast its number.</param>
    /// <param name="reference">Its UTxO.</param>
    public OracleUtxo(OracleUtxoType type, OutputReference reference)
    {
        Type = Checked(type);
        Reference = reference ?? throw new ArgumentNullException(nameof(reference));
    }

    /// <summary>An oracle that the transaction itself makes, such as the new output of a pool that it spends.</summary>
    /// <param name="type">Its kind. For one that the enum lacks, cast its number.</param>
    /// <param name="output">Its output.</param>
    public OracleUtxo(OracleUtxoType type, OutputHandle output)
    {
        Type = Checked(type);
        Output = output ?? throw new ArgumentNullException(nameof(output));
    }

    /// <summary>Its kind.</summary>
    public OracleUtxoType Type { get; }

    /// <summary>Its UTxO, if it is on chain already.</summary>
    public OutputReference? Reference { get; }

    /// <summary>Its output, if the transaction makes it.</summary>
    public OutputHandle? Output { get; }

    /// <summary>The kind, and the UTxO or output.</summary>
    public override string ToString() => $"{Type} at {(object?)Reference ?? Output}";

    private static OracleUtxoType Checked(OracleUtxoType type) =>
        type >= 0
            ? type
            : throw new ArgumentOutOfRangeException(nameof(type), type, "An oracle's type is a number from 0.");
}

/// <summary>The prices of collateral in one borrowed token.</summary>
/// <param name="BorrowToken">The token that the prices are in.</param>
/// <param name="Prices">The prices, in the order that the redeemer will have.</param>
public sealed record OraclePrices(Asset BorrowToken, PlutusList<OraclePrice> Prices);

/// <summary>The price of one collateral token, as a fraction that is not reduced.</summary>
/// <param name="CollateralToken">The token that is priced.</param>
/// <param name="Numerator">The numerator.</param>
/// <param name="Denominator">The denominator, which must not be zero.</param>
public sealed record OraclePrice(
    Asset CollateralToken,
    [property: JsonConverter(typeof(BigIntegerJsonConverter))] BigInteger Numerator,
    [property: JsonConverter(typeof(BigIntegerJsonConverter))] BigInteger Denominator
);

/// <summary>The rate at which a yield token is borrowed.</summary>
/// <param name="YieldToken">The token.</param>
/// <param name="BasisPoints">The rate, in ten-thousandths.</param>
public sealed record BorrowRate(
    Asset YieldToken,
    [property: JsonConverter(typeof(BigIntegerJsonConverter))] BigInteger BasisPoints
)
{
    /// <summary>
    /// The rate <c>numerator * 10000 / denominator</c>, in exact integers. The guide gives no rounding; the remainder
    /// is dropped.
    /// </summary>
    /// <exception cref="ArgumentException">The denominator is zero.</exception>
    public static BorrowRate FromFraction(Asset yieldToken, BigInteger numerator, BigInteger denominator)
    {
        if (denominator.IsZero)
        {
            throw new ArgumentException(
                $"The borrow rate of {yieldToken} has a zero denominator.",
                nameof(denominator)
            );
        }

        return new(yieldToken, numerator * 10_000 / denominator);
    }
}
