namespace BlueprintGen.Uplc;

/// <summary>
/// The order in which a language's cost model prices builtins and steps. What the language began with is in
/// alphabetical order, and each later batch was added at the end.
/// </summary>
internal static class ParameterOrder
{
    public const string Startup = "cekStartupCost";

    public static IReadOnlyDictionary<string, TermKind> Steps { get; } =
        new Dictionary<string, TermKind>
        {
            ["cekApplyCost"] = TermKind.Apply,
            ["cekBuiltinCost"] = TermKind.Builtin,
            ["cekConstCost"] = TermKind.Constant,
            ["cekDelayCost"] = TermKind.Delay,
            ["cekForceCost"] = TermKind.Force,
            ["cekLamCost"] = TermKind.Lambda,
            ["cekVarCost"] = TermKind.Variable,
            ["cekConstrCost"] = TermKind.Constr,
            ["cekCaseCost"] = TermKind.Case,
        };

    private static Dictionary<PlutusVersion, string[]> Orders { get; } =
        Enum.GetValues<PlutusVersion>().ToDictionary(language => language, Build);

    public static IReadOnlyList<string> Of(PlutusVersion language) => Orders[language];

    private static string[] Build(PlutusVersion language)
    {
        string[] sums = ["cekConstrCost", "cekCaseCost"];
        string[] firstSteps = [Startup, .. Steps.Keys.Except(sums)];
        string[] chang = [.. sums, .. Sorted(Tags(54, 70)), .. Tags(71, 72)];
        var conversions = Tags(73, 74);
        var later = Tags(75, 100);
        return language switch
        {
            PlutusVersion.V1 =>
            [
                .. Sorted([.. firstSteps, .. Tags(0, 50)]),
                .. Tags(51, 53),
                .. chang,
                .. conversions,
                .. later,
            ],
            PlutusVersion.V2 => [.. Sorted([.. firstSteps, .. Tags(0, 53)]), .. conversions, .. chang, .. later],
            _ => [.. Sorted([.. firstSteps, .. Tags(0, 53)]), .. chang, .. conversions, .. later],
        };
    }

    private static IEnumerable<string> Tags(int first, int last) =>
        Builtins.All[first..(last + 1)].Select(builtin => builtin.Name);

    private static IEnumerable<string> Sorted(IEnumerable<string> names) => names.Order(StringComparer.Ordinal);
}
