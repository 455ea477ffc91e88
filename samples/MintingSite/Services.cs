using System.Text;
using BlueprintGen.Testing;
using BlueprintGen.Transactions;
using Microsoft.Extensions.Options;

namespace MintingSite;

internal static class Services
{
    public static void AddMinting(this IServiceCollection services)
    {
        services
            .AddOptions<MintingSettings>()
            .BindConfiguration("Minting", binder => binder.ErrorOnUnknownConfiguration = true)
            .Validate(
                settings =>
                    (settings.Network is null) == (settings.KeyFile is null)
                    && (settings.Network is null) == (settings.BlockfrostProjectId is null)
                    && (settings.Network is not null || settings.BlockfrostAddress is null),
                "Set all of Minting:Network, Minting:KeyFile and Minting:BlockfrostProjectId, or none for the demo."
            )
            // The framework's error would quote the value, which may be the key itself.
            .Validate(
                settings => settings.KeyFile is null || File.Exists(settings.KeyFile),
                "Minting:KeyFile must be the path of a file that exists."
            )
            .Validate(
                settings => settings.PriceLovelace is >= 1_000_000 and <= 1_000_000_000_000,
                "Minting:PriceLovelace must be from 1,000,000, which an output needs, to a million ADA."
            )
            .Validate(
                settings => settings.Image.Split(':') is [var scheme, _, ..] && Uri.CheckSchemeName(scheme),
                "Minting:Image must be a URI with its scheme, such as ipfs://."
            )
            .Validate(
                settings => Encoding.UTF8.GetByteCount(settings.Image) <= 8000,
                "Minting:Image must be 8,000 bytes at most, as it goes into each transaction."
            )
            .Validate(
                settings =>
                    settings.OfferLifetime >= TimeSpan.FromMinutes(1)
                    && settings.OfferLifetime <= TimeSpan.FromHours(1)
                    && settings.MaxOffers > 0,
                "Minting:OfferLifetime must be from a minute to an hour, and Minting:MaxOffers positive."
            );
        services.AddSingleton(provider => provider.GetRequiredService<IOptions<MintingSettings>>().Value);
        services.AddSingleton(provider => OpenChain(provider.GetRequiredService<MintingSettings>()));
        services.AddSingleton(provider => OpenKey(provider.GetRequiredService<MintingSettings>()));
        services.AddSingleton(TimeProvider.System);
        services.AddSingleton<PendingOffers>();
        services.AddSingleton<VisitorFunds>();
        services.AddSingleton<Mint>();
    }

    private static IChainProvider OpenChain(MintingSettings settings)
    {
        if (settings is not { Network: { } network, BlockfrostProjectId: { } projectId })
        {
            return new TestChain();
        }

        var chain = settings.BlockfrostAddress is { } address
            ? new BlockfrostProvider(projectId, network, address)
            : new BlockfrostProvider(projectId);
        return chain.Network == network
            ? chain
            : throw new InvalidOperationException(
                $"Minting:Network is {network}, and the project id is for {chain.Network}."
            );
    }

    private static SigningKey OpenKey(MintingSettings settings) =>
        settings.KeyFile is { } path ? SigningKey.FromKeyFile(File.ReadAllText(path)) : SigningKey.Generate();
}
