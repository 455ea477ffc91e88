namespace BlueprintGen;

/// <summary>What the ledger reads from an address of the Byron era.</summary>
/// <param name="Root">The hash that its witness must match.</param>
/// <param name="Magic">Its test network's magic number. A mainnet address has none.</param>
/// <param name="AttributesSize">The bytes of attributes that count against the ledger's limit.</param>
internal sealed record ByronAddress(ByteString Root, long? Magic, int AttributesSize)
{
    public const int MaxAttributesSize = 64;

    // An address cannot be larger than a Byron transaction, of 64 kB.
    private const int LongestText = 90_000;
    private const string Subject = "a Byron address";
    private const ulong DerivationPathAttribute = 1;
    private const ulong MagicAttribute = 2;

    public int NetworkId => Magic is null ? 1 : 0;

    /// <summary>The bytes of text that looks like a Byron address, or null. Nothing else about them is checked.</summary>
    public static byte[]? BytesOf(string text)
    {
        if (text.StartsWith("82d818", StringComparison.OrdinalIgnoreCase) && ByteString.TryFromHex(text, out var hex))
        {
            return hex.ToArray();
        }

        var mayBeBase58 = text.Length <= LongestText && Base58.Fits(text);
        if (mayBeBase58 && Base58.Decode(text) is [0x82, 0xd8, 0x18, ..] bytes)
        {
            return bytes;
        }

        // Mainnet's two kinds start so. Without this, a mistyped one would be explained as bad bech32.
        var isMistyped =
            text.StartsWith("Ae2", StringComparison.Ordinal) || text.StartsWith("DdzFF", StringComparison.Ordinal);
        return isMistyped ? throw new FormatException($"Not {Subject}: a character is mistyped or missing.") : null;
    }

    /// <exception cref="FormatException">The bytes are malformed, or fail their checksum.</exception>
    public static ByronAddress Read(ReadOnlySpan<byte> bytes) =>
        CborScanner.ReadWhole(bytes, Subject, static (ref CborScanner cbor) =>
        {
            var items = cbor.BeginArray();
            var payload = cbor.Field(ref items, static (ref CborScanner embedded) => embedded.ReadEmbedded());
            var checksum = cbor.Field(ref items, LedgerCbor.ReadLong);
            cbor.End(items);
            return checksum == Crc32(payload)
                ? CborScanner.ReadWhole(payload, Subject, ReadPayload)
                : throw cbor.Fault("its checksum is wrong");
        });

    private static ByronAddress ReadPayload(ref CborScanner cbor)
    {
        var items = cbor.BeginArray();
        var root = cbor.Field(ref items, LedgerCbor.ReadHash);
        var attributes = cbor.Field(ref items, static (ref CborScanner map) =>
            map.ReadMap(static (ref CborScanner entry) => (Key: entry.ReadUnsigned(), Value: entry.ReadBytes()))
        );
        if (cbor.Field(ref items, LedgerCbor.ReadLong) is not (0 or 2))
        {
            throw cbor.Fault("its type is unknown");
        }

        cbor.End(items);
        var magic = attributes
            .Where(attribute => attribute.Key == MagicAttribute)
            .Select(long? (attribute) => CborScanner.ReadWhole(attribute.Value, Subject, LedgerCbor.ReadLong));
        var size = attributes.Sum(attribute =>
            attribute.Key switch
            {
                DerivationPathAttribute => CborScanner.ReadWhole(
                    attribute.Value,
                    Subject,
                    static (ref CborScanner path) => path.ReadBytes().Length
                ),
                MagicAttribute => 0,
                _ => attribute.Value.Length,
            }
        );
        return new(root, magic.FirstOrDefault(), size);
    }

    // A checksum against typing errors, which is not worth a dependency for Runtime.
    private static uint Crc32(ReadOnlySpan<byte> bytes)
    {
        const uint Polynomial = 0xedb88320;
        var crc = uint.MaxValue;
        foreach (var value in bytes)
        {
            crc ^= value;
            for (var bit = 0; bit < 8; bit++)
            {
                crc = (crc >> 1) ^ ((crc & 1) * Polynomial);
            }
        }

        return ~crc;
    }
}
