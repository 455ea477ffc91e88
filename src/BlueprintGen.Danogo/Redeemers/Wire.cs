using System.Numerics;
using BlueprintGen.Transactions;

namespace BlueprintGen.Danogo;

/// <summary>Danogo's ways of writing an asset, an output and an index that may be absent.</summary>
internal static class Wire
{
    public static (ByteString, ByteString) Tuple(Asset asset) => (asset.PolicyId, asset.Name);

    public static Asset AssetOf((ByteString Policy, ByteString Name) tuple) => new(tuple.Policy, tuple.Name);

    public static TransactionOutput Inline(Address address, Value value, PlutusData datum) =>
        new(address, value) { InlineDatum = ByteString.Wrap(datum.ToCbor()) };

    public static string Text(Asset asset) => asset.IsAda ? "" : $"{asset}";

    public static BigInteger? OptionalIndex(TransactionLayout layout, OutputHandle? output) =>
        output is null ? null : layout.OutputIndex(output);

    /// <summary>The oracle's short name for an asset.</summary>
    public static ByteString Id(Asset asset) => Id(Tuple(asset));

    public static ByteString Id((ByteString Policy, ByteString Name) asset) =>
        Blake2b.Hash224([.. asset.Policy.Span, .. asset.Name.Span]);
}
