using BlueprintGen.Transactions;

namespace BlueprintGen.Testing;

/// <summary>That a transaction holds exactly the scripts, datums and redeemers that it needs, and their hash.</summary>
internal static class ScriptWitnessRules
{
    public static void Check(Judgement judgement)
    {
        CheckForm(judgement);

        // Without its code, a script's language is only hearsay, so the rules on its datums and redeemers are left out.
        if (CheckScripts(judgement))
        {
            CheckRedeemers(judgement);
            CheckDatums(judgement);
            CheckHash(judgement);
        }
    }

    private static void CheckForm(Judgement judgement)
    {
        var witnesses = judgement.Transaction.Witnesses.Scripts.Select(script =>
            ("MalformedScriptWitnesses", (Script?)script)
        );
        var deployed = judgement.Wire.Outputs.Select(output =>
            ("MalformedReferenceScripts", output.Output.ReferenceScript)
        );
        foreach (var (rule, script) in witnesses.Concat(deployed))
        {
            if (
                script is PlutusScript plutus
                && ScriptForm.Problem(plutus, judgement.Parameters.ProtocolVersion) is { } problem
            )
            {
                judgement.Break(rule, $"The script {script.Hash} is malformed. {problem}");
            }
        }
    }

    /// <summary>Returns false if a needed script is on a UTxO that has only its summary.</summary>
    private static bool CheckScripts(Judgement judgement)
    {
        var resolved = judgement.Resolved;
        var needed = resolved
            .Approvals.Values.Where(approval => approval.Credential is Credential.Script)
            .DistinctBy(approval => approval.Credential)
            .ToDictionary(approval => approval.Credential.Hash);
        var carried = resolved
            .Inputs.Concat(resolved.ReferenceInputs)
            .Select(utxo => utxo.ScriptSummary?.Hash)
            .ToHashSet();
        var missing = needed.Keys.Where(hash => !resolved.Scripts.ContainsKey(hash)).ToList();
        foreach (var hash in missing)
        {
            if (carried.Contains(hash))
            {
                judgement.Break(
                    Judgement.NotModelled,
                    $"The script {hash} is on a UTxO that was added with only its summary. Add it with its code."
                );
            }
            else
            {
                judgement.Break(
                    "MissingScriptWitnessesUTXOW",
                    $"The script {hash} must approve {needed[hash].Description}, and is not there."
                );
            }
        }

        foreach (
            var script in judgement.Transaction.Witnesses.Scripts.Where(script =>
                !needed.ContainsKey(script.Hash) || carried.Contains(script.Hash)
            )
        )
        {
            judgement.Break(
                "ExtraneousScriptWitnessesUTXOW",
                $"The script {script.Hash} is attached, and nothing needs it or a UTxO carries it too."
            );
        }

        return !missing.Exists(hash => carried.Contains(hash));
    }

    private static void CheckRedeemers(Judgement judgement)
    {
        var needed = judgement.PlutusCalls.Select(call => call.Approval).ToList();
        var given = judgement.Resolved.Redeemers.Select(redeemer => redeemer.Pointer).ToList();
        foreach (var approval in needed.ExceptBy(given, approval => approval.Pointer))
        {
            judgement.Break("MissingRedeemers", $"Redeemer {approval.Pointer} is needed for {approval.Description}.");
        }

        foreach (var pointer in given.Except(needed.Select(approval => approval.Pointer)))
        {
            judgement.Break("ExtraRedeemers", $"Redeemer {pointer} points to nothing that runs a Plutus script.");
        }
    }

    private static void CheckDatums(Judgement judgement)
    {
        var given = judgement.Resolved.Datums;
        var allowed = judgement
            .Wire.Outputs.Select(output => output.Output)
            .Concat(judgement.Resolved.ReferenceInputs.Select(utxo => utxo.Output))
            .Select(output => output.DatumHash)
            .ToHashSet();
        foreach (var (approval, script) in judgement.PlutusCalls)
        {
            allowed.Add(approval.Spent?.Output.DatumHash);
            switch (approval.Spent?.Output)
            {
                case { DatumHash: { } hash } when !given.ContainsKey(hash):
                    judgement.Break("MissingRequiredDatums", $"The datum {hash} is needed for {approval.Description}.");
                    break;
                case { DatumHash: null, InlineDatum: null } when script.Version < PlutusVersion.V3:
                    judgement.Break(
                        "UnspendableUTxONoDatumHash",
                        $"{approval.Spent.Reference} has no datum, so its Plutus {script.Version} script can never release it."
                    );
                    break;
            }
        }

        foreach (var hash in given.Keys.Where(hash => !allowed.Contains(hash)))
        {
            judgement.Break(
                "NotAllowedSupplementalDatums",
                $"No script input, reference input or output names the datum {hash}."
            );
        }
    }

    private static void CheckHash(Judgement judgement)
    {
        var expected = ExpectedHash(judgement);
        var stated = judgement.Wire.ScriptDataHash;
        if (stated != expected)
        {
            judgement.Break(
                "PPViewHashesDontMatch",
                $"The script data hash is {stated?.ToHex() ?? "absent"}, and the redeemers, datums and cost "
                    + $"models give {expected?.ToHex() ?? "none"}."
            );
        }
    }

    private static ByteString? ExpectedHash(Judgement judgement)
    {
        var fields = judgement.Transaction.Witnesses.Fields;
        var redeemers = fields.GetValueOrDefault(WitnessSet.RedeemersField);
        var datums = fields.GetValueOrDefault(WitnessSet.DatumsField);

        // The views are a canonical map, so shorter keys come first.
        var views = judgement
            .PlutusCalls.Select(call => call.Script.Version)
            .Distinct()
            .Select(version => LanguageView(version, judgement.Parameters.CostModels.GetValueOrDefault(version)))
            .OrderBy(view => (view.Key.Length, view.Key))
            .ToList();
        if (redeemers.IsEmpty && datums.IsEmpty && views.Count == 0)
        {
            return null;
        }

        var cbor = new CborBuilder().Raw(redeemers.IsEmpty ? [0xa0] : redeemers.Span).Raw(datums);
        return Blake2b.Hash256(cbor.Map(views, static (map, view) => map.Raw(view.Key).Raw(view.Value)).Build());
    }

    private static (ByteString Key, ByteString Value) LanguageView(PlutusVersion version, IReadOnlyList<long>? costs)
    {
        var key = new CborBuilder().Integer((int)version - 1).Build();
        var numbers = (costs ?? []).Aggregate(new CborBuilder(), (cbor, cost) => cbor.Integer(cost)).Build();
        return version == PlutusVersion.V1
            ? (
                new CborBuilder().Bytes(key).Build(),
                new CborBuilder().Bytes([0x9f, .. numbers.Span, CborHead.Break]).Build()
            )
            : (key, new CborBuilder().Array(costs?.Count ?? 0).Raw(numbers).Build());
    }
}
