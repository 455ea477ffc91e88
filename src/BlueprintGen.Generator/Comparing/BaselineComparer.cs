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
            var (current, deployed) = (Side.Read(file), baseline is null ? null : Side.Read(baseline));
            if (deployed?.Fault is not null || deployed is null)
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
        foreach (
            var (old, @new) in pairs
                .GroupBy(pair => (pair.Old.Entry.Span, pair.New.Entry.Span, pair.Old.Redeemer, pair.New.Redeemer))
                .Select(same => same.First())
        )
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

        foreach (
            var (old, @new) in pairs
                .Where(pair => pair.Old.Hash is not null && pair.New.Hash is not null && pair.Old.Hash != pair.New.Hash)
                .GroupBy(pair => (pair.New.Title.Module, pair.New.Title.Name, pair.Old.Hash, pair.New.Hash))
                .Select(same => same.First())
        )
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
        foreach (
            var gone in deployed.Uses.Where(use => use.Purpose != Purpose.Else && !matched.Contains(use.Entry.Span))
        )
        {
            log.Report(Descriptors.ValidatorRemoved, current.TitleSpan, gone.Entry.Title);
        }
    }

    /// <summary>Titles are spelled otherwise from one Aiken to the next, and validators get renamed, so each key takes those that the one before left.</summary>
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
            foreach (
                var group in olds.Where(use => !taken.Contains(use) && key(use) is not null)
                    .ToLookup(use => (use.Purpose, key(use)))
            )
            {
                // Past the name and the hash, only a lone candidate is evidence.
                if (key == keys[0] || key == keys[1] || (group.Count() == 1 && candidates[group.Key].Count() == 1))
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
        List<string?> oldTitles = [.. old.Parameters.Select(choices => choices[0].Title)],
            newTitles = [.. @new.Parameters.Select(choices => choices[0].Title)];
        return oldTitles.Count != newTitles.Count
                ? [new(@new.Span, "parameters", SchemaComparer.CountChange(oldTitles, newTitles, "parameter"))]
            : SchemaComparer.FindMove(oldTitles, newTitles, "parameter") is var (position, change)
                ? [new(@new.Parameters[position][0].Schema.Span, "parameters", change)]
            : old.Parameters.SelectMany(
                (choices, i) =>
                    schemas.Compare(
                        choices[0].Schema,
                        @new.Parameters[i][0].Schema,
                        newTitles[i] ?? $"parameter{i + 1}"
                    )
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

            var (index, scripts) = (new SchemaIndex(document, log), new ScriptReader(document, log));
            var uses = document
                .Validators.SelectMany(entry =>
                {
                    var (title, script) = (EntryTitle.Of(entry, index.Producer), scripts.Read(entry));
                    return ValidatorModeler
                        .PurposesOf(entry, title.Handler, script?.Version ?? 3)
                        .Select(purpose => new Use(entry, title, purpose, script?.Hash));
                })
                .ToList();
            return new(index, uses, document.TitleSpan, log.FirstError());
        }
    }
}
