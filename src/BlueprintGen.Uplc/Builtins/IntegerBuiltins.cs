using System.Numerics;

namespace BlueprintGen.Uplc;

/// <summary>Arithmetic. Small integers have 48 bits, so their sums cannot overflow a long.</summary>
internal static class IntegerBuiltins
{
    private const int MaxModularBits = 8191;

    public static CekValue Add(ref Call call) =>
        AreSmall(ref call)
            ? CekValue.Of(call[0].Payload + call[1].Payload)
            : CekValue.Of(call[0].Integer + call[1].Integer);

    public static CekValue Subtract(ref Call call) =>
        AreSmall(ref call)
            ? CekValue.Of(call[0].Payload - call[1].Payload)
            : CekValue.Of(call[0].Integer - call[1].Integer);

    public static CekValue Multiply(ref Call call)
    {
        var product = AreSmall(ref call) ? Saturating.Multiply(call[0].Payload, call[1].Payload) : long.MaxValue;
        return product is long.MinValue or long.MaxValue
            ? CekValue.Of(call[0].Integer * call[1].Integer)
            : CekValue.Of(product);
    }

    public static CekValue Divide(ref Call call) => DivideWithRemainder(ref call, roundsDown: true).Quotient;

    public static CekValue Quotient(ref Call call) => DivideWithRemainder(ref call, roundsDown: false).Quotient;

    public static CekValue Remainder(ref Call call) => DivideWithRemainder(ref call, roundsDown: false).Remainder;

    public static CekValue Mod(ref Call call) => DivideWithRemainder(ref call, roundsDown: true).Remainder;

    public static CekValue Equal(ref Call call) => CekValue.Of(Compare(ref call) == 0);

    public static CekValue LessThan(ref Call call) => CekValue.Of(Compare(ref call) < 0);

    public static CekValue LessThanOrEqual(ref Call call) => CekValue.Of(Compare(ref call) <= 0);

    public static CekValue ExpMod(ref Call call)
    {
        var number = call[0].Integer;
        var exponent = call[1].Integer;
        var modulus = call[2].Integer;
        if (modulus.Sign <= 0 || modulus.GetBitLength() > MaxModularBits)
        {
            throw call.Fail("the modulus is not in 1..2^8191-1");
        }

        if (modulus.IsOne)
        {
            return CekValue.Of(0);
        }

        if (Math.Max(number.GetBitLength(), exponent.GetBitLength()) > MaxModularBits)
        {
            throw call.Fail("the base or the exponent is not in -2^8191..2^8191-1");
        }

        if (exponent.Sign < 0 && !BigInteger.GreatestCommonDivisor(number, modulus).IsOne)
        {
            throw call.Fail("the base has no inverse");
        }

        // BouncyCastle takes a negative exponent, and its result is never negative.
        var power = Convert(number).Mod(Convert(modulus)).ModPow(Convert(exponent), Convert(modulus));
        return CekValue.Of(new BigInteger(power.ToByteArray(), isBigEndian: true));
    }

    private static Org.BouncyCastle.Math.BigInteger Convert(BigInteger value) =>
        new(value.ToByteArray(isBigEndian: true));

    private static bool AreSmall(ref Call call) => call[0].IsSmall && call[1].IsSmall;

    private static int Compare(ref Call call) =>
        AreSmall(ref call) ? call[0].Payload.CompareTo(call[1].Payload) : call[0].Integer.CompareTo(call[1].Integer);

    private static (CekValue Quotient, CekValue Remainder) DivideWithRemainder(ref Call call, bool roundsDown)
    {
        if (call[1] is { IsSmall: true, Payload: 0 })
        {
            throw call.Fail("the divisor is zero");
        }

        if (AreSmall(ref call))
        {
            var small = DivideWithRemainder(call[0].Payload, call[1].Payload, roundsDown);
            return (CekValue.Of(small.Quotient), CekValue.Of(small.Remainder));
        }

        var large = DivideWithRemainder(call[0].Integer, call[1].Integer, roundsDown);
        return (CekValue.Of(large.Quotient), CekValue.Of(large.Remainder));
    }

    private static (T Quotient, T Remainder) DivideWithRemainder<T>(T dividend, T divisor, bool roundsDown)
        where T : IBinaryInteger<T>
    {
        var (quotient, remainder) = T.DivRem(dividend, divisor);
        var wasRoundedUp = !T.IsZero(remainder) && T.IsNegative(remainder) != T.IsNegative(divisor);
        return roundsDown && wasRoundedUp ? (quotient - T.One, remainder + divisor) : (quotient, remainder);
    }
}
