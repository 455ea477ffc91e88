using BlueprintGen.Generator.Caching;
using BlueprintGen.Generator.Diagnostics;
using BlueprintGen.Generator.Modeling;
using BlueprintGen.Generator.Reading;

namespace BlueprintGen.Generator.Comparing;

/// <summary>Compares a blueprint with the deployed one, handler by handler.</summary>
internal static class BaselineComparer
{
    private enum Role
    {
        Datum,
        Redeemer,
        Parameters,
    }

    public static EquatableArray<Problem> Compare(
        BlueprintFile file,
        BlueprintFile? baseline,
        CancellationToken cancellation
    )
    {
        var log = new ProblemLog(file.Path, file.Text ?? "");
        try
        {
            // The blueprint's own faults are reported where it is compiled, and would only show up here as changes.
            var current = Side.Read(file);
            var deployed = baseline is null ? null : Side.Read(baseline);
            if (deployed is null || deployed.Fault is not null)
            {
                log.Report(
                    Descriptors.UnusableBaseline,
                    default,
                    file.Baseline!,
                    deployed?.Fault ?? "it does not exist. Correct BlueprintBaseline, which is relative to the project"
                );
            }
            else if (current.Fault is null)
            {
                Compare(deployed, current, log, cancellation);
            }
        }
        catch (Exception error) when (error is not OperationCanceledException)
        {
            log.Report(Descriptors.InternalFault, default, $"{error.GetType().Name}: {error.Message}");
        }

        return log.ToArray();
    }

    private static void Compare(Side deployed, Side current, ProblemLog log, CancellationToken cancellation)
    {
        var schemas = new SchemaComparer(deployed.Index!, current.Index!);
        var pairs = Match(deployed.Uses, current.Uses);
        List<(Role Role, Break Break, string Validator)> breaks = [];
        var distinctPairs = pairs
            .GroupBy(pair => (pair.Old.Entry.Span, pair.New.Entry.Span, pair.Old.Redeemer, pair.New.Redeemer))
            .Select(same => same.First());
        foreach (var (old, @new) in distinctPairs)
        {
            cancellation.ThrowIfCancellationRequested();
            var found = schemas
                .Compare(old.Datum, @new.Datum, NameOf(@new.Datum, "datum"))
                .Select(change => (Role.Datum, change))
                .Concat(
                    schemas
                        .Compare(old.Redeemer, @new.Redeemer, NameOf(@new.Redeemer, "redeemer"))
                        .Select(change => (Role.Redeemer, change))
                )
                .Concat(CompareParameters(old.Entry, @new.Entry, schemas).Select(change => (Role.Parameters, change)));
            breaks.AddRange(found.Select(item => (item.Item1, item.change, @new.Entry.Title)));
        }

        foreach (var same in breaks.GroupBy(item => (item.Role, item.Break.Span, item.Break.Change)))
        {
            var descriptor = same.Key.Role switch
            {
                Role.Datum => Descriptors.DatumChanged,
                Role.Redeemer => Descriptors.RedeemerChanged,
                _ => Descriptors.ParametersChanged,
            };
            log.Report(
                descriptor,
                same.Key.Span,
                same.First().Break.Path,
                same.Key.Change,
                string.Join(", ", same.Select(item => item.Validator).Distinct())
            );
        }

        var rehashed = pairs
            .Where(pair => pair.Old.Hash is not null && pair.New.Hash is not null && pair.Old.Hash != pair.New.Hash)
            .GroupBy(pair => (pair.New.Title.Module, pair.New.Title.Name, pair.Old.Hash, pair.New.Hash))
            .Select(same => same.First());
        foreach (var (old, @new) in rehashed)
        {
            log.Report(
                Descriptors.HashChanged,
                (@new.Entry.Hash ?? @new.Entry.Code!).NameSpan,
                @new.Entry.Title,
                old.Hash!,
                @new.Hash!
            );
        }

        var matched = new HashSet<SourceSpan>(pairs.Select(pair => pair.Old.Entry.Span));
        var removed = deployed.Uses.Where(use => use.Purpose != Purpose.Else && !matched.Contains(use.Entry.Span));
        foreach (var gone in removed)
        {
            log.Report(Descriptors.ValidatorRemoved, current.TitleSpan, gone.Entry.Title);
        }
    }

    /// <summary>
    /// Titles are spelled otherwise from one Aiken to the next, and validators get renamed, so each key takes those
    /// that the one before left.
    /// </summary>
    private static List<(Use Old, Use New)> Match(List<Use> olds, List<Use> news)
    {
        List<(Use Old, Use New)> pairs = [];
        HashSet<Use> taken = [];
        Func<Use, object?>[] keys =
        [
            use => (use.Title.Module, use.Title.Name),
            use => use.Hash,
            use => use.Title.Name,
            use => use.Title.Module,
            _ => "",
        ];
        foreach (var key in keys)
        {
            var candidates = news.Where(use => !taken.Contains(use)).ToLookup(use => (use.Purpose, key(use)));
            var unmatched = olds.Where(use => !taken.Contains(use) && key(use) is not null)
                .ToLookup(use => (use.Purpose, key(use)));
            var isNameOrHash = key == keys[0] || key == keys[1];
            foreach (var group in unmatched)
            {
                // Past the name and the hash, only a lone candidate is evidence.
                var isLone = group.Count() == 1 && candidates[group.Key].Count() == 1;
                if (isNameOrHash || isLone)
                {
                    pairs.AddRange(group.Zip(candidates[group.Key], (old, @new) => (old, @new)));
                }
            }

            taken.UnionWith(pairs.SelectMany(pair => new[] { pair.Old, pair.New }));
        }

        return pairs;
    }

    private static IEnumerable<Break> CompareParameters(ValidatorEntry old, ValidatorEntry @new, SchemaComparer schemas)
    {
        List<string?> oldTitles = [.. old.Parameters.Select(choices => choices[0].Title)];
        List<string?> newTitles = [.. @new.Parameters.Select(choices => choices[0].Title)];
        if (oldTitles.Count != newTitles.Count)
        {
            return [new(@new.Span, "parameters", SchemaComparer.CountChange(oldTitles, newTitles, "parameter"))];
        }

        if (SchemaComparer.FindMove(oldTitles, newTitles, "parameter") is var (position, change))
        {
            return [new(@new.Parameters[position][0].Schema.Span, "parameters", change)];
        }

        return old.Parameters.SelectMany(
            (choices, i) =>
                schemas.Compare(choices[0].Schema, @new.Parameters[i][0].Schema, newTitles[i] ?? $"parameter{i + 1}")
        );
    }

    private static string NameOf(Schema? schema, string role) =>
        schema?.Reference is { } key ? DefinitionKey.Parse(key).Name : schema?.Title ?? role;

    /// <summary>One purpose of one entry.</summary>
    private sealed class Use(ValidatorEntry entry, EntryTitle title, Purpose purpose, string? hash)
    {
        public ValidatorEntry Entry { get; } = entry;

        public EntryTitle Title { get; } = title;

        public Purpose Purpose { get; } = purpose;

        public string? Hash { get; } = hash;

        public Schema? Datum => Purpose == Purpose.Spend ? ValidatorModeler.For(Purpose, Entry.Datum)?.Schema : null;

        public Schema? Redeemer => ValidatorModeler.For(Purpose, Entry.Redeemer)?.Schema;
    }

    private sealed record Side(SchemaIndex? Index, List<Use> Uses, SourceSpan TitleSpan, string? Fault)
    {
        public static Side Read(BlueprintFile file)
        {
            var log = new ProblemLog(file.Path, file.Text ?? "");
            if (BlueprintReader.Read(file.Text, isMarked: true, log) is not { } document)
            {
                return new(null, [], default, log.FirstError());
            }

            var index = new SchemaIndex(document, log);
            var scripts = new ScriptReader(document, log);
            var uses = document
                .Validators.SelectMany(entry =>
                {
                    var title = EntryTitle.Of(entry, index.Producer);
                    var script = scripts.Read(entry);
                    return ValidatorModeler
                        .PurposesOf(entry, title.Handler, script?.Version ?? 3)
                        .Select(purpose => new Use(entry, title, purpose, script?.Hash));
                })
                .ToList();
            return new(index, uses, document.TitleSpan, log.FirstError());
        }
    }
}
