using BlueprintGen.Transactions;

namespace BlueprintGen.Danogo;

/// <summary>How an action's transaction is paid for and finished.</summary>
public sealed record FlexibleOptions
{
    /// <summary>
    /// The UTxOs to pay from, such as those of a CIP-30 wallet. By default, those at the wallet's address.
    /// </summary>
    public IReadOnlyList<Utxo>? Utxos { get; init; }

    /// <summary>Adds anything else to the transaction before it is balanced. The indices allow for it.</summary>
    public Action<TransactionBuilder>? Configure { get; init; }

    /// <summary>Runs the scripts. By default they run in this process.</summary>
    public IScriptEvaluator? Evaluator { get; init; }
}
