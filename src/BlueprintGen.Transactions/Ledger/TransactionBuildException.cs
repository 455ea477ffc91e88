namespace BlueprintGen.Transactions;

/// <summary>Why a transaction was refused.</summary>
public enum BuildFailure
{
    /// <summary>The parts contradict each other or the ledger's rules.</summary>
    Invalid,

    /// <summary>There is too little of an asset. See <see cref="TransactionBuildException.Shortfall"/>.</summary>
    InsufficientFunds,

    /// <summary>No UTxO can serve as collateral.</summary>
    NoCollateral,

    /// <summary>A script is needed and was not given.</summary>
    MissingScript,

    /// <summary>A datum is needed and was not given.</summary>
    MissingDatum,

    /// <summary>A UTxO is not at the address of the script that should spend it.</summary>
    WrongAddress,

    /// <summary>An address is for another network.</summary>
    WrongNetwork,

    /// <summary>A size or an execution budget is over the protocol's limit.</summary>
    OverLimit,

    /// <summary>
    /// A script refused the transaction. See <see cref="ScriptFailureException"/> for a Plutus script's traces.
    /// </summary>
    ScriptFailed,

    /// <summary>
    /// It is legal, and has a warning that the builder was told to refuse. See
    /// <see cref="TransactionBuildException.Warnings"/>.
    /// </summary>
    Warning,
}

/// <summary>A transaction that the ledger would not accept. The message says what to do.</summary>
public class TransactionBuildException : Exception
{
    internal TransactionBuildException(BuildFailure failure, string message, Exception? inner = null)
        : base(message, inner) => Failure = failure;

    /// <summary>The kind of fault.</summary>
    public BuildFailure Failure { get; }

    /// <summary>What more is needed, when funds are insufficient.</summary>
    public Value Shortfall { get; internal init; } = Value.Zero;

    /// <summary>The warnings that were refused.</summary>
    public IReadOnlyList<TransactionWarning> Warnings { get; internal init; } = [];
}
