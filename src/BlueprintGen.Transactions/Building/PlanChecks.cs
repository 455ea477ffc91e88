using BlueprintGen.Uplc;

namespace BlueprintGen.Transactions;

/// <summary>The ledger's rules and limits that no single call to the builder can check.</summary>
internal static class PlanChecks
{
    public static void BeforeBalancing(TransactionPlan plan, Value mint)
    {
        Refuse(
            plan.ChangeAddress is null,
            BuildFailure.Invalid,
            "There is no change address. Call FundFrom, with no UTxOs if you name every input yourself."
        );
        Refuse(
            plan.ValidFrom >= plan.ValidUntil,
            BuildFailure.Invalid,
            $"The validity range from slot {plan.ValidFrom} until slot {plan.ValidUntil} holds no slot."
        );
        foreach (var (asset, quantity) in mint.Tokens)
        {
            Refuse(
                quantity < long.MinValue || quantity > long.MaxValue,
                BuildFailure.OverLimit,
                $"Minting {quantity} of {asset} is past the ledger's 64 signed bits."
            );
        }

        var policies = mint.Tokens.Select(token => token.Asset.PolicyId).ToHashSet();
        foreach (var use in plan.Uses.Where(use => use.Purpose == RedeemerPurpose.Mint))
        {
            Refuse(
                !policies.Contains(use.Hash),
                BuildFailure.Invalid,
                $"What is minted and burnt under {use.Hash} adds up to nothing, so its script would not run. Leave it out."
            );
        }

        foreach (var address in plan.Withdrawals.Keys)
        {
            Refuse(
                plan.Certificates.Find(certificate =>
                    certificate.Credential == address.Credential && certificate.Kind < CertificateKind.RegisterDRep
                )
                    is { RegistersStake: true },
                BuildFailure.Invalid,
                $"{address} is registered and withdrawn from, and the ledger checks withdrawals first. "
                    + "Register it in an earlier transaction."
            );
        }

        CertificateChecks.OfVoters(plan);

        // A missing script or datum is the more useful thing to hear of, so it is looked for before any lack of funds.
        OfScripts(plan, new(plan, [.. plan.Inputs.Values]));
    }

    public static TransactionBuildException SpentAndReferenced(OutputReference reference) =>
        new(
            BuildFailure.Invalid,
            $"{reference} is both spent and referenced, which the ledger refuses before protocol version 11, and "
                + "beside a V3 script. Only spend it: scripts see its datum and its script either way."
        );

    /// <summary>Without a known protocol version, only what no version so far can decode is refused.</summary>
    public static void OfScript(Script script, ProtocolParameters parameters)
    {
        var version = parameters.ProtocolVersion == 0 ? Dialect.LastProtocolVersion : parameters.ProtocolVersion;
        if (
            script is PlutusScript plutus
            && version <= Dialect.LastProtocolVersion
            && ScriptForm.Problem(plutus, version) is { } problem
        )
        {
            throw new TransactionBuildException(
                BuildFailure.Invalid,
                $"The ledger cannot decode the script {script.Hash}. {problem}"
            );
        }
    }

    public static void OfDraft(
        TransactionPlan plan,
        List<Utxo> inputs,
        List<TransactionOutput> outputs,
        ScriptWitnesses scripts
    )
    {
        OfScripts(plan, scripts);
        var limits = plan.Parameters;
        for (var i = 0; i < outputs.Count; i++)
        {
            var valueSize = ValueSize.Of(outputs[i].Value);
            Refuse(
                valueSize > limits.MaxValueSize,
                BuildFailure.OverLimit,
                $"The value of output {i} takes {valueSize} bytes, and the limit is {limits.MaxValueSize}. "
                    + "Spread its tokens over several outputs."
            );
            PlutusVersion? version =
                outputs[i].Address.Payment is Credential.Script script
                && plan.Languages.TryGetValue(script.Hash, out var known)
                    ? known
                    : null;
            var hasReadableDatum =
                outputs[i].DatumHash is not null || (outputs[i].InlineDatum is not null && version != PlutusVersion.V1);
            Refuse(
                version < PlutusVersion.V3 && !hasReadableDatum,
                BuildFailure.MissingDatum,
                $"Output {i} goes to a Plutus {version} script without a datum that it can read, "
                    + "so its funds would be locked for ever. Use Lock."
            );
        }

        var seen = inputs.Concat(plan.References.Values).Select(utxo => utxo.Output).Concat(outputs);
        Refuse(
            scripts.Languages.Contains(PlutusVersion.V1) && seen.Any(output => output.InlineDatum is not null),
            BuildFailure.Invalid,
            "A Plutus V1 script cannot run in a transaction that spends, "
                + "references or makes an output with an inline datum. Use DatumStorage.Hash."
        );
        Refuse(
            scripts.Languages.Count > 0 && seen.Any(output => output.Address.Payment is null),
            BuildFailure.Invalid,
            "A Plutus script cannot run in a transaction that involves a Byron address."
        );
    }

    public static void OfBudgets(IReadOnlyCollection<ExecutionUnits> budgets, ProtocolParameters parameters)
    {
        var memory = budgets.Sum(units => (decimal)units.Memory);
        var steps = budgets.Sum(units => (decimal)units.Steps);
        var limit = parameters.MaxExecutionUnits;
        Refuse(
            memory > limit.Memory || steps > limit.Steps,
            BuildFailure.OverLimit,
            $"The scripts need {memory} memory and {steps} steps, "
                + $"and the limits are {limit.Memory} and {limit.Steps}. Do less in one transaction."
        );
    }

    private static void OfScripts(TransactionPlan plan, ScriptWitnesses scripts)
    {
        scripts.Attached.ForEach(script => OfScript(script, plan.Parameters));
        if (
            scripts.Languages.Contains(PlutusVersion.V3)
            && plan.Inputs.Keys.FirstOrDefault(plan.References.ContainsKey) is { } both
        )
        {
            throw SpentAndReferenced(both);
        }

        var hasGovernance =
            plan.Ballots.Count > 0
            || plan.Donation > 0
            || !plan.Certificates.TrueForAll(CertificateData.IsVisibleBeforeV3);
        Refuse(
            hasGovernance && scripts.Languages.Any(language => language < PlutusVersion.V3),
            BuildFailure.Invalid,
            "A Plutus V1 or V2 script cannot run in a transaction with a vote, a donation, a vote delegation or "
                + "a DRep's certificate. Use two transactions."
        );
        if (plan.FollowsCip21)
        {
            Cip21.Check(plan, scripts);
        }
    }

    private static void Refuse(bool condition, BuildFailure failure, string message)
    {
        if (condition)
        {
            throw new TransactionBuildException(failure, message);
        }
    }
}
