using System.Runtime.CompilerServices;

namespace BlueprintGen.CompilerServices;

/// <summary>Keeps the equality and printing of recursive generated records from overflowing the stack.</summary>
public static class Recursion
{
    /// <summary>
    /// Returns <paramref name="result"/>. A record asks for its equality contract before it compares or hashes its
    /// fields, and for its base's members before it prints them, so those are where to stop.
    /// </summary>
    /// <exception cref="InsufficientExecutionStackException">The value is too deep for this thread's stack.</exception>
    public static T Guard<T>(T result)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        return result;
    }
}
