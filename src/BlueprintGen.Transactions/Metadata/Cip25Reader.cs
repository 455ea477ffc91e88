using PeterO.Cbor;

namespace BlueprintGen.Transactions;

/// <summary>Reads CIP-25 as it is found on chain, which is often not as the CIP has it.</summary>
internal static class Cip25Reader
{
    public static int Version(CBORObject root)
    {
        var stated =
            root.Type == CBORType.Map
                ? root.GetOrDefault("version", null)
                : throw new FormatException("Not CIP-25 metadata: the value under label 721 is no map.");
        var text = stated?.Type == CBORType.Integer ? stated.ToString() : Text(stated);
        return !int.TryParse(text?.Trim().TrimStart('v', 'V').Split('.')[0], out var version) ? 1
            : version <= 2 ? Math.Max(1, version)
            : throw new FormatException($"The CIP-25 metadata states version {version}, and only 1 and 2 are known.");
    }

    /// <summary>Each token's key and metadata, with the assets that the key can mean, the likeliest first.</summary>
    public static IEnumerable<(CBORObject Key, List<Asset> Readings, Cip25Asset Metadata)> Assets(
        CBORObject root,
        int version
    ) =>
        from policy in root.Entries
        where policy.Value.Type == CBORType.Map
        from id in Readings(policy.Key, hexFirst: true).Where(id => id.Length == Blake2b.Size224).Take(1)
        from asset in policy.Value.Entries
        where asset.Value.Type == CBORType.Map
        select (
            asset.Key,
            Readings(asset.Key, hexFirst: version == 2)
                .Where(name => name.Length <= Asset.LongestName)
                .Select(name => new Asset(id, name))
                .ToList(),
            ReadAsset(asset.Value)
        );

    private static IEnumerable<ByteString> Readings(CBORObject key, bool hexFirst)
    {
        if (key.Type != CBORType.TextString)
        {
            return key.Type == CBORType.ByteString ? [new(key.GetByteString())] : [];
        }

        var text = ByteString.FromUtf8(key.AsString());
        if (!ByteString.TryFromHex(key.AsString(), out var hex))
        {
            return [text];
        }

        // A label is seldom UTF-8, so version 1 can name such a token only in hex. Its checksum makes chance unlikely.
        var hasLabel = Cip67.TryReadLabel(hex, out _, out _);
        return hexFirst || hasLabel ? [hex, text] : [text, hex];
    }

    private static Cip25Asset ReadAsset(CBORObject map)
    {
        var properties = Properties(map);
        var files =
            properties.GetValueOrDefault("files") is { Type: CBORType.Array } list
            && list.Values.All(file => file.Type == CBORType.Map)
            && properties.Remove("files")
                ? list.Values
                : [];
        return new(Take(properties, "name") ?? "", Take(properties, "image") ?? "")
        {
            MediaType = Take(properties, "mediaType"),
            Description = Take(properties, "description"),
            Files =
            [
                .. files
                    .Select(Properties)
                    .Select(file => new Cip25File(
                        Take(file, "name") ?? "",
                        Take(file, "mediaType") ?? "",
                        Take(file, "src") ?? ""
                    )
                    {
                        Properties = Frozen(file),
                    }),
            ],
            Properties = Frozen(properties),
        };
    }

    private static Dictionary<string, CBORObject> Properties(CBORObject map)
    {
        Dictionary<string, CBORObject> properties = [];
        foreach (var (key, value) in map.Entries)
        {
            properties[Text(key) ?? key.ToString()] = value;
        }

        return properties;
    }

    // With no other properties, a value that was read is equal to the one that was written.
    private static IReadOnlyDictionary<string, CBORObject> Frozen(Dictionary<string, CBORObject> properties) =>
        properties.Count == 0
            ? System.Collections.Immutable.ImmutableDictionary<string, CBORObject>.Empty
            : properties.AsReadOnly();

    private static string? Take(Dictionary<string, CBORObject> properties, string key) =>
        Text(properties.GetValueOrDefault(key)) is { } text && properties.Remove(key) ? text : null;

    private static string? Text(CBORObject? value)
    {
        IEnumerable<CBORObject> pieces =
            value is null ? [CBORObject.Null]
            : value.Type == CBORType.Array ? value.Values
            : [value];
        return pieces.All(piece => piece.Type is CBORType.TextString or CBORType.ByteString)
            ? ByteString
                .Wrap([
                    .. pieces.SelectMany(piece =>
                        piece.Type == CBORType.ByteString
                            ? piece.GetByteString()
                            : ByteString.FromUtf8(piece.AsString()).ToArray()
                    ),
                ])
                .ToUtf8OrNull()
            : null;
    }
}
