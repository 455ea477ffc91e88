using System.Runtime.CompilerServices;
using BlueprintGen.CompilerServices;

namespace BlueprintGen.Testing;

/// <summary>
/// Makes Data that fits a set of schemas at once. It builds from their shapes and keywords, and where a rule can only be
/// tested, such as <c>not</c>, it tries again.
/// </summary>
internal sealed class Sampler
{
    private const int UsualDepth = 12;
    private const int UsualNodes = 400;
    private const int MostNodes = 1_000_000;
    private const int Attempts = 200;
    private const int LongestEscape = 4096;

    private static readonly PlutusSchema[] AnyShapes =
    [
        new IntegerSchema(),
        new BytesSchema(),
        new ListSchema(DataSchema.Instance),
        new MapSchema(DataSchema.Instance, DataSchema.Instance),
        new AnyConstructorSchema(null),
    ];

    // Both ends of each of CBOR's three ways to write a constructor.
    private static readonly ulong[] AnyIndices = [0, 1, 6, 7, 127, 128];

    private readonly PlutusCodec codec;
    private readonly Dice dice;
    private readonly ScalarSampler scalars;
    private readonly Heights heights;
    private int nodes;
    private int nodesBeforeEnding;

    public Sampler(PlutusCodec codec, int seed)
    {
        this.codec = codec;
        dice = new(seed);
        scalars = new(dice);
        heights = new(codec.Schema);
    }

    public static int Affordable(long count) =>
        count <= MostNodes
            ? (int)count
            : throw new InvalidOperationException(
                $"The schema asks for {count} bytes or items, which is too many for a sample."
            );

    public PlutusData Next()
    {
        if (heights.Of(codec.Schema) == Heights.Endless)
        {
            throw new InvalidOperationException(
                $"{codec.Name} has no finite value: each of its cases contains the type itself."
            );
        }

        // A value that is being ended has few choices, which may be too few for many unique items.
        return SampleWhole(UsualNodes)
            ?? SampleWhole(MostNodes)
            ?? throw new InvalidOperationException(
                $"No value of {codec.Name} was found. Its validation keywords may contradict each other."
            );
    }

    /// <summary>The bounds within which a value breaks a keyword, and so escapes a <c>not</c> around it.</summary>
    private static IEnumerable<PlutusSchema> Opposites(PlutusSchema rule) =>
        rule switch
        {
            IntegerRule { Keyword: IntegerKeyword.Minimum } bound =>
            [
                new IntegerRule(IntegerKeyword.Maximum, bound.Operand - 1),
            ],
            IntegerRule { Keyword: IntegerKeyword.Maximum } bound =>
            [
                new IntegerRule(IntegerKeyword.Minimum, bound.Operand + 1),
            ],
            LengthRule length => Outside(length.Min, length.Max).Select(range => new LengthRule(range.Min, range.Max)),
            CountRule count => Outside(count.Min, count.Max).Select(range => new CountRule(range.Min, range.Max)),
            _ => [],
        };

    private static IEnumerable<(long Min, long Max)> Outside(long least, long most)
    {
        if (least > 0)
        {
            yield return (0, least - 1);
        }

        if (most < LongestEscape)
        {
            yield return (most + 1, long.MaxValue);
        }
    }

    private static SchemaField[]? FieldsOf(PlutusSchema schema, ulong index) =>
        (schema as SumSchema)?.Find(index)?.Fields;

    private PlutusData? SampleWhole(int usualNodes)
    {
        nodes = 0;
        nodesBeforeEnding = usualNodes;
        return Sample([codec.Schema], codec, depth: 0);
    }

    /// <param name="schemas">What the value must fit.</param>
    /// <param name="place">The field or item that it is for.</param>
    /// <param name="depth">How many containers are around it.</param>
    private PlutusData? Sample(IReadOnlyList<PlutusSchema> schemas, object place, int depth)
    {
        var hasRoom = depth < PlutusLimits.MaxDepth && RuntimeHelpers.TryEnsureSufficientExecutionStack();
        for (var attempt = 0; hasRoom && attempt < Attempts && nodes < MostNodes; attempt++)
        {
            nodes++;
            var isEnding = depth >= UsualDepth + heights.Of(codec.Schema) || nodes >= nodesBeforeEnding;
            var parts = Flatten(schemas, isEnding);
            var value = Build(parts, place, depth, isEnding);
            var needsTest = parts.Count > 1;
            if (value is not null && (!needsTest || schemas.All(schema => SchemaCheck.Accepts(schema, value.ToCbor()))))
            {
                return value;
            }
        }

        return null;
    }

    /// <summary>
    /// Follows references, opens each <c>allOf</c>, and takes one alternative of each <c>anyOf</c> and <c>oneOf</c>.
    /// </summary>
    private List<PlutusSchema> Flatten(IReadOnlyList<PlutusSchema> schemas, bool isEnding)
    {
        List<PlutusSchema> parts = [];
        HashSet<PlutusSchema> seen = [DataSchema.Instance];
        var pending = new Queue<PlutusSchema>(schemas);
        while (pending.TryDequeue(out var schema))
        {
            switch (seen.Add(schema) ? schema : null)
            {
                case ReferenceSchema reference:
                    pending.Enqueue(reference.Target);
                    break;
                case AllOfSchema all:
                    Array.ForEach(all.Schemas, pending.Enqueue);
                    break;
                case CountingSchema counting:
                    // Alone it would not be tested, so it brings company.
                    parts.AddRange([counting, DataSchema.Instance]);
                    if (counting is { IsNegation: false, Schemas.Length: > 0 })
                    {
                        pending.Enqueue(Choose(counting, counting.Schemas, heights.Of, isEnding));
                    }
                    else if (counting.IsNegation)
                    {
                        // The choice of no bound leaves the other ways to escape it open.
                        var escapes = Heights.Conjuncts(counting.Schemas[0]).SelectMany(Opposites);
                        pending.Enqueue(dice.Deal<PlutusSchema>(counting, [.. escapes, DataSchema.Instance]));
                    }

                    break;
                case not null:
                    parts.Add(schema);
                    break;
            }
        }

        return parts;
    }

    private T Choose<T>(object place, IReadOnlyList<T> options, Func<T, int> height, bool isEnding)
    {
        var lowest = options.Min(height);
        var highest = isEnding ? lowest : Math.Max(lowest, Heights.Endless - 1);
        return dice.Deal(place, [.. options.Where(option => height(option) <= highest)]);
    }

    private PlutusData? Build(List<PlutusSchema> parts, object place, int depth, bool isEnding)
    {
        var shape = parts.Find(part => part is SumSchema or TupleSchema or TextSchema)
            ?? parts.Find(part => part is not (KeywordRule or CountingSchema or DataSchema));
        if (shape is null)
        {
            // Untyped Data is kept shallow, unless a keyword may be asking for a container.
            var isLeaf = parts.Count == 0 && (isEnding || dice.Random.Next(4) < depth);
            shape = dice.Deal(place, isLeaf ? AnyShapes[..2] : AnyShapes);
            return Build([.. parts, shape], (place, shape), depth, isEnding);
        }

        return shape switch
        {
            IntegerSchema => scalars.Integer(place, parts),
            BytesSchema => scalars.Bytes(place, parts),
            TextSchema => scalars.Text(place, parts),
            MapSchema => BuildMap(parts, place, depth, isEnding),
            ListSchema or TupleSchema => BuildList(parts, place, depth, isEnding),
            _ => BuildConstructor(parts, place, depth, isEnding),
        };
    }

    private PlutusData.Constructor? BuildConstructor(List<PlutusSchema> parts, object place, int depth, bool isEnding)
    {
        var sums = parts.OfType<SumSchema>().ToList();
        var fixedIndex = parts.OfType<AnyConstructorSchema>().Max(any => any.Index);
        if (sums.Count == 0)
        {
            var anyFields = Fill(isEnding ? 0 : dice.Random.Next(3), _ => Sample([], AnyShapes, depth + 1));
            return anyFields is null ? null : new(fixedIndex ?? dice.Deal(place, AnyIndices), [.. anyFields]);
        }

        var cases = sums[0]
            .Cases.Where(option =>
                option.Index == (fixedIndex ?? option.Index)
                && sums.TrueForAll(sum => sum.Find(option.Index)?.Fields.Length == option.Fields.Length)
            )
            .ToList();
        if (cases.Count == 0)
        {
            return null;
        }

        var chosen = Choose(place, cases, option => heights.Of(option.Fields), isEnding);
        var fields = Fill(chosen.Fields.Length, i =>
            Sample(
                [.. sums.SelectMany(sum => FieldsOf(sum, chosen.Index)![i].AllSchemas)],
                PlaceOf(chosen.Fields[i], place),
                depth + 1
            )
        );
        return fields is null ? null : new(chosen.Index, [.. fields]);
    }

    // One Option codec serves many fields, so its inside is told apart by the field that holds it.
    private static (object? Holder, SchemaField Field) PlaceOf(SchemaField field, object holder) =>
        (field.Property.Length == 0 && holder is (null, SchemaField) ? holder : null, field);

    private PlutusData.List? BuildList(List<PlutusSchema> parts, object place, int depth, bool isEnding)
    {
        var tuples = parts.OfType<TupleSchema>().ToList();
        var common = parts.OfType<ListSchema>().Select(list => list.Item).ToList();
        var count = tuples.Count > 0 ? tuples[0].Fields.Length : Count(parts, common, place, isEnding);
        HashSet<PlutusData>? seen = parts.Exists(part => part is UniqueRule) ? [] : null;
        var items = Fill(count, i =>
        {
            var fields = tuples.Where(tuple => i < tuple.Fields.Length).Select(tuple => tuple.Fields[i]).ToList();
            return Fresh(
                seen,
                [.. common, .. fields.SelectMany(field => field.AllSchemas)],
                fields.FirstOrDefault() ?? (object)parts.First(part => part is ListSchema),
                depth
            );
        });
        return items is null ? null : new([.. items]);
    }

    /// <summary>Keys are distinct where their type has enough values, as contracts expect.</summary>
    private PlutusData.Map? BuildMap(List<PlutusSchema> parts, object place, int depth, bool isEnding)
    {
        var maps = parts.OfType<MapSchema>().ToList();
        var keySchemas = maps.ConvertAll(map => map.Key);
        var valueSchemas = maps.ConvertAll(map => map.Value);
        var count = Count(parts, [.. keySchemas, .. valueSchemas], place, isEnding);
        var least = LeastCount(parts);
        var keyPlace = (maps[0], nameof(MapSchema.Key));
        HashSet<PlutusData> seen = [];
        var hasMoreKeys = true;
        PlutusData? NextKey()
        {
            var fresh = hasMoreKeys && seen.Count < least ? Fresh(seen, keySchemas, keyPlace, depth) : null;
            hasMoreKeys = fresh is not null;
            return fresh ?? Sample(keySchemas, keyPlace, depth + 1);
        }

        var keys = Fill(count, _ => NextKey());
        var distinct = keys?.Distinct().ToList();
        keys = distinct?.Count >= least ? distinct : keys;
        var values = Fill(keys?.Count ?? 0, _ => Sample(valueSchemas, maps[0], depth + 1));
        return keys is null || values is null ? null : new([.. keys.Zip(values)]);
    }

    private PlutusData? Fresh(
        HashSet<PlutusData>? seen,
        IReadOnlyList<PlutusSchema> schemas,
        object place,
        int depth
    ) =>
        Enumerable
            .Range(0, Attempts)
            .Select(_ => Sample(schemas, place, depth + 1))
            .FirstOrDefault(item => item is null || seen is null || seen.Add(item));

    private int Count(List<PlutusSchema> parts, List<PlutusSchema> items, object place, bool isEnding)
    {
        const int LargestEdge = 256;
        var least = LeastCount(parts);
        var most = parts.OfType<CountRule>().Select(rule => rule.Max).Append(long.MaxValue).Min();
        var mustEnd = isEnding || items.Exists(item => heights.Of(item) == Heights.Endless);
        long[] counts =
        [
            least,
            least + 1,
            least + 2,
            least + dice.Random.Next(6),
            most <= least + LargestEdge ? most : least + 3,
        ];
        return Affordable(mustEnd ? least : Math.Min(most, dice.Deal((place, nameof(Count)), counts)));
    }

    private static long LeastCount(List<PlutusSchema> parts) =>
        parts.OfType<CountRule>().Select(rule => rule.Min).Append(0).Max();

    private static List<PlutusData>? Fill(int count, Func<int, PlutusData?> make)
    {
        var items = Enumerable
            .Range(0, count)
            .Select(make)
            .TakeWhile(item => item is not null)
            .OfType<PlutusData>()
            .ToList();
        return items.Count == count ? items : null;
    }
}
