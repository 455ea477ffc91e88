using BlueprintGen.Generator.Diagnostics;
using BlueprintGen.Generator.Modeling;
using BlueprintGen.Generator.Reading;

namespace BlueprintGen.Generator.Comparing;

/// <summary>A change that old values do not survive, with its place in the new file.</summary>
internal sealed record Break(SourceSpan Span, string Path, string Change);

/// <summary>Finds where a value of the old schema would be refused by the new one, or would mean something else there. Names count only when they move.</summary>
internal sealed class SchemaComparer(SchemaIndex oldIndex, SchemaIndex newIndex)
{
    private const int LongestPath = 300;
    private readonly VariantReader before = new(oldIndex),
        after = new(newIndex);

    public List<Break> Compare(Schema? old, Schema? @new, string root)
    {
        var walk = new Walk();
        walk.Add(old, @new, root);
        while (walk.Pending.Count > 0)
        {
            var (from, to, path) = walk.Pending.Dequeue();
            if (to is null || !walk.Seen.Add((Identity(from, before), Identity(to, after)!)))
            {
                continue;
            }

            var (olds, news) = (before.Of(from), after.Of(to));
            var sameForm = news.ToLookup(variant => (variant.Kind, variant.Index));
            var (oldTitles, newTitles) = (UniqueTitles(olds), UniqueTitles(news));
            foreach (
                var (variant, ordinal) in olds.GroupBy(variant => (variant.Kind, variant.Index))
                    .SelectMany(group => group.Select((variant, i) => (variant, i)))
            )
            {
                var candidates = sameForm[(variant.Kind, variant.Index)].ToList();
                var match = candidates.ElementAtOrDefault(ordinal)
                    ?? candidates.FirstOrDefault()
                    ?? news.Find(other =>
                        other.Kind == SchemaKind.None || (other.Kind == variant.Kind && other.Index is null)
                    );
                var namesake =
                    variant.Title is { } title
                    && oldTitles.ContainsKey(title)
                    && newTitles.TryGetValue(title, out var found)
                        ? found
                        : null;
                if (
                    namesake is not null
                    && namesake.Index != variant.Index
                    && variant.Index is not null
                    && namesake.Index is not null
                )
                {
                    walk.Breaks.Add(
                        new(
                            namesake.Span,
                            path,
                            $"the constructor '{variant.Title}' was renumbered from {variant.Index} to {namesake.Index}"
                        )
                    );
                }
                else if (
                    match is null
                    || (
                        namesake is null
                        && match.Title is { } taken
                        && match.Title != variant.Title
                        && oldTitles.ContainsKey(taken)
                    )
                )
                {
                    walk.Breaks.Add(
                        variant.Kind == SchemaKind.Constructor
                        && news.Exists(other => other.Kind == SchemaKind.Constructor)
                            ? new(
                                after.Index.Follow(to).Target.Span,
                                path,
                                $"the constructor {(variant.Title is null ? "" : $"'{variant.Title}' ")}at index {variant.Index} was removed"
                            )
                            : new(
                                to.Span,
                                path,
                                $"its type changed from {Name(variant)} to {string.Join(" or ", news.Select(Name).Distinct())}"
                            )
                    );
                }
                else
                {
                    CompareVariants(
                        variant,
                        match,
                        olds.Count > 1 && match.Title is not (null or "Some") ? $"{path}.{match.Title}" : path,
                        walk
                    );
                }
            }
        }

        return [.. walk.Breaks.Distinct()];
    }

    /// <summary>Fields have moved if a name stands at another position. Without titles, two aliases that have traded places show it too.</summary>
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
            if (
                olds[i] is { } name
                && news[i] != name
                && positions[name].FirstOrDefault(j => olds[j] != name) is var j
                && news[j] == name
                && olds[j] != name
            )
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
        var (verb, names) = news.Count > olds.Count ? ("added", news.Except(olds)) : ("removed", olds.Except(news));
        return $"{(names.OfType<string>().FirstOrDefault() is { } name ? $"the {noun} '{name}'" : $"a {noun}")} was {verb} ({olds.Count} before, {news.Count} now)";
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
            foreach (var item in @new.Kind == SchemaKind.List ? old.Fields ?? (IEnumerable<Schema?>)[old.Items] : [])
            {
                walk.Add(item, @new.Items, $"{path}[]");
            }

            walk.Add(old.Keys, @new.Keys, $"{path}[].key");
            walk.Add(old.Values, @new.Values, $"{path}[].value");
            return;
        }

        List<string?> oldTitles = [.. (old.Fields ?? []).Select(field => field.Title)],
            newTitles = [.. fields.Select(field => field.Title)];
        if (old.Fields?.Count != fields.Count)
        {
            var added = fields.FirstOrDefault(field =>
                fields.Count > oldTitles.Count && !oldTitles.Contains(field.Title)
            );
            walk.Breaks.Add(
                new(
                    added?.Span ?? @new.Span,
                    path,
                    old.Fields is null
                        ? $"it could have any number of items, and now must have {fields.Count}"
                        : CountChange(oldTitles, newTitles, "field")
                )
            );
        }
        else if (
            (
                FindMove(oldTitles, newTitles, "field")
                ?? FindMove(Aliases(old.Fields), Aliases(fields), "field", onlySwaps: true)
            )
            is var (position, change)
        )
        {
            walk.Breaks.Add(new(fields[position].Span, path, change));
        }
        else
        {
            for (var i = 0; i < fields.Count; i++)
            {
                walk.Add(
                    old.Fields[i],
                    fields[i],
                    fields[i].Title is { } title ? $"{path}.{title}"
                        : @new.Title == "Some" ? path
                        : $"{path}[{i}]"
                );
            }
        }

        static List<string?> Aliases(IEnumerable<Schema> schemas) =>
            [.. schemas.Select(field => field is { Title: null, Reference: { } key } ? key : null)];
    }

    private static IEnumerable<string> Tightened(Variant from, Variant to)
    {
        var (old, @new, any) = (from.Keywords, to.Keywords, from.Kind == SchemaKind.None);
        var (integer, bytes, sized) = (
            any || from.Kind == SchemaKind.Integer,
            any || from.Kind == SchemaKind.Bytes,
            any || from.Kind is SchemaKind.List or SchemaKind.Map
        );
        var lengths = old.Enum?.Select(value => (long?)value.Length / 2).ToList();
        return new[]
        {
            integer && @new.Minimum is not null && !(old.Minimum >= @new.Minimum) ? $"minimum {@new.Minimum}" : null,
            integer && @new.Maximum is not null && !(old.Maximum <= @new.Maximum) ? $"maximum {@new.Maximum}" : null,
            integer && @new.MultipleOf is { } factor && (old.MultipleOf ?? 1) % factor != 0
                ? $"multipleOf {factor}"
                : null,
            bytes && @new.MinLength > (lengths?.Min() ?? old.MinLength ?? 0) ? $"minLength {@new.MinLength}" : null,
            bytes && @new.MaxLength < (lengths?.Max() ?? old.MaxLength ?? long.MaxValue)
                ? $"maxLength {@new.MaxLength}"
                : null,
            bytes && @new.Enum is { } values && old.Enum?.Except(values).Any() != false ? "enum" : null,
            sized && @new.MinItems > (from.Fields?.Count ?? old.MinItems ?? 0) ? $"minItems {@new.MinItems}" : null,
            sized && @new.MaxItems < (from.Fields?.Count ?? old.MaxItems ?? long.MaxValue)
                ? $"maxItems {@new.MaxItems}"
                : null,
            sized && @new.UniqueItems && !old.UniqueItems ? "uniqueItems" : null,
            to.OtherRules.Except(from.OtherRules).FirstOrDefault() is { } rule
                ? rule == "UTF-8"
                    ? "bytes became a #string"
                    : "a not, allOf, anyOf or oneOf is new or different"
                : null,
        }.OfType<string>();
    }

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
