using System.Buffers;
using System.Numerics;

namespace BlueprintGen.Uplc;

/// <summary>
/// Writes Data as <c>serialiseData</c> does. Runtime's writer cannot serve: a script can build Data of any depth, and
/// with any integer for a constructor's tag.
/// </summary>
internal sealed class DataCborWriter
{
    private readonly ArrayBufferWriter<byte> output = new();

    public static byte[] Write(CekValue data)
    {
        var writer = new DataCborWriter();
        foreach (var (node, leaving) in DataNodes.Walk(data))
        {
            if (!leaving)
            {
                writer.Enter(node);
            }
            else if (node.Kind != ValueKind.DataMap && !DataNodes.ChildrenOf(node).IsEmpty)
            {
                writer.Byte(CborHead.Break);
            }
        }

        return writer.output.WrittenSpan.ToArray();
    }

    private void Enter(CekValue node)
    {
        switch (node.Kind)
        {
            case ValueKind.DataInteger:
                Integer(node.Integer, chunked: true);
                break;
            case ValueKind.DataBytes:
                Bytes(node.Bytes, chunked: true);
                break;
            case ValueKind.DataMap:
                Head(Major.Map, (ulong)node.List.Count());
                break;
            case ValueKind.DataList:
                OpenList(node.List);
                break;
            default:
                ConstructorTag(node.Pair.First.Integer);
                OpenList(node.Pair.Second.List);
                break;
        }
    }

    private void OpenList(ConstantList items) =>
        Byte((byte)((byte)Major.Array | (items.IsEmpty ? 0 : CborHead.Indefinite)));

    private void ConstructorTag(BigInteger tag)
    {
        if (tag.Sign >= 0 && tag <= CborHead.LastCompactIndex)
        {
            Head(Major.Tag, CborHead.CompactTag((ulong)tag));
            return;
        }

        Head(Major.Tag, CborHead.GeneralConstructorTag);
        Head(Major.Array, 2);
        Integer(tag, chunked: false);
    }

    private void Integer(BigInteger value, bool chunked)
    {
        var isNegative = value.Sign < 0;
        var argument = isNegative ? -1 - value : value;
        if (argument <= ulong.MaxValue)
        {
            Head(isNegative ? Major.Negative : Major.Unsigned, (ulong)argument);
            return;
        }

        Head(Major.Tag, isNegative ? 3u : 2u);
        Bytes(argument.ToByteArray(isUnsigned: true, isBigEndian: true), chunked);
    }

    private void Bytes(ReadOnlySpan<byte> bytes, bool chunked)
    {
        if (!chunked || bytes.Length <= CborHead.ChunkSize)
        {
            Head(Major.Bytes, (ulong)bytes.Length);
            output.Write(bytes);
            return;
        }

        Byte((byte)Major.Bytes | CborHead.Indefinite);
        for (var start = 0; start < bytes.Length; start += CborHead.ChunkSize)
        {
            Bytes(bytes.Slice(start, Math.Min(CborHead.ChunkSize, bytes.Length - start)), chunked: false);
        }

        Byte(CborHead.Break);
    }

    private void Head(Major major, ulong argument) =>
        output.Advance(CborHead.Write(output.GetSpan(CborHead.MaxSize), major, argument));

    private void Byte(byte value) => output.Write([value]);
}
