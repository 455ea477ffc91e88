namespace BlueprintGen.Transactions;

public sealed partial class TransactionBuilder
{
    /// <summary>
    /// Whether to refuse a transaction that would have <see cref="Transaction.Warnings"/>. It is on for a builder from
    /// <c>NewTransactionAsync</c>, and off for one from the constructor.
    /// </summary>
    public bool WarningsAreErrors
    {
        get => plan.WarningsAreErrors;
        set => plan.WarningsAreErrors = value;
    }

    /// <summary>Lets warnings of these kinds pass. The transaction still lists them.</summary>
    public TransactionBuilder Allow(params WarningKind[] kinds)
    {
        ArgumentNullException.ThrowIfNull(kinds);
        plan.Allowed.UnionWith(kinds);
        return this;
    }

    /// <summary>
    /// Makes the whole transaction follow CIP-21, as a hardware wallet needs. A new datum that is kept by hash is then
    /// written with definite lengths, so its hash is not the usual one. Inline datums keep their bytes.
    /// </summary>
    public TransactionBuilder ForHardwareWallet()
    {
        plan.FollowsCip21 = true;
        return this;
    }

    /// <summary>
    /// Spends all of the UTxOs given to <see cref="FundFrom"/>, and sends all that the outputs and the fee leave to
    /// <paramref name="address"/>. Like coin selection, it leaves alone a UTxO with a datum or a reference script.
    /// </summary>
    /// <returns>The first output to the address, which is <see cref="Change"/>. Many tokens may need more.</returns>
    public OutputHandle SendAll(Address address)
    {
        CheckPayable(address);
        if (plan.SweepAddress is not null && plan.SweepAddress != address)
        {
            throw Invalid($"Everything goes to {plan.SweepAddress} already.");
        }

        plan.SweepAddress = address;
        plan.Change.Address = address;
        return Change;
    }

    /// <summary>
    /// If what is left over is too little for a change output, adds it to this output instead of spending another UTxO
    /// or failing.
    /// </summary>
    public TransactionBuilder GiveRemainderTo(OutputHandle output)
    {
        ArgumentNullException.ThrowIfNull(output);
        if (!plan.Outputs.Exists(planned => planned.Handle == output))
        {
            throw Invalid($"The {output} is not one that Pay, Lock or Deploy gave for this transaction.");
        }

        plan.RemainderTaker = output;
        return this;
    }
}
