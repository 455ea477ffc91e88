using System.Collections.Immutable;
using System.Text.Json.Serialization;
using BlueprintGen.Danogo.Revision1.Oracle;
using BlueprintGen.Transactions;

namespace BlueprintGen.Danogo;

/// <summary>Makes revision 1's loan datum, whose layout is not public. It may be called several times.</summary>
/// <param name="maturity">When the loan is due, in POSIX milliseconds.</param>
/// <param name="minAda">The lovelace that the loan's output needs with this very datum, and 2,000,000 at least.</param>
public delegate PlutusData LoanDatumFactory(long maturity, long minAda);

/// <summary>The borrower's side of a fixed-rate loan.</summary>
/// <param name="Borrower">Pays the collateral and the fees, and gets the loan, the owner's NFT and the change.</param>
public sealed record FixedLoanOptions(Address Borrower)
{
    /// <summary>
    /// The UTxOs to pay from, such as those of a CIP-30 wallet. By default, those at <see cref="Borrower"/>.
    /// </summary>
    public IReadOnlyList<Utxo>? Utxos { get; init; }

    /// <summary>
    /// The start of the validity range, rounded down to a slot. If a flexible pool is spent, it is that pool's new
    /// <c>interestTime</c> and need not be given. Otherwise the default is a minute ago, because a node goes by its
    /// latest block.
    /// </summary>
    public DateTimeOffset? ValidFrom { get; init; }

    /// <summary>The length of the validity range. Six minutes is the default and the most that Danogo allows.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.Never)]
    public TimeSpan TimeToLive { get; init; } = FixedLoanAssembler.LongestValidity;

    /// <summary>
    /// The length of a loan's day. By default it is 24 hours, except on preview, where Danogo's day is six minutes.
    /// </summary>
    public TimeSpan? DayLength { get; init; }

    /// <summary>
    /// The stake part for the loan's address, such as <c>Borrower.Stake</c>, so that the borrower keeps the staking
    /// rewards.
    /// </summary>
    public StakeReference? LoanStake { get; init; }

    /// <summary>
    /// Numbers for the API's oracle types that are new or have changed. They take the place of the built-in ones.
    /// </summary>
    public IReadOnlyDictionary<string, OracleUtxoType> OracleTypes { get; init; } =
        ImmutableDictionary<string, OracleUtxoType>.Empty;

    /// <summary>Adds anything else to the transaction before it is balanced. The indices allow for it.</summary>
    public Action<TransactionBuilder>? Configure { get; init; }

    /// <summary>Runs the scripts. By default the chain provider does.</summary>
    public IScriptEvaluator? Evaluator { get; init; }
}
