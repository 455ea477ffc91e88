using System.Numerics;

namespace BlueprintGen.CompilerServices;

/// <summary>The ledger's interval as Data, for the members of generated interval types.</summary>
public static class Intervals
{
    private const ulong NegativeInfinity = 0;
    private const ulong Finite = 1;
    private const ulong PositiveInfinity = 2;
    private static readonly PlutusData Inclusive = new PlutusData.Constructor(1, []);

    /// <summary>An interval that includes its bounds. Null is no bound.</summary>
    /// <exception cref="ArgumentException">It would end before it starts.</exception>
    public static PlutusData Closed(BigInteger? first, BigInteger? last)
    {
        if (first > last)
        {
            throw new ArgumentException(
                $"The interval would end at {last}, before it starts at {first}.",
                nameof(last)
            );
        }

        return new PlutusData.Constructor(0, [Bound(first, NegativeInfinity), Bound(last, PositiveInfinity)]);
    }

    /// <summary>Whether an interval holds a point.</summary>
    public static bool Contains(PlutusData interval, BigInteger point)
    {
        var bounds = FieldsOf(interval);
        return Admits(bounds[0], point, outward: -1) && Admits(bounds[1], point, outward: 1);
    }

    private static PlutusData.Constructor Bound(BigInteger? point, ulong infinity)
    {
        var place = point is { } finite ? new PlutusData.Constructor(Finite, [finite]) : new(infinity, []);
        return new(0, [place, Inclusive]);
    }

    private static bool Admits(PlutusData bound, BigInteger point, int outward)
    {
        var fields = FieldsOf(bound);
        var place = (PlutusData.Constructor)fields[0];
        var side = place.Index switch
        {
            NegativeInfinity => -1,
            PositiveInfinity => 1,
            _ => (((PlutusData.Integer)place.Fields[0]).Value - point).Sign,
        };
        return side == outward || (side == 0 && fields[1] == Inclusive);
    }

    private static PlutusList<PlutusData> FieldsOf(PlutusData data) => ((PlutusData.Constructor)data).Fields;
}
