using System.Text.Json.Serialization;
using BlueprintGen.CompilerServices;
using PeterO.Cbor;

namespace BlueprintGen.Transactions;

/// <summary>
/// The metadata under label 721 of a minting transaction, for any number of policies and assets. It is written strictly
/// and read leniently.
/// </summary>
[JsonConverter(typeof(RefusingJsonConverter))]
public sealed class Cip25Metadata
{
    /// <summary>The metadata label of CIP-25.</summary>
    public const ulong Label = 721;

    private readonly Dictionary<Asset, Cip25Asset> assets = [];

    // A text key such as "cafe" can be a name or a name's hex. The likelier reading is in assets, and the other is
    // here.
    private readonly Dictionary<Asset, Cip25Asset> otherReadings = [];

    // Version 1 is written back under the keys that it was read from, as a name given in hex may not be UTF-8.
    private readonly Dictionary<Asset, string> textKeys = [];

    /// <summary>Starts empty metadata.</summary>
    /// <param name="version">
    /// 1 writes its keys as text, and so needs names that are UTF-8. 2 writes them as bytes.
    /// </param>
    public Cip25Metadata(int version = 1) =>
        Version = version is 1 or 2
            ? version
            : throw new ArgumentOutOfRangeException(nameof(version), version, "CIP-25 has versions 1 and 2.");

    /// <summary>1 or 2.</summary>
    public int Version { get; }

    /// <summary>Each token and its metadata.</summary>
    public IReadOnlyDictionary<Asset, Cip25Asset> Assets => assets.AsReadOnly();

    /// <summary>
    /// Reads the value under label 721. It takes a version such as <c>"1.0"</c> and keys as bytes, text or hex, and
    /// passes over what is no token. A key that is the hex of a name with a CIP-67 label means that name.
    /// </summary>
    /// <exception cref="FormatException">The value is no map, or states a version after 2.</exception>
    public static Cip25Metadata FromCborObject(CBORObject value)
    {
        ArgumentNullException.ThrowIfNull(value);
        var metadata = new Cip25Metadata(Cip25Reader.Version(value));
        foreach (var (key, readings, details) in Cip25Reader.Assets(value, metadata.Version))
        {
            for (var i = 0; i < readings.Count; i++)
            {
                (i == 0 ? metadata.assets : metadata.otherReadings)[readings[i]] = details;
            }

            if (readings.Count > 0 && key.Type == CBORType.TextString)
            {
                metadata.textKeys[readings[0]] = key.AsString();
            }
        }

        return metadata;
    }

    /// <summary>
    /// The metadata in force for a token: that of the latest transaction which mints a positive amount of it and has
    /// label 721. Null if there is none, or if that transaction says nothing of the token.
    /// </summary>
    /// <param name="asset">The token.</param>
    /// <param name="transactions">
    /// Its mints, oldest first. Burns and other transactions among them are passed over.
    /// </param>
    /// <exception cref="FormatException">That transaction's metadata is malformed.</exception>
    public static Cip25Asset? InForce(Asset asset, IEnumerable<Transaction> transactions) =>
        transactions
            .Reverse()
            .Where(transaction => transaction.IsValid && transaction.Minted[asset] > 0)
            .Select(transaction => transaction.GetMetadata(Label))
            .FirstOrDefault(value => value is not null)
            is { } latest
            ? FromCborObject(latest).Find(asset)
            : null;

    /// <summary>Adds a token's metadata.</summary>
    /// <exception cref="ArgumentException">
    /// CIP-25 or the ledger does not allow it, as for a name of more than 64 bytes. The message names the property.
    /// </exception>
    public Cip25Metadata Add(Asset asset, Cip25Asset metadata)
    {
        ArgumentNullException.ThrowIfNull(metadata);

        // Writing it now reports a fault at the call that made it.
        Cip25Writer.Write([new(asset, metadata)], Version, textKeys);
        if (assets.ContainsKey(asset))
        {
            throw new ArgumentException($"{asset} has metadata already.", nameof(asset));
        }

        assets[asset] = metadata;
        return this;
    }

    /// <summary>A token's metadata, or null.</summary>
    public Cip25Asset? Find(Asset asset) => assets.GetValueOrDefault(asset) ?? otherReadings.GetValueOrDefault(asset);

    /// <summary>The value to put under label 721.</summary>
    /// <exception cref="ArgumentException">It was read from the chain and breaks CIP-25.</exception>
    public CBORObject ToCborObject() => Cip25Writer.Write(assets, Version, textKeys);
}
