using System.Globalization;
using System.Text;

namespace BlueprintGen;

/// <summary>Writes RFC 8949's diagnostic notation, with <c>_</c> for an indefinite length.</summary>
internal static class DiagnosticNotation
{
    public static string Format(PlutusData value, CborStyle style)
    {
        var text = new StringBuilder();
        var walker = new DataWalker(value);
        while (walker.MoveNext())
        {
            if (walker.Leaving)
            {
                text.Append(Closing(walker.Node));
                continue;
            }

            if (walker.Position > 0)
            {
                text.Append(walker.InMap && walker.Position % 2 == 1 ? ": " : ", ");
            }

            text.Append(Opening(walker.Node, style));
        }

        return text.ToString();
    }

    private static string Opening(PlutusData node, CborStyle style)
    {
        var empty = DataWalker.ChildCount(node) == 0;
        var list = empty || style.HasFlag(CborStyle.DefiniteLists) ? "[" : "[_ ";
        return node switch
        {
            PlutusData.Constructor { Index: <= CborHead.LastCompactIndex } constructor =>
                $"{CborHead.CompactTag(constructor.Index)}({list}",
            PlutusData.Constructor constructor => $"{CborHead.GeneralConstructorTag}([{constructor.Index}, {list}",
            PlutusData.List => list,
            PlutusData.Map => !empty && style.HasFlag(CborStyle.IndefiniteMaps) ? "{_ " : "{",
            PlutusData.Integer integer => integer.Value.ToString(CultureInfo.InvariantCulture),
            PlutusData.Bytes { Value.Length: <= CborHead.ChunkSize } bytes => $"h'{bytes.Value}'",
            PlutusData.Bytes bytes =>
                $"(_ {string.Join(", ", bytes.Value.ToArray().Chunk(CborHead.ChunkSize).Select(chunk => $"h'{Hex.Format(chunk)}'"))})",
            _ => "null",
        };
    }

    private static string Closing(PlutusData node) =>
        node switch
        {
            PlutusData.Constructor { Index: <= CborHead.LastCompactIndex } => "])",
            PlutusData.Constructor => "]])",
            PlutusData.List => "]",
            PlutusData.Map => "}",
            _ => "",
        };
}
