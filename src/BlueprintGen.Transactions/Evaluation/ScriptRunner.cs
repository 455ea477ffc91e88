using BlueprintGen.Uplc;

namespace BlueprintGen.Transactions;

/// <summary>How one script's run ended, by the ledger's rules.</summary>
/// <param name="Units">What it used.</param>
/// <param name="Traces">What it logged.</param>
/// <param name="Error">Why it failed, or null.</param>
/// <param name="IsOverBudget">Whether it failed for lack of budget.</param>
internal sealed record ScriptOutcome(
    ExecutionUnits Units,
    IReadOnlyList<string> Traces,
    string? Error,
    bool IsOverBudget = false
);

/// <summary>Runs the Plutus scripts of one transaction.</summary>
internal sealed class ScriptRunner(
    ResolvedTransaction resolved,
    LocalEvaluator settings,
    CancellationToken cancellation
)
{
    private const int HeadroomForExplaining = 10;
    private readonly Dictionary<PlutusVersion, ScriptContext> contexts = [];

    private Cost Headroom => ToCost(settings.Parameters.MaxExecutionUnits) * HeadroomForExplaining;

    public ScriptOutcome Run(PlutusScript script, Approval approval, ExecutionUnits budget) =>
        Run(script, approval, ToCost(budget));

    public ScriptContext ContextOf(PlutusVersion language)
    {
        if (contexts.TryGetValue(language, out var known))
        {
            return known;
        }

        if (ContextRules.Obstacle(resolved, language) is { } obstacle)
        {
            throw new TransactionBuildException(BuildFailure.Invalid, obstacle.Problem);
        }

        contexts[language] = new(resolved, language, settings.Network, settings.Parameters.ProtocolVersion);
        return contexts[language];
    }

    /// <summary>Says all that is known of a failure. The further runs that this may take decide nothing.</summary>
    public ScriptFailureException Explain(PlutusScript script, Approval approval, ScriptOutcome failed)
    {
        var reason = failed.Error!;
        var traces = failed.Traces;
        if (failed.IsOverBudget)
        {
            var unhindered = Run(script, approval, Headroom);
            reason += unhindered.Error is null
                ? $" With {unhindered.Units.Memory} memory units and {unhindered.Units.Steps} steps it succeeds."
                : "";
        }
        else if (settings.TracedBuildOf(script) is { } tracedBuild)
        {
            var traced = Run(tracedBuild, approval, Headroom);
            traces = traced is { Error: not null, Traces.Count: > 0 } ? traced.Traces : traces;
            reason += traced switch
            {
                { Error: null } =>
                    " Its traced build succeeds, so that was made from other code or parameters, or depends on its own hash.",
                { Traces.Count: 0 } => $" Its traced build traced nothing, and said: {traced.Error}",
                _ => " The traces are from its traced build.",
            };
        }

        var redeemer = resolved.Redeemers.First(candidate => candidate.Pointer == approval.Pointer);
        var known = resolved.Transaction.Origin?.Calls.GetValueOrDefault(approval.Pointer);
        var call = known ?? new(script.Hash, script.Name, approval.Description);
        return new(call, redeemer, resolved.DatumOf(approval.Spent), reason, traces);
    }

    private static Cost ToCost(ExecutionUnits units) => new(units.Steps, units.Memory);

    private ScriptOutcome Run(PlutusScript script, Approval approval, Cost budget)
    {
        var machine = settings.MachineFor(script.Version);
        var arguments = ContextOf(script.Version).ArgumentsFor(approval);
        UplcProgram program;
        try
        {
            program = ProgramCache.Shared.Get(script);
        }
        catch (FormatException error)
        {
            return new(default, [], error.Message);
        }

        var result = machine.Run(
            program,
            Array.ConvertAll(arguments, argument => argument.Value),
            budget,
            cancellation
        );
        var isOverBudget = new Cost(result.Steps, result.Memory).Exceeds(budget);
        return new(
            new(result.Memory, result.Steps),
            result.Traces,
            result.Error ?? ResultProblem(script, result),
            isOverBudget
        );
    }

    private static string? ResultProblem(PlutusScript script, UplcResult result)
    {
        if (script.Version < PlutusVersion.V3 || result.Returned.Kind == ValueKind.Unit)
        {
            return null;
        }

        var hint = result.Returned.Kind == ValueKind.Lambda ? " It may still lack a parameter." : "";
        return $"A Plutus V3 script must return unit, and this one returned {EvaluationFailure.Describe(result.Returned)}.{hint}";
    }
}
