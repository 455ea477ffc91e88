using BlueprintGen.Generator.Diagnostics;
using BlueprintGen.Generator.Modeling;

namespace BlueprintGen.Generator.Naming;

/// <summary>Applies <c>BlueprintNames</c>. It runs after the usual naming, so every other type keeps its name.</summary>
internal sealed class ChosenNames(BlueprintModel model, NameTable names, ProblemLog log)
{
    private readonly HashSet<object> renamed = [];
    private readonly List<KeyValuePair<DeclaredType, TypeName>> usualTypes = [.. names.Types];
    private readonly List<KeyValuePair<Validator, TypeName>> usualValidators = [.. names.Validators];

    public void Apply(string setting)
    {
        var entries = setting.Split(';', '\n', '\r').Select(entry => entry.Trim()).Where(entry => entry.Length > 0);
        foreach (var entry in entries)
        {
            ApplyEntry(entry);
        }

        if (FindClash() is not { } clash)
        {
            return;
        }

        Refuse($"gives '{clash}' to two things. Choose another name");
        usualTypes.ForEach(usual => names.Types[usual.Key] = usual.Value);
        usualValidators.ForEach(usual => names.Validators[usual.Key] = usual.Value);
    }

    private static string TitleOf(Validator validator) => $"{validator.Module}.{validator.Name}".TrimStart('.');

    // The one key for a thing that has no title, or shares it with another.
    private static T? WithFullName<T>(List<KeyValuePair<T, TypeName>> usual, string key)
        where T : class => usual.Find(pair => $"{pair.Value.Namespace}.{pair.Value.Name}" == key).Key;

    private void ApplyEntry(string entry)
    {
        var equals = entry.LastIndexOf('=');
        var key = entry.Substring(0, Math.Max(equals, 0)).Trim();
        var name = entry.Substring(equals + 1).Trim();

        // The compiler keeps names of only small letters for future keywords.
        var isTypeName = Identifiers.IsValid(name) && !name.All(char.IsLower);
        if (key.Length == 0 || !isTypeName)
        {
            Refuse($"has '{entry}'. Write a key, '=' and a C# type's name, such as 'types/Action=OrderAction'");
        }
        else if (FindType(key) is { } type)
        {
            Rename(type, key, name, names.Types, MemberNamer.CanName(type, name));
        }
        else if (FindValidator(key) is { } validator)
        {
            Rename(validator, key, name, names.Validators, MemberNamer.CanName(validator, name));
        }
        else
        {
            log.Report(Descriptors.UnusedName, default, key, Explain(key));
        }
    }

    private void Rename<T>(T target, string key, string name, Dictionary<T, TypeName> table, bool isAllowed)
        where T : class
    {
        if (!isAllowed)
        {
            Refuse($"gives '{key}' the name '{name}', which one of its members has. Choose another name");
        }
        else if (renamed.Contains(target))
        {
            Refuse($"names '{key}' twice. Remove one entry");
        }
        else
        {
            renamed.Add(target);
            table[target] = table[target] with { Name = name };
        }
    }

    private DeclaredType? FindType(string key) =>
        model.Declarations.FirstOrDefault(type => type.Place.Key == key)
        ?? model.Declarations.FirstOrDefault(type => type.Title == key)
        ?? WithFullName(usualTypes, key);

    private Validator? FindValidator(string key) =>
        model.Validators.FirstOrDefault(validator => validator.Handlers.Any(handler => handler.Title == key))
        ?? model.Validators.FirstOrDefault(validator => TitleOf(validator) == key)
        ?? WithFullName(usualValidators, key);

    private string Explain(string key)
    {
        if (model.Definitions.Any(definition => definition.Key == key))
        {
            return "has no C# type of its own, being an alias, a collection or a standard type. Remove the entry.";
        }

        if (key.Contains('='))
        {
            return "looks like several entries. Put ';' between them.";
        }

        var lastWord = Identifiers.Words(key.Split('/', '.').Last());
        var types = model
            .Declarations.Where(type => names.Types[type].Name.Equals(lastWord, StringComparison.OrdinalIgnoreCase))
            .Select(type => type.Place.Key ?? $"{names.Types[type].Namespace}.{names.Types[type].Name}");
        var validators = model
            .Validators.Where(validator =>
                names.Validators[validator].Name.StartsWith(lastWord, StringComparison.OrdinalIgnoreCase)
            )
            .Select(TitleOf);
        return types.Concat(validators).FirstOrDefault() is { } similar
            ? $"is no definition or validator of the blueprint. Did you mean '{similar}'?"
            : "is no definition or validator of the blueprint. Spell it as the file does.";
    }

    private string? FindClash()
    {
        var namespaces = names.Namespaces.SelectMany(NameTable.Prefixes).Distinct();
        return names
            .TopLevelTypes.Concat(namespaces)
            .GroupBy(name => name)
            .FirstOrDefault(uses => uses.Count() > 1)
            ?.Key;
    }

    private void Refuse(string fault) => log.Report(Descriptors.InvalidSetting, default, $"BlueprintNames {fault}");
}
