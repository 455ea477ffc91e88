using System.Runtime.CompilerServices;

namespace BlueprintGen.Uplc;

/// <summary>
/// The environment: the values of the variables, innermost first. It is Myers' random-access stack, so binding copies
/// nothing, and a look-up takes logarithmic time.
/// </summary>
internal sealed class Scope
{
    private readonly CekValue value;
    private readonly Scope next;
    private readonly Scope jump;
    private readonly int jumpLength;

    private Scope()
    {
        next = this;
        jump = this;
        jumpLength = int.MaxValue;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Scope(CekValue value, Scope next)
    {
        this.value = value;
        this.next = next;
        var joinsTwoJumps = next.jumpLength == next.jump.jumpLength && next.jumpLength != int.MaxValue;
        jump = joinsTwoJumps ? next.jump.jump : next;
        jumpLength = joinsTwoJumps ? (2 * next.jumpLength) + 1 : 1;
    }

    public static Scope Empty { get; } = new();

    /// <summary>The value of a de Bruijn index, from 1. The readers have checked that it is bound.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public CekValue Find(int index)
    {
        var scope = this;
        var distance = index - 1;
        while (distance > 0)
        {
            if (scope.jumpLength <= distance)
            {
                distance -= scope.jumpLength;
                scope = scope.jump;
            }
            else
            {
                distance--;
                scope = scope.next;
            }
        }

        return scope.value;
    }
}
