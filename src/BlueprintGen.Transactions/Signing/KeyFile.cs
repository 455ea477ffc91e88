namespace BlueprintGen.Transactions;

/// <summary>Reads cardano-cli's key files. No error repeats any part of the file, which holds a secret.</summary>
internal static class KeyFile
{
    public const int NormalSize = 32;
    public const int ExtendedSize = 128;

    public static ByteString ReadSigningKey(string json)
    {
        ArgumentNullException.ThrowIfNull(json);
        (string Type, ByteString Key) file;
        try
        {
            file = JsonField.Read(json, "a key file", static root =>
                (root["type"].Text, Unwrap(root["cborHex"].Bytes))
            );
        }
        catch (FormatException)
        {
            throw new FormatException(
                "Not a cardano-cli key file: expected the file's text, "
                    + "which is JSON with a \"type\" and a \"cborHex\" that holds one byte string."
            );
        }

        // A verification key has 32 bytes too, and would sign as somebody else.
        var isSigningKey =
            file.Type.Contains("SigningKey", StringComparison.Ordinal)
            && file.Type.Contains("_ed25519", StringComparison.Ordinal);
        if (!isSigningKey)
        {
            throw new FormatException(
                "The key file's type is not an Ed25519 signing key. Use the .skey file, not the .vkey."
            );
        }

        if (file.Key.Length is not (NormalSize or ExtendedSize))
        {
            throw new FormatException(
                $"The key in the file has {file.Key.Length} bytes, where a signing key has 32 or 128."
            );
        }

        return file.Key;
    }

    private static ByteString Unwrap(ByteString cbor)
    {
        try
        {
            return CborScanner.ReadWhole(cbor, "a key", static (ref CborScanner key) => key.ReadBytes());
        }
        finally
        {
            cbor.Wipe();
        }
    }
}
