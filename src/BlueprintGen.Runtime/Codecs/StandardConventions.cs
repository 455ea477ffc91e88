namespace BlueprintGen.CompilerServices;

/// <summary>The ranges that the ledger gives its numbers, which a datum is free to pass.</summary>
internal static class StandardConventions
{
    public static PlutusSchema Index { get; } = UpTo("65535");

    public static PlutusSchema Slot { get; } = UpTo("4294967295");

    private static PlutusSchema UpTo(string most) =>
        PlutusSchema.AllOf(PlutusSchema.Minimum("0"), PlutusSchema.Maximum(most));
}
