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

    /// <summary>Where everything goes, if the wallet is being emptied.</summary>
    public Address? SweepAddress { get; set; }

    public bool SpendsAll => SweepAddress is not null;

    public Address RestAddress => SweepAddress ?? ChangeAddress!;

    public OutputHandle? RemainderTaker { get; set; }

    public List<Value> Mints { get; } = [];

    public Dictionary<RewardAddress, long> Withdrawals { get; } = [];

    /// <summary>In order, each with its deposit filled in.</summary>
    public List<Certificate> Certificates { get; } = [];

    public List<Ballot> Ballots { get; } = [];

    public long Donation { get; set; }

    public List<ScriptUse> Uses { get; } = [];

    /// <summary>The code that was given, by hash. It goes in the witness set unless a UTxO carries it.</summary>
    public Dictionary<ByteString, Script> Scripts { get; } = [];

    public SortedSet<ByteString> RequiredSigners { get; } = [];

    public HashSet<ByteString> ExpectedSigners { get; } = [];

    public long? ValidFrom { get; set; }

    public long? ValidUntil { get; set; }

    public SortedDictionary<ulong, ByteString> Metadata { get; } = [];

    /// <summary>The language of every Plutus script that the builder has come across in any way, by hash.</summary>
    public Dictionary<ByteString, PlutusVersion> Languages { get; } = [];

    /// <summary>The datum types of the typed spend handlers that the builder has met, by their script's hash.</summary>
    public Dictionary<ByteString, List<PlutusCodec>> DatumTypes { get; } = [];

    public bool FollowsCip21 { get; set; }

    public bool WarningsAreErrors { get; set; }

    public HashSet<WarningKind> Allowed { get; } = [];

    /// <summary>The warnings that a single call gave rise to.</summary>
    public List<TransactionWarning> Warnings { get; } = [];

    public void Meet(ScriptSummary? script)
    {
        if (script is { Version: { } version })
        {
            Languages[script.Hash] = version;
        }
    }

    public void Meet<TDatum, TRedeemer>(SpendHandler<TDatum, TRedeemer> handler)
    {
        Meet(ScriptSummary.Of(handler.Script));
        var isTyped = typeof(TDatum) != typeof(PlutusData) || handler.Datum.Constrained;
        if (isTyped)
        {
            DatumTypes[handler.Script.Hash] =
            [
                .. DatumTypes.GetValueOrDefault(handler.Script.Hash, []).Union([handler.Datum]),
            ];
        }
    }

    /// <summary>What a certificate costs. A refund is negative.</summary>
    public long DepositOf(Certificate certificate) =>
        certificate switch
        {
            { DeregistersStake: true } or { Kind: CertificateKind.DeregisterDRep } => -(
                certificate.Deposit ?? Parameters.StakeDeposit
            ),
            { RegistersStake: true } or { Kind: CertificateKind.RegisterDRep } => certificate.Deposit
                ?? Parameters.StakeDeposit,
            _ => 0,
        };

    public IEnumerable<IGrouping<RedeemerPointer, ScriptUse>> PlutusUses(TransactionLayout layout) =>
        Uses.Where(use => use.Redeemer is not null).GroupBy(use => use.PointerIn(layout));

    public TransactionLayout LayoutOf(List<Utxo> inputs, Value mint, List<OutputHandle> change) =>
        new(
            inputs.Select(utxo => utxo.Reference),
            References.Keys,
            mint.Tokens.Select(token => token.Asset.PolicyId),
            Withdrawals.Keys,
            Outputs.Select(output => output.Handle).Concat(change)
        )
        {
            Certificates = Certificates.ConvertAll(certificate => certificate.ToCbor()),
            Voters = [.. Ballots.Select(ballot => ballot.Voter)],
        };
}
