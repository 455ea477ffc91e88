using BlueprintGen.Transactions;
using BlueprintGen.Uplc;

namespace BlueprintGen.Tests.Uplc;

/// <summary>Short ways to run a term.</summary>
internal static class Programs
{
    public const string EndlessLoop = "[(lam x [x x]) (lam x [x x])]";

    public static UplcProgram Program(string term, string version = "1.1.0") =>
        UplcProgram.Parse($"(program {version} {term})");

    public static UplcMachine Machine(PlutusVersion language = PlutusVersion.V3, int protocolVersion = 11) =>
        new(language, protocolVersion, ProtocolParameters.Mainnet.CostModels[language]);

    public static UplcResult Run(string term, params PlutusData[] arguments) => Machine().Run(Program(term), arguments);

    public static string Bytes(ReadOnlySpan<byte> bytes) => $"(con bytestring #{ToHex(bytes)})";

    /// <summary>A flat program of version 1.1.0, from the bits of its term.</summary>
    public static byte[] Flat(string term)
    {
        var bits = term.Replace(" ", "");
        var padded = bits + new string('0', 7 - (bits.Length % 8)) + "1";
        return [1, 1, 0, .. padded.Chunk(8).Select(digits => Convert.ToByte(new string(digits), 2))];
    }

    /// <summary>Applies <paramref name="step"/>, a term in x, to <paramref name="start"/> so many times.</summary>
    public static string Repeat(int count, string start, string step) =>
        $"[(lam f [f f (con integer {count}) {start}]) (lam f (lam n (lam x (force [(force (builtin ifThenElse)) "
        + "[(builtin equalsInteger) n (con integer 0)] "
        + $"(delay x) (delay [f f [(builtin subtractInteger) n (con integer 1)] {step}])]))))]";
}
