using System.Text.Json.Serialization;
using BlueprintGen.CompilerServices;

namespace BlueprintGen.Transactions;

/// <summary>Where a stake credential's voting power goes.</summary>
[ClosedUnion]
[JsonConverter(typeof(TransactionJsonConverter))]
public abstract record DRep
{
    private DRep() { }

    internal ByteString ToCbor() =>
        this is Registered { Credential: var credential }
            ? new CborBuilder().Array(2).Integer(credential is Credential.Script ? 1 : 0).Bytes(credential.Hash).Build()
            : new CborBuilder().Array(1).Integer(this is AlwaysAbstain ? 2 : 3).Build();

    internal static DRep Read(ref CborScanner cbor)
    {
        var items = cbor.BeginArray();
        DRep drep = cbor.Field(ref items, LedgerCbor.ReadLong) switch
        {
            0 => new Registered(new Credential.Key(cbor.Field(ref items, LedgerCbor.ReadHash))),
            1 => new Registered(new Credential.Script(cbor.Field(ref items, LedgerCbor.ReadHash))),
            2 => new AlwaysAbstain(),
            3 => new AlwaysNoConfidence(),
            var kind => throw cbor.Fault($"{kind} is no kind of DRep"),
        };
        cbor.End(items);
        return drep;
    }

    /// <summary>A representative who has registered on chain.</summary>
    /// <param name="Credential">Its key or script.</param>
    [JsonConverter(typeof(TransactionJsonConverter))]
    public sealed record Registered(Credential Credential) : DRep;

    /// <summary>Takes no part in any vote.</summary>
    [JsonConverter(typeof(TransactionJsonConverter))]
    public sealed record AlwaysAbstain : DRep;

    /// <summary>Votes for each motion of no confidence, and against everything else.</summary>
    [JsonConverter(typeof(TransactionJsonConverter))]
    public sealed record AlwaysNoConfidence : DRep;
}
