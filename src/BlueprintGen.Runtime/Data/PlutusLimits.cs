using System.Runtime.CompilerServices;

namespace BlueprintGen;

/// <summary>Limits that protect a process from hostile input.</summary>
public static class PlutusLimits
{
    private const int SafeOnAnyStack = 32;
    private static int maxDepth = 1024;
    private static int uncheckedDepth = SafeOnAnyStack;

    /// <summary>
    /// How many constructors, lists and maps may lie inside one another when encoding or decoding. It starts at 1,024
    /// and applies to the whole process. Whatever it is, a value that would exhaust the thread's stack is refused.
    /// </summary>
    public static int MaxDepth
    {
        get => maxDepth;
        set
        {
            ArgumentOutOfRangeException.ThrowIfNegativeOrZero(value);
            maxDepth = value;
            uncheckedDepth = Math.Min(value, SafeOnAnyStack);
        }
    }

    /// <summary>Up to this depth there is nothing to check.</summary>
    internal static int UncheckedDepth => uncheckedDepth;

    /// <summary>Whether a value may be entered at <paramref name="depth"/>, counting from 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static bool Allows(int depth) =>
        depth <= uncheckedDepth || (depth <= maxDepth && RuntimeHelpers.TryEnsureSufficientExecutionStack());

    internal static string Refusal(int depth) =>
        depth > maxDepth
            ? $"nested more than {maxDepth} levels deep; raise PlutusLimits.MaxDepth to allow it"
            : "nested too deeply for this thread's stack";
}
