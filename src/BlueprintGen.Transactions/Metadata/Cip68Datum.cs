using System.Numerics;
using System.Text.Json.Serialization;
using BlueprintGen.CompilerServices;
using DataMap = BlueprintGen.PlutusMap<BlueprintGen.PlutusData, BlueprintGen.PlutusData>;

namespace BlueprintGen.Transactions;

/// <summary>
/// The datum beside a reference token: metadata, a version and extra data. It holds one token's metadata directly, or
/// many under the key "721".
/// </summary>
[JsonConverter(typeof(MetadataJsonConverter))]
public sealed record Cip68Datum
{
    private const int NestedVersion = 4;
    private static readonly ByteString NestedKey = ByteString.FromUtf8("721");

    private Cip68Datum(DataMap metadata, BigInteger version, PlutusList<PlutusData> rest)
    {
        Metadata = metadata;
        Version = version;
        Rest = rest.Count == 0 ? [Unit.Value] : rest;
    }

    /// <summary>The version that the datum states.</summary>
    public BigInteger Version { get; private init; }

    /// <summary>The third field, which is the issuer's own. Constructor 0 without fields stands for none.</summary>
    public PlutusData Extra => Rest[0];

    /// <summary>
    /// Whether it has version 4's map of many tokens. The key "721" shows that, whatever the version says.
    /// </summary>
    public bool IsNested => Metadata.GetMap(NestedKey) is not null;

    private DataMap Metadata { get; init; }

    // The extra field, and any that an issuer has put after it.
    private PlutusList<PlutusData> Rest { get; init; }

    /// <summary>The datum of one token.</summary>
    /// <param name="userToken">The token, whose label says what the metadata needs.</param>
    /// <param name="metadata">Its metadata.</param>
    /// <param name="version">By default the lowest that fits: 1, or 3 for class 444 and for a URI in pieces.</param>
    /// <exception cref="ArgumentException">
    /// The metadata lacks what the class needs, or does not fit the version.
    /// </exception>
    public static Cip68Datum Create(Asset userToken, Cip68Metadata metadata, int? version = null)
    {
        ArgumentNullException.ThrowIfNull(metadata);
        var least = metadata.Validate(userToken);
        return version < least || version > NestedVersion
            ? throw new ArgumentOutOfRangeException(
                nameof(version),
                version,
                $"This metadata can have a version from {least} to {NestedVersion}."
            )
            : new(Direct(metadata), version ?? least, []);
    }

    /// <summary>
    /// A version 4 datum for several tokens, whose reference tokens can then share one output and its minimum ADA.
    /// </summary>
    /// <exception cref="ArgumentException">
    /// Some metadata lacks what its class needs, or two tokens have one name.
    /// </exception>
    public static Cip68Datum CreateNested(IEnumerable<(Asset UserToken, Cip68Metadata Metadata)> tokens)
    {
        ArgumentNullException.ThrowIfNull(tokens);
        var empty = new Cip68Datum([(NestedKey, new PlutusData.Map([]))], NestedVersion, []);
        return tokens.Aggregate(empty, static (datum, token) =>
            datum.Find(token.UserToken) is null
                ? datum.With(token.UserToken, token.Metadata)
                : throw new ArgumentException($"{token.UserToken} has metadata in this datum already.")
        );
    }

    /// <summary>Reads a datum of any version, with or without the extra field.</summary>
    /// <exception cref="FormatException">It is no CIP-68 datum.</exception>
    public static Cip68Datum FromCbor(ReadOnlySpan<byte> cbor) => FromPlutusData(PlutusData.FromCbor(cbor));

    /// <summary>As <see cref="FromCbor"/>, from Plutus Data.</summary>
    /// <exception cref="FormatException">It is no CIP-68 datum.</exception>
    public static Cip68Datum FromPlutusData(PlutusData data) =>
        data
            is PlutusData.Constructor
            {
                Index: 0,
                Fields: [PlutusData.Map metadata, PlutusData.Integer version, ..] fields
            }
            ? new(metadata.Pairs, version.Value, [.. fields.Skip(2)])
            : throw new FormatException(
                "Not a CIP-68 datum: expected constructor 0 with a map and then a version number."
            );

    /// <summary>
    /// The metadata of a user or reference token, in either form of datum. Null if a nested one has none for it.
    /// </summary>
    /// <exception cref="ArgumentException">The token has no CIP-67 label.</exception>
    public Cip68Metadata? Find(Asset token)
    {
        var name = Cip68.NameOf(token);

        // The CIP's own example leaves out the level of the policy.
        var found = Metadata.GetMap(NestedKey) is not { } policies
            ? Metadata
            : policies.GetMap(token.PolicyId)?.GetMap(name)
                ?? (policies.GetMap(name) is { } flat && flat.GetText("name") is not null ? flat : null);
        return found is { } properties ? new() { Properties = properties } : null;
    }

    /// <summary>
    /// The same datum with one token's metadata replaced or added. The other tokens and the extra data stay.
    /// Unchanged metadata gives an equal datum, and the version rises only for something that the change brings in.
    /// </summary>
    /// <exception cref="ArgumentException">Changed metadata lacks what the token's class needs.</exception>
    public Cip68Datum With(Asset userToken, Cip68Metadata metadata)
    {
        ArgumentNullException.ThrowIfNull(metadata);
        var tokenClass = Cip68.ClassOf(userToken);
        var current = Find(userToken);
        if (metadata == current)
        {
            return this;
        }

        var least = metadata.Validate(userToken);
        var changed = IsNested ? Put(userToken, metadata.Properties) : this with { Metadata = Direct(metadata) };

        // Datums on chain often state too low a version for what they hold, and their validators may insist on it.
        var needsMore = current is null || (metadata.HasUriInPieces(tokenClass) && !current.HasUriInPieces(tokenClass));
        return needsMore ? changed with { Version = BigInteger.Max(Version, least) } : changed;
    }

    /// <summary>The extra data as the type of any generated codec.</summary>
    /// <exception cref="PlutusDataException">It has another type.</exception>
    public T GetExtra<T>(PlutusCodec<T> codec) =>
        (codec ?? throw new ArgumentNullException(nameof(codec))).FromPlutusData(Extra);

    /// <summary>The same datum with other extra data. Any generated record converts to it.</summary>
    public Cip68Datum WithExtra(PlutusData extra) => this with { Rest = [extra, .. Rest.Skip(1)] };

    /// <summary>The same datum with extra data of the type of any generated codec.</summary>
    public Cip68Datum WithExtra<T>(PlutusCodec<T> codec, T extra) =>
        WithExtra((codec ?? throw new ArgumentNullException(nameof(codec))).ToPlutusData(extra));

    /// <summary>The datum, which always has its extra field.</summary>
    public PlutusData ToPlutusData() => new PlutusData.Constructor(0, [new PlutusData.Map(Metadata), Version, .. Rest]);

    /// <summary>Encodes the datum as the node does.</summary>
    public byte[] ToCbor() => ToPlutusData().ToCbor();

    /// <summary>The version and the metadata as JSON.</summary>
    public override string ToString() => FormattableString.Invariant($"CIP-68 version {Version}: {Metadata.ToJson()}");

    /// <summary>The nested form, in which each of these tokens has the metadata that they now share.</summary>
    internal Cip68Datum Nest(IEnumerable<Asset> tokens) =>
        tokens.Aggregate(
            this with
            {
                Metadata = [],
                Version = BigInteger.Max(Version, NestedVersion),
            },
            (datum, token) => datum.Put(token, Metadata)
        );

    private static DataMap Direct(Cip68Metadata metadata) =>
        metadata.Properties.GetMap(NestedKey) is null
            ? metadata.Properties
            : throw new ArgumentException("A map under the property \"721\" would be read as version 4's nested form.");

    private Cip68Datum Put(Asset token, DataMap properties)
    {
        var policies = Metadata.GetMap(NestedKey) ?? [];
        var names = (policies.GetMap(token.PolicyId) ?? []).Set(Cip68.NameOf(token), new PlutusData.Map(properties));
        return this with
        {
            Metadata = Metadata.Set(
                NestedKey,
                new PlutusData.Map(policies.Set(token.PolicyId, new PlutusData.Map(names)))
            ),
        };
    }
}
