namespace BlueprintGen.Transactions;

/// <summary>
/// A transaction that the ledger judged and refused. This submission has changed nothing, and has cost nothing.
/// </summary>
/// <param name="message">Each broken rule, with its numbers.</param>
/// <param name="rules">The ledger's names for them.</param>
/// <param name="statusCode">The HTTP status, if there was one.</param>
/// <param name="inner">The cause, such as the <see cref="ScriptFailureException"/> of the first script that failed.</param>
public sealed class TransactionRejectedException(
    string message,
    IReadOnlyList<string> rules,
    int? statusCode = null,
    Exception? inner = null
) : ChainProviderException(message, statusCode, inner)
{
    /// <summary>
    /// The ledger's name for each rule that it broke, such as <c>FeeTooSmallUTxO</c>, as far as the server tells them.
    /// </summary>
    public IReadOnlyList<string> Rules { get; } = rules ?? throw new ArgumentNullException(nameof(rules));
}
