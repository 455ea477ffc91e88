using System.Numerics;
using BlueprintGen.Transactions;

namespace BlueprintGen.Danogo;

public sealed partial class FlexibleMarket
{
    /// <summary>Supplies the lent asset, for dTokens.</summary>
    /// <param name="wallet">Pays, and gets the change and all that the action gives.</param>
    /// <param name="amount">The amount, in the lent asset's smallest unit.</param>
    /// <param name="validFrom">
    /// The time that interest counts to. The transaction is valid from then, for six minutes at most. By default it is
    /// a minute ago, or the pool's last action if that is later.
    /// </param>
    /// <param name="options">Other UTxOs to pay from, and additions to the transaction.</param>
    /// <param name="cancellationToken">Stops the call.</param>
    /// <returns>A balanced transaction that Danogo's validators accept, ready to sign.</returns>
    /// <exception cref="PoolSpentException">The market must be loaded again.</exception>
    /// <exception cref="DanogoException">
    /// The protocol would refuse it: see <see cref="DanogoException.Refusal"/>.
    /// </exception>
    /// <exception cref="TransactionBuildException">The wallet cannot pay for it.</exception>
    public Task<Transaction> SupplyAsync(
        Address wallet,
        BigInteger amount,
        DateTimeOffset? validFrom = null,
        FlexibleOptions? options = null,
        CancellationToken cancellationToken = default
    ) => BuildAsync(new(ActionKind.Supply, wallet, RequireAmount(amount), validFrom), options, cancellationToken);

    /// <summary>Withdraws an amount of the lent asset, and burns the dTokens that it is worth.</summary>
    /// <inheritdoc cref="SupplyAsync"/>
    public Task<Transaction> WithdrawAsync(
        Address wallet,
        BigInteger amount,
        DateTimeOffset? validFrom = null,
        FlexibleOptions? options = null,
        CancellationToken cancellationToken = default
    ) => BuildAsync(new(ActionKind.Withdraw, wallet, RequireAmount(amount), validFrom), options, cancellationToken);

    /// <summary>
    /// Opens a loan against <paramref name="collateral"/>, whose ADA is raised to 5. The wallet gets the amount and the
    /// loan's owner NFT, and pays any origination fee.
    /// </summary>
    /// <inheritdoc cref="SupplyAsync"/>
    public Task<Transaction> BorrowAsync(
        Address wallet,
        BigInteger amount,
        Value collateral,
        DateTimeOffset? validFrom = null,
        FlexibleOptions? options = null,
        CancellationToken cancellationToken = default
    ) =>
        BuildAsync(
            new(ActionKind.Borrow, wallet, RequireAmount(amount), validFrom)
            {
                Collateral = RequireCollateral(collateral),
            },
            options,
            cancellationToken
        );

    /// <summary>
    /// Adds to a loan's debt. If <paramref name="newCollateral"/> is given, it replaces all of the loan's.
    /// </summary>
    /// <inheritdoc cref="SupplyAsync"/>
    public Task<Transaction> BorrowMoreAsync(
        Address wallet,
        FlexibleLoan loan,
        BigInteger amount,
        DateTimeOffset? validFrom = null,
        Value? newCollateral = null,
        FlexibleOptions? options = null,
        CancellationToken cancellationToken = default
    ) =>
        BuildAsync(
            On(loan, newCollateral, new(ActionKind.BorrowMore, wallet, RequireAmount(amount), validFrom)),
            options,
            cancellationToken
        );

    /// <summary>
    /// Repays part of a loan. If <paramref name="newCollateral"/> is given, it replaces all of the loan's. A debt grows
    /// by the second, so close a loan with <see cref="RepayInFullAsync"/>.
    /// </summary>
    /// <inheritdoc cref="SupplyAsync"/>
    public Task<Transaction> RepayAsync(
        Address wallet,
        FlexibleLoan loan,
        BigInteger amount,
        DateTimeOffset? validFrom = null,
        Value? newCollateral = null,
        FlexibleOptions? options = null,
        CancellationToken cancellationToken = default
    ) =>
        BuildAsync(
            On(loan, newCollateral, new(ActionKind.Repay, wallet, RequireAmount(amount), validFrom)),
            options,
            cancellationToken
        );

    /// <summary>Pays the whole debt, burns the owner NFT and takes the collateral back.</summary>
    /// <inheritdoc cref="SupplyAsync"/>
    public Task<Transaction> RepayInFullAsync(
        Address wallet,
        FlexibleLoan loan,
        DateTimeOffset? validFrom = null,
        FlexibleOptions? options = null,
        CancellationToken cancellationToken = default
    ) =>
        BuildAsync(
            new(ActionKind.RepayInFull, wallet, 0, validFrom) { Loan = RequireOwn(loan) },
            options,
            cancellationToken
        );

    /// <summary>
    /// Replaces all of a loan's collateral with <paramref name="newCollateral"/>. To add some, pass <c>loan.Collateral
    /// + more</c>.
    /// </summary>
    /// <inheritdoc cref="SupplyAsync"/>
    public Task<Transaction> ChangeCollateralAsync(
        Address wallet,
        FlexibleLoan loan,
        Value newCollateral,
        DateTimeOffset? validFrom = null,
        FlexibleOptions? options = null,
        CancellationToken cancellationToken = default
    ) =>
        BuildAsync(
            On(loan, RequireCollateral(newCollateral), new(ActionKind.ChangeCollateral, wallet, 0, validFrom)),
            options,
            cancellationToken
        );

    /// <summary>Submits a signed action, and tells a lost race from any other refusal. It returns the id.</summary>
    /// <exception cref="PoolSpentException">
    /// Someone else came first, and this transaction can never be on chain.
    /// </exception>
    /// <exception cref="ChainProviderException">It was refused for another reason, or its fate is unknown.</exception>
    public async Task<ByteString> SubmitAsync(Transaction transaction, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(transaction);
        try
        {
            return await State.Chain.SubmitAsync(transaction, cancellationToken).ConfigureAwait(false);
        }
        catch (TransactionRejectedException rejection)
        {
            // The market may have been loaded again since the transaction was built, so its own pool is no guide.
            var shared = ScriptInputs(transaction).Concat(transaction.Layout.ReferenceInputs);
            if (await FirstSpentAsync(shared, cancellationToken).ConfigureAwait(false) is not { } spent)
            {
                throw;
            }

            // It may have spent the pool itself, in an earlier submission. A retry would then pay twice.
            var isOnChain = await IsOnChainAsync(transaction, cancellationToken).ConfigureAwait(false);
            if (isOnChain is null)
            {
                throw;
            }

            return isOnChain.Value ? transaction.Id : throw new PoolSpentException(spent, rejection);
        }
    }

    private static IEnumerable<OutputReference> ScriptInputs(Transaction transaction) =>
        transaction.Layout.Inputs.Where(
            (_, index) =>
                transaction.Redeemers.Any(redeemer =>
                    redeemer.Pointer == new RedeemerPointer(RedeemerPurpose.Spend, index)
                )
        );

    private static BigInteger RequireAmount(BigInteger amount)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(amount);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(amount, long.MaxValue);
        return amount;
    }

    private static Value RequireCollateral(Value collateral)
    {
        ArgumentNullException.ThrowIfNull(collateral);
        return collateral.Lovelace >= 0 && collateral.Tokens.All(token => token.Quantity > 0)
            ? collateral
            : throw new ArgumentException(
                $"The collateral is all that the loan will hold, so none can be negative: {collateral}.",
                nameof(collateral)
            );
    }

    private FlexibleLoan RequireOwn(FlexibleLoan loan)
    {
        ArgumentNullException.ThrowIfNull(loan);
        return loan.Utxo.Value[State.LoanMarker] > 0
            ? loan
            : throw new ArgumentException($"The loan {loan.Utxo.Reference} is not of the market {Name}.", nameof(loan));
    }

    private FlexibleAction On(FlexibleLoan loan, Value? newCollateral, FlexibleAction action) =>
        action with
        {
            Loan = RequireOwn(loan),
            Collateral = RequireCollateral(newCollateral ?? loan.Collateral),
        };

    private async Task<Transaction> BuildAsync(
        FlexibleAction action,
        FlexibleOptions? options,
        CancellationToken cancellation
    )
    {
        ArgumentNullException.ThrowIfNull(action.Wallet, "wallet");
        await RequireUnspentAsync(action.Loan, cancellation).ConfigureAwait(false);
        var wallet = options?.Utxos
            ?? await State.Chain.GetUtxosAsync(action.Wallet, cancellation).ConfigureAwait(false);
        var planner = new ActionPlanner(State, action, cancellation);
        limits.CheckRequest(action, wallet, planner);
        var plan = await planner.PlanAsync().ConfigureAwait(false);
        limits.CheckPlan(plan, wallet);
        return await ActionAssembler.BuildAsync(State, plan, wallet, options, cancellation).ConfigureAwait(false);
    }

    private async Task RequireUnspentAsync(FlexibleLoan? loan, CancellationToken cancellation)
    {
        OutputReference[] loaded = [State.PoolUtxo.Reference, State.MarketUtxo.Reference, State.ProtocolUtxo.Reference];
        if (await FirstSpentAsync(loaded, cancellation).ConfigureAwait(false) is { } spent)
        {
            throw new PoolSpentException(spent);
        }

        if (
            loan is not null
            && await FirstSpentAsync([loan.Utxo.Reference], cancellation).ConfigureAwait(false) is not null
        )
        {
            throw DanogoException.Refuse(
                FlexibleRefusal.LoanSpent,
                $"The loan {loan.Utxo.Reference} has been changed, repaid or liquidated. Get the wallet's loans again."
            );
        }
    }

    private async Task<OutputReference?> FirstSpentAsync(
        IEnumerable<OutputReference> references,
        CancellationToken cancellation
    )
    {
        foreach (var reference in references)
        {
            if (await State.Chain.GetUtxoAsync(reference, cancellation).ConfigureAwait(false) is null)
            {
                return reference;
            }
        }

        return null;
    }

    /// <summary>Null if the provider cannot say.</summary>
    private async Task<bool?> IsOnChainAsync(Transaction transaction, CancellationToken cancellation)
    {
        try
        {
            return await State.Chain.IsOnChainAsync(transaction.Id, cancellation).ConfigureAwait(false);
        }
        catch (NotSupportedException)
        {
            // On chain, it would have spent all of its inputs.
            foreach (var input in transaction.Layout.Inputs)
            {
                if (await State.Chain.GetUtxoAsync(input, cancellation).ConfigureAwait(false) is not null)
                {
                    return false;
                }
            }

            return null;
        }
    }
}
