namespace BlueprintGen.Testing;

/// <summary>The treasury, and the votes of DReps on actions that the chain was told of. The rest is not modelled.</summary>
internal static class GovernanceRules
{
    /// <param name="judgement">The transaction.</param>
    /// <param name="state">The state after its certificates, so that a DRep can register and vote at once.</param>
    public static void Check(Judgement judgement, LedgerState state)
    {
        var body = judgement.Body;
        if (body.Treasury is { } stated && stated != state.Treasury)
        {
            var (rule, known) = state.Treasury is null
                ? (Judgement.NotModelled, "SetTreasury has not been called")
                : ("ConwayTreasuryValueMismatch", $"it holds {state.Treasury}");
            judgement.Break(rule, $"It states that the treasury holds {stated} lovelace, and {known}.");
        }

        if (body.Proposals.Count > 0)
        {
            judgement.Break(Judgement.NotModelled, "A proposal depends on the governance state.");
        }

        foreach (var voter in body.Voters)
        {
            if (voter.Role != VoterRole.DRep || judgement.Parameters.ProtocolVersion < 10)
            {
                judgement.Break(
                    Judgement.NotModelled,
                    $"Whether {voter} may vote depends on the kind of action and the governance state."
                );
            }
            else if (!state.DReps.ContainsKey(voter.Credential))
            {
                judgement.Break("VotersDoNotExist", $"The {voter} is not registered.");
            }
        }

        foreach (var action in body.Ballots.Select(ballot => ballot.Action).Except(state.OpenActions))
        {
            judgement.Break(
                "GovActionsDoNotExist",
                $"The governance action {action} does not exist. AddGovernanceAction makes one known."
            );
        }
    }
}
