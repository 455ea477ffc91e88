namespace BlueprintGen.Generator.Modeling;

/// <summary>Nodes that can all reach one another. A lone node is a cycle only if it refers to itself.</summary>
internal sealed record Component<T>(List<T> Nodes, bool IsCycle);

internal static class Graph
{
    /// <summary>
    /// Tarjan's strongly connected components, each after all that it refers to. It keeps its own stack, as chains of
    /// references can be long.
    /// </summary>
    public static List<Component<T>> Components<T>(IEnumerable<T> roots, Func<T, IEnumerable<T>> edges)
        where T : class
    {
        List<Component<T>> components = [];
        Dictionary<T, Visit<T>> visits = [];
        Stack<Visit<T>> path = [];
        Stack<Visit<T>> open = [];
        foreach (var root in roots.Where(root => !visits.ContainsKey(root)))
        {
            Enter(root);
            while (path.Count > 0)
            {
                var visit = path.Peek();
                if (!visit.Edges.MoveNext())
                {
                    Leave(path.Pop());
                }
                else if (!visits.TryGetValue(visit.Edges.Current, out var target))
                {
                    Enter(visit.Edges.Current);
                }
                else if (!target.IsClosed)
                {
                    visit.Lowest = Math.Min(visit.Lowest, target.Order);
                    visit.RefersBack = true;
                }
            }
        }

        return components;

        void Enter(T node)
        {
            var visit = new Visit<T>(node, visits.Count, edges(node).GetEnumerator());
            visits.Add(node, visit);
            path.Push(visit);
            open.Push(visit);
        }

        void Leave(Visit<T> visit)
        {
            if (visit.Lowest < visit.Order)
            {
                path.Peek().Lowest = Math.Min(path.Peek().Lowest, visit.Lowest);
                return;
            }

            List<T> nodes = [];
            while (!visit.IsClosed)
            {
                open.Peek().IsClosed = true;
                nodes.Add(open.Pop().Node);
            }

            components.Add(new(nodes, nodes.Count > 1 || visit.RefersBack));
        }
    }

    private sealed class Visit<T>(T node, int order, IEnumerator<T> edges)
    {
        public T Node { get; } = node;

        public int Order { get; } = order;

        public IEnumerator<T> Edges { get; } = edges;

        public int Lowest { get; set; } = order;

        public bool RefersBack { get; set; }

        public bool IsClosed { get; set; }
    }
}
