using System.Text;
using PeterO.Cbor;

namespace BlueprintGen.Transactions;

internal static class Cip25Writer
{
    public static CBORObject Write(
        IEnumerable<KeyValuePair<Asset, Cip25Asset>> assets,
        int version,
        IReadOnlyDictionary<Asset, string> textKeys
    )
    {
        var policies = CBORObject.NewOrderedMap();
        foreach (var policy in assets.OrderBy(entry => entry.Key).GroupBy(entry => entry.Key.PolicyId))
        {
            var names = CBORObject.NewOrderedMap();
            foreach (var (asset, metadata) in policy)
            {
                var key = NameKey(asset, version, textKeys.GetValueOrDefault(asset));
                var value = Write(metadata, $"of {asset}");
                TransactionMetadata.Check(value, $"of {asset}", 3);
                if (names.ContainsKey(key))
                {
                    throw new ArgumentException($"{asset} has the same key as another token. Use version 2.");
                }

                names.Add(key, value);
            }

            policies.Add(
                version == 2 ? CBORObject.FromObject(policy.Key.ToArray()) : CBORObject.FromObject(policy.Key.ToHex()),
                names
            );
        }

        return version == 1 ? policies : policies.Add("version", version);
    }

    private static CBORObject NameKey(Asset asset, int version, string? keyAsRead)
    {
        if (asset.IsAda)
        {
            throw new ArgumentException("ADA has no CIP-25 metadata.");
        }

        if (version == 2)
        {
            return CBORObject.FromObject(asset.Name.ToArray());
        }

        var text = keyAsRead
            ?? asset.Name.ToUtf8OrNull()
            ?? throw new ArgumentException($"The name of {asset} is not UTF-8, which version 1 needs. Use version 2.");
        return CBORObject.FromObject(text);
    }

    private static CBORObject Write(Cip25Asset asset, string path) =>
        Map(
            path,
            asset.Properties,
            ("name", Required(asset.Name, $"{path}.name")),
            ("image", Split(TokenUri.Require(asset.Image, $"Metadata {path}.image"))),
            ("mediaType", asset.MediaType is null ? null : CBORObject.FromObject(asset.MediaType)),
            ("description", asset.Description is null ? null : Split(asset.Description)),
            (
                "files",
                asset.Files.Count == 0
                    ? null
                    : CBORObject.FromObject(
                        asset.Files.Select((file, i) => Write(file, $"{path}.files[{i}]")).ToArray()
                    )
            )
        );

    private static CBORObject Write(Cip25File file, string path) =>
        Map(
            path,
            file.Properties,
            ("name", Required(file.Name, $"{path}.name")),
            ("mediaType", Required(file.MediaType, $"{path}.mediaType")),
            ("src", Split(TokenUri.Require(file.Src, $"Metadata {path}.src")))
        );

    private static CBORObject Map(
        string path,
        IReadOnlyDictionary<string, CBORObject> others,
        params (string Key, CBORObject? Value)[] standard
    )
    {
        var map = CBORObject.NewOrderedMap();
        foreach (
            var (key, value) in standard
                .Where(entry => entry.Value is not null)
                .Concat(
                    others
                        .OrderBy(entry => entry.Key, StringComparer.Ordinal)
                        .Select(entry => (entry.Key, (CBORObject?)entry.Value))
                )
        )
        {
            if (map.ContainsKey(key))
            {
                throw new ArgumentException($"Metadata {path}.{key}: it is given among the other properties too.");
            }

            map.Add(key, value);
        }

        return map;
    }

    private static CBORObject Required(string text, string path) =>
        string.IsNullOrEmpty(text)
            ? throw new ArgumentException($"Metadata {path}: CIP-25 requires it.")
            : CBORObject.FromObject(text);

    /// <summary>Splits between characters, as each piece must be valid UTF-8 by itself.</summary>
    private static CBORObject Split(string text)
    {
        var pieces = CBORObject.NewArray();
        var rest = ByteString.FromUtf8(text).Span;
        while (rest.Length > TransactionMetadata.LongestString)
        {
            var end = TransactionMetadata.LongestString;
            while ((rest[end] & 0xc0) == 0x80)
            {
                end--;
            }

            pieces.Add(Encoding.UTF8.GetString(rest[..end]));
            rest = rest[end..];
        }

        return pieces.Count == 0 ? CBORObject.FromObject(text) : pieces.Add(Encoding.UTF8.GetString(rest));
    }
}

internal static class TokenUri
{
    /// <summary>
    /// Viewers cannot find a resource from a bare content id, and metadata often cannot be mended afterwards.
    /// </summary>
    public static string Require(string? uri, string what) =>
        uri?.IndexOf(':', StringComparison.Ordinal) is > 0 and var colon && Uri.CheckSchemeName(uri[..colon])
            ? uri
            : throw new ArgumentException($"{what}: expected a URI with its scheme, such as ipfs:// or https://.");
}
