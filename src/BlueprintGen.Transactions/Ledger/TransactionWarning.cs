namespace BlueprintGen.Transactions;

/// <summary>The kinds of thing that are legal in a transaction, and nearly always a mistake.</summary>
public enum WarningKind
{
    /// <summary>
    /// A datum holds a credential, hash or reference that nothing on chain can match, such as a public key in the place
    /// of its 28-byte hash.
    /// </summary>
    ImplausibleDatum,

    /// <summary>
    /// An output goes to a validator whose typed handler the builder has met, with no datum or one of another type.
    /// </summary>
    UnreadableDatum,

    /// <summary><see cref="TransactionBuilder.SendAll"/> leaves some of the wallet's UTxOs alone.</summary>
    UtxosLeftBehind,

    /// <summary>
    /// <see cref="TransactionBuilder.UpdateCip68"/> turns a datum that several reference tokens share into version 4's
    /// nested form, which not every reader knows.
    /// </summary>
    Cip68DatumNested,
}

/// <summary>Something that the ledger accepts, and that is nearly always a mistake.</summary>
/// <param name="Kind">What sort of mistake.</param>
/// <param name="Message">Where it is, and what to do.</param>
public sealed record TransactionWarning(WarningKind Kind, string Message)
{
    /// <summary>The kind and the message.</summary>
    public override string ToString() => $"{Kind}: {Message}";
}
