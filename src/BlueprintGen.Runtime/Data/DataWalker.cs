namespace BlueprintGen;

/// <summary>Visits a value depth first without recursion, so that no depth can overflow the stack.</summary>
internal struct DataWalker(PlutusData root)
{
    private Stack<(PlutusData Node, int Position)>? parents;
    private bool started;

    /// <summary>The value being entered or left.</summary>
    public PlutusData Node { get; private set; } = root;

    /// <summary>Whether all of <see cref="Node"/>'s children have been visited.</summary>
    public bool Leaving { get; private set; }

    /// <summary>The place of <see cref="Node"/> in its parent. A map's keys are even and its values odd.</summary>
    public int Position { get; private set; }

    public readonly bool InMap => parents is { Count: > 0 } && parents.Peek().Node is PlutusData.Map;

    public static int ChildCount(PlutusData node) =>
        node switch
        {
            PlutusData.Constructor constructor => constructor.Fields.Count,
            PlutusData.List list => list.Items.Count,
            PlutusData.Map map => map.Pairs.Count * 2,
            _ => 0,
        };

    public bool MoveNext()
    {
        if (!started)
        {
            started = true;
            return true;
        }

        if (!Leaving)
        {
            if (ChildCount(Node) == 0)
            {
                Leaving = true;
                return true;
            }

            parents ??= new();
            parents.Push((Node, Position));
            return Enter(Node, 0);
        }

        if (parents is not { Count: > 0 })
        {
            return false;
        }

        var parent = parents.Peek().Node;
        if (Position + 1 < ChildCount(parent))
        {
            return Enter(parent, Position + 1);
        }

        (Node, Position) = parents.Pop();
        return true;
    }

    private bool Enter(PlutusData parent, int position)
    {
        Node = parent switch
        {
            PlutusData.Constructor constructor => constructor.Fields[position],
            PlutusData.List list => list.Items[position],
            PlutusData.Map map when position % 2 == 0 => map.Pairs.Pairs[position / 2].Key,
            _ => ((PlutusData.Map)parent).Pairs.Pairs[position / 2].Value,
        };
        Position = position;
        Leaving = false;
        return true;
    }
}
