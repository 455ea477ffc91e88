namespace BlueprintGen.Transactions;

public sealed partial class TransactionBuilder
{
    /// <summary>
    /// Withdraws a stake key's rewards. The ledger takes only the account's whole balance, and only if the key has
    /// delegated its vote in an earlier transaction: see <see cref="Certificate.DelegateVote"/>.
    /// </summary>
    public TransactionBuilder Withdraw(RewardAddress address, long lovelace) => AddWithdrawal(address, lovelace, null);

    /// <summary>Withdraws a native script's rewards.</summary>
    public TransactionBuilder Withdraw(NativeScript script, long lovelace) =>
        Provide(script).AddWithdrawal(script.RewardAddress(Network), lovelace, null);

    /// <summary>
    /// Withdraws a validator's rewards. Zero is allowed, and only runs the script. Its credential must be registered.
    /// </summary>
    public TransactionBuilder Withdraw<TRedeemer>(
        WithdrawHandler<TRedeemer> handler,
        long lovelace,
        TRedeemer redeemer
    ) => Withdraw(handler, lovelace, _ => redeemer);

    /// <summary>
    /// Withdraws a validator's rewards, with a redeemer that is made again whenever balancing changes the layout.
    /// </summary>
    public TransactionBuilder Withdraw<TRedeemer>(
        WithdrawHandler<TRedeemer> handler,
        long lovelace,
        Func<TransactionLayout, TRedeemer> redeemer
    )
    {
        ArgumentNullException.ThrowIfNull(handler);
        return Provide(handler.Script)
            .AddWithdrawal(
                handler.Script.RewardAddress(Network),
                lovelace,
                RedeemerSource.Of(handler.Redeemer, redeemer)
            );
    }

    /// <summary>
    /// Withdraws from a Plutus script that you have no handler for. A reference input must carry the script.
    /// </summary>
    public TransactionBuilder WithdrawUntyped(
        RewardAddress address,
        long lovelace,
        Func<TransactionLayout, PlutusData> redeemer
    ) =>
        OnNetwork(address).Credential is Credential.Script
            ? AddWithdrawal(address, lovelace, RedeemerSource.Of(PlutusData.Codec, redeemer))
            : throw new TransactionBuildException(
                BuildFailure.WrongAddress,
                $"{address} is not a script's reward address, so it takes no redeemer."
            );

    /// <summary>
    /// Registers a stake credential and pays its deposit, with the form of certificate that needs neither a signature
    /// nor a script.
    /// </summary>
    public TransactionBuilder RegisterStake(Credential credential) =>
        Publish(new(CertificateKind.RegisterStake, Certificate.RegisterStake(credential).Credential));

    /// <summary>
    /// Registers a validator's stake credential and pays its deposit, with the form of certificate that the validator
    /// must approve.
    /// </summary>
    public TransactionBuilder RegisterStake<TRedeemer>(PublishHandler<TRedeemer> handler, TRedeemer redeemer) =>
        RegisterStake(handler, _ => redeemer);

    /// <summary>
    /// Registers a validator's stake credential, with a redeemer that is made again whenever balancing changes the
    /// layout.
    /// </summary>
    public TransactionBuilder RegisterStake<TRedeemer>(
        PublishHandler<TRedeemer> handler,
        Func<TransactionLayout, TRedeemer> redeemer
    )
    {
        ArgumentNullException.ThrowIfNull(handler);
        return Publish(Certificate.RegisterStake(handler.Script.Credential), handler, redeemer);
    }

    private TransactionBuilder AddWithdrawal(RewardAddress address, long lovelace, RedeemerSource? redeemer)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(lovelace);
        if (plan.Withdrawals.ContainsKey(OnNetwork(address)))
        {
            throw Invalid($"{address} is withdrawn from twice.");
        }

        plan.Withdrawals[address] = lovelace;
        if (address.Credential is Credential.Script script)
        {
            plan.Uses.Add(
                new(
                    $"withdrawing from {address}",
                    script.Hash,
                    RedeemerPurpose.Withdraw,
                    layout => layout.WithdrawalIndex(address),
                    redeemer
                )
            );
        }

        return this;
    }
}
