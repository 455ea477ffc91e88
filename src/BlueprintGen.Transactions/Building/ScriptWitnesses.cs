namespace BlueprintGen.Transactions;

/// <summary>The scripts and datums that a set of inputs needs, and where each comes from.</summary>
internal sealed class ScriptWitnesses
{
    private readonly TransactionPlan plan;
    private readonly List<NativeScript> natives = [];
    private readonly ILookup<ByteString, Utxo> carried;

    public ScriptWitnesses(TransactionPlan plan, IReadOnlyList<Utxo> inputs)
    {
        this.plan = plan;
        var carriers = inputs
            .Concat(plan.References.Values)
            .Where(utxo => utxo.ScriptSummary is not null)
            .DistinctBy(utxo => utxo.Reference)
            .ToList();
        carried = carriers.ToLookup(utxo => utxo.ScriptSummary!.Hash);
        ReferenceScriptSize = SizeOfScriptsOn(carriers);

        var selected = inputs
            .Where(utxo => !plan.Inputs.ContainsKey(utxo.Reference) && utxo.Address.Payment is Credential.Script)
            .Select(utxo => (Description: $"spending {utxo.Reference}", utxo.Address.Payment!.Hash, IsPlutus: false));
        var needs = plan
            .Uses.Select(use => (use.Description, use.Hash, IsPlutus: use.Redeemer is not null))
            .Concat(selected)
            .DistinctBy(use => (use.Hash, use.IsPlutus));
        Dictionary<ByteString, PlutusVersion?> versions = [];
        foreach (var (description, hash, isPlutus) in needs)
        {
            versions[hash] = Supply(hash, isPlutus, description);
        }

        Languages = [.. versions.Values.OfType<PlutusVersion>().Distinct()];

        // A script can read a referenced datum that is kept by hash only if the witnesses hold it.
        var spent = inputs.Where(utxo =>
            utxo.Address.Payment is Credential.Script script
            && versions[script.Hash] is { } version
            && NeedsDatumWitness(utxo, version)
        );
        var referenced = plan.References.Values.Where(utxo =>
            Languages.Count > 0 && utxo is { Output.DatumHash: not null, Datum: not null }
        );
        Datums = [.. spent.Concat(referenced).Select(utxo => utxo.RequireDatum())];
    }

    /// <summary>
    /// The scripts for the witness set. The ledger refuses one there that a UTxO of the transaction carries too.
    /// </summary>
    public List<Script> Attached { get; } = [];

    public IReadOnlyList<PlutusVersion> Languages { get; }

    public IReadOnlyList<ByteString> Datums { get; }

    public int ReferenceScriptSize { get; }

    /// <summary>
    /// How many signatures to size the fee for, given the UTxOs that are spent or put up as collateral.
    /// </summary>
    public int CountSigners(IEnumerable<Utxo> owned)
    {
        var known = owned
            .Select(utxo => utxo.Address.Payment)
            .Concat(plan.Withdrawals.Keys.Select(address => address.Credential))
            .Concat(plan.Certificates.Select(certificate => certificate.Approver))
            .Concat(plan.Ballots.Select(ballot => ballot.Voter.Credential))
            .OfType<Credential.Key>()
            .Select(key => key.Hash)
            .Concat(plan.RequiredSigners)
            .Concat(plan.ExpectedSigners)
            .ToHashSet();
        var all = known.ToHashSet();
        foreach (
            var script in natives.Where(script => !script.Check(known, plan.ValidFrom, plan.ValidUntil).IsSatisfied)
        )
        {
            if (script.Check(script.KeyHashes, plan.ValidFrom, plan.ValidUntil) is { IsSatisfied: false } check)
            {
                throw new TransactionBuildException(
                    BuildFailure.ScriptFailed,
                    $"No signatures can satisfy the native script {script.Hash}: it needs {check.Missing}. "
                        + "The range is set with ValidFrom and ValidUntil."
                );
            }

            all.UnionWith(script.KeyHashes);
        }

        return all.Count;
    }

    private static int SizeOfScriptsOn(List<Utxo> carriers)
    {
        if (carriers.Find(utxo => utxo.ScriptSummary!.Problem is not null) is { ScriptSummary: { } unusable } carrier)
        {
            throw new TransactionBuildException(
                BuildFailure.MissingScript,
                $"{carrier.Reference} carries the script {unusable.Hash}, which the fee depends on. {unusable.Problem}"
            );
        }

        var size = carriers.Sum(utxo => (long)utxo.ScriptSummary!.Size);
        if (size > ProtocolParameters.MaxReferenceScriptSize)
        {
            throw new TransactionBuildException(
                BuildFailure.OverLimit,
                "The scripts on the spent and referenced UTxOs have more than the "
                    + $"{ProtocolParameters.MaxReferenceScriptSize} bytes that the ledger allows. Use fewer."
            );
        }

        return (int)size;
    }

    // Only V3 can spend an output that has no datum.
    private static bool NeedsDatumWitness(Utxo utxo, PlutusVersion version) =>
        utxo.Output.InlineDatum is null && (utxo.Output.DatumHash is not null || version < PlutusVersion.V3);

    /// <summary>Finds a needed script, attaches it unless a UTxO carries it, and gives its language.</summary>
    private PlutusVersion? Supply(ByteString hash, bool isPlutus, string description)
    {
        var onChain = carried[hash].Select(utxo => utxo.Output.ReferenceScript).OfType<Script>();
        var code = plan.Scripts.GetValueOrDefault(hash) ?? onChain.FirstOrDefault();
        var summary = code is null ? carried[hash].FirstOrDefault()?.ScriptSummary : ScriptSummary.Of(code);
        var fault = summary switch
        {
            null => "it was not given. Pass its handler or native script, or Reference a UTxO that carries it.",
            { Version: null } when isPlutus => "it is a native script, which takes no redeemer.",
            { Version: not null } when !isPlutus => "it is a Plutus script. Pass its handler and a redeemer.",
            _ => null,
        };
        if (fault is not null)
        {
            throw new TransactionBuildException(
                BuildFailure.MissingScript,
                $"The script {hash} must approve {description}, and {fault}"
            );
        }

        if (code is null && !isPlutus && plan.ExpectedSigners.Count == 0)
        {
            throw new TransactionBuildException(
                BuildFailure.MissingScript,
                $"Only the hash of the native script {hash} is known, "
                    + "so the fee cannot allow for its signatures. "
                    + "Pass the script, or name its signers with ExpectSigner."
            );
        }

        if (code is NativeScript native)
        {
            natives.Add(native);
        }

        if (!carried.Contains(hash))
        {
            Attached.Add(code!);
        }

        return summary!.Version;
    }
}
