namespace BlueprintGen.CompilerServices;

/// <summary>Puts the CBOR item at an offset into words, for error messages.</summary>
internal static class CborDescription
{
    public static string Of(ReadOnlySpan<byte> data, int offset)
    {
        if (offset >= data.Length)
        {
            return "the end of the input";
        }

        var item = data[offset..];
        var indefinite = (item[0] & 31) == CborHead.Indefinite;
        var size = CborHead.Read(item, out var argument);
        var major = CborHead.MajorOf(item[0]);
        var mayBeIndefinite = major is Major.Bytes or Major.Text or Major.Array or Major.Map or Major.Simple;
        var hasHead = size > 0 || (indefinite && mayBeIndefinite);
        if (!hasHead)
        {
            return (item[0] & 31) < 28 ? "an item that is cut off" : $"the invalid byte 0x{item[0]:x2}";
        }

        var cutOff = !indefinite && argument > (ulong)(item.Length - size);
        return major switch
        {
            Major.Unsigned or Major.Negative => "an integer",
            Major.Bytes => OfBytes(item),
            Major.Text => "text, which Plutus Data cannot hold",
            Major.Array => cutOff ? "a list that is cut off" : "a list",
            Major.Map => cutOff ? "a map that is cut off" : "a map",
            Major.Tag => OfTag(item, argument),
            _ => item[0] switch
            {
                CborHead.Break => "the end of a list",
                CborHead.Null => "null",
                CborHead.Undefined => "a value that has no encoding",
                0xf4 or 0xf5 => "a CBOR boolean, which Plutus Data cannot hold",
                _ => "a float or simple value, which Plutus Data cannot hold",
            },
        };
    }

    private static string OfTag(ReadOnlySpan<byte> item, ulong tag)
    {
        var reader = new PlutusReader(item);
        if (reader.NextKind == DataKind.Integer)
        {
            reader.SkipInteger();
            if (!reader.Failed)
            {
                return "an integer";
            }

            var hasBytes = item.Length > 1 && CborHead.MajorOf(item[1]) == Major.Bytes;
            return hasBytes ? $"a bignum of {OfBytes(item[1..])}" : "a bignum without bytes";
        }

        var fields = reader.BeginConstructor();
        if (!fields.Failed)
        {
            return $"constructor {fields.Index}";
        }

        if (tag == CborHead.GeneralConstructorTag)
        {
            return "tag 102 without a pair of an index and fields";
        }

        return CborHead.CompactIndex(tag) is { } index
            ? $"constructor {index} without a whole list of fields"
            : $"tag {tag}, which Plutus Data cannot hold";
    }

    private static string OfBytes(ReadOnlySpan<byte> item)
    {
        var reader = new PlutusReader(item);
        reader.SkipBytes();
        if (!reader.Failed)
        {
            return "bytes";
        }

        var at = (item[0] & 31) == CborHead.Indefinite ? 1 : 0;
        while (
            at < item.Length
            && CborHead.MajorOf(item[at]) == Major.Bytes
            && CborHead.Read(item[at..], out var length) is > 0 and var size
        )
        {
            if (length > CborHead.ChunkSize)
            {
                return $"{length} bytes in one piece, where the ledger allows {CborHead.ChunkSize}";
            }

            at += size + (int)length;
        }

        return at >= item.Length ? "bytes that are cut off" : "bytes with a malformed chunk";
    }
}
