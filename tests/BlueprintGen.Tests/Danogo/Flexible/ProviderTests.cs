using BlueprintGen.Danogo;
using BlueprintGen.Tests.Chain.Fakes;
using BlueprintGen.Transactions;
using static BlueprintGen.Tests.Danogo.Flexible.RecordedMarket;

namespace BlueprintGen.Tests.Danogo.Flexible;

/// <summary>A market on a provider that has only the members that it must have.</summary>
public class ProviderTests
{
    [SharedFact]
    public async Task A_lost_race_is_told_from_a_second_submission()
    {
        var run = Completed(Iag).Start();
        var rival = run.Chain.NewWallet("rival", Value.FromAda(100) + Value.Of(run.Recorded.Lent, 50_000_000));
        run.Fund(run.Recorded.Lent, 50_000_000);
        var market = await LoadAsync(run);
        var ours = (await market.SupplyAsync(run.User.Address, 50_000_000, run.Chain.Now)).Sign(run.User);
        var theirs = (await market.SupplyAsync(rival.Address, 50_000_000, run.Chain.Now)).Sign(rival);

        await market.SubmitAsync(theirs);

        await Assert.ThrowsAsync<PoolSpentException>(() => market.SubmitAsync(ours));
        await Assert.ThrowsAsync<TransactionRejectedException>(() => market.SubmitAsync(theirs));
    }

    [SharedFact]
    public async Task A_loan_is_found_although_its_price_cannot_be_searched_for()
    {
        var run = Completed(Usda).Start();
        var collateral = run.Fund(run.Recorded.Collateral("2648750a"), 900_000_000);
        await run.DoAsync(market => market.BorrowAsync(run.User.Address, 5_000_000, collateral));
        var market = await LoadAsync(run);

        var loan = Assert.Single(await market.GetLoansAsync(run.User.Address, run.Chain.Now));
        var quote = await Assert.ThrowsAsync<DanogoException>(() => market.GetDTokenPriceAsync(run.Chain.Now));

        Assert.Null(loan.Health);
        Assert.Contains("does not implement GetUtxosAsync for a credential", loan.PriceProblem);
        Assert.Equal(FlexibleRefusal.NoPrice, quote.Refusal);
    }

    private static Task<FlexibleMarket> LoadAsync(MarketRun run) =>
        FlexibleMarket.LoadAsync(new FirstReleaseProvider(run.Chain), FlexibleDeployment.Mainnet, run.Recorded.Name);
}
