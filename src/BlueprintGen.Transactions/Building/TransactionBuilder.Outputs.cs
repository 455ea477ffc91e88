namespace BlueprintGen.Transactions;

/// <summary>Where an output keeps its datum.</summary>
public enum DatumStorage
{
    /// <summary>In the output itself. Plutus V1 cannot spend such an output.</summary>
    Inline,

    /// <summary>As its hash. The datum is published in the transaction's witnesses, so it can be found again.</summary>
    Hash,
}

public sealed partial class TransactionBuilder
{
    /// <summary>
    /// Adds an output. Outputs keep the order of the calls, and one with less than the minimum ADA is raised to it.
    /// </summary>
    public OutputHandle Pay(Address address, Value value) => Pay(new TransactionOutput(address, value));

    /// <summary>Adds an output as it is given, except that too little ADA is raised to the minimum.</summary>
    public OutputHandle Pay(TransactionOutput output) => AddOutput(output, null, default);

    /// <summary>
    /// Adds an output with a datum of any type. For a validator's own datum, <c>Lock</c> checks the type.
    /// </summary>
    public OutputHandle Pay(
        Address address,
        Value value,
        Func<TransactionLayout, PlutusData> datum,
        DatumStorage storage = DatumStorage.Inline
    ) => AddOutput(new(address, value), Encoder(PlutusData.Codec, datum), storage);

    /// <summary>Locks funds at a validator's address.</summary>
    /// <param name="handler">The validator's <c>Spend</c> handler.</param>
    /// <param name="value">The funds. Too little ADA is raised to the minimum.</param>
    /// <param name="datum">The datum.</param>
    /// <param name="storage">Where the datum goes. By default it is inline, except for Plutus V1.</param>
    /// <param name="stake">The stake part of the address.</param>
    public OutputHandle Lock<TDatum, TRedeemer>(
        SpendHandler<TDatum, TRedeemer> handler,
        Value value,
        TDatum datum,
        DatumStorage? storage = null,
        StakeReference? stake = null
    ) => Lock(handler, value, _ => datum, storage, stake);

    /// <summary>Locks funds with a datum that is made again whenever balancing changes the layout.</summary>
    /// <param name="handler">The validator's <c>Spend</c> handler.</param>
    /// <param name="value">The funds. Too little ADA is raised to the minimum.</param>
    /// <param name="datum">Makes the datum.</param>
    /// <param name="storage">Where the datum goes. By default it is inline, except for Plutus V1.</param>
    /// <param name="stake">The stake part of the address.</param>
    public OutputHandle Lock<TDatum, TRedeemer>(
        SpendHandler<TDatum, TRedeemer> handler,
        Value value,
        Func<TransactionLayout, TDatum> datum,
        DatumStorage? storage = null,
        StakeReference? stake = null
    )
    {
        ArgumentNullException.ThrowIfNull(handler);
        var isV1 = handler.Script.Version == PlutusVersion.V1;
        if (isV1 && storage == DatumStorage.Inline)
        {
            throw Invalid(
                "Plutus V1 cannot spend an output with an inline datum, so the funds would be locked for ever. "
                    + "Use DatumStorage.Hash."
            );
        }

        plan.Meet(handler);
        storage ??= isV1 ? DatumStorage.Hash : DatumStorage.Inline;
        return AddOutput(
            new(handler.Script.Address(Network, stake), value),
            Encoder(handler.Datum, datum),
            storage.Value
        );
    }

    /// <summary>
    /// Puts a script on chain with the minimum ADA, for later transactions to <see cref="Reference"/>. Whoever owns the
    /// address can remove it.
    /// </summary>
    public OutputHandle Deploy(Script script, Address address)
    {
        ArgumentNullException.ThrowIfNull(script);
        return Pay(new TransactionOutput(address, Value.Zero) { ReferenceScript = script });
    }

    private OutputHandle AddOutput(
        TransactionOutput output,
        Func<TransactionLayout, byte[]>? datum,
        DatumStorage storage
    )
    {
        ArgumentNullException.ThrowIfNull(output);
        CheckPayable(output.Address);
        var handle = new OutputHandle($"output {plan.Outputs.Count} to {output.Address}", output.Address);
        if (FaultOf(output) is { } fault)
        {
            throw Invalid($"The {handle} {fault}.");
        }

        if (output.ReferenceScript is UnknownScript unknown)
        {
            throw Invalid($"The {handle} has {unknown.Description}, which the Conway era does not allow.");
        }

        if (output.ReferenceScript is { } script)
        {
            PlanChecks.OfScript(script, Parameters);
            plan.Meet(ScriptSummary.Of(script));
        }

        plan.Outputs.Add(new(handle, output, datum, storage));
        return handle;
    }

    private static string? FaultOf(TransactionOutput output) =>
        output switch
        {
            _ when output.Value.Amounts.Any(amount => amount.Quantity < 0 || amount.Quantity > ulong.MaxValue) =>
                $"holds {output.Value}, and a quantity must be from 0 to 2^64-1",
            { InlineDatum: not null, DatumHash: not null } => "has both an inline datum and a datum hash",
            { DatumHash.Length: not Blake2b.Size256 } => "has a datum hash that is not 32 bytes",
            { InlineDatum: { } inline } when !PlutusData.TryFromCbor(inline, out _) =>
                "has an inline datum that is not Plutus Data",
            _ => null,
        };
}
