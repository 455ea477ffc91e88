using System.Numerics;

namespace BlueprintGen.Uplc;

/// <summary>Reads the CBOR of a Data constant by the node's rules. Unlike Runtime's reader, it takes any depth.</summary>
internal sealed class DataCborReader
{
    private const long Indefinite = -1;
    private const byte PositiveBignum = 0xc2;
    private const byte NegativeBignum = 0xc3;

    private readonly DataBuilder builder = new();
    private readonly Stack<(long Count, bool InOpenPair)> open = new();
    private byte[] cbor = [];
    private int offset;

    /// <summary>Reads one item. As in the node, whatever follows it is ignored.</summary>
    public CekValue Read(byte[] bytes)
    {
        cbor = bytes;
        offset = 0;
        do
        {
            ReadItem();
            CloseFinished();
        } while (open.Count > 0);

        return builder.Take();
    }

    public CekValue ReadWhole(byte[] bytes)
    {
        var value = Read(bytes);
        return offset == bytes.Length ? value : throw Malformed();
    }

    private void ReadItem()
    {
        var first = Peek();
        switch (CborHead.MajorOf(first))
        {
            case Major.Unsigned:
                builder.AddInteger(Unsigned(ReadHead(Major.Unsigned)));
                break;
            case Major.Negative:
                builder.AddInteger(CekValue.Of(-1 - (BigInteger)ReadHead(Major.Negative)));
                break;
            case Major.Bytes:
                builder.AddBytes(ReadBytes());
                break;
            case Major.Array:
                builder.Open(ValueKind.DataList);
                open.Push((ReadCount(Major.Array), false));
                break;
            case Major.Map:
                var entries = ReadCount(Major.Map);
                builder.Open(ValueKind.DataMap);
                open.Push((entries == Indefinite ? Indefinite : entries * 2, false));
                break;
            case Major.Tag when first is PositiveBignum or NegativeBignum:
                offset++;
                var magnitude = new BigInteger(ReadBytes(), isUnsigned: true, isBigEndian: true);
                builder.AddInteger(CekValue.Of(first == NegativeBignum ? -1 - magnitude : magnitude));
                break;
            default:
                OpenConstructor();
                break;
        }
    }

    private void OpenConstructor()
    {
        var tag = ReadHead(Major.Tag);
        var index = CborHead.CompactIndex(tag);
        var inOpenPair = false;
        if (tag == CborHead.GeneralConstructorTag)
        {
            var count = ReadCount(Major.Array);
            inOpenPair = count == Indefinite;
            index = inOpenPair || count == 2 ? ReadHead(Major.Unsigned) : null;
        }

        builder.Open(ValueKind.DataConstr, Unsigned(index ?? throw Malformed()));
        open.Push((ReadCount(Major.Array), inOpenPair));
    }

    private void CloseFinished()
    {
        while (open.TryPeek(out var container))
        {
            if (container.Count == Indefinite)
            {
                var awaitsValue = builder.OpenKind == ValueKind.DataMap && builder.OpenCount % 2 == 1;
                if (awaitsValue || Peek() != CborHead.Break)
                {
                    return;
                }

                ReadBreak();
            }
            else if (builder.OpenCount < container.Count)
            {
                return;
            }

            if (container.InOpenPair)
            {
                ReadBreak();
            }

            open.Pop();
            builder.Close();
        }
    }

    private byte[] ReadBytes()
    {
        var length = ReadCount(Major.Bytes);
        if (length != Indefinite)
        {
            return ReadChunk(length).ToArray();
        }

        List<byte> bytes = [];
        while (Peek() != CborHead.Break)
        {
            bytes.AddRange(ReadChunk(ReadCount(Major.Bytes)));
        }

        ReadBreak();
        return [.. bytes];
    }

    private ReadOnlySpan<byte> ReadChunk(long length)
    {
        if (length is Indefinite or > CborHead.ChunkSize)
        {
            throw Malformed();
        }

        offset += (int)length;
        return cbor.AsSpan(offset - (int)length, (int)length);
    }

    private long ReadCount(Major major)
    {
        if (Peek() == ((byte)major | CborHead.Indefinite))
        {
            offset++;
            return Indefinite;
        }

        var count = ReadHead(major);
        return count <= (ulong)(cbor.Length - offset) ? (long)count : throw Malformed();
    }

    private ulong ReadHead(Major major)
    {
        var size = CborHead.Read(cbor.AsSpan(offset), out var argument);
        if (size == 0 || CborHead.MajorOf(cbor[offset]) != major)
        {
            throw Malformed();
        }

        offset += size;
        return argument;
    }

    private void ReadBreak()
    {
        if (Peek() != CborHead.Break)
        {
            throw Malformed();
        }

        offset++;
    }

    private byte Peek() => offset < cbor.Length ? cbor[offset] : throw Malformed();

    private static CekValue Unsigned(ulong value) =>
        value <= long.MaxValue ? CekValue.Of((long)value) : CekValue.Of(new BigInteger(value));

    private FormatException Malformed() => new($"the CBOR is not Plutus Data at its byte {offset}");
}
