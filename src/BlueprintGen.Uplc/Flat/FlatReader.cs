using System.Buffers;
using System.Runtime.InteropServices;

namespace BlueprintGen.Uplc;

/// <summary>Decodes a flat program in one pass, on a stack of its own.</summary>
internal sealed class FlatReader
{
    private const int MaxLength = Node.MaxOperand / 4;
    private const int TagBits = 4;
    private const int BuiltinBits = 7;

    private readonly BitReader input;
    private readonly FlatConstantReader constants;
    private readonly TermTables tables = new();
    private readonly Stack<(ulong Tag, int FirstChild)> branchings = new();
    private readonly List<int> children = [];

    // Flat has at most two nodes in a byte, so neither of these can fill up.
    private readonly Node[] nodes;
    private readonly Parent[] parents;
    private int nodeCount;
    private int parentCount;
    private int lambdas;
    private UplcVersion version;
    private string? scopeProblem;

    private FlatReader(BitReader input, Node[] nodes, Parent[] parents)
    {
        this.input = input;
        this.nodes = nodes;
        this.parents = parents;
        constants = new(input);
    }

    public static UplcProgram Read(ReadOnlySpan<byte> flat)
    {
        if (flat.Length > MaxLength)
        {
            throw new FormatException($"Not a flat Plutus program at offset {MaxLength}: it is too long.");
        }

        var buffer = ArrayPool<byte>.Shared.Rent(flat.Length + BitReader.Slack);
        var nodes = ArrayPool<Node>.Shared.Rent((2 * flat.Length) + 1);
        var parents = ArrayPool<Parent>.Shared.Rent((2 * flat.Length) + 1);
        try
        {
            flat.CopyTo(buffer);
            return new FlatReader(new(buffer, flat.Length), nodes, parents).ReadProgram();
        }
        finally
        {
            ArrayPool<byte>.Shared.Return(buffer);
            ArrayPool<Node>.Shared.Return(nodes);
            ArrayPool<Parent>.Shared.Return(parents);
        }
    }

    private UplcProgram ReadProgram()
    {
        version = new(input.SmallNatural(), input.SmallNatural(), input.SmallNatural());
        var isComplete = false;
        while (!isComplete)
        {
            ReadCommonNodes();
            var endsSubterm = ReadNode();
            isComplete = endsSubterm && !BeginNextSubterm();
        }

        input.Padding();
        if (input.Position != input.End)
        {
            throw input.Malformed("more bytes follow the program");
        }

        return new(version, tables.ToTerm(nodes.AsSpan(0, nodeCount).ToArray())) { ScopeProblem = scopeProblem };
    }

    /// <summary>
    /// Nine nodes in ten are delays, lambdas, applications, forces and near variables. This reads a run of them with
    /// its state in registers, and leaves anything else to <see cref="ReadNode"/>.
    /// </summary>
    private void ReadCommonNodes()
    {
        var buffer = input.Buffer;
        var end = input.End - TagBits - 8;
        var position = input.Position;
        var count = nodeCount;
        var top = parentCount;
        var depth = lambdas;
        while (position <= end)
        {
            var window = BitReader.Window(buffer, position);
            var kind = (TermKind)(window >> 60);
            if (kind == TermKind.Variable)
            {
                var index = (int)(window >> 52);
                if (
                    index > 0x7f
                    || (uint)(index - 1) >= (uint)depth
                    || top == 0
                    || nodes[parents[top - 1].Position].Kind != TermKind.Apply
                )
                {
                    break;
                }

                nodes[count++] = new(TermKind.Variable, index);
                var parent = parents[--top];
                nodes[parent.Position] = new(TermKind.Apply, count);
                depth = parent.Lambdas;
                position += TagBits + 8;
                continue;
            }

            if (kind is TermKind.Constant or > TermKind.Force)
            {
                break;
            }

            // Written for every kind and kept only for an application, since a branch here is often mispredicted.
            parents[top] = new(count, depth);
            top += kind == TermKind.Apply ? 1 : 0;
            depth += kind == TermKind.Lambda ? 1 : 0;
            nodes[count++] = new(kind);
            position += TagBits;
        }

        input.Position = position;
        nodeCount = count;
        parentCount = top;
        lambdas = depth;
    }

    /// <summary>Reads a node of any kind, and says whether no child follows at once.</summary>
    private bool ReadNode()
    {
        var kind = (TermKind)input.Bits(TagBits);
        var node = kind switch
        {
            TermKind.Variable => ReadVariable(),
            TermKind.Constant => constants.ReadInto(tables),
            TermKind.Builtin => ReadBuiltin(),
            TermKind.Constr or TermKind.Case => OpenBranching(kind),
            > TermKind.Case => throw input.Malformed($"{(int)kind} is not the tag of a term"),
            _ => new Node(kind),
        };
        if (kind is TermKind.Apply or TermKind.Constr or TermKind.Case)
        {
            parents[parentCount++] = new(nodeCount, lambdas);
        }

        lambdas += kind == TermKind.Lambda ? 1 : 0;
        nodes[nodeCount++] = node;
        return kind is TermKind.Variable or TermKind.Constant or TermKind.Builtin or TermKind.Error or TermKind.Constr;
    }

    private Node ReadVariable()
    {
        var index = input.Word();
        if (index >= 1 && index <= (ulong)lambdas)
        {
            return new(TermKind.Variable, (int)index);
        }

        // The node's scope check does not look under constr or case, so a script can succeed with one there.
        if (branchings.Count == 0)
        {
            scopeProblem ??= input.Malformed($"variable {index} is free").Message;
        }

        return Node.FreeVariable;
    }

    private Node ReadBuiltin()
    {
        var tag = input.Bits(BuiltinBits);
        return tag < Builtins.All.Length
            ? tables.Builtin(tag)
            : throw input.Malformed($"{tag} is not the tag of a released builtin");
    }

    private Node OpenBranching(TermKind kind)
    {
        if (!version.HasConstrAndCase)
        {
            throw input.Malformed($"constr and case need version 1.1.0, and this is {version}");
        }

        branchings.Push((kind == TermKind.Constr ? input.Word() : 0, children.Count));
        return new(kind);
    }

    /// <summary>Finds the parent that the next node belongs to, or returns false if the term is complete.</summary>
    private bool BeginNextSubterm()
    {
        while (parentCount > 0)
        {
            var parent = parents[parentCount - 1];
            var kind = nodes[parent.Position].Kind;
            lambdas = parent.Lambdas;
            if (kind == TermKind.Apply)
            {
                nodes[parent.Position] = new(TermKind.Apply, nodeCount);
                parentCount--;
                return true;
            }

            if (input.Bit())
            {
                children.Add(nodeCount);
                return true;
            }

            var (tag, firstChild) = branchings.Pop();
            nodes[parent.Position] = tables.Branching(
                kind,
                tag,
                CollectionsMarshal.AsSpan(children)[firstChild..].ToArray()
            );
            CollectionsMarshal.SetCount(children, firstChild);
            parentCount--;
        }

        return false;
    }

    /// <summary>A node that waits for another child, and the number of lambdas around it.</summary>
    private readonly record struct Parent(int Position, int Lambdas);
}
