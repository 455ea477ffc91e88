using System.Numerics;

namespace BlueprintGen.Danogo;

/// <summary>
/// An action's validity range. Interest counts to its start, and a price that expires brings its end forward.
/// </summary>
internal sealed class ValidityWindow
{
    private const int MostSlots = 360;

    // A node goes by its latest block, which is behind the clock.
    private static readonly TimeSpan Lag = TimeSpan.FromMinutes(1);

    private readonly Network network;
    private readonly long presentSlot;

    public ValidityWindow(MarketState market, DateTimeOffset? validFrom)
    {
        network = market.Chain.Network;
        var now = market.Chain.Now;
        var poolTime = DateTimeOffset.FromUnixTimeMilliseconds((long)market.Pool.InterestTime);
        FirstSlot = network.TimeToSlot(validFrom ?? (now - Lag > poolTime ? now - Lag : poolTime));
        EndSlot = FirstSlot + MostSlots;
        presentSlot = validFrom is null ? Math.Max(FirstSlot, network.TimeToSlot(now)) : FirstSlot;
        if (Start < poolTime)
        {
            throw DanogoException.Refuse(
                FlexibleRefusal.TooEarly,
                $"The pool has counted interest up to {poolTime:u}, so nothing can start at {Start:u}."
            );
        }
    }

    public long FirstSlot { get; }

    public long EndSlot { get; private set; }

    public DateTimeOffset Start => network.SlotToTime(FirstSlot);

    public void EndWithin(BigInteger from, BigInteger to, string price)
    {
        var end = EndSlot;
        while (end > presentSlot && network.SlotToMilliseconds(end) > to)
        {
            end--;
        }

        if (end == presentSlot || network.SlotToMilliseconds(end) < from)
        {
            throw DanogoException.Refuse(
                FlexibleRefusal.StalePrice,
                $"{price} serves a transaction that ends between {Text(from)} and {Text(to)}. This one would end after "
                    + $"{network.SlotToTime(presentSlot):u} and by {network.SlotToTime(EndSlot):u}. Try again when it is renewed."
            );
        }

        EndSlot = end;
    }

    private static string Text(BigInteger milliseconds) =>
        milliseconds >= 0 && milliseconds <= DateTimeOffset.MaxValue.ToUnixTimeMilliseconds()
            ? $"{DateTimeOffset.FromUnixTimeMilliseconds((long)milliseconds):u}"
            : $"{milliseconds} ms";
}
