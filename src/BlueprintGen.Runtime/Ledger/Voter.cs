using System.Text.Json.Serialization;
using BlueprintGen.CompilerServices;

namespace BlueprintGen;

/// <summary>The bodies that vote on governance actions, in the ledger's order.</summary>
public enum VoterRole
{
    /// <summary>A member of the constitutional committee, by its hot credential.</summary>
    Committee,

    /// <summary>A delegated representative.</summary>
    DRep,

    /// <summary>A stake pool, by its operator's key.</summary>
    Pool,
}

/// <summary>Who casts a vote.</summary>
[JsonConverter(typeof(LedgerJsonConverter))]
public sealed record Voter
{
    private Voter(VoterRole role, Credential credential)
    {
        ArgumentNullException.ThrowIfNull(credential);
        if (credential.Hash.Length != Blake2b.Size224)
        {
            throw new ArgumentException($"A voter's hash has 28 bytes, and this one has {credential.Hash.Length}.");
        }

        Role = role;
        Credential = credential;
    }

    /// <summary>The body that it votes in.</summary>
    public VoterRole Role { get; }

    /// <summary>The key or script that must approve its votes.</summary>
    public Credential Credential { get; }

    internal static Comparer<Voter> LedgerOrder { get; } =
        Comparer<Voter>.Create(
            static (a, b) =>
                (a.Role, LedgerCbor.OrderOf(a.Credential)).CompareTo((b.Role, LedgerCbor.OrderOf(b.Credential)))
        );

    /// <summary>Its kind in a transaction's CBOR.</summary>
    internal int Tag => (2 * (int)Role) + (Credential is Credential.Script ? 1 : 0);

    /// <summary>A member of the constitutional committee.</summary>
    public static Voter Committee(Credential hotCredential) => new(VoterRole.Committee, hotCredential);

    /// <summary>A delegated representative.</summary>
    public static Voter DRep(Credential credential) => new(VoterRole.DRep, credential);

    /// <summary>A stake pool, by the 28 bytes of its id.</summary>
    public static Voter Pool(ByteString poolId) => new(VoterRole.Pool, new Credential.Key(poolId));

    /// <summary>The role and the hash.</summary>
    public override string ToString() => $"{Role} {Credential.Hash}";

    internal static Voter Read(ref CborScanner cbor)
    {
        var items = cbor.BeginArray();
        var tag = cbor.Field(ref items, LedgerCbor.ReadLong);
        var hash = cbor.Field(ref items, LedgerCbor.ReadHash);
        cbor.End(items);
        Credential credential = tag % 2 == 0 ? new Credential.Key(hash) : new Credential.Script(hash);
        return tag <= 4 ? new((VoterRole)(tag / 2), credential) : throw cbor.Fault($"{tag} is no kind of voter");
    }
}
