namespace BlueprintGen.Uplc;

/// <summary>
/// A whole term as one array in prefix order. It takes four bytes a node, and no walk of it needs recursion.
/// </summary>
/// <param name="nodes">The term, from position 0.</param>
/// <param name="constants">The values of its constants, in order.</param>
/// <param name="branchings">What each <c>constr</c> and <c>case</c> holds.</param>
/// <param name="features">What it uses.</param>
internal sealed class Term(Node[] nodes, CekValue[] constants, Branching[] branchings, TermFeatures features)
{
    public TermFeatures Features { get; } = features;

    public Node[] Nodes { get; } = nodes;

    public CekValue[] Constants { get; } = constants;

    public Branching[] Branchings { get; } = branchings;

    public bool IsSameAs(Term other) =>
        Nodes.Length == other.Nodes.Length
        && Nodes.Zip(other.Nodes).All(pair => IsSame(pair.First, other, pair.Second));

    private bool IsSame(Node node, Term other, Node otherNode)
    {
        if (node.Kind != otherNode.Kind)
        {
            return false;
        }

        switch (node.Kind)
        {
            case TermKind.Constant:
                var constant = Constants[node.Operand];
                var otherConstant = other.Constants[otherNode.Operand];
                return constant.Type.IsSameAs(otherConstant.Type) && ConstantEquality.Equal(constant, otherConstant);
            case TermKind.Constr or TermKind.Case:
                var branching = Branchings[node.Operand];
                var otherBranching = other.Branchings[otherNode.Operand];
                return branching.Tag == otherBranching.Tag
                    && branching.Children.Length == otherBranching.Children.Length;
            default:
                return node.Kind == TermKind.Error || node == otherNode;
        }
    }
}

/// <summary>The tag of a <c>constr</c>, and the positions of its fields or of a <c>case</c>'s branches.</summary>
internal readonly record struct Branching(ulong Tag, int[] Children);
