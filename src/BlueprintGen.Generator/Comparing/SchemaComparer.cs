using BlueprintGen.Generator.Diagnostics;
using BlueprintGen.Generator.Modeling;
using BlueprintGen.Generator.Reading;

namespace BlueprintGen.Generator.Comparing;

/// <summary>A change that old values do not survive, with its place in the new file.</summary>
internal sealed record Break(SourceSpan Span, string Path, string Change);

/// <summary>
/// Finds where a value of the old schema would be refused by the new one, or would mean something else there. Names
/// count only when they move.
/// </summary>
internal sealed class SchemaComparer(SchemaIndex oldIndex, SchemaIndex newIndex)
{
    private const int LongestPath = 300;
    private readonly VariantReader before = new(oldIndex);
    private readonly VariantReader after = new(newIndex);

    public List<Break> Compare(Schema? old, Schema? @new, string root)
    {
        var walk = new Walk();
        walk.Add(old, @new, root);
        while (walk.Pending.Count > 0)
        {
            var (from, to, path) = walk.Pending.Dequeue();
            if (to is null)
            {
                continue;
            }

            var isFirstVisit = walk.Seen.Add((Identity(from, before), Identity(to, after)!));
            if (isFirstVisit)
            {
                CompareSchemas(from, to, path, walk);
            }
        }

        return [.. walk.Breaks.Distinct()];
    }

    /// <summary>
    /// Fields have moved if a name stands at another position. Without titles, two aliases that have traded places show
    /// it too.
    /// </summary>
    public static (int Position, string Change)? FindMove(
        IReadOnlyList<string?> olds,
        IReadOnlyList<string?> news,
        string noun,
        bool onlySwaps = false
    )
    {
        var positions = news.Select((name, i) => (name, i))
            .Where(entry => entry.name is not null)
            .ToLookup(entry => entry.name, entry => entry.i);
        for (var i = 0; i < olds.Count; i++)
        {
            if (olds[i] is not { } name || news[i] == name)
            {
                continue;
            }

            var j = positions[name].FirstOrDefault(position => olds[position] != name);
            var hasMoved = news[j] == name && olds[j] != name;
            if (hasMoved)
            {
                if (olds[j] == news[i] && news[i] is not null)
                {
                    return (i, $"the {noun}s '{name}' and '{news[i]}' were swapped");
                }

                if (!onlySwaps)
                {
                    return (j, $"the {noun} '{name}' moved from position {i} to {j}");
                }
            }
        }

        return null;
    }

    public static string CountChange(IReadOnlyList<string?> olds, IReadOnlyList<string?> news, string noun)
    {
        var hasGrown = news.Count > olds.Count;
        var names = hasGrown ? news.Except(olds) : olds.Except(news);
        var subject = names.OfType<string>().FirstOrDefault() is { } name ? $"the {noun} '{name}'" : $"a {noun}";
        return $"{subject} was {(hasGrown ? "added" : "removed")} ({olds.Count} before, {news.Count} now)";
    }

    private void CompareSchemas(Schema? from, Schema to, string path, Walk walk)
    {
        var olds = before.Of(from);
        var news = after.Of(to);
        var sameForm = news.ToLookup(variant => (variant.Kind, variant.Index));
        var oldTitles = UniqueTitles(olds);
        var newTitles = UniqueTitles(news);
        var numbered = olds.GroupBy(variant => (variant.Kind, variant.Index))
            .SelectMany(group => group.Select((variant, i) => (variant, i)));
        foreach (var (variant, ordinal) in numbered)
        {
            var namesake =
                variant.Title is { } title
                && oldTitles.ContainsKey(title)
                && newTitles.TryGetValue(title, out var found)
                    ? found
                    : null;
            if (variant.Index is { } oldNumber && namesake?.Index is { } newNumber && oldNumber != newNumber)
            {
                var change = $"the constructor '{variant.Title}' was renumbered from {oldNumber} to {newNumber}";
                walk.Breaks.Add(new(namesake.Span, path, change));
                continue;
            }

            var candidates = sameForm[(variant.Kind, variant.Index)].ToList();
            var match = candidates.ElementAtOrDefault(ordinal)
                ?? candidates.FirstOrDefault()
                ?? news.Find(other =>
                    other.Kind == SchemaKind.None || (other.Kind == variant.Kind && other.Index is null)
                );
            var isDisplaced =
                namesake is null && match?.Title is { } taken && taken != variant.Title && oldTitles.ContainsKey(taken);
            if (match is null || isDisplaced)
            {
                walk.Breaks.Add(Lost(variant, to, news, path));
                continue;
            }

            var addsStep = olds.Count > 1 && match.Title is not (null or "Some");
            CompareVariants(variant, match, addsStep ? $"{path}.{match.Title}" : path, walk);
        }
    }

    private Break Lost(Variant variant, Schema to, List<Variant> news, string path)
    {
        if (variant.Kind == SchemaKind.Constructor && news.Exists(other => other.Kind == SchemaKind.Constructor))
        {
            var title = variant.Title is null ? "" : $"'{variant.Title}' ";
            var span = after.Index.Follow(to).Target.Span;
            return new(span, path, $"the constructor {title}at index {variant.Index} was removed");
        }

        var kinds = string.Join(" or ", news.Select(Name).Distinct());
        return new(to.Span, path, $"its type changed from {Name(variant)} to {kinds}");
    }

    private static Schema? Identity(Schema? schema, VariantReader reader) =>
        schema is not null
        && reader.Index.Follow(schema) is (var target, false)
        && target.Key is not null
        && target.Kind is SchemaKind.None or SchemaKind.Constructor or SchemaKind.List or SchemaKind.Map
        && SchemaIndex.HasShape(target)
            ? target
            : schema;

    private static Dictionary<string, Variant> UniqueTitles(List<Variant> variants) =>
        variants
            .Where(variant => variant.Title is not null)
            .GroupBy(variant => variant.Title!)
            .Where(group => group.Count() == 1)
            .ToDictionary(group => group.Key, group => group.First());

    private static string Name(Variant variant) =>
        variant.Kind switch
        {
            SchemaKind.None => "any Data",
            SchemaKind.Integer => "an integer",
            SchemaKind.Bytes => "bytes",
            SchemaKind.List => variant.Fields is null ? "a list" : "a tuple",
            SchemaKind.Map => "a map",
            _ => "a constructor",
        };

    private static void CompareVariants(Variant old, Variant @new, string path, Walk walk)
    {
        walk.Breaks.AddRange(
            Tightened(old, @new).Select(bound => new Break(@new.Span, path, $"a bound was tightened ({bound})"))
        );
        if (@new.Fields is not { } fields)
        {
            if (@new.Kind == SchemaKind.List)
            {
                foreach (var item in old.Fields ?? (IEnumerable<Schema?>)[old.Items])
                {
                    walk.Add(item, @new.Items, $"{path}[]");
                }
            }

            walk.Add(old.Keys, @new.Keys, $"{path}[].key");
            walk.Add(old.Values, @new.Values, $"{path}[].value");
            return;
        }

        List<string?> oldTitles = [.. (old.Fields ?? []).Select(field => field.Title)];
        List<string?> newTitles = [.. fields.Select(field => field.Title)];
        if (old.Fields?.Count != fields.Count)
        {
            var added = fields.FirstOrDefault(field =>
                fields.Count > oldTitles.Count && !oldTitles.Contains(field.Title)
            );
            var countChange = old.Fields is null
                ? $"it could have any number of items, and now must have {fields.Count}"
                : CountChange(oldTitles, newTitles, "field");
            walk.Breaks.Add(new(added?.Span ?? @new.Span, path, countChange));
            return;
        }

        var move = FindMove(oldTitles, newTitles, "field")
            ?? FindMove(Aliases(old.Fields), Aliases(fields), "field", onlySwaps: true);
        if (move is var (position, change))
        {
            walk.Breaks.Add(new(fields[position].Span, path, change));
            return;
        }

        for (var i = 0; i < fields.Count; i++)
        {
            var untitledPath = @new.Title == "Some" ? path : $"{path}[{i}]";
            walk.Add(old.Fields[i], fields[i], fields[i].Title is { } title ? $"{path}.{title}" : untitledPath);
        }

        static List<string?> Aliases(IEnumerable<Schema> schemas) =>
            [.. schemas.Select(field => field is { Title: null, Reference: { } key } ? key : null)];
    }

    private static IEnumerable<string> Tightened(Variant from, Variant to)
    {
        var isAnything = from.Kind == SchemaKind.None;
        List<string?> bounds = [];
        if (isAnything || from.Kind == SchemaKind.Integer)
        {
            bounds.AddRange(TightenedForIntegers(from.Keywords, to.Keywords));
        }

        if (isAnything || from.Kind == SchemaKind.Bytes)
        {
            bounds.AddRange(TightenedForBytes(from.Keywords, to.Keywords));
        }

        if (isAnything || from.Kind is SchemaKind.List or SchemaKind.Map)
        {
            bounds.AddRange(TightenedForItems(from.Keywords, to.Keywords, from.Fields?.Count));
        }

        if (to.OtherRules.Except(from.OtherRules).FirstOrDefault() is { } rule)
        {
            bounds.Add(rule == "UTF-8" ? "bytes became a #string" : "a not, allOf, anyOf or oneOf is new or different");
        }

        return bounds.OfType<string>();
    }

    private static string?[] TightenedForIntegers(Keywords old, Keywords @new) =>
        [
            @new.Minimum is not null && !(old.Minimum >= @new.Minimum) ? $"minimum {@new.Minimum}" : null,
            @new.Maximum is not null && !(old.Maximum <= @new.Maximum) ? $"maximum {@new.Maximum}" : null,
            @new.MultipleOf is { } factor && (old.MultipleOf ?? 1) % factor != 0 ? $"multipleOf {factor}" : null,
        ];

    private static string?[] TightenedForBytes(Keywords old, Keywords @new)
    {
        var lengths = old.Enum?.Select(value => (long?)value.Length / 2).ToList();
        var shortest = lengths?.Min() ?? old.MinLength ?? 0;
        var longest = lengths?.Max() ?? old.MaxLength ?? long.MaxValue;
        var losesValues = @new.Enum is { } values && (old.Enum is null || old.Enum.Except(values).Any());
        return
        [
            @new.MinLength > shortest ? $"minLength {@new.MinLength}" : null,
            @new.MaxLength < longest ? $"maxLength {@new.MaxLength}" : null,
            losesValues ? "enum" : null,
        ];
    }

    private static string?[] TightenedForItems(Keywords old, Keywords @new, int? oldCount) =>
        [
            @new.MinItems > (oldCount ?? old.MinItems ?? 0) ? $"minItems {@new.MinItems}" : null,
            @new.MaxItems < (oldCount ?? old.MaxItems ?? long.MaxValue) ? $"maxItems {@new.MaxItems}" : null,
            @new.UniqueItems && !old.UniqueItems ? "uniqueItems" : null,
        ];

    private sealed class Walk
    {
        public Queue<(Schema? Old, Schema? New, string Path)> Pending { get; } = [];

        public HashSet<(Schema?, Schema)> Seen { get; } = [];

        public List<Break> Breaks { get; } = [];

        public void Add(Schema? old, Schema? @new, string path) =>
            Pending.Enqueue(
                (old, @new, path.Length <= LongestPath ? path : $"…{path.Substring(path.Length - (LongestPath / 2))}")
            );
    }
}
