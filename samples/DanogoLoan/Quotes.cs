using System.Numerics;
using BlueprintGen.Danogo;
using BlueprintGen.Transactions;

namespace BlueprintGen.Samples;

/// <summary>Only reads: it has no key and submits nothing.</summary>
internal static class Quotes
{
    private const long Quantity = 1_000_000_000;

    public static async Task PrintAsync(IChainProvider chain)
    {
        foreach (FlexibleMarket market in await FlexibleMarket.LoadAllAsync(chain, FlexibleDeployment.Mainnet))
        {
            Console.WriteLine(
                $"{market}: borrowers pay {market.BorrowRate:P2}, and {market.AvailableToBorrow} is available."
            );
            try
            {
                Fraction dToken = await market.GetDTokenPriceAsync();
                Console.WriteLine(
                    $"  Suppliers earn {market.SupplyRate:P2}, and a dToken is worth {dToken.ToDouble():F6}."
                );
                var (collateral, most) = await FirstOfferAsync(market);
                Console.WriteLine($"  {collateral} can borrow {most}.");
            }
            catch (Exception refusal) when (refusal is DanogoException or ArgumentException)
            {
                Console.WriteLine($"  {refusal.Message}");
            }
        }
    }

    /// <summary>Some of the first collateral that has a price, and the most that it can borrow.</summary>
    public static async Task<(Value Collateral, BigInteger Most)> FirstOfferAsync(FlexibleMarket market)
    {
        var problem = "It takes none.";
        foreach (var asset in market.Collaterals.Keys)
        {
            try
            {
                var collateral = Value.Of(asset, Quantity);
                return (collateral, await market.GetMaxBorrowAsync(collateral));
            }
            catch (DanogoException refusal) when (refusal.Refusal == FlexibleRefusal.NoPrice)
            {
                problem = refusal.Message;
            }
        }

        throw new ArgumentException($"No collateral of this market has a price. {problem}");
    }
}
