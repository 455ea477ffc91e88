using BlueprintGen.Danogo;
using BlueprintGen.Danogo.Revision1.Oracle;
using BlueprintGen.Danogo.Revision2.Flexible;
using BlueprintGen.Transactions;
using static BlueprintGen.Tests.Danogo.Flexible.RecordedMarket;

namespace BlueprintGen.Tests.Danogo.Flexible;

/// <summary>A market among other people's transactions, and the indices that follow from them.</summary>
public class ContentionTests
{
    [SharedFact]
    public async Task Whoever_loses_the_race_for_the_pool_is_told_to_load_again()
    {
        var run = Completed(Ada).Start();
        var rival = run.Chain.NewWallet("rival", Value.FromAda(100), Value.FromAda(10));
        var market = await run.LoadAsync();
        var ours = (await market.SupplyAsync(run.User.Address, 50_000_000)).Sign(run.User);
        await market.SubmitAsync((await market.SupplyAsync(rival.Address, 7_000_000)).Sign(rival));

        var late = await Assert.ThrowsAsync<PoolSpentException>(() => market.SubmitAsync(ours));
        var reloaded = await run.LoadAsync();
        await Assert.ThrowsAsync<PoolSpentException>(() => reloaded.SubmitAsync(ours));
        await Assert.ThrowsAsync<PoolSpentException>(() => market.SupplyAsync(run.User.Address, 50_000_000));
        await run.DoAsync(again => again.SupplyAsync(run.User.Address, 50_000_000));

        Assert.Equal(run.Recorded.PoolUtxo.Reference, late.Reference);
        Assert.InRange(run.Balance[market.DToken], 49_000_000, 50_000_000);
    }

    [SharedFact]
    public async Task Submitting_twice_is_no_lost_race_and_nor_is_a_missing_signature()
    {
        var run = Completed(Ada).Start();
        var market = await run.LoadAsync();
        var supply = await market.SupplyAsync(run.User.Address, 50_000_000);

        await Assert.ThrowsAsync<TransactionRejectedException>(() => market.SubmitAsync(supply));
        await market.SubmitAsync(supply.Sign(run.User));

        Assert.Equal(supply.Id, await market.SubmitAsync(supply.Sign(run.User)));
    }

    [SharedFact]
    public async Task A_loan_that_has_changed_is_read_again_and_a_market_older_than_it_gives_no_debt()
    {
        var run = Completed(Usda).Start();
        var old = await run.LoadAsync();
        var collateral = run.Fund(Asset.Ada, 900_000_000);
        await run.DoAsync(market => market.BorrowAsync(run.User.Address, 5_000_000, collateral, run.Chain.Now));
        var loan = await run.LoanAsync();
        run.Chain.Advance(TimeSpan.FromSeconds(1));
        await run.DoAsync(market => market.BorrowMoreAsync(run.User.Address, loan, 5_000_000));

        await run.RefusedByUsAsync(run.Action(ActionKind.RepayInFull, 0, loan: loan), FlexibleRefusal.LoanSpent);
        await Assert.ThrowsAsync<PoolSpentException>(() => old.GetLoansAsync(run.User.Address));
    }

    [SharedFact]
    public async Task A_market_whose_pool_is_spent_quotes_nothing_at_its_old_rate()
    {
        var run = Completed(Usda).Start();
        var collateral = run.Fund(Asset.Ada, 900_000_000);
        run.Fund(run.Recorded.Lent, 50_000_000_000);
        await run.DoAsync(market => market.BorrowAsync(run.User.Address, 50_000_000, collateral));
        var (old, loan) = (await run.LoadAsync(), await run.LoanAsync());
        await run.DoAsync(market => market.SupplyAsync(run.User.Address, 50_000_000_000));
        run.Chain.Advance(TimeSpan.FromDays(30));

        await Assert.ThrowsAsync<PoolSpentException>(() => old.GetLoansAsync(run.User.Address));
        await Assert.ThrowsAsync<PoolSpentException>(() => old.GetMaxBorrowAsync(collateral));
        await Assert.ThrowsAsync<PoolSpentException>(() => old.GetMaxBorrowMoreAsync(loan));
        await Assert.ThrowsAsync<PoolSpentException>(() => old.GetMaxWithdrawalAsync(50_000_000));
        await Assert.ThrowsAsync<PoolSpentException>(() => old.GetDTokenPriceAsync());
    }

    [SharedFact]
    public async Task Two_loans_are_repaid_in_turn_from_one_list()
    {
        var run = Completed(Usda).Start();
        run.Fund(Asset.Ada, 2_000_000_000);
        run.Fund(run.Recorded.Lent, 5_000_000);
        await run.DoAsync(market => market.BorrowAsync(run.User.Address, 5_000_000, Value.FromAda(900)));
        await run.DoAsync(market => market.BorrowAsync(run.User.Address, 7_000_000, Value.FromAda(900)));

        var loans = await (await run.LoadAsync()).GetLoansAsync(run.User.Address);
        foreach (var loan in loans)
        {
            await run.DoAsync(market => market.RepayInFullAsync(run.User.Address, loan));
        }

        Assert.Equal(2, loans.Count);
        Assert.Empty(await (await run.LoadAsync()).GetLoansAsync(run.User.Address));
    }

    [SharedFact]
    public async Task A_wallet_of_several_addresses_pays_and_added_inputs_and_outputs_shift_no_index()
    {
        var run = Completed(Usda).Start();
        var other = run.Chain.NewWallet("other", Value.FromAda(900));
        var staked = Address.Create(run.Chain.Network, run.User.Credential, other.Credential);
        var spare = run.Chain.Add(new(Ref("00"), new(other.Address, Value.FromAda(2))));
        var options = new FlexibleOptions
        {
            Utxos = await run.Chain.GetUtxosAsync(other.Address),
            Configure = builder =>
                builder
                    .Reference(run.Recorded.Holding(FlexibleDeployment.Mainnet.DjedOracleToken))
                    .Spend(spare)
                    .Pay(run.User.Address, Value.FromAda(1)),
        };
        var market = await run.LoadAsync();

        await market.SubmitAsync(
            (await market.BorrowAsync(staked, 5_000_000, Value.FromAda(800), options: options)).Sign(other)
        );

        var loan = Assert.Single(await (await run.LoadAsync()).GetLoansAsync(run.Chain.BalanceOf(staked)));
        Assert.Equal((staked.Stake, Value.FromAda(800)), (loan.Utxo.Address.Stake, loan.Collateral));
    }

    [SharedFact]
    public async Task Each_shifted_index_is_refused_by_the_real_validators()
    {
        var run = Completed(Ada).Start();
        var collateral = run.Fund(run.Recorded.Collateral("251d5ccb"), 9_000_000_000);
        var transaction = await (await run.LoadAsync()).BorrowAsync(run.User.Address, 5_000_000, collateral);
        var loan = (LendingAction.CreateLoan)LendingAction.FromCbor(transaction.Redeemers[0].Cbor);
        var oracle = OraclePriceCalcRdmr.FromCbor(transaction.Redeemers[^1].Cbor);
        var first = oracle.OracleIdxs[0];
        (PlutusData Right, PlutusData Shifted)[] controls =
        [
            (loan, loan with { PoolOutIdx = loan.PoolOutIdx + 1 }),
            (loan, loan with { LoanOutIdx = loan.LoanOutIdx + 1 }),
            (loan, loan with { FeeOutIdx = loan.FeeOutIdx + 1 }),
            (loan, loan with { ProtocolCfgRefIdx = loan.ProtocolCfgRefIdx + 1 }),
            (loan, loan with { MarketRefIdx = loan.MarketRefIdx + 1 }),
            (oracle, oracle with { OracleSourceIdx = oracle.OracleSourceIdx + 1 }),
            (oracle, oracle with { OraclePathIdxs = [oracle.OraclePathIdxs[0] + 1] }),
            (
                oracle,
                oracle with
                {
                    OracleIdxs = [first with { Item3 = first.Item3 + 1 }, .. oracle.OracleIdxs.Skip(1)],
                }
            ),
        ];
        List<Utxo> utxos = [.. run.Recorded.Snapshot.Utxos, .. await run.Chain.GetUtxosAsync(run.User.Address)];
        Task EvaluateAsync(PlutusData right, PlutusData other) =>
            run.Chain.EvaluateAsync(
                Transaction.FromHex(transaction.ToHex().Replace(ToHex(right.ToCbor()), ToHex(other.ToCbor()))),
                utxos
            );

        await EvaluateAsync(loan, loan);
        await Assert.AllAsync(controls, control =>
            Assert.ThrowsAsync<ScriptFailureException>(() => EvaluateAsync(control.Right, control.Shifted))
        );
    }

    [SharedFact]
    public async Task What_is_missing_is_named()
    {
        var recorded = Completed(Iag);
        var run = recorded.With(utxos => utxos.Where(utxo => utxo.Output.ReferenceScript is null)).Start();
        run.Fund(recorded.Lent, 50_000_000);
        static async Task<string> ErrorAsync(Task task) =>
            (await Assert.ThrowsAsync<DanogoException>(() => task)).Message;

        Assert.Contains(
            $"holds the script {Hashes.PoolScript}",
            await ErrorAsync((await run.LoadAsync()).SupplyAsync(run.User.Address, 50_000_000))
        );
        Assert.Contains(
            "No UTxO is the market",
            await ErrorAsync(FlexibleMarket.LoadAsync(run.Chain, FlexibleDeployment.Mainnet, Hash28("01")))
        );
        Assert.Contains(
            "is not on preprod",
            await ErrorAsync(
                FlexibleMarket.LoadAsync(new Testing.TestChain(), FlexibleDeployment.Mainnet, recorded.Name)
            )
        );
        Assert.Contains(
            $"{recorded.PoolUtxo.Reference} is not that of a pool",
            await ErrorAsync(recorded.With(recorded.PoolUtxo, Unit.Value).Start().LoadAsync())
        );
    }
}
