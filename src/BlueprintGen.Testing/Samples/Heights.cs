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
        var container = all.First is ReferenceSchema reference ? reference.Target : all.First;
        var needsItems =
            container is ListSchema or MapSchema && all.Schemas.Any(schema => schema is CountRule { Min: > 0 });
        return needsItems ? Math.Min(Endless, 1 + PartsOf(container).Max(Of)) : 0;
    }
}
