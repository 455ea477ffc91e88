namespace BlueprintGen.Transactions;

/// <summary>What the providers' queries have in common.</summary>
internal static class Queries
{
    /// <summary>The address as servers spell it, after a check that it can hold UTxOs on this network.</summary>
    public static string Spell(Address address, Network network)
    {
        ArgumentNullException.ThrowIfNull(address);
        if (address.NetworkId is null)
        {
            return address.ToBase58();
        }

        return address.NetworkId == network.Id && address.Payment is not null
            ? $"{address}"
            : throw new ArgumentException($"{address} is not a payment address on {network}.", nameof(address));
    }

    public static void RequireOn(RewardAddress account, Network network)
    {
        ArgumentNullException.ThrowIfNull(account);
        if (account.NetworkId != network.Id)
        {
            throw new ArgumentException($"{account} is not an account on {network}.", nameof(account));
        }
    }

    public static void RequireToken(Asset asset)
    {
        if (asset.IsAda)
        {
            throw new ArgumentException("Every UTxO holds ADA. Ask by address.", nameof(asset));
        }
    }

    public static async Task<IReadOnlyList<T>> CollectAsync<T>(this IAsyncEnumerable<T> items)
    {
        List<T> all = [];
        await foreach (var item in items.ConfigureAwait(false))
        {
            all.Add(item);
        }

        return all;
    }
}
