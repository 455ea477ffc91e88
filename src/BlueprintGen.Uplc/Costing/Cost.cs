namespace BlueprintGen.Uplc;

/// <summary>An amount of the two things that a script pays for.</summary>
internal readonly record struct Cost(long Steps, long Memory)
{
    public static Cost operator +(Cost left, Cost right) =>
        new(Saturating.Add(left.Steps, right.Steps), Saturating.Add(left.Memory, right.Memory));

    public static Cost operator *(Cost cost, long times) =>
        new(Saturating.Multiply(cost.Steps, times), Saturating.Multiply(cost.Memory, times));

    public bool Exceeds(Cost limit) => Steps > limit.Steps || Memory > limit.Memory;
}
