using PeterO.Cbor;

namespace BlueprintGen.Transactions;

/// <summary>Checks, writes and finds the metadata under a transaction's labels.</summary>
internal static class TransactionMetadata
{
    public const int LongestString = 64;
    private const int Deepest = 256;
    private const ulong AlonzoTag = 259;

    // Metadata on chain does repeat keys.
    private static readonly CBOREncodeOptions Lenient = new("allowduplicatekeys=true;keepkeyorder=true");

    public static ByteString Encode(CBORObject value, ulong label)
    {
        Check(value, $"{label}", 1);
        return ByteString.Wrap(value.EncodeToBytes());
    }

    public static CBORObject? Find(ByteString auxiliaryData, ulong label) =>
        ReadAll(auxiliaryData).FindLast(entry => entry.Label == label) is { Cbor.IsEmpty: false } found
            ? Decode(found.Cbor)
            : null;

    public static List<(ulong Label, ByteString Cbor)> ReadAll(ByteString auxiliaryData)
    {
        var cbor = new CborScanner(auxiliaryData, "a transaction's metadata");
        if (cbor.TryReadTag(AlonzoTag))
        {
            var parts = cbor.ReadFields();
            return cbor.At(parts, 0, ReadLabels, []);
        }

        if (cbor.NextMajor == Major.Array)
        {
            cbor.BeginArray();
        }

        return cbor.Next == CborHead.Null ? [] : ReadLabels(ref cbor);
    }

    public static CBORObject Decode(ReadOnlySpan<byte> cbor)
    {
        // The scan first proves that each length is backed by bytes, before the document model allocates for it.
        CborScanner.ReadWhole(cbor, "metadata", static (ref CborScanner whole) => whole.Skip());
        try
        {
            return CBORObject.DecodeFromBytes(cbor.ToArray(), Lenient);
        }
        catch (Exception error) when (error is CBORException or ArgumentException or InvalidOperationException)
        {
            throw new FormatException($"Not metadata: {error.Message}", error);
        }
    }

    /// <exception cref="ArgumentException">The ledger would refuse the value. The message gives its path.</exception>
    public static void Check(CBORObject? value, string path, int depth)
    {
        var problem = value switch
        {
            _ when depth > Deepest => $"it is more than {Deepest} levels deep",
            null
            or { IsTagged: true }
            or {
                Type: not (
                    CBORType.Integer
                    or CBORType.ByteString
                    or CBORType.TextString
                    or CBORType.Array
                    or CBORType.Map
                )
            } => "metadata holds only integers of 64 bits, bytes, text, lists and maps",
            { Type: CBORType.TextString }
                when ByteString.FromUtf8(value.AsString()).Length is > LongestString and var size =>
                $"this text has {size} bytes, and the ledger allows {LongestString}",
            { Type: CBORType.ByteString } when value.GetByteString().Length is > LongestString and var size =>
                $"these are {size} bytes, and the ledger allows {LongestString}",
            _ => null,
        };
        if (problem is not null)
        {
            throw new ArgumentException($"Metadata {path}: {problem}.");
        }

        for (var i = 0; value!.Type == CBORType.Array && i < value.Count; i++)
        {
            Check(value[i], $"{path}[{i}]", depth + 1);
        }

        foreach (var (key, item) in value.Type == CBORType.Map ? value.Entries : [])
        {
            Check(key, $"{path} (a key)", depth + 1);
            Check(item, $"{path}.{(key.Type == CBORType.TextString ? key.AsString() : key.ToString())}", depth + 1);
        }
    }

    private static List<(ulong Label, ByteString Cbor)> ReadLabels(ref CborScanner cbor) =>
        cbor.ReadMap(static (ref CborScanner pair) => (pair.ReadUnsigned(), pair.ReadRaw()));
}
