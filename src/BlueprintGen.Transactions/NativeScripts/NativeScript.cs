using System.Text.Json.Serialization;
using BlueprintGen.CompilerServices;

namespace BlueprintGen.Transactions;

/// <summary>The forms of a native script. The values are the ledger's tags.</summary>
public enum NativeScriptKind
{
    /// <summary>A key must sign.</summary>
    Signature,

    /// <summary>Every script in it must be satisfied.</summary>
    All,

    /// <summary>One of the scripts in it must be satisfied.</summary>
    Any,

    /// <summary>A number of the scripts in it must be satisfied.</summary>
    AtLeast,

    /// <summary>The transaction's validity range must start at a slot or later.</summary>
    After,

    /// <summary>The transaction's validity range must end at a slot or earlier.</summary>
    Before,
}

/// <summary>A script of signatures and time locks. The order of the scripts inside one is part of its hash.</summary>
[JsonConverter(typeof(TransactionJsonConverter))]
public sealed class NativeScript : Script
{
    private List<NativeNode>? nodes;

    private NativeScript(ByteString cbor)
        : base(0, cbor) { }

    /// <summary>Its form.</summary>
    public NativeScriptKind Kind => Nodes[0].Kind;

    /// <summary>The key of a <see cref="NativeScriptKind.Signature"/>, or null.</summary>
    public ByteString? KeyHash => Kind == NativeScriptKind.Signature ? Nodes[0].KeyHash : null;

    /// <summary>The slot of a time lock, or null.</summary>
    public long? Slot =>
        Kind is NativeScriptKind.After or NativeScriptKind.Before ? long.CreateSaturating(Nodes[0].Number) : null;

    /// <summary>
    /// How many of <see cref="Scripts"/> must be satisfied, or null if it holds no scripts by its form.
    /// </summary>
    public long? Required => Nodes[0].IsGroup ? (long)Nodes[0].Threshold : null;

    /// <summary>The scripts directly inside it.</summary>
    public IReadOnlyList<NativeScript> Scripts =>
        [
            .. Nodes
                .Where(node => node.Parent == 0)
                .Select(node => new NativeScript(new(Cbor.Span[node.Start..node.End]))),
        ];

    /// <summary>Every key that it mentions, once each.</summary>
    public IReadOnlyList<ByteString> KeyHashes =>
        [.. Nodes.Where(node => node.Kind == NativeScriptKind.Signature).Select(node => node.KeyHash).Distinct()];

    private List<NativeNode> Nodes => nodes ??= CborScanner.ReadWhole(Cbor, "a native script", NativeNodes.Read);

    /// <summary>This key must sign.</summary>
    /// <exception cref="ArgumentException">The hash does not have 28 bytes.</exception>
    public static NativeScript Signature(ByteString keyHash) =>
        new(Start(NativeScriptKind.Signature).Bytes(Require.Hash(keyHash, "A key hash")).Build());

    /// <summary>Every one of these must be satisfied. With none, anyone can use it.</summary>
    public static NativeScript All(params NativeScript[] scripts) => Group(Start(NativeScriptKind.All), scripts);

    /// <summary>One of these must be satisfied. With none, nobody can use it.</summary>
    public static NativeScript Any(params NativeScript[] scripts) => Group(Start(NativeScriptKind.Any), scripts);

    /// <summary>At least <paramref name="required"/> of these must be satisfied.</summary>
    /// <exception cref="ArgumentOutOfRangeException">
    /// It is negative, or more than there are, which would lock funds for ever.
    /// </exception>
    public static NativeScript AtLeast(int required, params NativeScript[] scripts)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(required);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(required, scripts.Length);
        return Group(Start(NativeScriptKind.AtLeast).Integer(required), scripts);
    }

    /// <summary>Usable from this slot on. The transaction's validity range must start there or later.</summary>
    public static NativeScript After(long slot) => TimeLock(NativeScriptKind.After, slot);

    /// <summary>Usable only before this slot. The transaction's validity range must end there or earlier.</summary>
    public static NativeScript Before(long slot) => TimeLock(NativeScriptKind.Before, slot);

    /// <summary>Reads a script, and keeps its bytes so that its hash is the one on chain.</summary>
    /// <exception cref="FormatException">The bytes are no native script.</exception>
    public static NativeScript FromCbor(ReadOnlySpan<byte> cbor) =>
        new(new(cbor)) { nodes = CborScanner.ReadWhole(cbor, "a native script", NativeNodes.Read) };

    /// <summary>As <see cref="FromCbor"/>, from hex.</summary>
    /// <exception cref="FormatException">The text is no native script.</exception>
    public static NativeScript FromHex(string hex) => FromCbor(Hex.Parse(hex));

    /// <summary>Reads the JSON of cardano-cli, or that of Mesh, which writes slots as strings.</summary>
    /// <exception cref="FormatException">The text is no native script. The message names the place.</exception>
    public static NativeScript FromJson(string json) => FromCbor(NativeScriptJson.Parse(json));

    /// <summary>
    /// Writes cardano-cli's JSON. That does not record an unusual CBOR encoding, which a hash depends on.
    /// </summary>
    /// <param name="slotsAsStrings">Whether to write slots as Mesh does.</param>
    public string ToJson(bool slotsAsStrings = false) => NativeScriptJson.Format(Nodes, slotsAsStrings);

    /// <summary>
    /// Whether a transaction with these signers and this validity range satisfies the script, and if not, what it
    /// lacks.
    /// </summary>
    /// <param name="signers">The hashes of the keys that sign.</param>
    /// <param name="validFrom">The transaction's first valid slot, if it has one.</param>
    /// <param name="validUntil">Its first slot that is no longer valid, if it has one.</param>
    public NativeScriptCheck Check(IEnumerable<ByteString> signers, long? validFrom = null, long? validUntil = null) =>
        new(Nodes, [.. signers], validFrom, validUntil);

    /// <summary>The script's JSON.</summary>
    public override string ToString() => ToJson();

    internal static CborBuilder Start(NativeScriptKind kind, CborBuilder? cbor = null) =>
        (cbor ?? new()).Array(kind == NativeScriptKind.AtLeast ? 3 : 2).Integer((int)kind);

    private static NativeScript Group(CborBuilder head, NativeScript[] scripts) =>
        new(head.Array(scripts, static (cbor, script) => cbor.Raw(script.Cbor)).Build());

    private static NativeScript TimeLock(NativeScriptKind kind, long slot)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(slot);
        return new(Start(kind).Integer(slot).Build());
    }
}
