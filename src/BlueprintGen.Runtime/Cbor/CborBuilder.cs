using System.Buffers;

namespace BlueprintGen;

/// <summary>Writes the ledger's CBOR, with definite lengths and the shortest heads.</summary>
internal sealed class CborBuilder
{
    private readonly ArrayBufferWriter<byte> buffer = new();

    public int Length => buffer.WrittenCount;

    public CborBuilder Integer(Int128 value) =>
        value < 0 ? Head(Major.Negative, checked((ulong)(-1 - value))) : Head(Major.Unsigned, checked((ulong)value));

    public CborBuilder Bytes(ReadOnlySpan<byte> bytes) => Head(Major.Bytes, (ulong)bytes.Length).Raw(bytes);

    public CborBuilder Text(string text)
    {
        var utf8 = ByteString.FromUtf8(text);
        return Head(Major.Text, (ulong)utf8.Length).Raw(utf8);
    }

    public CborBuilder Tag(ulong tag) => Head(Major.Tag, tag);

    public CborBuilder Array(int count) => Head(Major.Array, (ulong)count);

    public CborBuilder Map(int count) => Head(Major.Map, (ulong)count);

    public CborBuilder Embedded(ReadOnlySpan<byte> cbor) => Head(Major.Tag, CborScanner.EmbeddedTag).Bytes(cbor);

    public CborBuilder Raw(ReadOnlySpan<byte> cbor)
    {
        buffer.Write(cbor);
        return this;
    }

    public CborBuilder Array<T>(IReadOnlyCollection<T> items, Action<CborBuilder, T> write) =>
        Array(items.Count).Each(items, write);

    public CborBuilder Set<T>(IReadOnlyCollection<T> items, Action<CborBuilder, T> write) =>
        Head(Major.Tag, CborScanner.SetTag).Array(items, write);

    /// <summary>Writes a map, with <paramref name="write"/> giving a key and its value each time.</summary>
    public CborBuilder Map<T>(IReadOnlyCollection<T> items, Action<CborBuilder, T> write) =>
        Map(items.Count).Each(items, write);

    /// <summary>Writes a map of numbered fields in key order, leaving out those that are null.</summary>
    public CborBuilder Fields(IEnumerable<(ulong Key, ByteString? Cbor)> fields) =>
        Map([.. fields.Where(field => field.Cbor is not null).OrderBy(field => field.Key)], static (map, field) =>
            map.Integer(field.Key).Raw(field.Cbor!.Value)
        );

    public ByteString Build() => new(buffer.WrittenSpan);

    private CborBuilder Each<T>(IEnumerable<T> items, Action<CborBuilder, T> write)
    {
        foreach (var item in items)
        {
            write(this, item);
        }

        return this;
    }

    private CborBuilder Head(Major major, ulong argument)
    {
        buffer.Advance(CborHead.Write(buffer.GetSpan(CborHead.MaxSize), major, argument));
        return this;
    }
}
