namespace BlueprintGen.Uplc;

/// <summary>What a builtin does with arguments that have been checked and paid for.</summary>
internal delegate CekValue Denotation(ref Call call);

/// <summary>One builtin function: its signature, the shapes of its costs in variant E, and its meaning.</summary>
internal sealed record Builtin(
    string Name,
    int Forces,
    Parameter[] Parameters,
    CostShape Steps,
    CostShape Memory,
    Denotation Run
)
{
    public bool HasBounds { get; } = Parameters.Any(parameter => parameter.IsBounded);
}
