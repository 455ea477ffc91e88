namespace BlueprintGen.Uplc;

/// <summary>Collects what the nodes of a term refer to, and what the ledger's rules ask about it.</summary>
internal sealed class TermTables
{
    private readonly List<CekValue> constants = [];
    private readonly List<Branching> branchings = [];
    private UInt128 builtins;
    private int mostFields;
    private int mostTypeTags;

    public Node Constant(CekValue value)
    {
        mostTypeTags = Math.Max(mostTypeTags, value.Type.TagCount);
        constants.Add(value);
        return new(TermKind.Constant, constants.Count - 1);
    }

    public Node Builtin(int tag)
    {
        builtins |= UInt128.One << tag;
        return new(TermKind.Builtin, tag);
    }

    public Node Branching(TermKind kind, ulong tag, int[] children)
    {
        mostFields = Math.Max(mostFields, kind == TermKind.Constr ? children.Length : 0);
        branchings.Add(new(tag, children));
        return new(kind, branchings.Count - 1);
    }

    public Term ToTerm(Node[] nodes) =>
        new(nodes, [.. constants], [.. branchings], new(builtins, mostFields, mostTypeTags));
}

/// <summary>What a term uses that a protocol version may forbid.</summary>
/// <param name="Builtins">One bit for each builtin, by its tag.</param>
/// <param name="MostFields">The fields of its largest <c>constr</c>.</param>
/// <param name="MostTypeTags">The flat tags of its largest constant type.</param>
internal readonly record struct TermFeatures(UInt128 Builtins, int MostFields, int MostTypeTags);
