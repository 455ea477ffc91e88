using PeterO.Cbor;

namespace BlueprintGen.Transactions;

/// <summary>
/// An immutable transaction that keeps its bytes, so signing it changes neither its id nor its script data hash.
/// </summary>
public sealed partial class Transaction
{
    private readonly ByteString cbor;
    private readonly Range witnessRange;
    private readonly ByteString auxiliaryData;
    private ByteString id;
    private ConwayBody? conway;

    private Transaction(ByteString cbor, IReadOnlyList<OutputHandle>? handles, BuildOrigin? origin)
    {
        this.cbor = cbor;
        Origin = origin;
        (Body, Witnesses, witnessRange, IsValid, auxiliaryData) = CborScanner.ReadWhole(
            cbor,
            "a transaction",
            (ref CborScanner parts) =>
            {
                var items = parts.BeginArray();
                var body = parts.Field(ref items, (ref CborScanner fields) =>
                    TransactionBody.Read(ref fields, handles)
                );
                var start = parts.Position;
                var witnesses = parts.Field(ref items, WitnessSet.Read);
                var range = start..parts.Position;

                // Before Alonzo there was no validity flag.
                var third = parts.Field(ref items, static (ref CborScanner item) => item.ReadRaw());
                var auxiliary = third.Span is [0xf4 or 0xf5]
                    ? parts.Field(ref items, static (ref CborScanner item) => item.ReadRaw())
                    : third;
                parts.End(items);
                return (body, witnesses, range, third.Span is not [0xf4], auxiliary);
            }
        );
    }

    /// <summary>The transaction's id: the hash of its body, which is what keys sign.</summary>
    public ByteString Id => id.IsEmpty ? id = Blake2b.Hash256(Body.Cbor) : id;

    /// <summary>Its inputs, policies, withdrawals and outputs in the ledger's order.</summary>
    public TransactionLayout Layout => Body.Layout;

    /// <summary>Its outputs, in order.</summary>
    public IReadOnlyList<TransactionOutput> Outputs => Body.Outputs;

    /// <summary>Its fee, in lovelace.</summary>
    public long Fee => Body.Fee;

    /// <summary>The first slot in which it is valid, if it has one.</summary>
    public long? ValidFrom => Body.ValidFrom;

    /// <summary>The first slot in which it is no longer valid, if it has one.</summary>
    public long? ValidUntil => Body.ValidUntil;

    /// <summary>What it mints. A burn is negative.</summary>
    public Value Minted => Body.Mint;

    /// <summary>The UTxOs that are forfeited if a script fails on chain.</summary>
    public IReadOnlyList<OutputReference> Collateral => Body.Collateral;

    /// <summary>The key hashes that its scripts see as signers.</summary>
    public IReadOnlyList<ByteString> RequiredSigners => Body.RequiredSigners;

    /// <summary>Its redeemers.</summary>
    public IReadOnlyList<Redeemer> Redeemers => Witnesses.Redeemers;

    /// <summary>False if it is marked as failing its scripts, in which case it only forfeits its collateral.</summary>
    public bool IsValid { get; }

    /// <summary>
    /// The UTxOs that it makes once it is on chain, with the datums that it publishes. Use them to chain transactions.
    /// </summary>
    public IReadOnlyList<Utxo> CreatedUtxos
    {
        get
        {
            var datums = Witnesses
                .Datums.Distinct()
                .ToDictionary(datum => Blake2b.Hash256(datum), ByteString? (datum) => datum);
            return
            [
                .. Outputs.Select(
                    (output, i) =>
                        new Utxo(new(Id, i), output)
                        {
                            Datum = output.DatumHash is { } hash ? datums.GetValueOrDefault(hash) : null,
                        }
                ),
            ];
        }
    }

    internal TransactionBody Body { get; }

    internal ConwayBody Conway => conway ??= ConwayBody.Read(Body.Cbor);

    internal WitnessSet Witnesses { get; }

    internal BuildOrigin? Origin { get; }

    /// <summary>Reads a transaction that any library made.</summary>
    /// <exception cref="FormatException">The bytes are no transaction.</exception>
    public static Transaction FromCbor(ReadOnlySpan<byte> cbor) => new(new(cbor), null, null);

    /// <summary>As <see cref="FromCbor"/>, from hex.</summary>
    /// <exception cref="FormatException">The text is no transaction.</exception>
    public static Transaction FromHex(string hex) => new(ByteString.FromHex(hex), null, null);

    /// <summary>The UTxO that one of its outputs becomes.</summary>
    /// <exception cref="KeyNotFoundException">The handle is not from this transaction.</exception>
    public Utxo CreatedUtxo(OutputHandle output) => CreatedUtxos[Layout.OutputIndex(output)];

    /// <summary>The metadata under a label, or null.</summary>
    /// <exception cref="FormatException">The metadata is malformed.</exception>
    public CBORObject? GetMetadata(ulong label) => TransactionMetadata.Find(auxiliaryData, label);

    /// <summary>The bytes to submit.</summary>
    public byte[] ToCbor() => cbor.ToArray();

    /// <summary>The bytes to submit, as hex, which is what a CIP-30 wallet's <c>signTx</c> takes.</summary>
    public string ToHex() => cbor.ToHex();

    /// <summary>The transaction's id.</summary>
    public override string ToString() => $"Transaction {Id}";

    internal static Transaction Built(ByteString cbor, IReadOnlyList<OutputHandle> handles, BuildOrigin origin) =>
        new(cbor, handles, origin);
}

/// <summary>
/// What the builder knew of a transaction that its bytes do not say: the UTxOs that it uses, how many signatures its
/// fee pays for, the code that it was given, and the names and types of its scripts' runs.
/// </summary>
internal sealed record BuildOrigin(
    IReadOnlyList<Utxo> Utxos,
    int Signers,
    IReadOnlyDictionary<ByteString, Script> Scripts,
    IReadOnlyDictionary<RedeemerPointer, ScriptCall> Calls
);
