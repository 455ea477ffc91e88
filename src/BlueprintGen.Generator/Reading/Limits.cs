namespace BlueprintGen.Generator.Reading;

/// <summary>The limits that docs/limits.md states.</summary>
internal static class Limits
{
    public const int Size = 32 * 1024 * 1024;
    public const int Definitions = 20_000;
    public const int JsonDepth = 128;
}
