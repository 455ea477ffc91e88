using System.Runtime.CompilerServices;

namespace BlueprintGen.Uplc;

/// <summary>
/// The environment: the values of the variables, innermost first. It is Myers' random-access stack, so binding copies
/// nothing, and a look-up takes logarithmic time. Each scope also links to the one 2^rank - 1 places further out.
/// </summary>
internal sealed class Scope
{
    // Too long a jump for any look-up to take.
    private const int OutermostRank = 31;

    // Most variables are near, and a plain walk to them is quicker than choosing at each step.
    private const int WalkingDistance = 6;

    // The rank is in the value's spare byte. Scopes are most of what a run allocates, and a field would add a sixth.
    private readonly CekValue value;
    private readonly Scope next;
    private readonly Scope jump;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Scope(CekValue value, int rank, Scope next, Scope jump)
    {
        this.value = value.WithSpare(rank);
        this.next = next;
        this.jump = jump;
    }

    // The empty scope jumps to one of another rank, so that no jump is ever joined with its own.
    public static Scope Empty { get; } = new(default, OutermostRank, null!, new(default, 0, null!, null!));

    private int Rank => value.Spare;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Scope Bind(CekValue bound)
    {
        var joinsTwoJumps = Rank == jump.Rank;
        var further = jump.jump;
        var higher = Rank + 1;
        return new(bound, joinsTwoJumps ? higher : 1, this, joinsTwoJumps ? further : this);
    }

    /// <summary>The value of a de Bruijn index, from 1. The readers have checked that it is bound.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public CekValue Find(int index)
    {
        var scope = this;
        var distance = index - 1;
        while (distance > WalkingDistance)
        {
            var length = (1 << scope.Rank) - 1;
            if (length <= distance)
            {
                distance -= length;
                scope = scope.jump;
            }
            else
            {
                distance--;
                scope = scope.next;
            }
        }

        for (; distance > 0; distance--)
        {
            scope = scope.next;
        }

        return scope.value;
    }
}
