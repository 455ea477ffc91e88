using BlueprintGen.Danogo.Revision2.Flexible;
using BlueprintGen.Transactions;

namespace BlueprintGen.Danogo;

/// <summary>Turns a plan into a balanced transaction.</summary>
internal sealed class ActionAssembler(MarketState market, ActionPlan plan, TransactionBuilder builder)
{
    private readonly ProtocolDatum scripts = market.Deployment.Scripts;
    private readonly FlexibleAction action = plan.Action;

    public static async Task<Transaction> BuildAsync(
        MarketState market,
        ActionPlan plan,
        IReadOnlyList<Utxo> wallet,
        FlexibleOptions? options,
        CancellationToken cancellation
    )
    {
        var parameters = await market.Chain.GetProtocolParametersAsync(cancellation).ConfigureAwait(false);
        var builder = new TransactionBuilder(market.Chain.Network, parameters);
        var assembler = new ActionAssembler(market, plan, builder);
        var finder = new MarketFinder(market.Chain, market.Deployment, cancellation);
        foreach (var script in await finder.FindScriptsAsync(assembler.ScriptsThatRun()).ConfigureAwait(false))
        {
            builder.Reference(script);
        }

        builder.Reference(market.ProtocolUtxo).Reference(market.MarketUtxo);
        builder.ValidFrom(plan.Window.FirstSlot).ValidUntil(plan.Window.EndSlot);
        var redeemer = assembler.AddOutputs();
        assembler.AddScriptUses(redeemer, wallet);
        assembler.AddOracle();
        builder.FundFrom(wallet, plan.Action.Wallet);
        options?.Configure?.Invoke(builder);

        var transaction = await builder.BuildAsync(options?.Evaluator, cancellation).ConfigureAwait(false);
        return transaction.ValidFrom == plan.Window.FirstSlot
            ? transaction
            : throw new DanogoException(
                "Configure moved the start of the validity range, which interest counts to. Pass validFrom instead."
            );
    }

    private IEnumerable<ByteString> ScriptsThatRun()
    {
        if (plan.After is not null)
        {
            yield return scripts.PoolScript;
        }

        if (action.Kind is not (ActionKind.Supply or ActionKind.Withdraw))
        {
            yield return scripts.LoanScript;
        }

        if (plan.Oracle is not null)
        {
            yield return scripts.OracleScript;
        }
    }

    /// <summary>Gives the one redeemer that serves every purpose of the pool's and the loan's scripts.</summary>
    private Func<TransactionLayout, PlutusData> AddOutputs()
    {
        var (protocol, terms) = (market.ProtocolUtxo.Reference, market.MarketUtxo.Reference);
        if (plan.After is null)
        {
            var change = new ModifyCollateralsIntent
            {
                PoolReference = market.PoolUtxo.Reference,
                ProtocolConfig = protocol,
                Market = terms,
                LoanOutput = PayLoan(plan.Loan!),
            };
            return layout => change.Resolve(layout);
        }

        var funds = market.PoolUtxo.Value + Value.Of(market.Lent, plan.PoolChange);
        var intent = new FlexibleLoanIntent
        {
            PoolInput = market.PoolUtxo.Reference,
            ProtocolConfig = protocol,
            Market = terms,
            PoolOutput = builder.Pay(Wire.Inline(market.PoolUtxo.Address, funds, plan.After.WithNewRate(market.Terms))),
            LoanOutput = plan.Loan is null ? null : PayLoan(plan.Loan),
            FeeOutput = plan.Fee.IsZero ? null : PayFee(),
        };
        return action.Kind switch
        {
            ActionKind.Supply or ActionKind.Withdraw => layout =>
                new TopupWithdrawIntent(protocol, [new(intent.PoolOutput, terms)]).Resolve(layout),
            ActionKind.Borrow => layout => intent.ResolveCreateLoan(layout),
            ActionKind.BorrowMore => layout => intent.ResolveIncreaseLoanAmount(layout),
            _ => layout => intent.ResolveDecreaseLoanAmount(layout),
        };
    }

    private OutputHandle PayLoan(PlannedLoan loan)
    {
        // With the borrower's stake part, ADA in the loan still earns rewards.
        var address = action.Loan?.Utxo.Address
            ?? Address.Create(
                builder.Network,
                new Credential.Script(scripts.LoanScript),
                action.Wallet.Stake as StakeReference.Inline
            );
        return builder.Pay(Wire.Inline(address, loan.Collateral + Value.Of(market.LoanMarker, 1), loan.Datum));
    }

    private OutputHandle PayFee() =>
        builder.Pay(market.Terms.FeeAddress.ToAddress(builder.Network), Value.Of(market.Lent, plan.Fee));

    private void AddScriptUses(Func<TransactionLayout, PlutusData> redeemer, IReadOnlyList<Utxo> wallet)
    {
        if (plan.After is null)
        {
            builder.Reference(market.PoolUtxo);
        }
        else
        {
            builder.SpendUntyped(market.PoolUtxo, redeemer);
        }

        if (action.Loan is { } loan)
        {
            builder.SpendUntyped(loan.Utxo, redeemer);
            builder.Spend(wallet.First(utxo => utxo.Value[loan.OwnerNft] > 0));
        }

        foreach (var (asset, quantity) in plan.Mint.Tokens)
        {
            builder.MintUntyped(asset, quantity, redeemer);
        }

        // With nothing to mint, the checks run in a withdrawal.
        if (action.Kind is ActionKind.BorrowMore or ActionKind.Repay or ActionKind.RepayInFull)
        {
            WithdrawNothing(action.Kind == ActionKind.BorrowMore ? scripts.PoolScript : scripts.LoanScript, redeemer);
        }
    }

    private void AddOracle()
    {
        if (plan.Oracle is not { } oracle)
        {
            return;
        }

        var sources = oracle
            .Prices.SelectMany(price => price.Sources)
            .DistinctBy(source => (source.Type, source.Utxo.Reference))
            .ToList();
        foreach (var utxo in sources.Select(source => source.Utxo).Append(oracle.Config).Append(oracle.Path))
        {
            builder.Reference(utxo);
        }

        var intent = new OracleIntent
        {
            Config = oracle.Config.Reference,
            Paths = [oracle.Path.Reference],
            Oracles = [.. sources.Select(source => new OracleUtxo(source.Type, source.Utxo.Reference))],
        };
        var prices = oracle.Prices.Select(entry => new OraclePrice(
            entry.Asset,
            entry.Price.Numerator,
            entry.Price.Denominator
        ));
        WithdrawNothing(scripts.OracleScript, layout => intent.Resolve(layout, [new(market.Lent, [.. prices])], []));
    }

    private void WithdrawNothing(ByteString script, Func<TransactionLayout, PlutusData> redeemer) =>
        builder.WithdrawUntyped(RewardAddress.Create(builder.Network, new Credential.Script(script)), 0, redeemer);
}
