namespace BlueprintGen.Uplc;

/// <summary>The version of Untyped Plutus Core that a program states.</summary>
internal readonly record struct UplcVersion(ulong Major, ulong Minor, ulong Patch)
{
    public static UplcVersion First => new(1, 0, 0);

    public static UplcVersion SumsOfProducts => new(1, 1, 0);

    public bool HasConstrAndCase => Major > 1 || (Major == 1 && Minor >= 1);

    public override string ToString() => $"{Major}.{Minor}.{Patch}";
}
