namespace BlueprintGen.Transactions;

/// <summary>The sizes that the ledger insists on, though a datum's types allow any.</summary>
internal static class Require
{
    public static ByteString Hash(ByteString hash, string what, int size = Blake2b.Size224) =>
        hash.Length == size
            ? hash
            : throw new ArgumentException($"{what} has {size} bytes, and this one has {hash.Length}.");

    public static ByteString TransactionId(ByteString id) => Hash(id, "A transaction id", Blake2b.Size256);

    public static OutputReference Reference(OutputReference reference)
    {
        ArgumentNullException.ThrowIfNull(reference);
        TransactionId(reference.TransactionId);
        return reference.Index >= 0 && reference.Index <= ushort.MaxValue
            ? reference
            : throw new ArgumentException($"The index of {reference} is not from 0 to 65535.");
    }
}
