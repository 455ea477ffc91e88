namespace BlueprintGen.Transactions;

/// <summary>What a redeemer is for. The values are the ledger's tags.</summary>
public enum RedeemerPurpose
{
    /// <summary>An input.</summary>
    Spend,

    /// <summary>A policy.</summary>
    Mint,

    /// <summary>A certificate.</summary>
    Publish,

    /// <summary>A withdrawal.</summary>
    Withdraw,

    /// <summary>A voter.</summary>
    Vote,

    /// <summary>A governance proposal.</summary>
    Propose,
}

/// <summary>Ties a redeemer to the part of the transaction that it unlocks.</summary>
/// <param name="Purpose">The kind of that part.</param>
/// <param name="Index">Its position in the <see cref="TransactionLayout"/>.</param>
public readonly record struct RedeemerPointer(RedeemerPurpose Purpose, int Index)
{
    /// <summary>Such as <c>spend:0</c>.</summary>
    public override string ToString() => $"{Purpose.ToString().ToLowerInvariant()}:{Index}";
}

/// <summary>What a script may use up.</summary>
/// <param name="Memory">Units of memory.</param>
/// <param name="Steps">Units of processor time.</param>
public readonly record struct ExecutionUnits(long Memory, long Steps);

/// <summary>A redeemer as a transaction holds it.</summary>
/// <param name="Pointer">What it unlocks.</param>
/// <param name="Cbor">Its Plutus Data, in the original bytes.</param>
/// <param name="Units">Its script's budget.</param>
public sealed record Redeemer(RedeemerPointer Pointer, ByteString Cbor, ExecutionUnits Units);
