using System.Runtime.CompilerServices;

namespace BlueprintGen.Uplc;

/// <summary>Adds up what a run costs, and ends the run at the limit. Terms are counted, and charged in batches.</summary>
internal sealed class Meter(CostModel model, Cost limit, int termLength, CancellationToken cancellationToken)
{
    private const int MostJumpsPerBatch = 256;
    private const int MostStepsPerBatch = 1 << 22;
    private readonly int jumpsPerBatch = JumpsPerBatch(termLength);
    private int untilSettling = JumpsPerBatch(termLength);
    private Counts counts;

    public Cost Spent { get; private set; }

    public bool IsExhausted => Spent.Exceeds(limit);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Count(TermKind kind) => counts[(int)kind & 15]++;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Charge(Cost cost)
    {
        Spent += cost;
        if (IsExhausted)
        {
            throw Exhausted();
        }

        cancellationToken.ThrowIfCancellationRequested();
    }

    /// <summary>
    /// Notes that the machine goes to a term that a closure or a frame held. Between two jumps it computes each term
    /// once at most, so the budget is checked after so many of them.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Jump()
    {
        untilSettling--;
        if (untilSettling == 0)
        {
            Settle();
        }
    }

    /// <summary>Charges for the terms that have been counted.</summary>
    public void Settle() => Charge(TakeCounted());

    /// <summary>Completes the figure of a run that has failed already.</summary>
    public void SettleQuietly() => Spent += TakeCounted();

    private static int JumpsPerBatch(int termLength) =>
        Math.Clamp(MostStepsPerBatch / termLength, 1, MostJumpsPerBatch);

    private Cost TakeCounted()
    {
        var total = default(Cost);
        for (var kind = 0; kind < model.TermCosts.Length; kind++)
        {
            total += model.TermCosts[kind] * counts[kind];
        }

        counts = default;
        untilSettling = jumpsPerBatch;
        return total;
    }

    private EvaluationFailure Exhausted()
    {
        var exceeded = Spent.Memory > limit.Memory ? $"{limit.Memory} memory units" : $"{limit.Steps} steps";
        var mayLackPrice = model.MissingNumbers > 0 && Math.Max(Spent.Steps, Spent.Memory) == long.MaxValue;
        var hint = mayLackPrice ? " It may use something that has no price, because the cost model is too short." : "";
        return new($"The script ran out of budget: it needs more than {exceeded}.{hint}");
    }

    [InlineArray(16)]
    private struct Counts
    {
        private int first;
    }
}
