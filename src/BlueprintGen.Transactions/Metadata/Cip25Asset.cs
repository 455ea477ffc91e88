using System.Collections.Immutable;
using System.Text.Json.Serialization;
using BlueprintGen.CompilerServices;
using PeterO.Cbor;

namespace BlueprintGen.Transactions;

/// <summary>
/// The CIP-25 metadata of one token. Long images and descriptions are split when written and joined when read.
/// </summary>
/// <param name="Name">Its name for people, of 64 bytes at most. Empty if what is on chain has none.</param>
/// <param name="Image">A URI with its scheme, such as <c>ipfs://…</c>. Empty if what is on chain has none.</param>
[JsonConverter(typeof(MetadataJsonConverter))]
public sealed record Cip25Asset(string Name, string Image)
{
    /// <summary>The image's media type, such as <c>image/png</c>.</summary>
    public string? MediaType { get; init; }

    /// <summary>A description of any length.</summary>
    public string? Description { get; init; }

    /// <summary>Further resources.</summary>
    public PlutusList<Cip25File> Files { get; init; }

    /// <summary>
    /// Every other property. When reading, a standard one with a value of the wrong kind is kept here too.
    /// </summary>
    public IReadOnlyDictionary<string, CBORObject> Properties { get; init; } =
        ImmutableDictionary<string, CBORObject>.Empty;
}

/// <summary>A resource of a CIP-25 token.</summary>
/// <param name="Name">Its name, of 64 bytes at most.</param>
/// <param name="MediaType">Its media type.</param>
/// <param name="Src">A URI with its scheme, of any length.</param>
[JsonConverter(typeof(MetadataJsonConverter))]
public sealed record Cip25File(string Name, string MediaType, string Src)
{
    /// <summary>Every other property.</summary>
    public IReadOnlyDictionary<string, CBORObject> Properties { get; init; } =
        ImmutableDictionary<string, CBORObject>.Empty;
}
