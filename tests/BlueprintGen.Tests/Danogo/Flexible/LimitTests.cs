using System.Numerics;
using BlueprintGen.Danogo;
using BlueprintGen.Danogo.Revision1.Oracle;
using BlueprintGen.Transactions;
using static BlueprintGen.Danogo.ActionKind;
using static BlueprintGen.Danogo.FlexibleRefusal;
using static BlueprintGen.Tests.Danogo.Flexible.RecordedMarket;

namespace BlueprintGen.Tests.Danogo.Flexible;

/// <summary>The real validators accept each limit, and refuse one unit beyond it.</summary>
public class LimitTests
{
    private const long Minimum = 4_999_995;
    private const long LeastAdaOutput = 969_750;

    private static long Now => Network.Mainnet.SlotToTime(Completed(Usda).Snapshot.Slot).ToUnixTimeMilliseconds();

    [SharedTheory]
    [InlineData(Ada, "251d5ccb", 777_777_777, 0)]
    [InlineData(Usda, "83b8a0a2", 123_456_789, 0)]
    [InlineData(Usda, "0014df105553444d", 100_000_000, 333)]
    [InlineData(Usdm, "535452494b45", 987_654_321, 0)]
    [InlineData(OldUsdm, "f0440318", 5_000_000_001, 0)]
    public async Task The_largest_loan_that_we_quote(string file, string name, long quantity, int ada)
    {
        var run = Completed(file).Start();
        var collateral = run.Fund(run.Recorded.Collateral(name), quantity) + run.Fund(Asset.Ada, ada * 1_000_000);
        var most = await (await run.LoadAsync()).GetMaxBorrowAsync(collateral, run.Chain.Now);

        await run.AcceptedAsync(run.Action(Borrow, most, collateral));
        var message = await run.RefusedByBothAsync(run.Action(Borrow, most + 1, collateral), TooLittleCollateral);

        Assert.Matches($"weighs {most + 1} .* would be {most + 1}", message);
    }

    [SharedFact]
    public async Task The_largest_increase_that_we_quote()
    {
        var (run, loan) = await OpenLoanAsync();
        var most = await (await run.LoadAsync()).GetMaxBorrowMoreAsync(loan, run.Chain.Now);

        await run.AcceptedAsync(run.Action(BorrowMore, most, loan.Collateral, loan));
        await run.RefusedByBothAsync(run.Action(BorrowMore, most + 1, loan.Collateral, loan), TooLittleCollateral);
    }

    [SharedFact]
    public async Task The_least_collateral_that_a_loan_can_keep()
    {
        var (run, loan) = await OpenLoanAsync();
        var price = await (await run.LoadAsync()).GetPriceAsync(Asset.Ada);
        var least = (long)price.Times(new(8, 10)).Inverse().Ceiling(loan.Debt + 1);

        await run.AcceptedAsync(run.Action(ChangeCollateral, 0, Value.FromLovelace(least), loan));
        await run.RefusedByBothAsync(
            run.Action(ChangeCollateral, 0, Value.FromLovelace(least - 1), loan),
            TooLittleCollateral
        );
    }

    [SharedTheory]
    [InlineData(100_000_000_000, 999_999_999)]
    [InlineData(100_000_000_007, 1_000_000_006)]
    public async Task Utilisation_stays_strictly_under_the_cap(long supply, long room)
    {
        var run = Completed(Usda)
            .WithPool(pool => pool with { InterestTime = Now, TotalSupply = supply, TotalBorrow = 89_000_000_000 })
            .Start();
        var collateral = run.Fund(Asset.Ada, 900_000_000_000);

        Assert.Equal(room, await (await run.LoadAsync()).GetMaxBorrowAsync(collateral, run.Chain.Now));
        await run.AcceptedAsync(run.Action(Borrow, room, collateral));
        Assert.Contains(
            $"under 90%, which leaves room for {room}",
            await run.RefusedByBothAsync(run.Action(Borrow, room + 1, collateral), OverUtilisationCap)
        );
    }

    [SharedTheory]
    [InlineData(Ada)]
    [InlineData(Usda)]
    public async Task A_pool_lends_only_what_it_holds_of_the_lent_asset(string file)
    {
        var run = Completed(file).Start();
        var collateral = run.Fund(run.Recorded.Collateral("83b8a0a2"), 900_000_000_000);
        var most = await (await run.LoadAsync()).GetMaxBorrowAsync(collateral, run.Chain.Now);

        await run.AcceptedAsync(run.Action(Borrow, most, collateral));
        await run.RefusedByUsAsync(run.Action(Borrow, most + 1, collateral), TooLittleInPool);

        Assert.InRange(run.Recorded.PoolUtxo.Value[run.Recorded.Lent] - most, 0, file == Ada ? 2_500_000 : 0);
    }

    [SharedFact]
    public async Task The_minimum_holds_for_every_action_with_an_amount()
    {
        var (run, loan) = await OpenLoanAsync();
        run.Fund((await run.LoadAsync()).DToken, 10 * Minimum);
        run.Fund(Asset.Ada, loan.Collateral.Lovelace);

        foreach (var kind in (ActionKind[])[Supply, Withdraw, Borrow, BorrowMore, Repay])
        {
            var action = run.Action(
                kind,
                Minimum,
                kind is Supply or Withdraw ? null : loan.Collateral,
                kind is BorrowMore or Repay ? loan : null
            );
            await run.AcceptedAsync(action);
            Assert.Contains(
                $"minimum of {Minimum}",
                await run.RefusedByBothAsync(action with { Amount = Minimum - 1 }, UnderMinimum)
            );
        }

        Assert.Equal(0, await (await run.LoadAsync()).GetMaxBorrowAsync(Value.FromAda(10)));
    }

    [SharedFact]
    public async Task A_repayment_leaves_a_debt_of_one_or_closes_the_loan()
    {
        var (run, loan) = await OpenLoanAsync();
        var repay = run.Action(Repay, loan.Debt, loan.Collateral, loan);

        await run.AcceptedAsync(repay with { Amount = loan.Debt - 1 });
        Assert.Contains(
            $"debt of {loan.Debt}",
            await run.RefusedByBothAsync(repay with { Amount = loan.Debt + 1 }, OverDebt)
        );
        await run.DoAsync(market => market.RepayAsync(run.User.Address, loan, loan.Debt, run.Chain.Now));

        Assert.Equal(0, run.Balance[loan.OwnerNft]);
    }

    [SharedTheory]
    [InlineData(1_500_000, LeastAdaOutput)]
    [InlineData(700_000, 700_000)]
    public async Task A_repayment_of_ADA_covers_the_fee_output(long unpaidFee, long least)
    {
        var (run, collateral) = AdaMarket(unpaidFee);
        await run.DoAsync(market => market.BorrowAsync(run.User.Address, 5_000_000, collateral, run.Chain.Now));
        var loan = await run.LoanAsync();
        var repay = run.Action(Repay, least, loan.Collateral, loan);

        await run.AcceptedAsync(repay);
        Assert.Contains(
            $"under the {least}",
            await run.RefusedByBothAsync(repay with { Amount = least - 1 }, UnderMinimum)
        );
    }

    [SharedFact]
    public async Task No_action_leaves_a_debt_of_ADA_that_is_too_small_to_repay()
    {
        var (run, collateral) = AdaMarket(1_500_000);
        var little = Value.Of(collateral.Tokens[0].Asset, 100_000);
        await run.RefusedByUsAsync(run.Action(Borrow, LeastAdaOutput - 1, collateral), UnderMinimum);
        Assert.Equal(0, await (await run.LoadAsync()).GetMaxBorrowAsync(little));
        await run.DoAsync(market => market.BorrowAsync(run.User.Address, 5_000_000, collateral, run.Chain.Now));
        var loan = await run.LoanAsync();
        var most = loan.Debt - LeastAdaOutput;

        Assert.Contains(
            "RepayInFullAsync",
            await run.RefusedByUsAsync(run.Action(Repay, most + 1, loan.Collateral, loan), UnderMinimum)
        );
        await run.DoAsync(market => market.RepayAsync(run.User.Address, loan, most, run.Chain.Now));
        run.Chain.Advance(TimeSpan.FromDays(30));
        await run.DoAsync((market, rest) => market.RepayInFullAsync(run.User.Address, rest));
    }

    [SharedFact]
    public async Task A_debt_of_ADA_that_is_too_small_to_repay_is_raised_first()
    {
        var (run, collateral) = AdaMarket(1_500_000);
        await run.DoAsync(_ => run.ForceAsync(run.Action(Borrow, LeastAdaOutput - 1, collateral)));
        var loan = await run.LoanAsync();

        Assert.Contains(
            "BorrowMoreAsync",
            await run.RefusedByBothAsync(run.Action(RepayInFull, 0, loan: loan), UnderMinimum)
        );
        await run.DoAsync(market => market.BorrowMoreAsync(run.User.Address, loan, 1));
        await run.DoAsync((market, raised) => market.RepayInFullAsync(run.User.Address, raised));
    }

    [SharedFact]
    public async Task The_last_borrower_can_repay_more_than_the_pools_rounded_total()
    {
        var run = Completed(Usda)
            .WithPool(pool => pool with { TotalSupply = pool.TotalSupply - pool.TotalBorrow, TotalBorrow = 0 })
            .Start();
        var collateral = run.Fund(Asset.Ada, 900_000_000);
        run.Fund(run.Recorded.Lent, 900_000_000);
        await run.DoAsync(market => market.BorrowAsync(run.User.Address, 10_000_000, collateral, run.Chain.Now));
        for (var round = 0; round < 8; round++)
        {
            run.Chain.Advance(TimeSpan.FromSeconds(100));
            await run.DoAsync(market => market.SupplyAsync(run.User.Address, Minimum, run.Chain.Now));
        }

        var loan = await run.LoanAsync();
        Assert.True(loan.Debt - 1 > (await run.LoadAsync()).Pool.TotalBorrow);

        await run.AcceptedAsync(run.Action(Repay, loan.Debt - 1, loan.Collateral, loan));
        await run.DoAsync(market => market.RepayInFullAsync(run.User.Address, loan));

        Assert.Equal(0, (await run.LoadAsync()).Pool.TotalBorrow);
    }

    [SharedFact]
    public async Task The_largest_withdrawal_that_we_quote()
    {
        var run = Completed(Usda).Start();
        var market = await run.LoadAsync();
        run.Fund(market.DToken, 777_777_777);
        var most = await market.GetMaxWithdrawalAsync(777_777_777, run.Chain.Now);
        var beyond = run.Action(Withdraw, most + 1);

        await run.AcceptedAsync(run.Action(Withdraw, most));
        Assert.Contains($"holds 777777777, which are worth {most}", await run.RefusedByUsAsync(beyond, TooFewDTokens));
        await Assert.ThrowsAsync<ScriptFailureException>(() =>
            run.ForceAsync(beyond, plan =>
                plan with
                {
                    Mint = Value.Of(market.DToken, -777_777_777),
                    After = plan.After! with { CirculatingDToken = plan.Before.CirculatingDToken - 777_777_777 },
                }
            )
        );
    }

    [SharedFact]
    public async Task A_pool_keeps_the_last_unit_of_its_supply_and_can_be_filled_again()
    {
        var run = Completed(Iag)
            .WithPool(pool =>
                pool with
                {
                    TotalBorrow = 0,
                    TotalSupply = 20_000_000_000,
                    CirculatingDToken = 19_000_000_000,
                }
            )
            .Start();
        var market = await run.LoadAsync();
        run.Fund(market.DToken, 19_000_000_000);

        await run.RefusedByBothAsync(run.Action(Withdraw, 20_000_000_000), TooLittleInPool);
        await run.DoAsync(market => market.WithdrawAsync(run.User.Address, market.AvailableToWithdraw));
        await run.DoAsync(market => market.SupplyAsync(run.User.Address, 50_000_000));

        Assert.Equal(50_000_000, run.Balance[market.DToken]);
    }

    [SharedFact]
    public async Task Collateral_must_be_listed_and_still_allowed()
    {
        var recorded = Completed(Usda);
        var strike = recorded.Collateral("535452494b45");
        var run = recorded
            .WithTerms(terms =>
                terms with
                {
                    Collaterals =
                    [
                        .. terms.Collaterals.Select(entry =>
                            (entry.Key, (entry.Value.Item1, entry.Key.Item1 != strike.PolicyId))
                        ),
                    ],
                }
            )
            .Start();
        var ada = run.Fund(Asset.Ada, 900_000_000);
        var stranger = new Asset(Hash28("70"), default);

        await run.AcceptedAsync(run.Action(Borrow, Minimum, ada));
        Assert.Contains(
            $"does not take {stranger}",
            await run.RefusedByBothAsync(
                run.Action(Borrow, Minimum, ada + run.Fund(stranger, 1)),
                CollateralNotAccepted
            )
        );
        Assert.Contains(
            $"no longer takes {strike}",
            await run.RefusedByBothAsync(run.Action(Borrow, Minimum, ada + run.Fund(strike, 1)), CollateralNotAccepted)
        );
        var adaMarket = Completed(Ada).Start();
        await adaMarket.RefusedByUsAsync(adaMarket.Action(Borrow, 1, Value.FromAda(50)), CollateralNotAccepted);
    }

    [SharedTheory]
    [InlineData(10, 0, 10_001)]
    [InlineData(10, 50_000, 50_000)]
    [InlineData(0, 50_000, 0)]
    public async Task The_origination_fee_is_the_least_that_is_accepted(int rate, int minimum, int fee)
    {
        var run = Completed(Usda)
            .WithTerms(terms => terms with { OriginationFeeRate = rate, OriginationFeeMinimum = minimum })
            .Start();
        var action = run.Action(Borrow, 10_000_001, run.Fund(Asset.Ada, 900_000_000));

        await run.DoAsync(market => market.BorrowAsync(action.Wallet, action.Amount, action.Collateral!));

        Assert.Equal(10_000_001 - fee, run.Balance[run.Recorded.Lent]);
        if (fee > 0)
        {
            run.Fund(Asset.Ada, 900_000_000);
            await Assert.ThrowsAsync<ScriptFailureException>(() =>
                run.ForceAsync(action, plan => plan with { Fee = fee - 1 })
            );
        }
    }

    [SharedFact]
    public async Task A_loan_is_its_NFTs_holders_alone()
    {
        var (run, loan) = await OpenLoanAsync();
        var stranger = new MarketRun(run.Chain, run.Recorded)
        {
            User = run.Chain.NewWallet("stranger", Value.FromAda(50)),
        };

        Assert.Empty(await (await run.LoadAsync()).GetLoansAsync(stranger.User.Address));
        Assert.Contains(
            $"{loan.OwnerNft}",
            await stranger.RefusedByUsAsync(stranger.Action(RepayInFull, 0, loan: loan), NoOwnerNft)
        );
    }

    [SharedFact]
    public async Task Nothing_starts_before_the_pools_last_action()
    {
        var run = Completed(Iag).WithPool(pool => pool with { InterestTime = Now }).Start();
        run.Fund(run.Recorded.Lent, 50_000_000);
        var supply = run.Action(Supply, 50_000_000);

        await run.AcceptedAsync(supply);
        await run.AcceptedAsync(supply with { ValidFrom = null });
        await run.RefusedByUsAsync(supply with { ValidFrom = run.Chain.Now.AddMilliseconds(-1) }, TooEarly);
    }

    [SharedFact]
    public async Task What_is_not_known_is_refused()
    {
        var run = Completed(Iag).WithTerms(terms => terms with { WithdrawalSetting = 5 }).Start();
        var upgraded = FlexibleDeployment.Mainnet with { Scripts = Hashes with { OracleScript = Hash28("01") } };

        Assert.Contains("setting is 5", await run.RefusedByUsAsync(run.Action(Withdraw, 50_000_000), UnknownRule));
        var error = await Assert.ThrowsAsync<DanogoException>(() =>
            FlexibleMarket.LoadAsync(run.Chain, upgraded, run.Recorded.Name)
        );
        Assert.Equal(UnknownRule, error.Refusal);
    }

    [SharedFact]
    public async Task A_market_that_no_longer_takes_ADA_opens_no_loan()
    {
        var run = Completed(Usda)
            .WithTerms(terms =>
                terms with
                {
                    Collaterals =
                    [
                        .. terms.Collaterals.Select(entry =>
                            (entry.Key, (entry.Value.Item1, !entry.Key.Item1.IsEmpty))
                        ),
                    ],
                }
            )
            .Start();
        var collateral = run.Fund(run.Recorded.Collateral("535452494b45"), 9_000_000_000);
        var market = await run.LoadAsync();

        await run.RefusedByBothAsync(run.Action(Borrow, Minimum, collateral), CollateralNotAccepted);
        var quote = await Assert.ThrowsAsync<DanogoException>(() => market.GetMaxBorrowAsync(collateral));

        Assert.Equal(CollateralNotAccepted, quote.Refusal);
    }

    [SharedFact]
    public async Task What_is_not_known_is_not_quoted()
    {
        var run = Completed(Usda).WithTerms(terms => terms with { WithdrawalSetting = 5 }).Start();
        var market = await run.LoadAsync();
        var pricedByItself = market.WithPrice(
            Asset.Ada,
            new(1, 4),
            (OracleUtxoType.TDanogoFloatPool, run.Recorded.PoolUtxo)
        );

        var withdrawal = await Assert.ThrowsAsync<DanogoException>(() => market.GetMaxWithdrawalAsync(50_000_000));
        var loan = await Assert.ThrowsAsync<DanogoException>(() =>
            pricedByItself.GetMaxBorrowAsync(Value.FromAda(900))
        );

        Assert.Equal((UnknownRule, UnknownRule), (withdrawal.Refusal, loan.Refusal));
    }

    [SharedFact]
    public async Task A_supply_that_buys_no_dToken_is_refused()
    {
        var run = Completed(Ada).Start();

        await run.AcceptedAsync(run.Action(Supply, 2));
        await run.RefusedByUsAsync(run.Action(Supply, BigInteger.One), UnderMinimum);
    }

    private static (MarketRun, Value Collateral) AdaMarket(long unpaidFee)
    {
        var recorded = Completed(Ada);
        var funds = recorded.PoolUtxo.Value + Value.FromLovelace(unpaidFee);
        var run = recorded
            .WithPool(pool => pool with { InterestTime = Now, UndistributedFee = unpaidFee }, funds)
            .Start();
        return (run, run.Fund(recorded.Collateral("535452494b45"), 9_000_000_000));
    }

    private static async Task<(MarketRun, FlexibleLoan)> OpenLoanAsync()
    {
        var run = Completed(Usda).Start();
        var collateral = run.Fund(Asset.Ada, 9_000_000_000);
        run.Fund(run.Recorded.Lent, 1_000_000_000);
        await run.DoAsync(market => market.BorrowAsync(run.User.Address, 100_000_000, collateral));
        run.Chain.Advance(TimeSpan.FromDays(30));
        return (run, await run.LoanAsync());
    }
}
