namespace BlueprintGen.Testing;

/// <summary>
/// <see cref="CborScanner"/> takes the tag of a set before any list, and any string in chunks. A Conway node takes the
/// first only on a set, and the second only in metadata and Plutus Data. Each check passes over one item.
/// </summary>
internal static class WireForm
{
    /// <summary>An item with no set and no chunks.</summary>
    public static Range Plain(ref CborScanner cbor) => Check(ref cbor, mayHaveChunks: false);

    /// <summary>A set of plain items.</summary>
    public static Range PlainSet(ref CborScanner cbor)
    {
        cbor.TryReadTag(CborScanner.SetTag);
        return Plain(ref cbor);
    }

    /// <summary>An item with no set, whose strings are all in Plutus Data.</summary>
    public static Range WithData(ref CborScanner cbor) => Check(ref cbor, mayHaveChunks: true);

    /// <summary>Enters a list that is no set.</summary>
    public static int BeginList(ref CborScanner cbor) =>
        cbor.TryReadTag(CborScanner.SetTag) ? throw MisplacedTag(cbor) : cbor.BeginArray();

    /// <summary>The item is known to be whole, so its heads can be read in a row without following its nesting.</summary>
    private static Range Check(ref CborScanner cbor, bool mayHaveChunks)
    {
        var item = cbor.Skip();
        var rest = cbor.Since(item.Start.Value);
        while (!rest.IsEmpty)
        {
            var major = CborHead.MajorOf(rest[0]);
            var headSize = CborHead.Read(rest, out var argument);
            var isString = major is Major.Bytes or Major.Text;
            if (isString && headSize == 0 && !mayHaveChunks)
            {
                throw cbor.Fault("a string is cut into chunks, which only metadata and Plutus Data allow");
            }

            if (major == Major.Tag && argument == CborScanner.SetTag)
            {
                throw MisplacedTag(cbor);
            }

            var contentSize = isString ? (int)argument : 0;
            rest = rest[(Math.Max(headSize, 1) + contentSize)..];
        }

        return item;
    }

    private static FormatException MisplacedTag(in CborScanner cbor) =>
        cbor.Fault("a list that is no set has the tag of one, 258");
}
