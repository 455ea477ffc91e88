using System.Buffers.Binary;
using System.Runtime.CompilerServices;

namespace BlueprintGen;

/// <summary>CBOR's major types, as the top three bits of an item's first byte.</summary>
internal enum Major : byte
{
    Unsigned = 0x00,
    Negative = 0x20,
    Bytes = 0x40,
    Text = 0x60,
    Array = 0x80,
    Map = 0xa0,
    Tag = 0xc0,
    Simple = 0xe0,
}

/// <summary>Reads and writes the type and argument that start every CBOR item.</summary>
internal static class CborHead
{
    public const int MaxSize = 9;
    public const int ChunkSize = 64;
    public const byte Indefinite = 31;
    public const byte Break = 0xff;
    public const byte Null = 0xf6;
    public const byte Undefined = 0xf7;
    public const ulong GeneralConstructorTag = 102;
    public const ulong LastCompactIndex = 127;

    public static Major MajorOf(byte first) => (Major)(first & 0xe0);

    public static ulong CompactTag(ulong index) => index < 7 ? 121 + index : 1280 + index - 7;

    public static ulong? CompactIndex(ulong tag) =>
        tag switch
        {
            >= 121 and <= 127 => tag - 121,
            >= 1280 and <= 1400 => tag - 1280 + 7,
            _ => null,
        };

    /// <summary>The size of the definite head at the start of <paramref name="data"/>, or 0 if there is none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Read(ReadOnlySpan<byte> data, out ulong argument)
    {
        argument = 0;
        if (data.IsEmpty)
        {
            return 0;
        }

        switch (data[0] & 31)
        {
            case < 24:
                argument = data[0] & 31u;
                return 1;
            case 24 when data.Length >= 2:
                argument = data[1];
                return 2;
            case 25 when data.Length >= 3:
                argument = BinaryPrimitives.ReadUInt16BigEndian(data[1..]);
                return 3;
            case 26 when data.Length >= 5:
                argument = BinaryPrimitives.ReadUInt32BigEndian(data[1..]);
                return 5;
            case 27 when data.Length >= 9:
                argument = BinaryPrimitives.ReadUInt64BigEndian(data[1..]);
                return 9;
            default:
                return 0;
        }
    }

    public static int Size(ulong argument) =>
        argument switch
        {
            < 24 => 1,
            <= byte.MaxValue => 2,
            <= ushort.MaxValue => 3,
            <= uint.MaxValue => 5,
            _ => 9,
        };

    /// <summary>Writes the shortest head and returns its size.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Write(Span<byte> destination, Major major, ulong argument)
    {
        switch (argument)
        {
            case < 24:
                destination[0] = (byte)((uint)major | argument);
                return 1;
            case <= byte.MaxValue:
                destination[1] = (byte)argument;
                destination[0] = (byte)((uint)major | 24);
                return 2;
            case <= ushort.MaxValue:
                destination[0] = (byte)((uint)major | 25);
                BinaryPrimitives.WriteUInt16BigEndian(destination[1..], (ushort)argument);
                return 3;
            case <= uint.MaxValue:
                destination[0] = (byte)((uint)major | 26);
                BinaryPrimitives.WriteUInt32BigEndian(destination[1..], (uint)argument);
                return 5;
            default:
                destination[0] = (byte)((uint)major | 27);
                BinaryPrimitives.WriteUInt64BigEndian(destination[1..], argument);
                return 9;
        }
    }
}
