namespace BlueprintGen;

/// <summary>Limits that protect a process from hostile input.</summary>
public static class PlutusLimits
{
    private static int maxDepth = 1024;

    /// <summary>
    /// How many constructors, lists and maps may lie inside one another when encoding or decoding. It starts at 1,024 and applies to the whole process.
    /// Whatever it is, a value that would exhaust the thread's stack is refused.
    /// </summary>
    public static int MaxDepth
    {
        get => maxDepth;
        set
        {
            ArgumentOutOfRangeException.ThrowIfNegativeOrZero(value);
            maxDepth = value;
        }
    }

    /// <summary>Whether a value may be entered at <paramref name="depth"/>, counting from 1.</summary>
    internal static bool Allows(int depth) =>
        depth <= maxDepth && (depth < 32 || System.Runtime.CompilerServices.RuntimeHelpers.TryEnsureSufficientExecutionStack());

    internal static string Refusal(int depth) => depth > maxDepth
        ? $"nested more than {maxDepth} levels deep; raise PlutusLimits.MaxDepth to allow it"
        : "nested too deeply for this thread's stack";
}
