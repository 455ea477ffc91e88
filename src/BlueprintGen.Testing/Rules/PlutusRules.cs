using BlueprintGen.Transactions;

namespace BlueprintGen.Testing;

/// <summary>
/// The second phase: each script runs within its stated budget, and the outcome must match the validity flag.
/// </summary>
internal static class PlutusRules
{
    // Three times the security parameter, over the share of slots that have a block.
    private const long StabilityWindow = 129_600;
    private const long PreviewStabilityWindow = 25_920;

    public static void Check(Judgement judgement, LocalEvaluator evaluator, CancellationToken cancellation)
    {
        CheckHorizon(judgement);
        foreach (var language in judgement.PlutusCalls.Select(call => call.Script.Version).Distinct())
        {
            if (Obstacle(judgement, language) is { } obstacle)
            {
                judgement.Break("CollectErrors", $"The Plutus {language} scripts cannot be given their context.");
                judgement.Break(obstacle.Rule, obstacle.Problem);
            }
        }

        // As in a node, no script runs for a transaction that has failed already.
        if (judgement.IsClean)
        {
            RunScripts(judgement, new(judgement.Resolved, evaluator, cancellation));
        }
    }

    /// <summary>
    /// A node sees to the end of the epoch in which its window ends, so only the window itself is certain.
    /// </summary>
    private static void CheckHorizon(Judgement judgement)
    {
        var horizon =
            judgement.Slot + (judgement.Network == Network.Preview ? PreviewStabilityWindow : StabilityWindow);
        if (judgement.Resolved.Redeemers.Count > 0 && judgement.Transaction.ValidUntil > horizon)
        {
            judgement.Break(
                "OutsideForecast",
                $"Its range ends at slot {judgement.Transaction.ValidUntil}, and a node is sure to know times "
                    + $"only up to slot {horizon}."
            );
            judgement.Break(
                "TimeTranslationPastHorizon",
                "A script must be shown that end as a time. Choose an earlier one, or none."
            );
        }
    }

    private static (string Rule, string Problem)? Obstacle(Judgement judgement, PlutusVersion language)
    {
        if (!judgement.Parameters.CostModels.ContainsKey(language))
        {
            return ("NoCostModel", $"The protocol parameters have no cost model for Plutus {language}.");
        }

        var layout = judgement.Transaction.Layout;
        var needsDisjointInputs = language == PlutusVersion.V3 && judgement.Parameters.ProtocolVersion >= 11;
        return needsDisjointInputs && layout.Inputs.Intersect(layout.ReferenceInputs).FirstOrDefault() is { } both
            ? ("ReferenceInputsNotDisjointFromInputs", $"{both} is both spent and referenced.")
            : ContextRules.Obstacle(judgement.Resolved, language);
    }

    private static void RunScripts(Judgement judgement, ScriptRunner runner)
    {
        var budgets = judgement.Resolved.Redeemers.ToDictionary(
            redeemer => redeemer.Pointer,
            redeemer => redeemer.Units
        );
        var failures = judgement
            .PlutusCalls.Select(call =>
                (
                    call.Script,
                    call.Approval,
                    Outcome: runner.Run(call.Script, call.Approval, budgets[call.Approval.Pointer])
                )
            )
            .Where(run => run.Outcome.Error is not null)
            .ToList();
        if (!judgement.Transaction.IsValid)
        {
            if (failures.Count == 0)
            {
                judgement.Break("ValidationTagMismatch", "It is marked as failing, and no script fails.");
            }

            return;
        }

        foreach (var failure in failures.Select(run => runner.Explain(run.Script, run.Approval, run.Outcome)))
        {
            judgement.Break("ValidationTagMismatch", failure.Message);
            judgement.ScriptFailure ??= failure;
        }
    }
}
