using System.Numerics;
using System.Text.Json.Serialization;
using BlueprintGen.CompilerServices;

namespace BlueprintGen.Danogo;

/// <summary>An exact price, in lowest terms.</summary>
[JsonConverter(typeof(FractionJsonConverter))]
public sealed record Fraction
{
    /// <summary>The fraction, reduced.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The denominator is not positive.</exception>
    public Fraction(BigInteger numerator, BigInteger denominator)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(denominator);
        var common = BigInteger.GreatestCommonDivisor(numerator, denominator);
        Numerator = numerator / common;
        Denominator = denominator / common;
    }

    /// <summary>The numerator.</summary>
    public BigInteger Numerator { get; }

    /// <summary>The denominator, which is positive.</summary>
    public BigInteger Denominator { get; }

    /// <summary>A close number, for display.</summary>
    public double ToDouble() => (double)Numerator / (double)Denominator;

    /// <summary>As in <c>3651/25000</c>.</summary>
    public override string ToString() => $"{Numerator}/{Denominator}";

    internal static Fraction Basis(BigInteger points) => new(points, 10_000);

    internal Fraction Times(Fraction other) => new(Numerator * other.Numerator, Denominator * other.Denominator);

    internal Fraction Plus(Fraction other) =>
        new((Numerator * other.Denominator) + (other.Numerator * Denominator), Denominator * other.Denominator);

    internal Fraction Minus(Fraction other) => Plus(new(-other.Numerator, other.Denominator));

    internal Fraction Inverse() => new(Denominator, Numerator);

    internal bool IsAbove(Fraction other) => Minus(other).Numerator.Sign > 0;

    /// <summary>This much of a quantity, rounded towards minus infinity as the validators do.</summary>
    internal BigInteger Floor(BigInteger quantity)
    {
        var (quotient, remainder) = BigInteger.DivRem(quantity * Numerator, Denominator);
        return remainder.Sign < 0 ? quotient - 1 : quotient;
    }

    internal BigInteger Ceiling(BigInteger quantity) => -Floor(-quantity);
}
