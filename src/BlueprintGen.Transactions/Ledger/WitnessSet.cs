namespace BlueprintGen.Transactions;

internal sealed record KeyWitness(ByteString PublicKey, ByteString Signature);

/// <summary>
/// A transaction's witnesses. Every field but the signatures keeps its bytes, since the script data hash is over them.
/// </summary>
internal sealed class WitnessSet
{
    public const ulong KeysField = 0;
    public const ulong NativeScriptsField = 1;
    public const ulong BootstrapField = 2;
    public const ulong DatumsField = 4;
    public const ulong RedeemersField = 5;

    private IReadOnlyList<Script>? scripts;

    private WitnessSet() { }

    public required Dictionary<ulong, ByteString> Fields { get; init; }

    public required IReadOnlyList<KeyWitness> Keys { get; init; }

    public required IReadOnlyList<NativeScript> NativeScripts { get; init; }

    public required IReadOnlyList<ByteString> Datums { get; init; }

    public required IReadOnlyList<Redeemer> Redeemers { get; init; }

    /// <summary>Its native and Plutus scripts. The Plutus ones are read when they are first asked for.</summary>
    public IReadOnlyList<Script> Scripts =>
        scripts ??= [.. NativeScripts, .. Enum.GetValues<PlutusVersion>().SelectMany(ReadPlutusScripts)];

    public static ulong ScriptsField(byte language) =>
        language switch
        {
            0 => NativeScriptsField,
            1 => 3,
            2 => 6,
            _ => 7,
        };

    public static WitnessSet Read(ref CborScanner cbor)
    {
        var fields = cbor.ReadFields();
        Dictionary<ulong, ByteString> raw = [];
        foreach (var key in fields.Keys)
        {
            raw[key] = cbor.At(fields, key, ReadRaw, default);
        }

        return new()
        {
            Fields = raw,
            Keys = cbor.At(fields, KeysField, static (ref CborScanner keys) => keys.ReadList(ReadKey), []),
            NativeScripts = cbor.At(
                    fields,
                    NativeScriptsField,
                    static (ref CborScanner scripts) => scripts.ReadList(ReadRaw),
                    []
                )
                .ConvertAll(script => NativeScript.FromCbor(script)),
            Datums = cbor.At(fields, DatumsField, static (ref CborScanner datums) => datums.ReadList(ReadRaw), []),
            Redeemers = cbor.At(
                fields,
                RedeemersField,
                static (ref CborScanner redeemers) =>
                    redeemers.NextMajor == Major.Map
                        ? redeemers.ReadMap(ReadMappedRedeemer)
                        : redeemers.ReadList(ReadListedRedeemer),
                []
            ),
        };
    }

    public static ByteString WriteKeys(IReadOnlyCollection<KeyWitness> keys, bool asSet = true)
    {
        static void Write(CborBuilder cbor, KeyWitness key) => cbor.Array(2).Bytes(key.PublicKey).Bytes(key.Signature);
        return (asSet ? new CborBuilder().Set(keys, Write) : new CborBuilder().Array(keys, Write)).Build();
    }

    public static ByteString WriteRedeemers(IEnumerable<Redeemer> redeemers) =>
        new CborBuilder()
            .Map(
                [.. redeemers.OrderBy(redeemer => (redeemer.Pointer.Purpose, redeemer.Pointer.Index))],
                static (cbor, redeemer) =>
                    cbor.Array(2)
                        .Integer((int)redeemer.Pointer.Purpose)
                        .Integer(redeemer.Pointer.Index)
                        .Array(2)
                        .Raw(redeemer.Cbor)
                        .Array(2)
                        .Integer(redeemer.Units.Memory)
                        .Integer(redeemer.Units.Steps)
            )
            .Build();

    private IEnumerable<PlutusScript> ReadPlutusScripts(PlutusVersion version) =>
        Fields.TryGetValue(ScriptsField((byte)version), out var field)
            ? CborScanner
                .ReadWhole(field, "a list of Plutus scripts", static (ref CborScanner list) =>
                    list.ReadList(static (ref CborScanner code) => code.ReadBytes())
                )
                .Select(code => new PlutusScript(version, code))
            : [];

    private static ByteString ReadRaw(ref CborScanner cbor) => cbor.ReadRaw();

    private static KeyWitness ReadKey(ref CborScanner cbor)
    {
        var items = cbor.BeginArray();
        var witness = new KeyWitness(
            cbor.Field(ref items, static (ref CborScanner key) => key.ReadBytes(32, "a public key")),
            cbor.Field(ref items, static (ref CborScanner signature) => signature.ReadBytes(64, "a signature"))
        );
        cbor.End(items);
        return witness;
    }

    private static Redeemer ReadListedRedeemer(ref CborScanner cbor)
    {
        var items = cbor.BeginArray();
        var pointer = ReadPointer(ref cbor, ref items);
        return ReadRest(ref cbor, items, pointer);
    }

    private static Redeemer ReadMappedRedeemer(ref CborScanner cbor)
    {
        var key = cbor.BeginArray();
        var pointer = ReadPointer(ref cbor, ref key);
        cbor.End(key);
        return ReadRest(ref cbor, cbor.BeginArray(), pointer);
    }

    private static RedeemerPointer ReadPointer(ref CborScanner cbor, ref int items)
    {
        var tag = cbor.Field(ref items, LedgerCbor.ReadLong);
        var index = cbor.Field(ref items, LedgerCbor.ReadLong);
        if (tag > (long)RedeemerPurpose.Propose || index > int.MaxValue)
        {
            throw cbor.Fault("a redeemer has an unknown tag or too large an index");
        }

        return new((RedeemerPurpose)tag, (int)index);
    }

    private static Redeemer ReadRest(ref CborScanner cbor, int items, RedeemerPointer pointer)
    {
        var data = cbor.Field(ref items, ReadRaw);
        var units = cbor.Field(ref items, static (ref CborScanner budget) => budget.ReadList(LedgerCbor.ReadLong));
        cbor.End(items);
        return units is [var memory, var steps]
            ? new(pointer, data, new(memory, steps))
            : throw cbor.Fault("a budget is not two numbers");
    }
}
