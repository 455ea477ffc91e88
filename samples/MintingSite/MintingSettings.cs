using BlueprintGen;

namespace MintingSite;

/// <summary>The section <c>Minting</c>. It is a class because a record would print the project id.</summary>
internal sealed class MintingSettings
{
    /// <summary>Without one, the site is a demo on a chain in memory.</summary>
    public Network? Network { get; set; }

    public string? BlockfrostProjectId { get; set; }

    /// <summary>For another server with Blockfrost's API.</summary>
    public Uri? BlockfrostAddress { get; set; }

    /// <summary>The cardano-cli signing key file of the policy's key.</summary>
    public string? KeyFile { get; set; }

    /// <summary>Where the price goes. By default, to the policy key's own address.</summary>
    public Address? Treasury { get; set; }

    public long PriceLovelace { get; set; } = 5_000_000;

    /// <summary>The token's image, as a URI.</summary>
    public string Image { get; set; } =
        "data:image/svg+xml;base64,"
        + Convert.ToBase64String(
            """
            <svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 8 8"><path fill="#1746a2" d="M0 0h8v8H0z"/>
            <path fill="none" stroke="#fff" stroke-width=".2" d="M4 1l3 3-3 3-3-3zM2.5 2.5h3v3h-3z"/></svg>
            """u8
        );

    public int MaxOffers { get; set; } = 1000;

    public TimeSpan OfferLifetime { get; set; } = TimeSpan.FromMinutes(10);
}
