namespace BlueprintGen.Transactions;

/// <summary>What a transaction's signatures still lack.</summary>
public sealed class SignatureStatus
{
    private readonly List<string> problems;

    private SignatureStatus(IReadOnlyList<ByteString> missingSigners, List<string> problems)
    {
        MissingSigners = missingSigners;
        this.problems = problems;
    }

    /// <summary>
    /// Whether every key that must sign has, every native script is satisfied, and there are no more signatures than
    /// the builder sized the fee for.
    /// </summary>
    public bool IsComplete => problems.Count == 0;

    /// <summary>
    /// The hashes of the keys that have yet to sign. Where a native script leaves a choice, all that could help are
    /// listed.
    /// </summary>
    public IReadOnlyList<ByteString> MissingSigners { get; }

    /// <summary>What is missing, in words.</summary>
    public override string ToString() => IsComplete ? "Fully signed." : string.Join(" ", problems);

    internal static SignatureStatus Of(Transaction transaction, IEnumerable<Utxo> known, HashSet<ByteString> signers)
    {
        var utxos = known.DistinctBy(utxo => utxo.Reference).ToDictionary(utxo => utxo.Reference);
        var layout = transaction.Layout;
        var owners = layout
            .Inputs.Concat(transaction.Collateral)
            .Select(input =>
                utxos.GetValueOrDefault(input)
                ?? throw new ArgumentException(
                    $"The UTxO {input} was not given, so it is not known who must sign for it.",
                    nameof(known)
                )
            )
            .Select(utxo =>
                utxo.Address.Payment
                ?? throw new ArgumentException(
                    $"The UTxO {utxo.Reference} is at a Byron address, whose witnesses cannot be checked here.",
                    nameof(known)
                )
            )
            .Concat(layout.Withdrawals.Select(address => address.Credential))
            .Concat(transaction.Body.CertificateSigners)
            .Concat(layout.Voters.Select(voter => voter.Credential))
            .Concat(transaction.RequiredSigners.Select(Credential (hash) => new Credential.Key(hash)))
            .Concat(layout.Policies.Select(Credential (hash) => new Credential.Script(hash)))
            .Distinct()
            .ToList();

        var missing = owners
            .OfType<Credential.Key>()
            .Select(key => key.Hash)
            .Where(hash => !signers.Contains(hash))
            .ToList();
        var problems = missing.ConvertAll(hash => $"The key {hash} has yet to sign.");
        var scripts = layout
            .Inputs.Concat(layout.ReferenceInputs)
            .Select(input => utxos.GetValueOrDefault(input)?.Output.ReferenceScript)
            .OfType<NativeScript>()
            .Concat(transaction.Witnesses.NativeScripts)
            .Distinct()
            .Where(script => owners.Contains(script.Credential))
            .ToList();
        foreach (var script in scripts)
        {
            if (script.Check(signers, transaction.ValidFrom, transaction.ValidUntil) is { IsSatisfied: false } check)
            {
                missing.AddRange(check.MissingSigners);
                problems.Add($"The script {script.Hash} needs {check.Missing}.");
            }
        }

        // A script that is neither known as native nor has a redeemer cannot be vouched for.
        var redeemed = transaction
            .Redeemers.Select(redeemer => redeemer.Pointer)
            .Select(pointer =>
                pointer.Purpose switch
                {
                    RedeemerPurpose.Spend => layout.Inputs.ElementAtOrDefault(pointer.Index) is { } input
                        ? utxos[input].Address.Payment?.Hash
                        : null,
                    RedeemerPurpose.Mint => layout.Policies.ElementAtOrDefault(pointer.Index),
                    RedeemerPurpose.Withdraw => layout.Withdrawals.ElementAtOrDefault(pointer.Index)?.Credential.Hash,
                    RedeemerPurpose.Vote => layout.Voters.ElementAtOrDefault(pointer.Index)?.Credential.Hash,
                    _ => null,
                }
            )
            .ToHashSet();
        var publishes = transaction.Redeemers.Any(redeemer => redeemer.Pointer.Purpose == RedeemerPurpose.Publish);
        problems.AddRange(
            owners
                .OfType<Credential.Script>()
                .Where(owner =>
                    !redeemed.Contains(owner.Hash)
                    && !scripts.Exists(script => script.Hash == owner.Hash)
                    && !(publishes && transaction.Body.CertificateSigners.Contains(owner))
                )
                .Select(owner => $"The script {owner.Hash} is not in the transaction or on the UTxOs that were given.")
        );
        if (signers.Count > transaction.Origin?.Signers)
        {
            problems.Add(
                $"The fee pays for {transaction.Origin.Signers} signatures, and there are {signers.Count}. "
                    + "Leave one out, or build again with ExpectSigner."
            );
        }

        return new([.. missing.Distinct().Order()], problems);
    }
}

/// <summary>A signature that does not belong to the transaction.</summary>
public sealed class SignatureException : Exception
{
    internal SignatureException(string message)
        : base(message) { }
}
