using System.Text.Json.Serialization;
using BlueprintGen.CompilerServices;

namespace BlueprintGen.Transactions;

/// <summary>An unspent output.</summary>
/// <param name="Reference">Its name on chain.</param>
/// <param name="Output">What it holds.</param>
[JsonConverter(typeof(TransactionJsonConverter))]
public sealed record Utxo(OutputReference Reference, TransactionOutput Output)
{
    private readonly ByteString? datum;
    private readonly ScriptSummary? script;

    /// <summary>Who can spend it.</summary>
    public Address Address => Output.Address;

    /// <summary>Its ADA and tokens.</summary>
    public Value Value => Output.Value;

    /// <summary>
    /// The CBOR of its datum. An inline datum is always there. Set it for an output that has only the hash.
    /// </summary>
    public ByteString? Datum
    {
        get => Output.InlineDatum ?? datum;
        init => datum = value;
    }

    /// <summary>
    /// What building needs to know of its reference script. Set it if you know of the script but do not have its code.
    /// </summary>
    public ScriptSummary? ScriptSummary
    {
        get => Output.ReferenceScript is { } code ? ScriptSummary.Of(code) : script;
        init => script = value;
    }

    /// <summary>
    /// Reads the pair of an input and an output, as a CIP-30 wallet's <c>getUtxos</c> and <c>getCollateral</c> give it.
    /// </summary>
    /// <exception cref="FormatException">The bytes are no such pair.</exception>
    public static Utxo FromCbor(ReadOnlySpan<byte> cbor) =>
        CborScanner.ReadWhole(cbor, "a UTxO", static (ref CborScanner pair) =>
        {
            var items = pair.BeginArray();
            var utxo = new Utxo(
                pair.Field(ref items, LedgerCbor.ReadReference),
                pair.Field(ref items, OutputCbor.Read)
            );
            pair.End(items);
            return utxo;
        });

    /// <summary>As <see cref="FromCbor"/>, from hex.</summary>
    /// <exception cref="FormatException">The text is no such pair.</exception>
    public static Utxo FromHex(string hex) => FromCbor(Hex.Parse(hex));

    /// <summary>The pair of its input and its output.</summary>
    public byte[] ToCbor() =>
        OutputCbor.Write(OutputCbor.WriteReference(new CborBuilder().Array(2), Reference), Output).Build().ToArray();

    /// <summary>The reference, the address and the value.</summary>
    public override string ToString() => $"{Reference} at {Address}: {Value}";

    /// <summary>The datum, after a check that it is the one that the output names.</summary>
    internal ByteString RequireDatum() =>
        Datum switch
        {
            null when Output.DatumHash is { } hash => throw new TransactionBuildException(
                BuildFailure.MissingDatum,
                $"{Reference} holds only the hash of its datum, {hash}. Give the datum with: utxo with {{ Datum = cbor }}."
            ),
            null => throw new TransactionBuildException(BuildFailure.MissingDatum, $"{Reference} has no datum."),
            { } cbor when Output.InlineDatum is null && Blake2b.Hash256(cbor) != Output.DatumHash =>
                throw new TransactionBuildException(
                    BuildFailure.MissingDatum,
                    $"The datum given for {Reference} does not have the hash that the output holds. "
                        + "It must be the original bytes, not the same value encoded again."
                ),
            { } cbor => cbor,
        };
}

/// <summary>A reference script without its code.</summary>
/// <param name="Hash">The script's hash.</param>
/// <param name="Version">Its Plutus version, or null for a native script.</param>
/// <param name="Size">The number of bytes that are hashed, which the fee depends on.</param>
public sealed record ScriptSummary(ByteString Hash, PlutusVersion? Version, int Size)
{
    /// <summary>
    /// Why the script could not be fetched or read, or null. With a problem, only the hash is certain, and the builder
    /// does not spend or reference the UTxO.
    /// </summary>
    public string? Problem { get; init; }

    internal static ScriptSummary Of(Script script) =>
        new(script.Hash, (script as PlutusScript)?.Version, script.Cbor.Length)
        {
            Problem = script is UnknownScript unknown
                ? $"It is {unknown.Description}, which this version does not know."
                : null,
        };
}
