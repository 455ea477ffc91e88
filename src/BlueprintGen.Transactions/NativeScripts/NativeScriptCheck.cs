using System.Text;

namespace BlueprintGen.Transactions;

/// <summary>Whether a native script is satisfied, and what it lacks.</summary>
public sealed class NativeScriptCheck
{
    internal NativeScriptCheck(List<NativeNode> nodes, HashSet<ByteString> signers, long? validFrom, long? validUntil)
    {
        // In reverse preorder each script comes after all those inside it.
        var satisfied = new bool[nodes.Count];
        var satisfiedChildren = new int[nodes.Count];
        for (var i = nodes.Count - 1; i >= 0; i--)
        {
            var node = nodes[i];
            satisfied[i] = node.Kind switch
            {
                NativeScriptKind.Signature => signers.Contains(node.KeyHash),
                NativeScriptKind.After => validFrom is { } start && node.Number <= start,
                NativeScriptKind.Before => validUntil is { } end && end <= node.Number,
                _ => satisfiedChildren[i] >= node.Threshold,
            };
            if (satisfied[i] && node.Parent >= 0)
            {
                satisfiedChildren[node.Parent]++;
            }
        }

        IsSatisfied = satisfied[0];
        List<ByteString> keys = [];
        var text = new StringBuilder();
        Stack<(int Node, bool IsListed, bool IsEmpty)> open = [];
        for (var i = 0; i < nodes.Count; i++)
        {
            var node = nodes[i];
            if (node.Parent >= 0)
            {
                satisfied[i] |= satisfied[node.Parent];
            }

            if (satisfied[i])
            {
                continue;
            }

            CloseUpTo(node.Parent);
            if (open.TryPop(out var parent))
            {
                text.Append(parent.IsEmpty ? "" : "; ");
                open.Push(parent with { IsEmpty = false });
            }

            var needed = node.Threshold - satisfiedChildren[i];
            var lacking = node.Children - satisfiedChildren[i];
            var isListed = needed != 1 || lacking != 1;
            text.Append(
                node.Kind switch
                {
                    NativeScriptKind.Signature => $"the signature of {node.KeyHash}",
                    NativeScriptKind.After => $"a validity range that starts at slot {node.Number} or later",
                    NativeScriptKind.Before => $"a validity range that ends at slot {node.Number} or earlier",
                    _ when !isListed => "",
                    _ when needed == lacking => "all of [",
                    _ => $"{needed} of [",
                }
            );
            if (node.IsGroup)
            {
                open.Push((i, isListed, true));
            }
            else if (node.Kind == NativeScriptKind.Signature)
            {
                keys.Add(node.KeyHash);
            }
        }

        CloseUpTo(-1);
        MissingSigners = [.. keys.Distinct()];
        Missing = text.ToString();

        void CloseUpTo(int group)
        {
            while (open.TryPeek(out var top) && top.Node != group)
            {
                text.Append(open.Pop().IsListed ? "]" : "");
            }
        }
    }

    /// <summary>Whether the ledger would accept the script.</summary>
    public bool IsSatisfied { get; }

    /// <summary>The hashes of the keys whose signatures would help. Not all of them need be needed.</summary>
    public IReadOnlyList<ByteString> MissingSigners { get; }

    /// <summary>What is missing, in words. Empty if nothing is.</summary>
    public string Missing { get; }

    /// <summary>The result, in words.</summary>
    public override string ToString() => IsSatisfied ? "Satisfied." : $"Needs {Missing}.";
}
