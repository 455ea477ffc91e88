using BlueprintGen.Danogo.Revision1.Oracle;

namespace BlueprintGen.Danogo;

/// <summary>Finds the API's reference inputs by their roles.</summary>
internal sealed class ReferenceRoles(
    FixedLoanParameters parameters,
    IReadOnlyDictionary<string, OracleUtxoType> overrides
)
{
    // By the number of each type. Those from 10 up are not Danogo's word but a third party's, and number 15 has no known name in the API.
    private static readonly string?[] OracleTypes =
    [
        "ORCFAX_FSP",
        "ORCFAX_FS",
        "LIQWID_MARKET_STATE",
        "LIQWID_MARKET_PARAM",
        "LIQWID_ORACLE_V2",
        "DANOGO_FLOAT_POOL",
        "INDIGO_ORACLE",
        "DJED_ORACLE",
        "DANOGO_STAKING_ORACLE",
        "MINSWAP_LP",
        "LIQWID_ORACLE_V1",
        "SPLASH_LP_CFMM_G1",
        "SPLASH_LP_CFMM_G2",
        "SPLASH_LP_CFMM_G3",
        "SPLASH_LP_STABLE",
        null,
        "MINSWAP_LP_STABLE",
    ];

    private readonly List<LoanReference> references = [.. parameters.ReferenceInputs.Distinct()];

    public List<OutputReference> All(string role) =>
        [.. references.Where(reference => reference.Type == role).Select(reference => reference.Reference)];

    public OutputReference One(string role) =>
        All(role) switch
        {
            [var only] => only,
            [] => throw new DanogoException($"The loan's reference inputs have no {role}.", parameters.TraceId),
            var several => throw new DanogoException(
                $"The loan's reference inputs have {role} more than once: {string.Join(", ", several)}.",
                parameters.TraceId
            ),
        };

    /// <summary>The API lists a pool that is spent among the references too. The oracle is then that pool's new output.</summary>
    public OracleIntent Oracle(IReadOnlyDictionary<OutputReference, OutputHandle> successors) =>
        new()
        {
            Config = One("ORACLE_CONFIG"),
            Paths = All("ORACLE_SOURCE_PATH") is { Count: > 0 } paths ? paths : [One("ORACLE_SOURCE_PATH")],
            Oracles = [.. references.Select(reference => OracleAt(reference, successors)).OfType<OracleUtxo>()],
        };

    private OracleUtxo? OracleAt(LoanReference listed, IReadOnlyDictionary<OutputReference, OutputHandle> successors)
    {
        if (TypeOf(listed.Type) is not { } type)
        {
            return null;
        }

        return successors.TryGetValue(listed.Reference, out var output)
            ? new OracleUtxo(type, output)
            : new OracleUtxo(type, listed.Reference);
    }

    private OracleUtxoType? TypeOf(string name)
    {
        if (overrides.TryGetValue(name, out var type))
        {
            return type;
        }

        var number = Array.IndexOf(OracleTypes, name);
        return number >= 0 ? (OracleUtxoType)number : null;
    }
}
