namespace BlueprintGen.Transactions;

/// <summary>
/// The protocol parameters that building needs. They change by governance, so take them from the chain for any
/// transaction that you will submit.
/// </summary>
public sealed record ProtocolParameters
{
    /// <summary>The ledger's fixed limit on the bytes of reference scripts in one transaction.</summary>
    internal const int MaxReferenceScriptSize = 204_800;

    private const int ReferenceScriptTier = 25_600;

    private static readonly Lazy<ProtocolParameters> MainnetSnapshot = new(ReadMainnetSnapshot);

    /// <summary>
    /// Mainnet's parameters in epoch 645 (July 2026), at protocol version 11. They are for tests and estimates: once a
    /// cost model changes, a node refuses a script transaction that was built with the old one.
    /// </summary>
    public static ProtocolParameters Mainnet => MainnetSnapshot.Value;

    /// <summary>
    /// The major protocol version, which decides how scripts run. It is 0 if the source did not say, and then they
    /// cannot run locally.
    /// </summary>
    public int ProtocolVersion { get; init; }

    /// <summary>The fee for each byte of a transaction.</summary>
    public required long FeePerByte { get; init; }

    /// <summary>The fee that every transaction pays.</summary>
    public required long FeeFixed { get; init; }

    /// <summary>The fee for each of the first 25,600 bytes of reference scripts.</summary>
    public required decimal FeePerReferenceScriptByte { get; init; }

    /// <summary>The fee for a unit of script memory.</summary>
    public required decimal MemoryPrice { get; init; }

    /// <summary>The fee for a script step.</summary>
    public required decimal StepPrice { get; init; }

    /// <summary>The largest transaction, in bytes.</summary>
    public required int MaxTransactionSize { get; init; }

    /// <summary>The largest value of one output, in bytes.</summary>
    public required int MaxValueSize { get; init; }

    /// <summary>The budget of all the scripts of one transaction.</summary>
    public required ExecutionUnits MaxExecutionUnits { get; init; }

    /// <summary>The ADA that an output must hold for each of its bytes.</summary>
    public required long LovelacePerUtxoByte { get; init; }

    /// <summary>The collateral, as a percentage of the fee.</summary>
    public required int CollateralPercentage { get; init; }

    /// <summary>The most UTxOs that may be collateral.</summary>
    public required int MaxCollateralInputs { get; init; }

    /// <summary>The deposit for registering a stake credential.</summary>
    public required long StakeDeposit { get; init; }

    /// <summary>The deposit for registering a DRep, or null if the source did not say.</summary>
    public long? DRepDeposit { get; init; }

    /// <summary>Each language's cost model, at its full length and in the chain's order.</summary>
    public required IReadOnlyDictionary<PlutusVersion, IReadOnlyList<long>> CostModels { get; init; }

    /// <summary>
    /// Reads the output of <c>cardano-cli query protocol-parameters</c>, or an answer saved from Blockfrost or Ogmios.
    /// </summary>
    /// <exception cref="FormatException">A parameter is missing or malformed. The message names it.</exception>
    public static ProtocolParameters FromJson(string json) =>
        JsonField.Read(json, "protocol parameters", ParameterForms.ReadAny);

    /// <summary>The ledger's minimum fee.</summary>
    /// <param name="size">The bytes of the signed transaction, less the one of its validity flag.</param>
    /// <param name="units">The budgets of all its redeemers, added up.</param>
    /// <param name="referenceScriptSize">
    /// The bytes of the scripts on all spent and referenced UTxOs, whether they run or not.
    /// </param>
    public long MinimumFee(int size, ExecutionUnits units = default, int referenceScriptSize = 0)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(referenceScriptSize, MaxReferenceScriptSize);
        var scripts = 0m;
        var price = FeePerReferenceScriptByte;
        for (var left = referenceScriptSize; left > 0; left -= ReferenceScriptTier, price *= 1.2m)
        {
            scripts += Math.Min(left, ReferenceScriptTier) * price;
        }

        return (size * FeePerByte)
            + FeeFixed
            + (long)Math.Ceiling((units.Memory * MemoryPrice) + (units.Steps * StepPrice))
            + (long)Math.Floor(scripts);
    }

    internal IReadOnlyList<long> CostModelOf(PlutusVersion version) =>
        CostModels.GetValueOrDefault(version)
        ?? throw new TransactionBuildException(
            BuildFailure.Invalid,
            $"The protocol parameters have no cost model for Plutus {version}. Fetch them from the chain."
        );

    private static ProtocolParameters ReadMainnetSnapshot()
    {
        using var json = new StreamReader(
            typeof(ProtocolParameters).Assembly.GetManifestResourceStream("mainnet-parameters.json")!
        );
        var parameters = FromJson(json.ReadToEnd());
        return parameters with { CostModels = parameters.CostModels.ToDictionary().AsReadOnly() };
    }
}
