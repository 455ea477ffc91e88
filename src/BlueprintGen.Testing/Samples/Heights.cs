using BlueprintGen.CompilerServices;

namespace BlueprintGen.Testing;

/// <summary>How deep the shallowest value of each schema is. Always choosing a lowest option ends any recursion.</summary>
internal sealed class Heights
{
    public const int Endless = int.MaxValue / 2;
    private readonly Dictionary<PlutusSchema, int> heights = [];

    public Heights(PlutusSchema root)
    {
        List<PlutusSchema> all = [];
        var pending = new Stack<PlutusSchema>([root]);
        while (pending.TryPop(out var schema))
        {
            if (heights.TryAdd(schema, Endless))
            {
                all.Add(schema);
                PartsOf(schema).ToList().ForEach(pending.Push);
            }
        }

        all.Reverse();
        for (var changed = true; changed; )
        {
            changed = false;
            foreach (var schema in all)
            {
                var height = Measure(schema);
                changed |= height < heights[schema];
                heights[schema] = height;
            }
        }
    }

    public int Of(PlutusSchema schema) => heights.GetValueOrDefault(schema);

    public int Of(IEnumerable<SchemaField> fields) =>
        Math.Min(Endless, 1 + fields.Select(field => Of(field.Schema)).DefaultIfEmpty().Max());

    /// <summary>All that a value of the schema must fit, through references and each <c>allOf</c>.</summary>
    public static List<PlutusSchema> Conjuncts(PlutusSchema root)
    {
        List<PlutusSchema> parts = [root];
        for (var i = 0; i < parts.Count; i++)
        {
            if (parts[i] is ReferenceSchema or AllOfSchema)
            {
                parts.AddRange([.. PartsOf(parts[i]).Except(parts)]);
            }
        }

        return parts;
    }

    private static IEnumerable<PlutusSchema> PartsOf(PlutusSchema schema) =>
        schema switch
        {
            ReferenceSchema reference => [reference.Target],
            AllOfSchema all => all.Schemas,
            CountingSchema counting => counting.Schemas,
            SumSchema sum => sum.Cases.SelectMany(option => option.Fields).Select(field => field.Schema),
            TupleSchema tuple => tuple.Fields.Select(field => field.Schema),
            ListSchema list => [list.Item],
            MapSchema map => [map.Key, map.Value],
            _ => [],
        };

    private int Measure(PlutusSchema schema) =>
        schema switch
        {
            ReferenceSchema reference => Of(reference.Target),
            AllOfSchema all => Math.Max(all.Schemas.Max(Of), HeightOfRequiredItems(all)),
            CountingSchema { IsNegation: false } counting => counting.Schemas.Select(Of).DefaultIfEmpty(Endless).Min(),
            SumSchema sum => sum.Cases.Select(option => Of(option.Fields)).DefaultIfEmpty(Endless).Min(),
            TupleSchema tuple => Of(tuple.Fields),
            _ => 0,
        };

    /// <summary>A list or map is as low as an empty one, unless a keyword says that it has items.</summary>
    private int HeightOfRequiredItems(AllOfSchema all)
    {
        var parts = Conjuncts(all);
        var items = parts.Where(part => part is ListSchema or MapSchema).SelectMany(PartsOf).ToList();
        var needsItems = items.Count > 0 && parts.Exists(part => part is CountRule { Min: > 0 });
        return needsItems ? Math.Min(Endless, 1 + items.Max(Of)) : 0;
    }
}
