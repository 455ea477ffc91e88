using BlueprintGen.Danogo;
using BlueprintGen.Danogo.Revision1.Oracle;
using BlueprintGen.Transactions;
using static BlueprintGen.Tests.Danogo.Flexible.RecordedMarket;

namespace BlueprintGen.Tests.Danogo.Flexible;

/// <summary>From a mainnet transaction's inputs, amount and time, we reach its outputs, mint and prices.</summary>
public class RecordedActionTests
{
    [SharedFact]
    public Task A_supply() =>
        ReproduceAsync(Iag, (market, wallet, _, time) => market.SupplyAsync(wallet, 10_000_015_000, time));

    [SharedFact]
    public Task A_new_loan() =>
        ReproduceAsync(Ada, (market, wallet, _, time) =>
            market.BorrowAsync(wallet, 9_000_000, Value.Of(AsRecorded(Ada).Collateral("251d5ccb"), 1_030_413_025), time)
        );

    [SharedFact]
    public Task An_increase() =>
        ReproduceAsync(Usda, (market, wallet, loan, time) => market.BorrowMoreAsync(wallet, loan!, 499_999_326, time));

    [SharedFact]
    public Task A_repayment_in_full() =>
        ReproduceAsync(OldUsdm, (market, wallet, loan, time) => market.RepayInFullAsync(wallet, loan!, time));

    [SharedFact]
    public Task A_removal_of_collateral() =>
        ReproduceAsync(Usdm, (market, wallet, loan, time) =>
            market.ChangeCollateralAsync(
                wallet,
                loan!,
                loan!.Collateral - Value.Of(loan.Collateral.Tokens[0].Asset, 500_000_000),
                time
            )
        );

    [SharedFact]
    public async Task A_loans_debt_is_what_its_repayment_paid_although_no_price_is_at_hand()
    {
        var run = AsRecorded(OldUsdm).Start();
        var market = await run.LoadAsync();

        var loan = Assert.Single(await market.GetLoansAsync(WalletOf(run.Recorded), run.Chain.Now));

        Assert.Equal(5_039_886_419 - 39_877_352, loan.Debt);
        Assert.Null(loan.Health);
        Assert.Contains("The price of lovelace comes from", loan.PriceProblem);
    }

    [SharedFact]
    public async Task A_loans_health_follows_from_the_recorded_prices()
    {
        var run = AsRecorded(Usda).Start();

        var loan = Assert.Single(await (await run.LoadAsync()).GetLoansAsync(WalletOf(run.Recorded), run.Chain.Now));

        // 5 ADA at 3651/25000 and 80%, and 23,094,705,628 dSTRIKE at 0.666942… and 60%.
        Assert.Equal(584_160 + 9_241_707_237, loan.CollateralWeight);
        Assert.Equal(6_611_028_205 - 499_999_326, loan.Debt);
        Assert.Equal(1.512395306m, loan.Health);
    }

    [SharedFact]
    public async Task A_dToken_is_worth_what_a_supplier_paid_for_it()
    {
        var run = AsRecorded(Iag).Start();

        var price = await (await run.LoadAsync()).GetDTokenPriceAsync(run.Chain.Now);

        Assert.Equal(new(37_154_189_252 - 10_000_015_000, 27_015_511_498), price);
    }

    [SharedFact]
    public async Task Every_market_is_listed_with_its_figures_and_a_pool_without_one_is_reported()
    {
        var recorded = Completed(Usda);
        var chain = recorded.Start().Chain;
        chain.Fund(recorded.PoolUtxo.Output with { Value = Value.FromAda(5) });
        List<SkippedUtxo> skipped = [];

        var markets = await FlexibleMarket.LoadAllAsync(chain, FlexibleDeployment.Mainnet, skipped.Add);

        var market = markets.Single(market => market.Name == recorded.Name);
        Assert.Equal(["2648750a", "34ef55c7", "86ce5902"], markets.Select(market => market.Name.ToHex()[..8]));
        Assert.Contains(skipped, entry => entry.Reason.StartsWith("No UTxO is the market", StringComparison.Ordinal));
        Assert.Equal((0.1935m, 0.579497432m, 0.100919477m), (market.BorrowRate, market.Utilisation, market.SupplyRate));
        Assert.Equal(3_577_600_445, market.AvailableToBorrow);
        Assert.Equal((23, 0.8m), (market.Collaterals.Count, market.Collaterals[Asset.Ada]));
    }

    private static Address WalletOf(RecordedMarket recorded) =>
        recorded
            .Snapshot.Utxos.First(utxo =>
                recorded.Transaction.Layout.Inputs.Contains(utxo.Reference) && utxo.Address.Payment is Credential.Key
            )
            .Address;

    private static IEnumerable<string> PricesOf(Transaction transaction) =>
        transaction
            .Redeemers.SelectMany(redeemer =>
                OraclePriceCalcRdmr.TryFromCbor(redeemer.Cbor, out var oracle) ? oracle.Prices : []
            )
            .SelectMany(group => group.Value.Select(price => $"{group.Key} {price}"))
            .Order();

    private static async Task ReproduceAsync(
        string file,
        Func<FlexibleMarket, Address, FlexibleLoan?, DateTimeOffset, Task<Transaction>> action
    )
    {
        var run = AsRecorded(file).Start();
        var (real, wallet) = (run.Recorded.Transaction, WalletOf(run.Recorded));
        run.Chain.Fund(wallet, Value.FromAda(10));
        var market = await run.LoadAsync();
        var loan = (await market.GetLoansAsync(wallet, run.Chain.Now)).SingleOrDefault();

        var ours = await action(market, wallet, loan, run.Chain.Now);

        // The fee output's ADA is only the ledger's minimum.
        static IEnumerable<object> Protocols(Transaction transaction, Address wallet) =>
            transaction
                .Outputs.Where(output => output.Address.Payment != wallet.Payment)
                .Select(
                    object (output) =>
                        (
                            output.Address,
                            output.InlineDatum,
                            output.InlineDatum is null ? output.Value.WithLovelace(0) : output.Value
                        )
                );
        Assert.Equal(Protocols(real, wallet), Protocols(ours, wallet));
        Assert.Equal(real.Minted, ours.Minted);
        Assert.Equal(PricesOf(real), PricesOf(ours));
        Assert.Equal(real.Withdrawals, ours.Withdrawals);
        Assert.Equal((real.ValidFrom, real.ValidUntil), (ours.ValidFrom, ours.ValidUntil));
    }
}
