using System.Runtime.InteropServices;

namespace BlueprintGen.Uplc;

/// <summary>Assembles Data from its parts in reading order, on a stack of its own.</summary>
internal sealed class DataBuilder
{
    private const int SmallestSharedSize = 64;
    private readonly List<CekValue> items = [];
    private readonly Stack<(ValueKind Kind, CekValue Tag, int Start)> open = new();

    public int Depth => open.Count;

    /// <summary>The kind of the innermost open container.</summary>
    public ValueKind OpenKind => open.Peek().Kind;

    /// <summary>The items that it has so far. A map's keys and values count separately.</summary>
    public int OpenCount => items.Count - open.Peek().Start;

    /// <summary>Converts a large part once, however often it occurs. Sharing can make Data far larger than memory.</summary>
    public static CekValue From(PlutusData data)
    {
        var builder = new DataBuilder();
        var parents = new Stack<PlutusData>();
        var converted = new Dictionary<PlutusData, CekValue>(ReferenceEqualityComparer.Instance);
        Begin(data);
        while (parents.TryPeek(out var parent))
        {
            if (builder.OpenCount < DataWalker.ChildCount(parent))
            {
                Begin(ChildOf(parent, builder.OpenCount));
            }
            else
            {
                builder.Close();
                Remember(parents.Pop());
            }
        }

        return builder.Take();

        void Begin(PlutusData? node)
        {
            if (node is null)
            {
                throw new ArgumentException("Plutus Data cannot hold a null.");
            }

            if (converted.TryGetValue(node, out var known))
            {
                builder.items.Add(known);
                return;
            }

            builder.Enter(node);
            if (node is PlutusData.Integer or PlutusData.Bytes)
            {
                Remember(node);
            }
            else
            {
                parents.Push(node);
            }
        }

        void Remember(PlutusData node)
        {
            if (builder.items[^1].DataSize >= SmallestSharedSize)
            {
                converted[node] = builder.items[^1];
            }
        }
    }

    public void Open(ValueKind kind, CekValue tag = default) => open.Push((kind, tag, items.Count));

    public void AddInteger(CekValue integer) => items.Add(integer.As(ValueKind.DataInteger));

    public void AddBytes(byte[] bytes) => items.Add(new(ValueKind.DataBytes, bytes));

    public void Close()
    {
        var (kind, tag, start) = open.Pop();
        var parts = CollectionsMarshal.AsSpan(items)[start..];
        var list = kind == ValueKind.DataMap ? Entries(parts) : ConstantList.Of(ConstantType.DataList, parts);
        CollectionsMarshal.SetCount(items, start);
        items.Add(kind == ValueKind.DataConstr ? CekValue.DataConstr(tag, list) : new(kind, list));
    }

    /// <summary>Gives the finished value, and is then ready for another.</summary>
    public CekValue Take()
    {
        var value = items[0];
        items.Clear();
        return value;
    }

    /// <summary>A map's keys are at even positions, and its values at odd ones.</summary>
    private static PlutusData ChildOf(PlutusData parent, int position) =>
        parent switch
        {
            PlutusData.Constructor constructor => constructor.Fields[position],
            PlutusData.List list => list.Items[position],
            PlutusData.Map map when position % 2 == 0 => map.Pairs.Pairs[position / 2].Key,
            _ => ((PlutusData.Map)parent).Pairs.Pairs[position / 2].Value,
        };

    private static ConstantList Entries(ReadOnlySpan<CekValue> keysAndValues)
    {
        var list = ConstantType.DataPairList.EmptyList!;
        for (var i = keysAndValues.Length - 2; i >= 0; i -= 2)
        {
            list = list.Prepend(CekValue.PairOf(ConstantType.DataPair, keysAndValues[i], keysAndValues[i + 1]));
        }

        return list;
    }

    private void Enter(PlutusData node)
    {
        switch (node)
        {
            case PlutusData.Integer integer:
                AddInteger(CekValue.Of(integer.Value));
                break;
            case PlutusData.Bytes bytes:
                AddBytes(bytes.Value.ToArray());
                break;
            case PlutusData.Constructor constructor:
                Open(ValueKind.DataConstr, CekValue.Of(constructor.Index));
                break;
            case PlutusData.List:
                Open(ValueKind.DataList);
                break;
            case PlutusData.Map:
                Open(ValueKind.DataMap);
                break;
        }
    }
}
