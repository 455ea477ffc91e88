using BlueprintGen.Transactions;

namespace BlueprintGen.Testing;

/// <summary>A transaction's metadata and auxiliary scripts, in any of their three forms.</summary>
internal sealed record WireAuxiliaryData(ByteString Cbor, int LongestString, IReadOnlyList<PlutusScript> Scripts)
{
    public const int MaxStringLength = 64;
    private const ulong AlonzoTag = 259;

    public static WireAuxiliaryData? ReadOptional(ref CborScanner cbor)
    {
        if (cbor.TryReadNull())
        {
            return null;
        }

        var data = cbor;
        var raw = cbor.ReadRaw();
        if (data.NextMajor == Major.Map)
        {
            return new(raw, ReadMetadata(ref data), []);
        }

        if (!data.TryReadTag(AlonzoTag))
        {
            var items = WireForm.BeginList(ref data);
            var longest = data.Field(ref items, ReadMetadata);
            data.Field(ref items, ReadNativeScripts);
            data.End(items);
            return new(raw, longest, []);
        }

        var fields = data.ReadFields();
        data.At(fields, 1, ReadNativeScripts, []);
        List<PlutusScript> scripts = [];
        foreach (var key in fields.Keys.Where(key => key > 1))
        {
            var version =
                key <= 4
                    ? (PlutusVersion)(key - 1)
                    : throw data.Fault($"the auxiliary data has the unknown field {key}");
            data.At(fields, key, WireForm.Plain, default);
            scripts.AddRange(
                data.At(
                    fields,
                    key,
                    (ref CborScanner list) =>
                        list.ReadList((ref CborScanner code) => new PlutusScript(version, code.ReadBytes())),
                    []
                )
            );
        }

        return new(raw, data.At(fields, 0, ReadMetadata, 0), scripts);
    }

    private static List<NativeScript> ReadNativeScripts(ref CborScanner cbor)
    {
        var ahead = cbor;
        WireForm.Plain(ref ahead);
        return cbor.ReadList(static (ref CborScanner script) => NativeScript.FromCbor(script.ReadRaw()));
    }

    /// <summary>Gives the length of the longest string.</summary>
    private static int ReadMetadata(ref CborScanner cbor)
    {
        var fields = cbor.ReadFields();
        var longest = 0;
        foreach (var (label, range) in fields)
        {
            longest = Math.Max(
                longest,
                cbor.At(fields, label, (ref CborScanner value) => ReadValue(ref value, range.End.Value), 0)
            );
        }

        return longest;
    }

    /// <summary>The value is known to be whole, so its heads can be read in a row without following its nesting.</summary>
    private static int ReadValue(ref CborScanner cbor, int end)
    {
        var longest = 0;
        while (cbor.Position < end)
        {
            var length = cbor.NextMajor switch
            {
                Major.Bytes => cbor.ReadBytes().Length,
                Major.Text => System.Text.Encoding.UTF8.GetByteCount(
                    cbor.ReadText(int.MaxValue, "a text in the metadata")
                ),
                _ => PassHead(ref cbor),
            };
            longest = Math.Max(longest, length);
        }

        return longest;
    }

    private static int PassHead(ref CborScanner cbor)
    {
        switch (cbor.NextMajor)
        {
            case Major.Array:
                cbor.BeginArray();
                break;
            case Major.Map:
                cbor.BeginMap();
                break;
            case Major.Unsigned or Major.Negative:
                cbor.ReadSigned();
                break;
            default:
                var isEnd = cbor.TryReadBreak();
                return isEnd ? 0 : throw cbor.Fault("metadata holds only integers, bytes, text, lists and maps");
        }

        return 0;
    }
}
