namespace BlueprintGen.Uplc;

/// <summary>Takes the nodes of a term in prefix order, and links each to its later children.</summary>
internal sealed class TermBuilder
{
    private const int MaxNodes = 1 << 24;
    private readonly List<Node> nodes = [];
    private readonly Stack<Parent> parents = new();

    public TermTables Tables { get; } = new();

    public bool IsFull => nodes.Count >= MaxNodes;

    /// <summary>Adds any node but a <c>constr</c> or <c>case</c>.</summary>
    public void Add(Node node)
    {
        nodes.Add(node);
        if (node.Kind == TermKind.Apply)
        {
            parents.Push(new(nodes.Count - 1, Children: null, Started: 0));
        }
        else if (node.Kind is not (TermKind.Lambda or TermKind.Delay or TermKind.Force))
        {
            EndSubterm();
        }
    }

    /// <summary>Adds a <c>constr</c> of so many fields, or a <c>case</c> of so many branches.</summary>
    public void AddBranching(TermKind kind, ulong tag, int count)
    {
        var children = new int[count];
        nodes.Add(Tables.Branching(kind, tag, children));
        if (count > 0)
        {
            parents.Push(new(nodes.Count - 1, children, Started: 0));
        }

        // A constr has nothing before its fields, where a case has its scrutinee.
        if (kind == TermKind.Constr)
        {
            EndSubterm();
        }
    }

    public Term Build() => Tables.ToTerm([.. nodes]);

    private void EndSubterm()
    {
        if (!parents.TryPop(out var parent))
        {
            return;
        }

        if (parent.Children is null)
        {
            nodes[parent.Position] = new(TermKind.Apply, nodes.Count);
            return;
        }

        parent.Children[parent.Started] = nodes.Count;
        if (parent.Started + 1 < parent.Children.Length)
        {
            parents.Push(parent with { Started = parent.Started + 1 });
        }
    }

    private readonly record struct Parent(int Position, int[]? Children, int Started);
}
