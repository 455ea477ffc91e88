using System.Text.Json.Serialization;
using BlueprintGen.CompilerServices;

namespace BlueprintGen.Transactions;

/// <summary>What an output holds, and who can spend it.</summary>
/// <param name="Address">Who can spend it.</param>
/// <param name="Value">Its ADA and tokens.</param>
[JsonConverter(typeof(TransactionJsonConverter))]
public sealed record TransactionOutput(Address Address, Value Value)
{
    /// <summary>The CBOR of a datum that stands in the output itself.</summary>
    public ByteString? InlineDatum { get; init; }

    /// <summary>The hash of a datum that is kept elsewhere.</summary>
    public ByteString? DatumHash { get; init; }

    /// <summary>A script that other transactions can use by referring to this output.</summary>
    public Script? ReferenceScript { get; init; }

    /// <summary>The output as a transaction holds it.</summary>
    public byte[] ToCbor() => OutputCbor.Write(new(), this).Build().ToArray();

    /// <summary>
    /// The least lovelace that the ledger allows in this output. The amount is part of the size that it pays for, which
    /// is allowed for.
    /// </summary>
    public long MinimumLovelace(ProtocolParameters parameters) => SettleLovelace(0, parameters);

    /// <summary>The same output, with its ADA raised to the minimum if it is below.</summary>
    internal TransactionOutput WithEnoughLovelace(ProtocolParameters parameters) =>
        this with
        {
            Value = Value.WithLovelace(SettleLovelace(Value.Lovelace, parameters)),
        };

    private long SettleLovelace(long lovelace, ProtocolParameters parameters)
    {
        ArgumentNullException.ThrowIfNull(parameters);
        const int entryOverhead = 160;
        var sizeWithoutAmount = OutputCbor.Write(new(), this with { Value = Value.WithLovelace(0) }).Length - 1;
        while (lovelace < Needed(lovelace))
        {
            lovelace = Needed(lovelace);
        }

        return lovelace;

        long Needed(long amount) =>
            (entryOverhead + sizeWithoutAmount + CborHead.Size((ulong)amount)) * parameters.LovelacePerUtxoByte;
    }
}
