using BlueprintGen.Uplc;

namespace BlueprintGen.Transactions;

public sealed partial class Transaction
{
    /// <summary>The hashes of the keys whose signatures it holds.</summary>
    public IReadOnlyList<ByteString> Signers => [.. Witnesses.Keys.Select(key => Blake2b.Hash224(key.PublicKey))];

    /// <summary>The same transaction with these signatures added.</summary>
    /// <exception cref="SignatureException">A signer's signature does not verify.</exception>
    public Transaction Sign(params ISigner[] signers)
    {
        var added = Array.ConvertAll(signers, signer => new KeyWitness(signer.PublicKey, signer.Sign(Id)));
        return Add(added, sound: added.Where((_, i) => signers[i] is IOwnSigner));
    }

    /// <summary>
    /// The same transaction with the signatures of another copy added. Each is verified, and repeats are dropped.
    /// </summary>
    /// <exception cref="SignatureException">The copy has another body, or a signature does not verify.</exception>
    public Transaction Merge(Transaction other)
    {
        ArgumentNullException.ThrowIfNull(other);
        return other.Id == Id
            ? Add(other.Witnesses)
            : throw new SignatureException(
                $"The signatures are for transaction {other.Id}, and this is {Id}. "
                    + "Its body was changed or encoded again on the way."
            );
    }

    /// <summary>
    /// The same transaction with the signatures of a witness set added, such as the one from a CIP-30 wallet's
    /// <c>signTx(tx, true)</c>.
    /// </summary>
    /// <exception cref="FormatException">The bytes are no witness set.</exception>
    /// <exception cref="SignatureException">
    /// A signature does not verify, as when it was made for another body.
    /// </exception>
    public Transaction MergeWitnessSet(ReadOnlySpan<byte> witnessSet) =>
        Add(CborScanner.ReadWhole(witnessSet, "a witness set", WitnessSet.Read));

    /// <summary>As <see cref="MergeWitnessSet(ReadOnlySpan{byte})"/>, from hex.</summary>
    /// <exception cref="FormatException">The text is no witness set.</exception>
    /// <exception cref="SignatureException">
    /// A signature does not verify, as when it was made for another body.
    /// </exception>
    public Transaction MergeWitnessSet(string hex) => MergeWitnessSet(Hex.Parse(hex));

    /// <summary>
    /// Says who has yet to sign, and which native scripts are not satisfied. The owners of a stake pool are
    /// not counted.
    /// </summary>
    /// <param name="utxos">
    /// The UTxOs that it spends, references and puts up as collateral. A transaction from the builder knows them
    /// already.
    /// </param>
    /// <exception cref="ArgumentException">An input is not among them, so its owner cannot be known.</exception>
    public SignatureStatus CheckSignatures(IEnumerable<Utxo>? utxos = null) =>
        SignatureStatus.Of(
            this,
            (Origin?.Utxos ?? []).Concat(utxos ?? []),
            [.. Witnesses.Keys.Where(Verifies).Select(key => Blake2b.Hash224(key.PublicKey))]
        );

    private bool Verifies(KeyWitness key) =>
        key is { PublicKey.Length: 32, Signature.Length: 64 } && StrictEd25519.Verify(key.PublicKey, Id, key.Signature);

    private Transaction Add(WitnessSet other)
    {
        var byron = other.Fields.GetValueOrDefault(WitnessSet.BootstrapField);
        var isEmptyList = byron.Length <= 4;
        if (!isEmptyList && byron != Witnesses.Fields.GetValueOrDefault(WitnessSet.BootstrapField))
        {
            throw new SignatureException(
                "The witnesses include a Byron key's, which cannot be verified or merged here."
            );
        }

        return Add(other.Keys, sound: []);
    }

    private Transaction Add(IReadOnlyList<KeyWitness> added, IEnumerable<KeyWitness> sound)
    {
        var all = Witnesses.Keys.Concat(added).ToList();
        if (all.Except(sound).FirstOrDefault(key => !Verifies(key)) is { } forged)
        {
            throw new SignatureException(
                $"The signature of the key {Blake2b.Hash224(forged.PublicKey)} is not valid for transaction "
                    + $"{Id}. It was made for another body, or is damaged."
            );
        }

        var keys = all.DistinctBy(key => key.PublicKey).OrderBy(key => key.PublicKey).ToList();
        if (keys.Count == Witnesses.Keys.Count && keys.Count == Witnesses.Keys.DistinctBy(key => key.PublicKey).Count())
        {
            return this;
        }

        // The fee was sized for the transaction's own way of writing sets, with or without their tag.
        var asSet = Witnesses.Fields.TryGetValue(WitnessSet.KeysField, out var existing)
            ? CborHead.MajorOf(existing.Span[0]) == Major.Tag
            : TagsItsInputs();
        var fields = Witnesses
            .Fields.Where(field => field.Key != WitnessSet.KeysField)
            .Select(field => (field.Key, (ByteString?)field.Value));
        var witnesses = new CborBuilder()
            .Fields(fields.Append((WitnessSet.KeysField, WitnessSet.WriteKeys(keys, asSet))))
            .Build();
        return new(
            ByteString.Wrap([.. cbor.Span[..witnessRange.Start], .. witnesses.Span, .. cbor.Span[witnessRange.End..]]),
            Layout.Outputs,
            Origin
        );
    }

    private bool TagsItsInputs()
    {
        var body = new CborScanner(Body.Cbor, "a transaction body");
        var fields = body.ReadFields();
        return body.At(
            fields,
            BodyField.Inputs,
            static (ref CborScanner inputs) => inputs.NextMajor == Major.Tag,
            false
        );
    }
}
