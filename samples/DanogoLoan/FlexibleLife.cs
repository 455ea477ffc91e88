using System.Numerics;
using BlueprintGen.Danogo;
using BlueprintGen.Testing;
using BlueprintGen.Transactions;

namespace BlueprintGen.Samples;

/// <summary>Opens a flexible loan on a test chain, and repays it.</summary>
internal static class FlexibleLife
{
    public static async Task RunAsync(TestChain chain)
    {
        var markets = await FlexibleMarket.LoadAllAsync(chain, FlexibleDeployment.Mainnet);
        var first =
            markets.Count > 0 ? markets[0] : throw new ArgumentException("The snapshot has no market with its pool.");
        var name = first.Name;
        var (collateral, _) = await Quotes.FirstOfferAsync(first);
        var key = chain.NewWallet(
            "borrower",
            Value.FromAda(50),
            Value.FromAda(5) + collateral,
            Value.FromAda(5) + Value.Of(first.LentAsset, 1_000_000)
        );
        var borrower = key.Address;

        FlexibleMarket market = await FlexibleMarket.LoadAsync(chain, FlexibleDeployment.Mainnet, name);
        BigInteger most = await market.GetMaxBorrowAsync(collateral);
        Transaction borrowing = await market.BorrowAsync(borrower, most / 2, collateral);
        await market.SubmitAsync(borrowing.Sign(key));
        await chain.WaitForTransactionAsync(borrowing);
        Console.WriteLine(borrowing.Describe());

        chain.Advance(TimeSpan.FromDays(7));

        market = await FlexibleMarket.LoadAsync(chain, FlexibleDeployment.Mainnet, name);
        foreach (FlexibleLoan loan in await market.GetLoansAsync(borrower))
        {
            Console.WriteLine($"The debt is {loan.Debt}, and the health {loan.Health:F2}.");
            Transaction repayment = await market.RepayInFullAsync(borrower, loan);
            await market.SubmitAsync(repayment.Sign(key));
            await chain.WaitForTransactionAsync(repayment);
            market = await FlexibleMarket.LoadAsync(chain, FlexibleDeployment.Mainnet, name);
        }

        Console.WriteLine($"Repaid. The wallet holds {chain.BalanceOf(borrower)}.");
    }
}
