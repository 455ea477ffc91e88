using System.Runtime.CompilerServices;

namespace BlueprintGen.Transactions;

/// <summary>
/// CIP-21: a hardware wallet's software encodes the whole transaction again in canonical CBOR, so all of it must be
/// canonical already.
/// </summary>
internal static class Cip21
{
    /// <summary>
    /// The same value with definite lengths. The order of a map is part of a value, so it is never changed.
    /// </summary>
    public static ByteString Data(ByteString cbor, string subject)
    {
        var definite = ByteString.Wrap(PlutusData.FromCbor(cbor).ToCbor(CborStyle.DefiniteLists));
        return Canonical(definite) == definite
            ? definite
            : throw Refusal(
                $"{subject} has more than 64 bytes in a row, or a map whose keys repeat or are not in canonical "
                    + "order, so it has no canonical form."
            );
    }

    public static void Check(TransactionPlan plan, ScriptWitnesses scripts)
    {
        if (plan.Ballots.Count > 1)
        {
            throw Refusal("It allows one vote in a transaction.");
        }

        foreach (var datum in scripts.Datums.Where(datum => Canonical(datum) != datum))
        {
            throw Refusal(
                $"The datum {Blake2b.Hash256(datum)} of an input or reference input is not canonical, and its hash fixes its bytes."
            );
        }

        foreach (
            var script in scripts.Attached.OfType<NativeScript>().Where(script => Canonical(script.Cbor) != script.Cbor)
        )
        {
            throw Refusal(
                $"The native script {script.Hash} is not canonical, and its hash fixes its bytes. Deploy it, and Reference it."
            );
        }
    }

    /// <summary>Definite lengths, the shortest heads, and each map's keys once and in the order of their bytes.</summary>
    public static ByteString Canonical(ByteString cbor) => CborScanner.ReadWhole(cbor, "CBOR", ReadCanonical);

    private static ByteString ReadCanonical(ref CborScanner cbor)
    {
        if (!RuntimeHelpers.TryEnsureSufficientExecutionStack())
        {
            throw Refusal("Part of it is nested too deeply.");
        }

        var output = new CborBuilder();
        while (cbor.NextMajor == Major.Tag)
        {
            output.Tag(cbor.ReadTag());
        }

        var written = cbor.NextMajor switch
        {
            Major.Array => output.Array(cbor.ReadList(ReadCanonical), static (list, item) => list.Raw(item)),
            Major.Map => output.Map(
                [.. cbor.ReadMap(ReadEntry).DistinctBy(entry => entry.Key).OrderBy(entry => entry.Key)],
                static (map, entry) => map.Raw(entry.Key).Raw(entry.Value)
            ),
            Major.Bytes => output.Bytes(cbor.ReadBytes()),
            Major.Text => output.Text(cbor.ReadText(int.MaxValue, "a text")),
            _ => output.Integer(cbor.ReadSigned()),
        };
        return written.Build();
    }

    private static (ByteString Key, ByteString Value) ReadEntry(ref CborScanner cbor) =>
        (ReadCanonical(ref cbor), ReadCanonical(ref cbor));

    private static TransactionBuildException Refusal(string reason) =>
        new(BuildFailure.Invalid, $"The transaction cannot follow CIP-21. {reason}");
}
