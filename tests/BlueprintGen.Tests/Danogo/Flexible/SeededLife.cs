using System.Numerics;
using BlueprintGen.Danogo;
using BlueprintGen.Transactions;
using static BlueprintGen.Tests.Danogo.Flexible.RecordedMarket;

namespace BlueprintGen.Tests.Danogo.Flexible;

/// <summary>Every action in turn on one chain, with a seeded wallet, amounts, times and order of UTxOs.</summary>
internal sealed class SeededLife
{
    private readonly string file;
    private readonly Random random;
    private readonly MarketRun run;
    private readonly FlexibleOptions options;
    private readonly long least;

    public SeededLife(string file, int seed, IScriptEvaluator? evaluator = null)
    {
        this.file = file;
        random = new(seed);
        options = new() { Evaluator = evaluator };
        var recorded = Completed(file).Shuffled(random);
        var chain = recorded.Snapshot.ToChain();
        run = new(chain, recorded) { User = chain.NewWallet($"user {seed}") };
        least = Math.Max(1000, (long)recorded.Terms.MinimumAmount);
        for (var left = random.Next(3, 7); left > 0; left--)
        {
            Fund(Value.FromLovelace(random.Next(10_000_000, 90_000_000)));
        }

        Fund(Value.Of(recorded.Lent, 500_000_000_000));
    }

    private Address Wallet => run.User.Address;

    private DateTimeOffset? ValidFrom => random.Next(2) == 0 ? null : run.Chain.Now;

    public async Task RunAsync()
    {
        var supplied = Between(20 * least, 50_000_000_000);
        await StepAsync(market => market.SupplyAsync(Wallet, supplied, ValidFrom, options));
        if (file != Iag)
        {
            await LiveLoanAsync();
        }

        await StepAsync(async market =>
        {
            var most = await market.GetMaxWithdrawalAsync(run.Balance[market.DToken], run.Chain.Now);
            return await market.WithdrawAsync(
                Wallet,
                random.Next(3) == 0 ? most : Between(least, most),
                run.Chain.Now,
                options
            );
        });
    }

    private async Task LiveLoanAsync()
    {
        var collateral = NewCollateral();
        await StepAsync(async market =>
        {
            var most = await market.GetMaxBorrowAsync(collateral);
            return await market.BorrowAsync(Wallet, Between(3 * least, most / 4), collateral, ValidFrom, options);
        });
        await StepAsync(
            async (market, loan) =>
            {
                var most = await market.GetMaxBorrowMoreAsync(loan, run.Chain.Now);
                return await market.BorrowMoreAsync(
                    Wallet,
                    loan,
                    Between(least, most / 4),
                    ValidFrom,
                    options: options
                );
            }
        );
        await StepAsync(
            (market, loan) =>
                market.ChangeCollateralAsync(Wallet, loan, loan.Collateral + NewCollateral(), ValidFrom, options)
        );
        await StepAsync(
            (market, loan) =>
                market.RepayAsync(
                    Wallet,
                    loan,
                    Between(least, loan.Datum.Amount - 1),
                    ValidFrom,
                    random.Next(2) == 0 ? collateral : null,
                    options
                )
        );

        var before = run.Balance + (await run.LoanAsync()).Collateral;
        await StepAsync((market, loan) => market.RepayInFullAsync(Wallet, loan, ValidFrom, options));

        var kept = before.Tokens.Where(token =>
            token.Asset != run.Recorded.Lent && token.Asset.PolicyId != Hashes.LoanScript
        );
        Assert.Equal(kept, run.Balance.Tokens.Where(token => token.Asset != run.Recorded.Lent));
    }

    private Value NewCollateral()
    {
        // The assets whose sources are recorded: they cover all five kinds.
        string[] names = file switch
        {
            Ada => ["251d5ccb", "4d494e", "83b8a0a2", "535452494b45"],
            Usda => ["83b8a0a2", "535452494b45", "0014df105553444d", "2648750a", "86ce5902"],
            OldUsdm => ["f0440318", "7553c425"],
            _ => ["83b8a0a2", "535452494b45", "f0440318", "7553c425"],
        };
        var assets = random.GetItems(names, random.Next(1, 3)).Select(run.Recorded.Collateral);
        var collateral = Value.Of(assets.Select(asset => (asset, Between(10_000_000_000, 90_000_000_000))));
        collateral += file != Ada && random.Next(2) == 0 ? Value.FromAda(random.Next(6, 9000)) : Value.Zero;
        Fund(collateral);
        return collateral;
    }

    private void Fund(Value value) => run.Chain.Add(new(NewReference(random), new(Wallet, value + Value.FromAda(3))));

    private BigInteger Between(BigInteger low, BigInteger high) =>
        random.NextInt64((long)low, (long)BigInteger.Max(low, high) + 1);

    // USDM's price of ADA needs Djed's feed, which expires six minutes after the recording.
    private void Wait() =>
        run.Chain.Advance(
            TimeSpan.FromSeconds(random.Next(file is Usdm or OldUsdm || random.Next(4) == 0 ? 50 : 2_000_000))
        );

    private async Task StepAsync(Func<FlexibleMarket, Task<Transaction>> action)
    {
        Wait();
        await run.DoAsync(action);
    }

    private async Task StepAsync(Func<FlexibleMarket, FlexibleLoan, Task<Transaction>> action)
    {
        Wait();
        await run.DoAsync(action);
    }
}
