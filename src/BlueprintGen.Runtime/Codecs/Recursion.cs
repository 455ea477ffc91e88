using System.Runtime.CompilerServices;

namespace BlueprintGen.CompilerServices;

/// <summary>Keeps the equality of recursive generated records from overflowing the stack.</summary>
public static class Recursion
{
    /// <summary>Returns <paramref name="type"/>. A record asks for its equality contract before it compares or hashes its fields, so that is where to stop.</summary>
    /// <exception cref="InsufficientExecutionStackException">The value is too deep for this thread's stack.</exception>
    public static Type Guard(Type type)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        return type;
    }
}
