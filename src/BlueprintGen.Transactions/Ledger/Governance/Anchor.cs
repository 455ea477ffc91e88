using System.Text.Json.Serialization;
using BlueprintGen.CompilerServices;

namespace BlueprintGen.Transactions;

/// <summary>A link to a document that is kept off chain, such as a DRep's profile or the reason for a vote.</summary>
/// <param name="Url">Where it is, in 128 bytes at most.</param>
/// <param name="Hash">The BLAKE2b-256 hash of its bytes.</param>
[JsonConverter(typeof(TransactionJsonConverter))]
public sealed record Anchor(string Url, ByteString Hash)
{
    private const int LongestUrl = 128;

    internal static Anchor? Checked(Anchor? anchor)
    {
        if (anchor is not null && ByteString.FromUtf8(anchor.Url).Length > LongestUrl)
        {
            throw new ArgumentException($"An anchor's URL has {LongestUrl} bytes at most.", nameof(anchor));
        }

        return anchor is null
            ? null
            : anchor with
            {
                Hash = Require.Hash(anchor.Hash, "An anchor's hash", Blake2b.Size256),
            };
    }

    internal static ByteString ToCbor(Anchor? anchor) =>
        anchor is null ? new([CborHead.Null]) : new CborBuilder().Array(2).Text(anchor.Url).Bytes(anchor.Hash).Build();

    internal static Anchor? ReadOptional(ref CborScanner cbor)
    {
        if (cbor.TryReadNull())
        {
            return null;
        }

        var items = cbor.BeginArray();
        var url = cbor.Field(ref items, static (ref CborScanner text) => text.ReadText(LongestUrl, "an anchor's URL"));
        var hash = cbor.Field(ref items, LedgerCbor.ReadLongHash);
        cbor.End(items);
        return new(url, hash);
    }
}
