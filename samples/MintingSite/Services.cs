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
                    && (settings.Network is null) == (settings.BlockfrostProjectId is null),
                "Set all of Minting:Network, Minting:KeyFile and Minting:BlockfrostProjectId, or none for the demo."
            )
            .Validate(
                settings => settings.PriceLovelace >= 1_000_000,
                "Minting:PriceLovelace must be 1,000,000 at least, as an output needs that."
            )
            .Validate(
                settings =>
                    settings.OfferLifetime > TimeSpan.Zero
                    && settings.OfferLifetime <= TimeSpan.FromHours(1)
                    && settings.MaxOffers > 0,
                "Minting:OfferLifetime must be an hour at most, and it and Minting:MaxOffers must be positive."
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
