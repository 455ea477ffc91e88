using System.Numerics;

namespace BlueprintGen;

/// <summary>Converts the times in datums and script contexts, which count milliseconds since 1970 in UTC.</summary>
public static class PosixMilliseconds
{
    /// <summary>The millisecond that holds a time.</summary>
    public static BigInteger From(DateTimeOffset time) => time.ToUnixTimeMilliseconds();

    /// <summary>The time in UTC.</summary>
    /// <exception cref="ArgumentOutOfRangeException">It is outside the years 1 to 9999.</exception>
    public static DateTimeOffset ToDateTimeOffset(BigInteger milliseconds) =>
        TryToDateTimeOffset(milliseconds, out var time)
            ? time
            : throw new ArgumentOutOfRangeException(
                nameof(milliseconds),
                $"{milliseconds} milliseconds since 1970 is outside the years 1 to 9999."
            );

    /// <summary>
    /// Gives the time in UTC, and returns whether it is within the years 1 to 9999. A stranger's datum can hold any
    /// number.
    /// </summary>
    public static bool TryToDateTimeOffset(BigInteger milliseconds, out DateTimeOffset time)
    {
        var fits = milliseconds >= From(DateTimeOffset.MinValue) && milliseconds <= From(DateTimeOffset.MaxValue);
        time = fits ? DateTimeOffset.FromUnixTimeMilliseconds((long)milliseconds) : default;
        return fits;
    }
}
