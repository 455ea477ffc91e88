namespace BlueprintGen.Uplc;

/// <summary>The library's operations on one field, under names that are the same for both.</summary>
internal interface IField<T>
    where T : struct
{
    T Add(T left, T right);

    T Multiply(T left, T right);

    T Negate(T value);

    /// <summary>Null for zero.</summary>
    T? Invert(T value);

    /// <exception cref="ArithmeticException">The value is not a square.</exception>
    T Sqrt(T value);

    /// <summary>RFC 9380's sgn0.</summary>
    bool Sign(T value);
}

/// <summary>
/// RFC 9380 sections 6.6.2 and 6.6.3: the simplified SWU map to y² = x³ + ax + b, and an isogeny from there.
/// </summary>
internal sealed class SswuMap<T>(IField<T> field, T a, T b, T z, T[][] isogeny)
    where T : struct
{
    /// <summary>The point for a field element, or null for the identity.</summary>
    public (T X, T Y)? Map(T u)
    {
        var (x, y) = MapToIsogenousCurve(u);
        if (
            field.Invert(Evaluate(isogeny[1], x)) is not { } xDivisor
            || field.Invert(Evaluate(isogeny[3], x)) is not { } yDivisor
        )
        {
            return null;
        }

        var slope = field.Multiply(Evaluate(isogeny[2], x), yDivisor);
        return (field.Multiply(Evaluate(isogeny[0], x), xDivisor), field.Multiply(y, slope));
    }

    private (T X, T Y) MapToIsogenousCurve(T u)
    {
        var zu2 = field.Multiply(z, field.Multiply(u, u));
        var bOverA = field.Multiply(b, field.Invert(a)!.Value);
        var x = field.Invert(field.Add(field.Multiply(zu2, zu2), zu2)) is { } inverse
            ? field.Negate(field.Add(bOverA, field.Multiply(bOverA, inverse)))
            : field.Multiply(bOverA, field.Invert(z)!.Value);

        T y;
        try
        {
            y = field.Sqrt(RightHandSide(x));
        }
        catch (ArithmeticException)
        {
            x = field.Multiply(zu2, x);
            y = field.Sqrt(RightHandSide(x));
        }

        return (x, field.Sign(u) == field.Sign(y) ? y : field.Negate(y));
    }

    private T RightHandSide(T x) => field.Add(field.Multiply(field.Add(field.Multiply(x, x), a), x), b);

    private T Evaluate(T[] lowestFirst, T x) =>
        Enumerable.Reverse(lowestFirst).Aggregate((sum, coefficient) => field.Add(field.Multiply(sum, x), coefficient));
}
