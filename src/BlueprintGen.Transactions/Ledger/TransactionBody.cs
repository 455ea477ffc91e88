namespace BlueprintGen.Transactions;

/// <summary>What we read from a transaction's body. Fields that are not read stay in <see cref="Cbor"/>.</summary>
internal sealed record TransactionBody(
    ByteString Cbor,
    TransactionLayout Layout,
    IReadOnlyList<TransactionOutput> Outputs,
    long Fee,
    long? ValidFrom,
    long? ValidUntil,
    Value Mint,
    IReadOnlyList<OutputReference> Collateral,
    IReadOnlyList<ByteString> RequiredSigners,
    IReadOnlyList<Credential> CertificateSigners
)
{
    public static TransactionBody Read(ref CborScanner cbor, IReadOnlyList<OutputHandle>? handles)
    {
        var start = cbor.Position;
        var fields = cbor.ReadFields();
        return new(
            new(cbor.Since(start)),
            LedgerCbor.ReadLayout(cbor, fields, handles),
            cbor.At(
                fields,
                BodyField.Outputs,
                static (ref CborScanner outputs) => outputs.ReadList(OutputCbor.Read),
                []
            ),
            cbor.At(fields, BodyField.Fee, static (ref CborScanner fee) => (long?)fee.ReadLong(), null)
                ?? throw cbor.Fault("it has no fee"),
            cbor.At(fields, BodyField.ValidFrom, ReadSlot, null),
            cbor.At(fields, BodyField.ValidUntil, ReadSlot, null),
            cbor.At(fields, BodyField.Mint, OutputCbor.ReadTokens, Value.Zero),
            cbor.At(fields, BodyField.Collateral, LedgerCbor.ReadReferences, []),
            cbor.At(
                fields,
                BodyField.RequiredSigners,
                static (ref CborScanner signers) => signers.ReadList(LedgerCbor.ReadHash),
                []
            ),
            [
                .. cbor.At(
                        fields,
                        BodyField.Certificates,
                        static (ref CborScanner certificates) => certificates.ReadList(ReadCertificateSigner),
                        []
                    )
                    .OfType<Credential>(),
            ]
        );
    }

    public TransactionOutput? ReadCollateralReturn() =>
        CborScanner.ReadWhole(Cbor, "a transaction body", static (ref CborScanner body) =>
        {
            var fields = body.ReadFields();
            return body.At(fields, BodyField.CollateralReturn, OutputCbor.Read, null);
        });

    private static long? ReadSlot(ref CborScanner cbor) => long.CreateSaturating(cbor.ReadUnsigned());

    /// <summary>
    /// The second item of a certificate names who must sign it, except in the old form of registration, which needs
    /// nobody.
    /// </summary>
    private static Credential? ReadCertificateSigner(ref CborScanner cbor)
    {
        var certificate = cbor;
        cbor.Skip();
        certificate.BeginArray();
        if (certificate.ReadUnsigned() is 0 or 5 or 6)
        {
            return null;
        }

        if (certificate.NextMajor == Major.Bytes)
        {
            return new Credential.Key(LedgerCbor.ReadHash(ref certificate));
        }

        certificate.BeginArray();
        return certificate.ReadUnsigned() == 0
            ? new Credential.Key(LedgerCbor.ReadHash(ref certificate))
            : new Credential.Script(LedgerCbor.ReadHash(ref certificate));
    }
}
