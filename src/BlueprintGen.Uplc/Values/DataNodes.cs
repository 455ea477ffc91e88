namespace BlueprintGen.Uplc;

/// <summary>Visits Data depth first, on a stack of its own.</summary>
internal static class DataNodes
{
    /// <summary>Gives each node as it is entered, and each container again as it is left.</summary>
    public static IEnumerable<(CekValue Node, bool Leaving)> Walk(CekValue root)
    {
        var pending = new Stack<(CekValue Value, bool Leaving)>([(root, false)]);
        while (pending.TryPop(out var next))
        {
            var value = next.Value;
            if (value.IsData)
            {
                yield return next;
            }

            switch (next.Leaving ? ValueKind.Unit : value.Kind)
            {
                case ValueKind.DataConstr or ValueKind.DataList or ValueKind.DataMap:
                    pending.Push((value, true));
                    pending.Push((CekValue.Of(ChildrenOf(value)), false));
                    break;
                case ValueKind.List when !value.List.IsEmpty:
                    pending.Push((CekValue.Of(value.List.Tail!), false));
                    pending.Push((value.List.Head, false));
                    break;
                case ValueKind.Pair:
                    pending.Push((value.Pair.Second, false));
                    pending.Push((value.Pair.First, false));
                    break;
            }
        }
    }

    public static ConstantList ChildrenOf(CekValue container) =>
        container.Kind == ValueKind.DataConstr ? container.Pair.Second.List : container.List;
}
