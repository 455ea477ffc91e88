namespace BlueprintGen.Transactions;

public sealed partial class TransactionBuilder
{
    /// <summary>
    /// Spends a UTxO at a key's address, or at that of a native script which a reference input carries.
    /// </summary>
    public TransactionBuilder Spend(Utxo utxo) => AddInput(utxo, null);

    /// <summary>Spends a UTxO at a native script's address.</summary>
    public TransactionBuilder Spend(Utxo utxo, NativeScript script)
    {
        ArgumentNullException.ThrowIfNull(script);
        HandlerExtensions.RequireLockedBy(utxo, script);
        return AddInput(utxo, null).Provide(script);
    }

    /// <summary>Spends a UTxO at a validator's address.</summary>
    public TransactionBuilder Spend<TDatum, TRedeemer>(
        Utxo utxo,
        SpendHandler<TDatum, TRedeemer> handler,
        TRedeemer redeemer
    ) => Spend(utxo, handler, _ => redeemer);

    /// <summary>
    /// Spends a UTxO at a validator's address, with a redeemer that is made again whenever balancing changes the
    /// layout.
    /// </summary>
    public TransactionBuilder Spend<TDatum, TRedeemer>(
        Utxo utxo,
        SpendHandler<TDatum, TRedeemer> handler,
        Func<TransactionLayout, TRedeemer> redeemer
    )
    {
        ArgumentNullException.ThrowIfNull(handler);
        HandlerExtensions.RequireLockedBy(utxo, handler.Script);
        plan.Meet(handler);
        return AddInput(utxo, RedeemerSource.Of(handler.Redeemer, redeemer, handler.Datum)).Provide(handler.Script);
    }

    /// <summary>
    /// Spends from a Plutus script that you have no handler for. A reference input must carry the script.
    /// </summary>
    public TransactionBuilder SpendUntyped(Utxo utxo, Func<TransactionLayout, PlutusData> redeemer) =>
        Checked(utxo).Address.Payment is Credential.Script
            ? AddInput(utxo, RedeemerSource.Of(PlutusData.Codec, redeemer))
            : throw new TransactionBuildException(
                BuildFailure.WrongAddress,
                $"{utxo.Reference} is not at a script's address, so it takes no redeemer."
            );

    /// <summary>
    /// Lets scripts read a UTxO without spending it. If it carries a script that is needed, that is used and not
    /// attached again.
    /// </summary>
    public TransactionBuilder Reference(Utxo utxo)
    {
        if (plan.Inputs.ContainsKey(Checked(utxo).Reference) && !MayOverlap)
        {
            throw PlanChecks.SpentAndReferenced(utxo.Reference);
        }

        plan.References[utxo.Reference] = utxo;
        return this;
    }

    // From version 11, only a V3 script forbids a UTxO to be both spent and referenced.
    private bool MayOverlap => Parameters.ProtocolVersion >= 11;

    private TransactionBuilder AddInput(Utxo utxo, RedeemerSource? redeemer)
    {
        var reference = Checked(utxo).Reference;
        if (plan.References.ContainsKey(reference) && !MayOverlap)
        {
            throw PlanChecks.SpentAndReferenced(utxo.Reference);
        }

        if (utxo.Address.Payment is null)
        {
            throw Invalid(
                $"{reference} is not at a Shelley payment address, and spending from others is not supported."
            );
        }

        if (plan.Inputs.ContainsKey(reference))
        {
            throw Invalid($"{reference} is spent twice.");
        }

        plan.Inputs[reference] = utxo;
        if (utxo.Address.Payment is Credential.Script script)
        {
            plan.Uses.Add(
                new(
                    $"spending {reference}",
                    script.Hash,
                    RedeemerPurpose.Spend,
                    layout => layout.InputIndex(reference),
                    redeemer
                )
            );
        }

        return this;
    }
}
