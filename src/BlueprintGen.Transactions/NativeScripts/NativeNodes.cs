namespace BlueprintGen.Transactions;

/// <summary>One script of a tree, in preorder. <see cref="Number"/> is a slot or a threshold.</summary>
internal record struct NativeNode(NativeScriptKind Kind, int Parent, int Start, ByteString KeyHash, Int128 Number)
{
    public int Children { get; set; }

    public int End { get; set; }

    public readonly bool IsGroup => Kind is NativeScriptKind.All or NativeScriptKind.Any or NativeScriptKind.AtLeast;

    public readonly Int128 Threshold =>
        Kind switch
        {
            NativeScriptKind.All => Children,
            NativeScriptKind.Any => 1,
            _ => Number,
        };
}

/// <summary>Reads a native script into a flat list, so that nothing done with it needs recursion.</summary>
internal static class NativeNodes
{
    public static List<NativeNode> Read(ref CborScanner cbor)
    {
        List<NativeNode> nodes = [];
        Stack<(int Node, int Fields, int Children)> open = [];
        do
        {
            var start = cbor.Position;
            var fields = cbor.BeginArray();
            var kind = cbor.Field(ref fields, ReadKind);
            var keyHash = kind == NativeScriptKind.Signature ? cbor.Field(ref fields, ReadKeyHash) : default;
            var number = kind switch
            {
                NativeScriptKind.AtLeast => cbor.Field(ref fields, ReadThreshold),
                NativeScriptKind.After or NativeScriptKind.Before => cbor.Field(ref fields, ReadSlot),
                _ => 0,
            };
            var node = new NativeNode(kind, open.TryPeek(out var parent) ? parent.Node : -1, start, keyHash, number);
            nodes.Add(node);
            var children = node.IsGroup
                ? cbor.Field(ref fields, static (ref CborScanner list) => list.BeginArray())
                : 0;
            open.Push((nodes.Count - 1, fields, children));
            while (open.TryPop(out var top))
            {
                if (cbor.More(ref top.Children))
                {
                    nodes[top.Node] = nodes[top.Node] with { Children = nodes[top.Node].Children + 1 };
                    open.Push(top);
                    break;
                }

                cbor.End(top.Fields);
                nodes[top.Node] = nodes[top.Node] with { End = cbor.Position };
            }
        } while (open.Count > 0);
        return nodes;
    }

    private static NativeScriptKind ReadKind(ref CborScanner cbor)
    {
        var tag = cbor.ReadUnsigned();
        return tag <= 5 ? (NativeScriptKind)tag : throw cbor.Fault("expected a kind from 0 to 5");
    }

    private static ByteString ReadKeyHash(ref CborScanner cbor) => cbor.ReadBytes(Blake2b.Size224, "a key hash");

    private static Int128 ReadSlot(ref CborScanner cbor) => cbor.ReadUnsigned();

    private static Int128 ReadThreshold(ref CborScanner cbor)
    {
        var number = cbor.ReadSigned();
        var fits = number >= long.MinValue && number <= long.MaxValue;
        return fits ? number : throw cbor.Fault("a threshold has more than 64 bits");
    }
}
