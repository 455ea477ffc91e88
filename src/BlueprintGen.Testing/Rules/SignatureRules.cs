using System.Runtime.CompilerServices;
using BlueprintGen.Transactions;
using BlueprintGen.Uplc;

namespace BlueprintGen.Testing;

/// <summary>Keys and native scripts.</summary>
internal static class SignatureRules
{
    public static void Check(Judgement judgement)
    {
        var transaction = judgement.Transaction;
        var keys = transaction
            .Witnesses.Keys.Select(key => new WireSignature(
                Blake2b.Hash224(key.PublicKey),
                key.PublicKey,
                key.Signature
            ))
            .ToList();
        var all = keys.Concat(judgement.Wire.ByronSignatures).ToList();
        foreach (
            var witness in all.Where(witness =>
                !StrictEd25519.Verify(witness.PublicKey, transaction.Id, witness.Signature)
            )
        )
        {
            judgement.Break("InvalidWitnessesUTXOW", $"The signature of the key {witness.KeyHash} does not verify.");
        }

        foreach (
            var (hash, reason) in NeededKeys(judgement)
                .DistinctBy(need => need.Hash)
                .ExceptBy(all.Select(witness => witness.KeyHash), need => need.Hash)
        )
        {
            judgement.Break("MissingVKeyWitnessesUTXOW", $"The key {hash} must sign for {reason}.");
        }

        var signers = keys.Select(witness => witness.KeyHash).ToHashSet();
        var scripts = judgement
            .Resolved.Approvals.Values.Where(approval => approval.Credential is Credential.Script)
            .Select(approval => judgement.Resolved.Scripts.GetValueOrDefault(approval.Credential.Hash))
            .OfType<NativeScript>()
            .Distinct();
        foreach (
            var script in scripts.Where(script =>
                !CborScanner.ReadWhole(script.Cbor, "a native script", (ref CborScanner cbor) =>
                    Holds(ref cbor, signers, transaction)
                )
            )
        )
        {
            var missing = script.Check(signers, transaction.ValidFrom, transaction.ValidUntil).Missing;
            judgement.Break("ScriptWitnessNotValidatingUTXOW", $"The native script {script.Hash} needs {missing}.");
        }
    }

    private static IEnumerable<(ByteString Hash, string Reason)> NeededKeys(Judgement judgement) =>
        [
            .. judgement
                .Resolved.Approvals.Values.Where(approval => approval.Credential is Credential.Key)
                .Select(approval => (approval.Credential.Hash, approval.Description)),
            .. judgement
                .Resolved.Inputs.Where(utxo => utxo.Address.Payment is null)
                .Select(utxo => (OwnerOf(utxo), $"spending {utxo.Reference}")),
            .. judgement
                .Collateral.Where(utxo => utxo.Address.Payment is not Credential.Script)
                .Select(utxo => (OwnerOf(utxo), $"the collateral {utxo.Reference}")),
            .. judgement.Transaction.RequiredSigners.Select(hash => (hash, "being a required signer")),
            .. judgement
                .Body.Certificates.SelectMany(certificate => certificate.PoolOwners)
                .Select(hash => (hash, "owning a pool")),
        ];

    private static ByteString OwnerOf(Utxo utxo) =>
        utxo.Address.Payment?.Hash ?? ByronAddress.Read(utxo.Address.Bytes).Root;

    private static bool Holds(ref CborScanner script, HashSet<ByteString> signers, Transaction transaction)
    {
        if (!RuntimeHelpers.TryEnsureSufficientExecutionStack())
        {
            throw script.Fault("it is nested too deeply for this thread's stack");
        }

        var items = script.BeginArray();
        var kind = (NativeScriptKind)script.Field(ref items, LedgerCbor.ReadLong);
        var number =
            kind >= NativeScriptKind.AtLeast
                ? script.Field(ref items, static (ref CborScanner cbor) => cbor.ReadSigned())
                : 0;
        var parts = kind is NativeScriptKind.All or NativeScriptKind.Any or NativeScriptKind.AtLeast
            ? script.Field(ref items, (ref CborScanner list) =>
                list.ReadList((ref CborScanner part) => Holds(ref part, signers, transaction))
            )
            : [];
        var holds = kind switch
        {
            NativeScriptKind.Signature => signers.Contains(script.Field(ref items, LedgerCbor.ReadHash)),
            NativeScriptKind.All => !parts.Contains(false),
            NativeScriptKind.Any => parts.Contains(true),
            NativeScriptKind.AtLeast => parts.Count(part => part) >= number,
            NativeScriptKind.After => transaction.ValidFrom >= number,
            _ => transaction.ValidUntil <= number,
        };
        script.End(items);
        return holds;
    }
}
