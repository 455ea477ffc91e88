using System.Runtime.CompilerServices;

namespace BlueprintGen.Uplc;

/// <summary>The arithmetic of costs and sizes, which stops at the limits of a signed 64-bit integer.</summary>
internal static class Saturating
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long Add(long left, long right)
    {
        var sum = unchecked(left + right);
        var overflowed = ((left ^ sum) & (right ^ sum)) < 0;
        return overflowed ? Limit(negative: left < 0) : sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long Multiply(long left, long right)
    {
        var high = Math.BigMul(left, right, out var low);
        return high == low >> 63 ? low : Limit(negative: high < 0);
    }

    private static long Limit(bool negative) => negative ? long.MinValue : long.MaxValue;
}
