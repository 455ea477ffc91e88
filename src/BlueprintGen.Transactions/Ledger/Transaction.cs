using System.Text.Json.Serialization;
using BlueprintGen.CompilerServices;
using PeterO.Cbor;

namespace BlueprintGen.Transactions;

/// <summary>
/// An immutable transaction that keeps its bytes, so signing it changes neither its id nor its script data hash.
/// </summary>
[JsonConverter(typeof(TransactionJsonConverter))]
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
    /// The UTxOs that it makes once it is on chain, with the datums that it publishes. If it is marked as failing, that
    /// is
    /// only its collateral return. They include other people's: to chain transactions, use <see cref="UtxosAfter"/>.
    /// </summary>
    public IReadOnlyList<Utxo> CreatedUtxos
    {
        get
        {
            var datums = Witnesses
                .Datums.Distinct()
                .ToDictionary(datum => Blake2b.Hash256(datum), ByteString? (datum) => datum);
            Utxo Created(TransactionOutput output, int index) =>
                new(new(Id, index), output)
                {
                    Datum = output.DatumHash is { } hash ? datums.GetValueOrDefault(hash) : null,
                };
            if (IsValid)
            {
                return [.. Outputs.Select(Created)];
            }

            return Body.ReadCollateralReturn() is { } returned ? [Created(returned, Outputs.Count)] : [];
        }
    }

    /// <summary>
    /// What the builder found to be legal and nearly always a mistake. A transaction that was read from bytes has none.
    /// </summary>
    public IReadOnlyList<TransactionWarning> Warnings => Origin?.Warnings ?? [];

    internal TransactionBody Body { get; }

    internal ConwayBody Conway => conway ??= ConwayBody.Read(Body.Cbor);

    internal List<(ulong Label, ByteString Cbor)> AllMetadata => TransactionMetadata.ReadAll(auxiliaryData);

    internal ByteString? AuxiliaryDataHash =>
        auxiliaryData.Span is [CborHead.Null] ? default(ByteString?) : Blake2b.Hash256(auxiliaryData);

    internal WitnessSet Witnesses { get; }

    internal BuildOrigin? Origin { get; }

    /// <summary>Reads a transaction that any library made.</summary>
    /// <exception cref="FormatException">The bytes are no transaction.</exception>
    public static Transaction FromCbor(ReadOnlySpan<byte> cbor) => new(new(cbor), null, null);

    /// <summary>As <see cref="FromCbor"/>, from hex.</summary>
    /// <exception cref="FormatException">The text is no transaction.</exception>
    public static Transaction FromHex(string hex) => new(ByteString.FromHex(hex), null, null);

    /// <summary>The UTxO that one of its outputs becomes.</summary>
    /// <exception cref="KeyNotFoundException">
    /// The handle is not from this transaction, or that is marked as failing.
    /// </exception>
    public Utxo CreatedUtxo(OutputHandle output) =>
        IsValid
            ? CreatedUtxos[Layout.OutputIndex(output)]
            : throw new KeyNotFoundException($"{this} is marked as failing, so it does not make \"{output}\".");

    /// <summary>
    /// A wallet's UTxOs as they are once this transaction is on chain, for building the next before it is confirmed.
    /// </summary>
    /// <param name="utxos">The wallet's UTxOs before it.</param>
    /// <param name="address">The wallet's address. What the transaction pays there is added.</param>
    /// <param name="otherAddresses">Any more addresses of the wallet.</param>
    public IReadOnlyList<Utxo> UtxosAfter(IEnumerable<Utxo> utxos, Address address, params Address[] otherAddresses)
    {
        ArgumentNullException.ThrowIfNull(utxos);
        ArgumentNullException.ThrowIfNull(address);
        ArgumentNullException.ThrowIfNull(otherAddresses);
        var received = CreatedUtxos.Where(utxo => utxo.Address == address || otherAddresses.Contains(utxo.Address));
        return [.. utxos.Concat(received).ExceptBy(IsValid ? Layout.Inputs : Collateral, utxo => utxo.Reference)];
    }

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
/// What the builder knew of a transaction that its bytes do not say: its network, the UTxOs that it uses, how many
/// signatures its
/// fee pays for, the code that it was given, and the names and types of its scripts' runs.
/// </summary>
internal sealed record BuildOrigin(
    Network Network,
    IReadOnlyList<Utxo> Utxos,
    int Signers,
    IReadOnlyDictionary<ByteString, Script> Scripts,
    IReadOnlyDictionary<RedeemerPointer, ScriptCall> Calls,
    IReadOnlyList<TransactionWarning> Warnings
);
