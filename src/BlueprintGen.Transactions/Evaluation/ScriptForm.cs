using BlueprintGen.Uplc;

namespace BlueprintGen.Transactions;

/// <summary>
/// The ledger's check of every Plutus script that a transaction attaches or deploys, whether it runs or not.
/// </summary>
internal static class ScriptForm
{
    /// <summary>Why a node would not decode the script, or null.</summary>
    public static string? Problem(PlutusScript script, int protocolVersion)
    {
        try
        {
            return new Dialect(script.Version, protocolVersion).DecodingProblem(
                ProgramCache.Shared.Get(script).Term.Features
            );
        }
        catch (FormatException error)
        {
            return error.Message;
        }
    }
}
