namespace BlueprintGen.Transactions;

/// <summary>The positions of certificates in a layout.</summary>
public static class CertificatePositions
{
    /// <summary>
    /// The position of a certificate. It is also the index of its redeemer, and the index that a V3 script is told.
    /// </summary>
    /// <exception cref="KeyNotFoundException">The transaction does not have it.</exception>
    public static int CertificateIndex(this TransactionLayout layout, Certificate certificate)
    {
        ArgumentNullException.ThrowIfNull(layout);
        ArgumentNullException.ThrowIfNull(certificate);

        // The builder fills in a deposit that was left out.
        var all = layout
            .Certificates.Select(cbor => CborScanner.ReadWhole(cbor, "a certificate", Certificate.Read))
            .ToList();
        var index = all.FindIndex(other =>
            other == certificate with { Deposit = certificate.Deposit ?? other.Deposit }
        );
        return index >= 0
            ? index
            : throw new KeyNotFoundException(
                $"The transaction has no such certificate {certificate.Kind} for {certificate.Credential.Hash}."
            );
    }
}
