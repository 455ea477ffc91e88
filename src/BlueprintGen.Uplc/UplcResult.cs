using System.Diagnostics.CodeAnalysis;

namespace BlueprintGen.Uplc;

/// <summary>How a run ended, and what it cost.</summary>
public sealed class UplcResult
{
    private readonly Lazy<UplcProgram>? value;

    internal UplcResult(Cost spent, IReadOnlyList<string> traces, string error)
        : this(spent, traces) => Error = error;

    internal UplcResult(Cost spent, IReadOnlyList<string> traces, UplcProgram program, CekValue returned)
        : this(spent, traces)
    {
        Returned = returned;
        value = new(() => new(program.Version, new Discharger(program.Term).Discharge(returned)));
    }

    private UplcResult(Cost spent, IReadOnlyList<string> traces)
    {
        Memory = spent.Memory;
        Steps = spent.Steps;
        Traces = traces;
    }

    /// <summary>Whether the program gave a value within its limits. Any value counts.</summary>
    [MemberNotNullWhen(true, nameof(Value))]
    [MemberNotNullWhen(false, nameof(Error))]
    public bool Succeeded => Error is null;

    /// <summary>The memory units that it used. For a failed run, those up to about the failure.</summary>
    public long Memory { get; }

    /// <summary>The CPU steps that it used. For a failed run, those up to about the failure.</summary>
    public long Steps { get; }

    /// <summary>What it traced, in order.</summary>
    public IReadOnlyList<string> Traces { get; }

    /// <summary>Why it failed, or null on success.</summary>
    public string? Error { get; }

    /// <summary>What it returned, or null on failure. It is written out when you first ask.</summary>
    /// <exception cref="InvalidOperationException">
    /// Written out, the value would have more than 16 million terms, or as many words of constants.
    /// </exception>
    public UplcProgram? Value => value?.Value;

    internal CekValue Returned { get; }

    /// <summary>The outcome and the cost.</summary>
    public override string ToString() =>
        $"{(Succeeded ? "Succeeded" : "Failed")} after {Memory} memory units and {Steps} steps. {Error}".TrimEnd();
}
