using System.Text.Json.Nodes;

namespace BlueprintGen.Transactions;

/// <summary>
/// cardano-cli's files, so that a co-signer can use that tool. Each is JSON with a type and the hex of some CBOR.
/// </summary>
public static class TextEnvelope
{
    private const string PlutusType = "PlutusScript";
    private const string NativeType = "SimpleScript";

    /// <summary>The file for <c>--tx-file</c> or <c>--tx-body-file</c>.</summary>
    public static string ToTextEnvelope(this Transaction transaction)
    {
        ArgumentNullException.ThrowIfNull(transaction);
        return Write(
            transaction.Signers.Count == 0 ? "Unwitnessed Tx ConwayEra" : "Witnessed Tx ConwayEra",
            "Ledger Cddl Format",
            transaction.ToCbor()
        );
    }

    /// <summary>
    /// The file for a Plutus script. For a native one it is the JSON that cardano-cli reads, which is no envelope.
    /// </summary>
    /// <exception cref="ArgumentException">
    /// A native script has an unusual encoding, so its JSON would have another hash.
    /// </exception>
    public static string ToTextEnvelope(this Script script)
    {
        ArgumentNullException.ThrowIfNull(script);
        if (script is not NativeScript native)
        {
            return Write($"{PlutusType}V{script.Language}", "", new CborBuilder().Bytes(script.Cbor).Build());
        }

        var json = native.ToJson();
        return NativeScript.FromJson(json) == native
            ? json
            : throw new ArgumentException(
                $"As JSON, the script {script.Hash} would have another hash.",
                nameof(script)
            );
    }

    /// <summary>Signs, and gives the file for <c>transaction assemble --witness-file</c>.</summary>
    /// <exception cref="SignatureException">The signer's signature does not verify.</exception>
    public static string ToWitnessEnvelope(this Transaction transaction, ISigner signer)
    {
        ArgumentNullException.ThrowIfNull(transaction);
        ArgumentNullException.ThrowIfNull(signer);
        var key = transaction.Sign(signer).Witnesses.Keys.First(witness => witness.PublicKey == signer.PublicKey);
        return Write(
            "TxWitness ConwayEra",
            "Key Witness ShelleyEra",
            new CborBuilder().Array(2).Integer(0).Array(2).Bytes(key.PublicKey).Bytes(key.Signature).Build()
        );
    }

    /// <summary>The same transaction with the signature from a file of <c>cardano-cli transaction witness</c>.</summary>
    /// <exception cref="FormatException">The text is no such file.</exception>
    /// <exception cref="SignatureException">
    /// The signature does not verify, as when it was made for another body.
    /// </exception>
    public static Transaction MergeWitnessEnvelope(this Transaction transaction, string json)
    {
        ArgumentNullException.ThrowIfNull(transaction);
        var (_, cbor) = Read(json, "a witness", static type => type.StartsWith("TxWitness", StringComparison.Ordinal));
        var witness = CborScanner.ReadWhole(cbor, "a key witness", ReadWitness);
        return transaction.MergeWitnessSet([0xa1, 0x00, 0x81, .. witness.Span]);
    }

    /// <summary>Reads a file of <c>cardano-cli transaction build</c>, <c>sign</c> or <c>assemble</c>.</summary>
    /// <exception cref="FormatException">The text is no such file.</exception>
    public static Transaction ReadTransaction(string json) =>
        Transaction.FromCbor(
            Read(json, "a transaction", static type =>
                type.Split(' ').Contains("Tx") || type.StartsWith("TxSigned", StringComparison.Ordinal)
            ).Cbor
        );

    /// <summary>Reads a Plutus or native script's envelope, or a native script's JSON.</summary>
    /// <exception cref="FormatException">The text is no such file.</exception>
    public static Script ReadScript(string json)
    {
        if (
            !JsonField.Read(
                json,
                "a script's file",
                static root => root["cborHex"].IsPresent,
                NativeScriptJson.MaxJsonDepth
            )
        )
        {
            return NativeScript.FromJson(json);
        }

        var (type, cbor) = Read(json, "a script", static type =>
            type is $"{PlutusType}V1" or $"{PlutusType}V2" or $"{PlutusType}V3"
            || type.StartsWith(NativeType, StringComparison.Ordinal)
        );
        return type.StartsWith(NativeType, StringComparison.Ordinal)
            ? NativeScript.FromCbor(cbor)
            : PlutusScript.FromCbor((PlutusVersion)(type[^1] - '0'), cbor);
    }

    private static string Write(string type, string description, ReadOnlySpan<byte> cbor) =>
        new JsonObject
        {
            ["type"] = type,
            ["description"] = description,
            ["cborHex"] = Hex.Format(cbor),
        }.ToJsonString(new() { WriteIndented = true });

    // The type is checked first, so that the bytes of a key file that was given by mistake are never looked at.
    private static (string Type, ByteString Cbor) Read(string json, string what, Func<string, bool> isRightType) =>
        JsonField.Read(json, $"cardano-cli's file of {what}", root =>
            isRightType(root["type"].Text)
                ? (root["type"].Text, root["cborHex"].Bytes)
                : throw new FormatException(
                    $"Not cardano-cli's file of {what}: its type is \"{Printable.Of(root["type"].Text, 60)}\"."
                )
        );

    /// <summary>cardano-cli puts the kind of witness before it, and some other tools do not.</summary>
    private static ByteString ReadWitness(ref CborScanner cbor)
    {
        var inner = cbor;
        var whole = cbor.ReadRaw();
        inner.BeginArray();
        if (inner.NextMajor == Major.Bytes)
        {
            return whole;
        }

        return inner.ReadUnsigned() == 0
            ? inner.ReadRaw()
            : throw inner.Fault("it is a Byron key's, which cannot be merged here");
    }
}
