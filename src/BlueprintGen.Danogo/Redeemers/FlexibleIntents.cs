using System.Text.Json.Serialization;
using BlueprintGen.CompilerServices;
using BlueprintGen.Danogo.Revision2.Flexible;

namespace BlueprintGen.Danogo;

/// <summary>The UTxOs and outputs that opening, increasing or repaying a flexible loan names.</summary>
[JsonConverter(typeof(RefusingJsonConverter))]
public sealed record FlexibleLoanIntent
{
    /// <summary>The pool, which is spent.</summary>
    public required OutputReference PoolInput { get; init; }

    /// <summary>The protocol's configuration, which is referenced.</summary>
    public required OutputReference ProtocolConfig { get; init; }

    /// <summary>The market's parameters, which are referenced.</summary>
    public required OutputReference Market { get; init; }

    /// <summary>The pool's new output.</summary>
    public required OutputHandle PoolOutput { get; init; }

    /// <summary>The loan's output. Null only when it is repaid in full.</summary>
    public required OutputHandle? LoanOutput { get; init; }

    /// <summary>The output that pays the protocol's fee, or null if there is none.</summary>
    public required OutputHandle? FeeOutput { get; init; }

    /// <summary>The redeemer that opens the loan.</summary>
    /// <exception cref="KeyNotFoundException">The layout lacks one of the UTxOs or outputs.</exception>
    public LendingAction.CreateLoan ResolveCreateLoan(TransactionLayout layout)
    {
        var (pool, loan, fee, config, market, input) = ResolveDecreaseLoanAmount(layout);
        return new(
            pool,
            loan ?? throw new InvalidOperationException("Only a loan that is repaid in full has no LoanOutput."),
            fee,
            config,
            market,
            input
        );
    }

    /// <summary>The redeemer that borrows more.</summary>
    /// <exception cref="KeyNotFoundException">The layout lacks one of the UTxOs or outputs.</exception>
    public LendingAction.IncreaseLoanAmount ResolveIncreaseLoanAmount(TransactionLayout layout)
    {
        var (pool, loan, fee, config, market, input) = ResolveCreateLoan(layout);
        return new(pool, loan, fee, config, market, input);
    }

    /// <summary>The redeemer that repays, in part or in full.</summary>
    /// <exception cref="KeyNotFoundException">The layout lacks one of the UTxOs or outputs.</exception>
    public LendingAction.DecreaseLoanAmount ResolveDecreaseLoanAmount(TransactionLayout layout)
    {
        ArgumentNullException.ThrowIfNull(layout);
        return new(
            layout.OutputIndex(PoolOutput),
            Wire.OptionalIndex(layout, LoanOutput),
            Wire.OptionalIndex(layout, FeeOutput),
            layout.ReferenceInputIndex(ProtocolConfig),
            layout.ReferenceInputIndex(Market),
            layout.Inputs[layout.InputIndex(PoolInput)]
        );
    }
}

/// <summary>The UTxOs and the output that changing a flexible loan's collateral names.</summary>
[JsonConverter(typeof(RefusingJsonConverter))]
public sealed record ModifyCollateralsIntent
{
    /// <summary>The pool, which is only referenced.</summary>
    public required OutputReference PoolReference { get; init; }

    /// <summary>The protocol's configuration, which is referenced.</summary>
    public required OutputReference ProtocolConfig { get; init; }

    /// <summary>The market's parameters, which are referenced.</summary>
    public required OutputReference Market { get; init; }

    /// <summary>The loan's new output.</summary>
    public required OutputHandle LoanOutput { get; init; }

    /// <summary>The redeemer.</summary>
    /// <exception cref="KeyNotFoundException">The layout lacks one of the UTxOs or outputs.</exception>
    public LendingAction.ModifyCollaterals Resolve(TransactionLayout layout)
    {
        ArgumentNullException.ThrowIfNull(layout);
        return new(
            layout.OutputIndex(LoanOutput),
            layout.ReferenceInputIndex(ProtocolConfig),
            layout.ReferenceInputIndex(Market),
            layout.ReferenceInputIndex(PoolReference)
        );
    }
}

/// <summary>The UTxOs and outputs that supplying to flexible pools, or withdrawing from them, names.</summary>
/// <param name="ProtocolConfig">The protocol's configuration, which is referenced.</param>
/// <param name="Pools">Each pool, in the order that the redeemer will have.</param>
[JsonConverter(typeof(RefusingJsonConverter))]
public sealed record TopupWithdrawIntent(OutputReference ProtocolConfig, IReadOnlyList<TopupWithdrawPool> Pools)
{
    /// <summary>The redeemer, for both spending the pools and minting or burning their tokens.</summary>
    /// <exception cref="KeyNotFoundException">The layout lacks one of the UTxOs or outputs.</exception>
    public LendingAction.TopupWithdraw Resolve(TransactionLayout layout)
    {
        ArgumentNullException.ThrowIfNull(layout);
        return new(
            layout.ReferenceInputIndex(ProtocolConfig),
            [
                .. Pools.Select(pool => new PoolIndexer(
                    layout.OutputIndex(pool.PoolOutput),
                    Wire.OptionalIndex(layout, pool.FeeOutput),
                    layout.ReferenceInputIndex(pool.Market)
                )),
            ]
        );
    }
}

/// <summary>One pool of a <see cref="TopupWithdrawIntent"/>.</summary>
/// <param name="PoolOutput">The pool's new output.</param>
/// <param name="Market">The market's parameters, which are referenced.</param>
/// <param name="FeeOutput">The output that pays the pool's fee, if there is one.</param>
[JsonConverter(typeof(RefusingJsonConverter))]
public sealed record TopupWithdrawPool(OutputHandle PoolOutput, OutputReference Market, OutputHandle? FeeOutput = null);

/// <summary>The output that supplying to the staking contract, or withdrawing from it, names.</summary>
/// <param name="ContractOutput">The contract's new output.</param>
[JsonConverter(typeof(RefusingJsonConverter))]
public sealed record StakingIntent(OutputHandle ContractOutput)
{
    /// <summary>The redeemer.</summary>
    /// <exception cref="KeyNotFoundException">The layout lacks the output.</exception>
    public Revision2.Staking.TopupWithdrawStaking Resolve(TransactionLayout layout)
    {
        ArgumentNullException.ThrowIfNull(layout);
        return new(layout.OutputIndex(ContractOutput));
    }
}
