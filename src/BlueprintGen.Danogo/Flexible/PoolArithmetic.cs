using System.Numerics;
using BlueprintGen.Danogo.Revision2.Flexible;

namespace BlueprintGen.Danogo;

/// <summary>The validators' sums. Each rounding is theirs, since a datum must match to the unit.</summary>
internal static class PoolArithmetic
{
    private const long MillisecondsInAYear = 31_536_000_000;

    /// <summary>The pool with interest counted up to a time.</summary>
    public static PoolDatum WithInterest(this PoolDatum pool, MarketDatum terms, DateTimeOffset time)
    {
        var now = time.ToUnixTimeMilliseconds();
        var years = new Fraction(now - pool.InterestTime, MillisecondsInAYear);
        var growth = Fraction.Basis(pool.BorrowRate).Times(years).Floor(pool.InterestIndex);
        var interest = new Fraction(growth, pool.InterestIndex).Floor(pool.TotalBorrow);
        var cut = Fraction.Basis(terms.ProtocolShare).Ceiling(interest);
        return pool with
        {
            TotalSupply = pool.TotalSupply + interest - cut,
            TotalBorrow = pool.TotalBorrow + interest,
            UndistributedFee = pool.UndistributedFee + cut,
            InterestIndex = pool.InterestIndex + growth,
            InterestTime = now,
        };
    }

    /// <summary>The pool with what it holds of one alternative asset counted at a new price.</summary>
    public static PoolDatum Revalued(this PoolDatum pool, int position, BigInteger held, Fraction price)
    {
        var stored = pool.ExchangeRates[position];

        // Both worths are rounded, and not their difference.
        var gain = price.Floor(held) - new Fraction(stored.Numerator, stored.Denominator).Floor(held);
        var rates = pool.ExchangeRates.ToArray();
        rates[position] = new(price.Numerator, price.Denominator);
        return pool with { TotalSupply = pool.TotalSupply + gain, ExchangeRates = [.. rates] };
    }

    /// <summary>The pool with the rate that its utilisation gives.</summary>
    public static PoolDatum WithNewRate(this PoolDatum pool, MarketDatum terms)
    {
        var percent = (int)pool.Utilisation().Plus(new(1, 200)).Floor(100);
        var power = new Fraction(BigInteger.Pow(terms.PowerBase, percent), BigInteger.Pow(10_000, percent));
        return pool with { BorrowRate = terms.BaseRate + power.Floor(100) };
    }

    public static Fraction Utilisation(this PoolDatum pool) =>
        pool.TotalSupply > 0 ? new(pool.TotalBorrow, pool.TotalSupply) : new(0, 1);

    /// <summary>Lent units for one dToken.</summary>
    public static Fraction DTokenPrice(this PoolDatum pool) =>
        pool.CirculatingDToken.IsZero ? new(1, 1) : new(pool.TotalSupply, pool.CirculatingDToken);

    /// <summary>How much more may be borrowed. Utilisation must stay strictly under the cap.</summary>
    public static BigInteger RoomUnderCap(this PoolDatum pool, MarketDatum terms) =>
        BigInteger.Max(0, Fraction.Basis(terms.UtilisationCap).Ceiling(pool.TotalSupply) - 1 - pool.TotalBorrow);

    public static BigInteger DebtOf(this PoolDatum pool, LoanDatum loan) =>
        new Fraction(pool.InterestIndex, loan.InterestIndex).Floor(loan.Amount);

    public static BigInteger OriginationFee(this MarketDatum terms, BigInteger borrowed) =>
        terms.OriginationFeeRate.IsZero
            ? 0
            : BigInteger.Max(Fraction.Basis(terms.OriginationFeeRate).Ceiling(borrowed), terms.OriginationFeeMinimum);
}
