using System.ComponentModel;
using System.Diagnostics.CodeAnalysis;
using System.Numerics;
using System.Text.Json.Serialization;
using BlueprintGen.CompilerServices;

namespace BlueprintGen;

/// <summary>A Cardano network: the id in its addresses, and how its slots map to time.</summary>
[JsonConverter(typeof(LedgerJsonConverter))]
[TypeConverter(typeof(TextTypeConverter<Network>))]
public sealed class Network : IParsable<Network>
{
    private const long ByronSlotMilliseconds = 20_000;

    private readonly long zeroTime;
    private readonly long zeroSlot;
    private readonly long slotMilliseconds;

    /// <summary>Describes a network of your own, such as a local devnet.</summary>
    /// <param name="name">What messages call it.</param>
    /// <param name="id">The id in its addresses: 1 for mainnet, 0 for a test network.</param>
    /// <param name="zeroTime">When <paramref name="zeroSlot"/> began.</param>
    /// <param name="zeroSlot">The first slot from which all slots have the same length.</param>
    /// <param name="slotMilliseconds">That length.</param>
    public Network(string name, int id, DateTimeOffset zeroTime, long zeroSlot = 0, int slotMilliseconds = 1000)
    {
        ArgumentNullException.ThrowIfNull(name);
        ArgumentOutOfRangeException.ThrowIfNegative(id);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(id, 1);
        ArgumentOutOfRangeException.ThrowIfNegative(zeroSlot);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(slotMilliseconds);
        Name = name;
        Id = id;
        this.zeroTime = zeroTime.ToUnixTimeMilliseconds();
        this.zeroSlot = zeroSlot;
        this.slotMilliseconds = slotMilliseconds;
    }

    /// <summary>The production network.</summary>
    public static Network Mainnet { get; } =
        new("mainnet", 1, DateTimeOffset.FromUnixTimeMilliseconds(1_596_059_091_000), 4_492_800)
        {
            EarlierSlotMilliseconds = ByronSlotMilliseconds,
        };

    /// <summary>The test network that mirrors mainnet.</summary>
    public static Network Preprod { get; } =
        new("preprod", 0, DateTimeOffset.FromUnixTimeMilliseconds(1_655_769_600_000), 86_400)
        {
            EarlierSlotMilliseconds = ByronSlotMilliseconds,
        };

    /// <summary>The test network that gets changes first.</summary>
    public static Network Preview { get; } =
        new("preview", 0, DateTimeOffset.FromUnixTimeMilliseconds(1_666_656_000_000));

    /// <summary>The network's name, such as <c>preprod</c>.</summary>
    public string Name { get; }

    /// <summary>The id in its addresses: 1 for mainnet, 0 for every test network.</summary>
    public int Id { get; }

    /// <summary>When the first slot that converts to a time began.</summary>
    internal DateTimeOffset Start => DateTimeOffset.FromUnixTimeMilliseconds(zeroTime);

    internal long ZeroSlot => zeroSlot;

    internal long SlotMilliseconds => slotMilliseconds;

    /// <summary>The length of the slots before the zero slot, where it is known to differ.</summary>
    private long? EarlierSlotMilliseconds { get; init; }

    /// <summary>Reads <c>mainnet</c>, <c>preprod</c> or <c>preview</c>, in any case.</summary>
    /// <exception cref="FormatException">It is none of those.</exception>
    public static Network Parse(string text) =>
        TryParse(text, out var network)
            ? network
            : throw new FormatException($"\"{text}\" is not a network: expected mainnet, preprod or preview.");

    /// <summary>Reads a public network's name, or returns false.</summary>
    public static bool TryParse(string? text, [NotNullWhen(true)] out Network? network)
    {
        network = Array.Find([Mainnet, Preprod, Preview], known =>
            known.Name.Equals(text?.Trim(), StringComparison.OrdinalIgnoreCase)
        );
        return network is not null;
    }

    /// <summary>
    /// When a slot begins. Validators see this as <see cref="DateTimeOffset.ToUnixTimeMilliseconds"/>.
    /// </summary>
    /// <exception cref="ArgumentOutOfRangeException">
    /// The slot is from the Byron era, whose slots had another length.
    /// </exception>
    public DateTimeOffset SlotToTime(long slot) =>
        slot >= zeroSlot
            ? DateTimeOffset.FromUnixTimeMilliseconds(
                (long)Int128.Min(long.MaxValue, zeroTime + ((Int128)(slot - zeroSlot) * slotMilliseconds))
            )
            : throw new ArgumentOutOfRangeException(
                nameof(slot),
                slot,
                $"Slots on {Name} convert to time only from slot {zeroSlot} on."
            );

    /// <summary>The slot that <paramref name="time"/> falls in.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The time is before the network's Shelley era.</exception>
    public long TimeToSlot(DateTimeOffset time) =>
        time.ToUnixTimeMilliseconds() >= zeroTime
            ? zeroSlot + ((time.ToUnixTimeMilliseconds() - zeroTime) / slotMilliseconds)
            : throw new ArgumentOutOfRangeException(
                nameof(time),
                time,
                $"Times on {Name} convert to slots only from {SlotToTime(zeroSlot):u} on."
            );

    /// <summary>The network's name.</summary>
    public override string ToString() => Name;

    /// <summary>
    /// When any slot begins, as a script sees it. A range may well start at slot 0, in the Byron era.
    /// </summary>
    internal BigInteger SlotToMilliseconds(long slot)
    {
        var length = slot < zeroSlot ? EarlierSlotMilliseconds ?? slotMilliseconds : slotMilliseconds;
        return zeroTime + ((Int128)(slot - zeroSlot) * length);
    }

    static Network IParsable<Network>.Parse(string s, IFormatProvider? provider) => Parse(s);

    static bool IParsable<Network>.TryParse(
        [NotNullWhen(true)] string? s,
        IFormatProvider? provider,
        [MaybeNullWhen(false)] out Network result
    ) => TryParse(s, out result);
}
