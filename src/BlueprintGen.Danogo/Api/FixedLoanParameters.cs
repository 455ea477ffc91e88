using BlueprintGen.Transactions;

namespace BlueprintGen.Danogo;

/// <summary>A UTxO that the loan's transaction spends, as the API describes it.</summary>
/// <param name="Reference">Its name on chain.</param>
/// <param name="Address">Its address.</param>
/// <param name="Value">What it holds.</param>
public sealed record LoanInput(OutputReference Reference, Address Address, Value Value);

/// <summary>An output of the loan's transaction, as the API describes it.</summary>
/// <param name="Address">Its address.</param>
/// <param name="Value">What it holds.</param>
public sealed record LoanOutput(Address Address, Value Value)
{
    /// <summary>The datum as the API gave it: JSON with named fields.</summary>
    public string? DatumJson { get; init; }

    /// <summary>
    /// The datum to use in its place. Set it where the layout is not public, as for Liqwid's pool and revision 1's.
    /// </summary>
    public PlutusData? Datum { get; init; }
}

/// <summary>A reference input, as the API lists it.</summary>
/// <param name="Reference">Its name on chain.</param>
/// <param name="Type">
/// Its role, such as <c>ORACLE_CONFIG</c>. One that is not known is referenced and otherwise ignored.
/// </param>
public sealed record LoanReference(OutputReference Reference, string Type);

/// <summary>Which redeemer a mint takes.</summary>
public enum MintRedeemerType
{
    /// <summary>The fixed pool's <c>LendingAction</c>.</summary>
    Fixed,

    /// <summary>The flexible pool's <c>TopupWithdraw</c>.</summary>
    Flexible,

    /// <summary>The staking contract's <c>TopupWithdrawStaking</c>.</summary>
    Staking,

    /// <summary>Any; constructor 0 without fields is used.</summary>
    Liqwid,
}

/// <summary>What one policy mints.</summary>
/// <param name="Tokens">The tokens. A burn is negative.</param>
/// <param name="RedeemerType">Which redeemer the policy takes.</param>
public sealed record LoanMint(Value Tokens, MintRedeemerType RedeemerType);

/// <summary>The API's answer for a fixed-rate loan. What a revision does not use is null.</summary>
public sealed record FixedLoanParameters
{
    /// <summary>The loan's length in days, from the request. The answer does not repeat it.</summary>
    public required int DurationDays { get; init; }

    /// <summary>The fixed pool.</summary>
    public required LoanInput PoolInput { get; init; }

    /// <summary>The flexible pool that supplies the loan in revision 2.</summary>
    public LoanInput? FlexiblePoolInput { get; init; }

    /// <summary>The Liqwid pool that supplies the loan in revision 1.</summary>
    public LoanInput? LiqwidInput { get; init; }

    /// <summary>The staking contract, if it is spent.</summary>
    public LoanInput? StakingContractInput { get; init; }

    /// <summary>The fixed pool's new output.</summary>
    public required LoanOutput PoolOutput { get; init; }

    /// <summary>The loan, without its maturity and its minimum ADA.</summary>
    public required LoanOutput LoanOutput { get; init; }

    /// <summary>The protocol's fee, which is apart from the ledger's.</summary>
    public LoanOutput? FeeOutput { get; init; }

    /// <summary>The flexible pool's new output.</summary>
    public LoanOutput? FlexiblePoolOutput { get; init; }

    /// <summary>The Liqwid pool's new output.</summary>
    public LoanOutput? LiqwidOutput { get; init; }

    /// <summary>The staking contract's new output.</summary>
    public LoanOutput? StakingContractOutput { get; init; }

    /// <summary>The flexible pool's fee for the withdrawal.</summary>
    public LoanOutput? WithdrawalFeeOutput { get; init; }

    /// <summary>The oracle script's reward address.</summary>
    public required RewardAddress OracleAddress { get; init; }

    /// <summary>The lovelace to withdraw from it.</summary>
    public long OracleWithdrawal { get; init; }

    /// <summary>The staking contract's reward address, if it has rewards to withdraw.</summary>
    public RewardAddress? StakeAddress { get; init; }

    /// <summary>
    /// The lovelace to withdraw from <see cref="StakeAddress"/>, with the staking contract's redeemer.
    /// </summary>
    public long StakeRewards { get; init; }

    /// <summary>The prices for the oracle's redeemer.</summary>
    public required IReadOnlyList<OraclePrices> Prices { get; init; }

    /// <summary>The rates for the oracle's redeemer.</summary>
    public required IReadOnlyList<BorrowRate> BorrowRates { get; init; }

    /// <summary>What is minted and burnt.</summary>
    public required IReadOnlyList<LoanMint> Mints { get; init; }

    /// <summary>The reference inputs, which may include a UTxO that is spent.</summary>
    public required IReadOnlyList<LoanReference> ReferenceInputs { get; init; }

    /// <summary>The NFT that the borrower gets.</summary>
    public Asset? OwnerNft { get; init; }

    /// <summary>That NFT's metadata. Set it to null to attach none.</summary>
    public Cip25Asset? OwnerNftMetadata { get; init; }

    /// <summary>The answer's <c>traceId</c>, which errors repeat.</summary>
    public string? TraceId { get; init; }

    /// <summary>Reads a whole answer of <c>get-create-fixed-loan-params</c> that you fetched yourself.</summary>
    /// <param name="json">The body of the answer.</param>
    /// <param name="durationDays">The <c>loanDuration</c> of the request.</param>
    /// <exception cref="DanogoException">It is an error, or it is malformed.</exception>
    public static FixedLoanParameters FromJson(string json, int durationDays) =>
        Envelope.Open(json, null, (data, traceId) => FixedLoanReader.Read(data, traceId, durationDays));
}
