using System.Formats.Cbor;
using BlueprintGen.Transactions;
using PeterO.Cbor;

namespace BlueprintGen.Conformance.Tests.Spoiling;

/// <summary>A transaction taken apart, so that one thing can be changed and the rest put right again.</summary>
internal sealed class EditedTransaction
{
    private static readonly CBOREncodeOptions InOrder = new("keepkeyorder=true");

    public EditedTransaction(Transaction original, RandomTransaction mix)
    {
        Original = original;
        Mix = mix;
        var reader = new CborReader(original.ToCbor(), CborConformanceMode.Lax);
        reader.ReadStartArray();
        Body = CBORObject.DecodeFromBytes(reader.ReadEncodedValue().ToArray(), InOrder);
        for (var count = reader.ReadStartMap(); count > 0; count--)
        {
            Witnesses[reader.ReadInt32()] = reader.ReadEncodedValue().ToArray();
        }

        reader.ReadEndMap();
        reader.ReadBoolean();
        Metadata = reader.ReadEncodedValue().ToArray();
        Redeemers = [.. original.Redeemers];
        Signers = [.. mix.Keys.IntersectBy(original.Signers, key => key.KeyHash)];
        Accounts = [.. mix.Accounts];
        Slot = mix.Chain.Slot;
    }

    public Transaction Original { get; }

    public RandomTransaction Mix { get; }

    public CBORObject Body { get; }

    public SortedDictionary<int, byte[]> Witnesses { get; } = [];

    public List<Redeemer> Redeemers { get; }

    public List<SigningKey> Signers { get; }

    public List<(Credential Credential, long Rewards)> Accounts { get; }

    /// <summary>UTxOs that the chain must have besides the original's.</summary>
    public List<Utxo> Utxos { get; } = [];

    public byte[] Metadata { get; set; }

    public long Slot { get; set; }

    public bool IsValid { get; set; } = true;

    public bool KeepsScriptDataHash { get; set; }

    public bool ForgesSignature { get; set; }

    public static CBORObject Item(params object?[] parts) =>
        CBORObject.FromObject(parts.Select(part => part is ByteString bytes ? bytes.ToArray() : part).ToArray());

    public static CBORObject Input(Utxo utxo) => Item(utxo.Reference.TransactionId, (int)utxo.Reference.Index);

    public void Append(int field, CBORObject item) =>
        Body.Set(field, Body.GetOrDefault(field, CBORObject.NewArray()).Add(item));

    public void AppendWitness(int field, CBORObject item)
    {
        // The list is a tagged set of fewer than 23 items, whose bytes must stay as they are.
        var list = Witnesses.GetValueOrDefault(field, [0xd9, 0x01, 0x02, 0x80]);
        Witnesses[field] = [.. list[..3], (byte)(list[3] + 1), .. list[4..], .. item.EncodeToBytes()];
    }

    public Utxo NewUtxo(TransactionOutput output)
    {
        Utxos.Add(new(new(new([.. Enumerable.Repeat((byte)0xff, 32)]), Utxos.Count), output));
        return Utxos[^1];
    }

    /// <summary>Spends more ADA, from a key that signs anyway. The input sorts last, so no index moves.</summary>
    public void Bring(long lovelace) =>
        Append(0, Input(NewUtxo(new(Signers[0].Address(Network.Mainnet), Value.FromLovelace(lovelace)))));

    public void AddOutput(TransactionOutput output)
    {
        Bring(output.Value.Lovelace);
        Append(1, CBORObject.DecodeFromBytes(output.ToCbor()));
    }

    /// <summary>Raises the fee, and pledges enough for it.</summary>
    public void PayMore(long lovelace)
    {
        Bring(lovelace);
        Body.Set(2, Body[2].AsInt64Value() + lovelace);
        Pledge(NewUtxo(new(Signers[0].Address(Network.Mainnet), Value.FromAda(50))));
    }

    public void Pledge(params Utxo[] collateral)
    {
        Body.Set(13, Item([.. collateral.Select(Input)]));
        Body.Remove(16);
        Body.Remove(17);
    }

    public Transaction Finish()
    {
        Witnesses[5] = [(byte)(0xa0 + Redeemers.Count), .. Redeemers.SelectMany(Entry)];
        if (!KeepsScriptDataHash)
        {
            Body.Set(
                11,
                ScriptDataHash
                    .Compute(
                        Witnesses[5],
                        Witnesses.GetValueOrDefault(4),
                        [PlutusVersion.V3],
                        RecordedChain.Parameters
                    )!
                    .Value.ToArray()
            );
        }

        var id = Assemble().Id;
        var signatures = Signers.Select(
            (key, i) => Item(key.PublicKey, key.Sign(ForgesSignature && i == 0 ? Original.Id.Span[1..] : id))
        );
        Witnesses[0] = Item([.. signatures]).EncodeToBytes();
        if (Signers.Count == 0)
        {
            Witnesses.Remove(0);
        }

        return Assemble();
    }

    private static byte[] Entry(Redeemer redeemer) =>
        [
            .. Item((int)redeemer.Pointer.Purpose, redeemer.Pointer.Index).EncodeToBytes(),
            0x82,
            .. redeemer.Cbor.Span,
            .. Item(redeemer.Units.Memory, redeemer.Units.Steps).EncodeToBytes(),
        ];

    private Transaction Assemble() =>
        Transaction.FromCbor([
            0x84,
            .. Body.EncodeToBytes(),
            (byte)(0xa0 + Witnesses.Count),
            .. Witnesses.SelectMany(field => field.Value.Prepend((byte)field.Key)),
            IsValid ? (byte)0xf5 : (byte)0xf4,
            .. Metadata,
        ]);
}
