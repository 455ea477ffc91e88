using System.Text;

namespace BlueprintGen.CompilerServices;

/// <summary>What generated validators need from the runtime.</summary>
public static class GeneratedScripts
{
    /// <summary>The script whose code the generator embedded, as hex in a UTF-8 literal.</summary>
    public static PlutusScript Load(PlutusVersion version, ReadOnlySpan<byte> hex) =>
        new(version, ByteString.FromHex(Encoding.ASCII.GetString(hex)));

    /// <summary>
    /// Applies parameters of which some are builtin constants. Each value is given in the form it would have inside
    /// Data.
    /// </summary>
    public static PlutusScript Apply(PlutusScript script, params (BuiltinType Type, PlutusData Value)[] parameters) =>
        script.ApplyConstants([.. parameters.Select(parameter => FlatConstant.Of(parameter.Type, parameter.Value))]);

    /// <summary>Returns <paramref name="script"/> if its language is the blueprint's.</summary>
    /// <exception cref="ArgumentException">It has another language, and so another hash.</exception>
    public static PlutusScript Require(PlutusScript script, PlutusVersion version)
    {
        ArgumentNullException.ThrowIfNull(script);
        return script.Version == version
            ? script
            : throw new ArgumentException(
                $"This validator is Plutus {version}, and the script is {script.Version}.",
                nameof(script)
            );
    }
}
