using System.Numerics;
using System.Text.Json.Serialization;
using BlueprintGen.CompilerServices;

namespace BlueprintGen.Transactions;

/// <summary>
/// The CIP-68 metadata of one token. The typed properties are views of <see cref="Properties"/>, so changing one with
/// <c>with</c> keeps all the others. One that is absent, or is not of its kind, reads as null.
/// </summary>
[JsonConverter(typeof(MetadataJsonConverter))]
public sealed record Cip68Metadata
{
    /// <summary>Every property, in the datum's order. Keys and text are UTF-8 bytes.</summary>
    public PlutusMap<PlutusData, PlutusData> Properties { get; init; }

    /// <summary>Its name for people. Every class needs it.</summary>
    public string? Name
    {
        get => Properties.GetText("name");
        init => Properties = Properties.SetText("name", value);
    }

    /// <summary>The URI of its image, with the scheme. Classes 222 and 444 need it.</summary>
    public string? Image
    {
        get => Properties.GetText("image");
        init => Properties = Properties.SetText("image", value);
    }

    /// <summary>What it is. Class 333 needs it.</summary>
    public string? Description
    {
        get => Properties.GetText("description");
        init => Properties = Properties.SetText("description", value);
    }

    /// <summary>A fungible token's ticker.</summary>
    public string? Ticker
    {
        get => Properties.GetText("ticker");
        init => Properties = Properties.SetText("ticker", value);
    }

    /// <summary>A fungible token's web page.</summary>
    public string? Url
    {
        get => Properties.GetText("url");
        init => Properties = Properties.SetText("url", value);
    }

    /// <summary>The URI of a fungible token's logo.</summary>
    public string? Logo
    {
        get => Properties.GetText("logo");
        init => Properties = Properties.SetText("logo", value);
    }

    /// <summary>How many decimals a quantity is shown with.</summary>
    public BigInteger? Decimals
    {
        get => (Properties.Get("decimals") as PlutusData.Integer)?.Value;
        init =>
            Properties = Properties.Set(
                ByteString.FromUtf8("decimals"),
                value is { } decimals ? new PlutusData.Integer(decimals) : null
            );
    }

    /// <summary>Further resources.</summary>
    public PlutusList<Cip68File> Files
    {
        get =>
            [
                .. ((Properties.Get("files") as PlutusData.List)?.Items ?? [])
                    .OfType<PlutusData.Map>()
                    .Select(file => new Cip68File { Properties = file.Pairs }),
            ];
        init =>
            Properties = Properties.Set(
                ByteString.FromUtf8("files"),
                value.Count == 0
                    ? null
                    : new PlutusData.List([.. value.Select(file => new PlutusData.Map(file.Properties))])
            );
    }

    /// <summary>Any property, or null.</summary>
    public PlutusData? this[string key] => Properties.Get(key);

    /// <summary>The same metadata with a property set, or taken out if the value is null.</summary>
    public Cip68Metadata With(string key, PlutusData? value) =>
        new() { Properties = Properties.Set(ByteString.FromUtf8(key), value) };

    /// <summary>
    /// The properties as JSON, with bytes as text where they are UTF-8 and as hex where they are not.
    /// </summary>
    public string ToJson() => Properties.ToJson();

    /// <summary>The JSON.</summary>
    public override string ToString() => ToJson();

    /// <summary>
    /// Checks what the token's class requires, and gives the lowest version that can hold this metadata.
    /// </summary>
    internal int Validate(Asset userToken)
    {
        var tokenClass = Cip68.ClassOf(userToken);
        var what = $"The metadata of {userToken}";
        var missing =
            Name is null ? "name"
            : tokenClass == Cip68Class.FungibleToken && Description is null ? "description"
            : Files.Any(file => file.MediaType is null) ? "mediaType in each file"
            : null;
        if (missing is not null)
        {
            throw new ArgumentException($"{what} needs a {missing}.");
        }

        Uris(tokenClass).ForEach(uri => TokenUri.Require(uri.Properties.GetText(uri.Key), $"{what}, {uri.Key}"));

        // The CIP's text starts 444 at version 2, and its CDDL at 3.
        return tokenClass == Cip68Class.RichFungibleToken || HasUriInPieces(tokenClass) ? 3 : 1;
    }

    internal bool HasUriInPieces(Cip68Class tokenClass) =>
        Uris(tokenClass).Exists(uri => uri.Properties.Get(uri.Key) is PlutusData.List);

    private List<(PlutusMap<PlutusData, PlutusData> Properties, string Key)> Uris(Cip68Class tokenClass)
    {
        var uris = Files.Select(file => (file.Properties, Key: "src")).ToList();
        if (tokenClass != Cip68Class.FungibleToken || Logo is not null)
        {
            uris.Add((Properties, tokenClass == Cip68Class.FungibleToken ? "logo" : "image"));
        }

        return uris;
    }
}

/// <summary>A resource of a CIP-68 token.</summary>
[JsonConverter(typeof(MetadataJsonConverter))]
public sealed record Cip68File
{
    /// <summary>Every property, in the datum's order.</summary>
    public PlutusMap<PlutusData, PlutusData> Properties { get; init; }

    /// <summary>Its name, which is optional.</summary>
    public string? Name
    {
        get => Properties.GetText("name");
        init => Properties = Properties.SetText("name", value);
    }

    /// <summary>Its media type.</summary>
    public string? MediaType
    {
        get => Properties.GetText("mediaType");
        init => Properties = Properties.SetText("mediaType", value);
    }

    /// <summary>Its URI, with the scheme.</summary>
    public string? Src
    {
        get => Properties.GetText("src");
        init => Properties = Properties.SetText("src", value);
    }

    /// <summary>The properties as JSON.</summary>
    public override string ToString() => Properties.ToJson();
}
