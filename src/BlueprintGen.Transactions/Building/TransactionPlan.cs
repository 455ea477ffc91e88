namespace BlueprintGen.Transactions;

/// <summary>Something that a script must approve. A native script has no redeemer.</summary>
internal sealed class ScriptUse(
    string description,
    ByteString hash,
    RedeemerPurpose purpose,
    Func<TransactionLayout, int> index,
    RedeemerSource? redeemer
)
{
    /// <summary>Such as "spending id#0".</summary>
    public string Description { get; } = description;

    public ByteString Hash { get; } = hash;

    public RedeemerSource? Redeemer { get; } = redeemer;

    public RedeemerPurpose Purpose { get; } = purpose;

    public RedeemerPointer PointerIn(TransactionLayout layout) => new(Purpose, index(layout));
}

/// <summary>Makes a redeemer for a layout, and knows its type and that of the datum beside it.</summary>
internal sealed record RedeemerSource(
    Func<TransactionLayout, byte[]> Encode,
    PlutusCodec Codec,
    PlutusCodec? DatumCodec = null
)
{
    public static RedeemerSource Of<T>(
        PlutusCodec<T> codec,
        Func<TransactionLayout, T> redeemer,
        PlutusCodec? datumCodec = null
    )
    {
        ArgumentNullException.ThrowIfNull(redeemer);
        return new(layout => codec.Encode(redeemer(layout)), codec, datumCodec);
    }
}

/// <summary>An output whose datum may depend on the layout.</summary>
internal sealed record PlannedOutput(
    OutputHandle Handle,
    TransactionOutput Output,
    Func<TransactionLayout, byte[]>? Datum = null,
    DatumStorage Storage = DatumStorage.Inline
);

/// <summary>What the user has asked of the builder, before balancing.</summary>
internal sealed class TransactionPlan(Network network, ProtocolParameters parameters)
{
    public Network Network { get; } = network;

    public ProtocolParameters Parameters { get; } = parameters;

    public Dictionary<OutputReference, Utxo> Inputs { get; } = [];

    public Dictionary<OutputReference, Utxo> References { get; } = [];

    public Dictionary<OutputReference, Utxo> Wallet { get; } = [];

    public Dictionary<OutputReference, Utxo> Collateral { get; } = [];

    public List<PlannedOutput> Outputs { get; } = [];

    public OutputHandle Change { get; } = new("change");

    public Address? ChangeAddress { get; set; }

    public List<Value> Mints { get; } = [];

    public Dictionary<RewardAddress, long> Withdrawals { get; } = [];

    /// <summary>Stake registrations. One that its script approves states its deposit.</summary>
    public List<(Credential Credential, bool IsWitnessed)> Registrations { get; } = [];

    public List<ScriptUse> Uses { get; } = [];

    /// <summary>The code that was given, by hash. It goes in the witness set unless a UTxO carries it.</summary>
    public Dictionary<ByteString, Script> Scripts { get; } = [];

    public SortedSet<ByteString> RequiredSigners { get; } = [];

    public HashSet<ByteString> ExpectedSigners { get; } = [];

    public long? ValidFrom { get; set; }

    public long? ValidUntil { get; set; }

    public SortedDictionary<ulong, ByteString> Metadata { get; } = [];
}
