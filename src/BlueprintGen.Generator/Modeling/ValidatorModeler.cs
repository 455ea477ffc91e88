using BlueprintGen.Generator.Diagnostics;
using BlueprintGen.Generator.Reading;

namespace BlueprintGen.Generator.Modeling;

/// <summary>Groups entries into validators, and works out their handlers and parameters.</summary>
internal sealed class ValidatorModeler(
    SchemaIndex index,
    KnownTypes known,
    TypeResolver types,
    ScriptReader scripts,
    ProblemLog log
)
{
    private readonly ParameterConstants constants = new(index, log);
    private readonly Dictionary<Schema, DataType> resolved = [];

    public (List<Validator> Validators, List<Entry> Entries) Model(IReadOnlyList<ValidatorEntry> source)
    {
        var members = source
            .Select(entry => new Member(entry, EntryTitle.Of(entry, index.Producer), scripts.Read(entry)))
            .ToList();
        var entries = members.ConvertAll(Describe);
        var coded = members.FindAll(member => member.Script is not null);
        var multi = new HashSet<(string, ScriptCode?)>(
            coded
                .Where(member => member.Title.Handler is null)
                .GroupBy(member => (member.Title.Module, member.Script))
                .Where(group =>
                    group.Count() > 1
                    && group.Any(member =>
                        member.Entry.Redeemer is [var only] && known.WrappedRedeemer(only.Schema) is not null
                    )
                )
                .Select(group => group.Key)
        );

        var validators = coded
            .GroupBy(member =>
                member.Title.Handler is null && multi.Contains((member.Title.Module, member.Script))
                    ? (member.Title.Module, Name: member.Title.Module.Split('/').Last())
                    : (member.Title.Module, member.Title.Name)
            )
            .SelectMany(siblings => SplitByCode(siblings.Key.Module, siblings.Key.Name, siblings));
        return ([.. validators], entries);
    }

    /// <summary>The purposes that an entry serves.</summary>
    public static IEnumerable<Purpose> PurposesOf(ValidatorEntry entry, Purpose? handler, int version)
    {
        if (KnownPurposes(entry, handler) is { Count: > 0 } purposes)
        {
            return purposes;
        }

        return version < 3
            ? [Purpose.Mint, Purpose.Withdraw, Purpose.Publish]
            : [Purpose.Mint, Purpose.Withdraw, Purpose.Publish, Purpose.Vote, Purpose.Propose];
    }

    public static Argument? For(Purpose purpose, IReadOnlyList<Argument> choices) =>
        choices.Count == 1 ? choices[0] : choices.FirstOrDefault(choice => choice.Purposes.Contains(purpose));

    private static List<Purpose> KnownPurposes(ValidatorEntry entry, Purpose? handler)
    {
        if (handler is { } named)
        {
            return [named];
        }

        var stated = entry.Redeemer.SelectMany(argument => argument.Purposes).Distinct().ToList();
        if (stated.Count > 0)
        {
            return stated;
        }

        if (entry.Datum.Count > 0)
        {
            return [Purpose.Spend];
        }

        return
        [
            .. entry.Parameters.SelectMany(choices => choices).SelectMany(argument => argument.Purposes).Distinct(),
        ];
    }

    private IEnumerable<Validator> SplitByCode(string module, string name, IEnumerable<Member> siblings)
    {
        var groups = siblings
            .GroupBy(member => member.Script!)
            .OrderByDescending(group => group.Count())
            .ThenBy(group => group.Min(member => member.Title.Handler))
            .ToList();
        foreach (var group in groups)
        {
            var parameters = ParametersOf(group.OrderByDescending(member => member.Entry.Parameters.Count).First());

            // Two entries may claim one purpose, and neither may be dropped.
            var rivals = group
                .SelectMany(HandlersOf)
                .GroupBy(handler => handler.Purpose)
                .OrderBy(purpose => purpose.Key)
                .Select(purpose => purpose.ToList())
                .ToList();
            for (var i = 0; i < rivals.Max(handlers => handlers.Count); i++)
            {
                var suffix = group == groups[0] ? null : group.First().Title.Handler;
                yield return new(
                    module,
                    name,
                    suffix,
                    group.Key,
                    parameters,
                    [.. rivals.Where(handlers => i < handlers.Count).Select(handlers => handlers[i])]
                )
                {
                    MayBeApplied = index.Producer == Producer.Plinth,
                };
            }
        }
    }

    private Entry Describe(Member member)
    {
        var entry = member.Entry;
        if (entry.Redeemer.Count == 0 && member.Title.Handler != Purpose.Else)
        {
            log.Report(Descriptors.MissingRedeemer, entry.Span, entry.Title);
        }

        return new(
            entry.Title,
            TypeOf(member, entry.Datum, "Datum"),
            TypeOf(member, entry.Redeemer, "Redeemer"),
            [
                .. entry.Parameters.Select(
                    (choices, i) => TypeOf(member, choices, choices[0].Title ?? $"Parameter{i + 1}")!
                ),
            ],
            member.Script
        );
    }

    private IEnumerable<Handler> HandlersOf(Member member) =>
        PurposesOf(member.Entry, member.Title.Handler, member.Script!.Version)
            .Select(purpose => HandlerOf(member, purpose));

    private Handler HandlerOf(Member member, Purpose purpose)
    {
        var entry = member.Entry;
        DataType? datumType = null;
        if (purpose == Purpose.Spend)
        {
            datumType = TypeOrData(For(purpose, entry.Datum), "Datum");
        }

        var redeemer = For(purpose, entry.Redeemer);
        var wrapped = redeemer is null ? null : known.WrappedRedeemer(redeemer.Schema);
        var redeemerType = TypeOrData(wrapped is null ? redeemer : redeemer! with { Schema = wrapped }, "Redeemer");
        return new(purpose, datumType, redeemerType, wrapped is not null, entry.Title, entry.Description)
        {
            IsPresumed = KnownPurposes(entry, member.Title.Handler).Count == 0,
        };

        DataType TypeOrData(Argument? argument, string role) =>
            argument is null ? RuntimeType.Data : TypeOf(member, argument, role);
    }

    private List<Parameter> ParametersOf(Member member) =>
        [.. member.Entry.Parameters.Select((choices, i) => ParameterOf(member, choices, i))];

    private Parameter ParameterOf(Member member, IReadOnlyList<Argument> choices, int position)
    {
        var (title, description, _, schema) = choices[0];
        var constant = constants.Of(choices, member.Entry.Title);
        var type = TypeOf(member, choices, title ?? $"Parameter{position + 1}")!;
        return new(
            new(title, description, types.AliasOf(schema), type),
            constant,
            constants.Unwrapped(schema) ?? constant
        );
    }

    /// <summary>
    /// One type for an argument with a schema for each purpose. Each schema also keeps a type of its own, for its
    /// handler.
    /// </summary>
    private DataType? TypeOf(Member member, IReadOnlyList<Argument> choices, string role)
    {
        var each = choices
            .Select(choice =>
                TypeOf(member, choice, choices.Count > 1 ? $"{string.Join(" ", choice.Purposes)} {role}" : role)
            )
            .Distinct()
            .ToList();
        return each.Count <= 1
            ? each.FirstOrDefault()
            : new ConstrainedType(
                RuntimeType.Data,
                [new RuleBuilder(index).Whole(new() { AnyOf = [.. choices.Select(choice => choice.Schema)] })],
                role
            );
    }

    private DataType TypeOf(Member member, Argument argument, string role)
    {
        if (resolved.TryGetValue(argument.Schema, out var type))
        {
            return type;
        }

        // Aiken titles an argument with its variable's name, and others with its type's.
        var namesType =
            argument.Title is [var first, ..] && char.IsUpper(first) && argument.Title.All(char.IsLetterOrDigit);
        var place = new Place(member.Title.Module, member.Title.Name, role)
        {
            Title = namesType ? argument.Title : null,
        };
        type = types.Resolve(argument.Schema, place);
        resolved[argument.Schema] = type;
        return type;
    }

    private sealed record Member(ValidatorEntry Entry, EntryTitle Title, ScriptCode? Script);
}
