using BlueprintGen.Generator.Modeling;

namespace BlueprintGen.Generator.Naming;

/// <summary>Names namespaces and the types in them, by the rules in docs/generated-code.md.</summary>
internal sealed class Namer
{
    private const int LongestModulePath = 100;

    // Version 0.1 made no extra types. One with such a name would make the library's ambiguous in code that compiled then.
    private static readonly HashSet<string> LibraryTypes =
    [
        .. (
            "Address Asset ByteString Credential NativeScript Network OutputReference PlutusAddress PlutusData "
            + "PlutusScript PlutusVersion ProtocolParameters Redeemer RewardAddress Script StakeReference Transaction "
            + "TransactionOutput Unit Utxo Value"
        ).Split(' '),
    ];

    private readonly NameTable names;
    private readonly GenericNames generics;
    private readonly Dictionary<string, Module> modules = [];
    private readonly Module root = new();
    private readonly List<(Module Module, string Name, Scope Scope)> leftOver = [];

    private Namer(BlueprintModel model, string rootNamespace)
    {
        names = new(rootNamespace);
        generics = new(model.Definitions.Select(definition => definition.Key));
    }

    public static NameTable Name(BlueprintModel model, string rootNamespace)
    {
        var namer = new Namer(model, rootNamespace);
        var keyed = model
            .Declarations.Where(type => type.Place.Key is not null)
            .OrderBy(type => type.Place.Key, StringComparer.Ordinal);
        foreach (var type in keyed.Concat(model.Declarations.Where(type => type.Place.Key is null)))
        {
            var module = namer.ModuleAt(type.Place.Module);
            (type.IsExtra ? module.Extras : module.Types).Add(type);
        }

        var validators = model.Validators.OrderBy(validator => validator.Handlers[0].Title, StringComparer.Ordinal);
        foreach (var validator in validators)
        {
            namer.ModuleAt(validator.Module).Validators.Add(validator);
        }

        var rootScope = new Scope([NameTable.Catalogue]);
        namer.NameModule(namer.root, rootNamespace, rootScope);
        namer.names.CodecNamespace = $"{rootNamespace}.{rootScope.Take("BlueprintCodecs")}";
        namer.leftOver.ForEach(rest => namer.NameExtras(rest.Module, rest.Name, rest.Scope));
        return namer.names;
    }

    private static string ValidatorName(Validator validator)
    {
        const string suffix = "Validator";
        var name = Identifiers.Pascal(validator.Name) ?? "";
        var stem = name.EndsWith(suffix, StringComparison.Ordinal)
            ? name.Substring(0, name.Length - suffix.Length)
            : name;
        return $"{stem}{validator.OwnHandler}{suffix}";
    }

    private Module ModuleAt(string path)
    {
        if (modules.TryGetValue(path, out var module))
        {
            return module;
        }

        var parts = path.Substring(0, Math.Min(LongestModulePath, path.Length))
            .Split('/', '.')
            .Select(Identifiers.Pascal)
            .OfType<string>()
            .ToList();
        var repeatsRoot = parts.FirstOrDefault() == names.Root.Split('.').Last();
        module = root;
        foreach (var part in parts.Skip(repeatsRoot ? 1 : 0))
        {
            if (!module.Children.TryGetValue(part, out var child))
            {
                child = new();
                module.Children[part] = child;
            }

            module = child;
        }

        modules[path] = module;
        return module;
    }

    private void NameModule(Module module, string name, Scope scope)
    {
        var wanted = WantedNames(module.Types);
        var types = module
            .Types.Select(
                (type, i) =>
                    scope.TryTake(wanted[i], candidate => MemberNamer.CanName(type, candidate)) ? wanted[i] : null
            )
            .ToList();
        var validators = module
            .Validators.Select(ValidatorName)
            .Select(wish => scope.TryTake(wish) ? wish : null)
            .ToList();
        for (var i = 0; i < types.Count; i++)
        {
            NameType(module.Types[i], name, scope, types[i], wanted[i]);
        }

        for (var i = 0; i < validators.Count; i++)
        {
            names.Validators[module.Validators[i]] = new(
                name,
                validators[i] ?? scope.Take(ValidatorName(module.Validators[i]))
            );
        }

        leftOver.Add((module, name, scope));
        var childNames = scope.TakeAll([.. module.Children.Keys], "Module");
        foreach (var (child, part) in module.Children.Values.Zip(childNames, (child, part) => (child, part)))
        {
            NameModule(child, $"{name}.{part}", new());
        }
    }

    private void NameExtras(Module module, string name, Scope scope)
    {
        var wanted = WantedNames(module.Extras);
        for (var i = 0; i < wanted.Length; i++)
        {
            NameType(module.Extras[i], name, scope, reserved: null, wanted[i]);
        }
    }

    private void NameType(DeclaredType type, string @namespace, Scope scope, string? reserved, string wanted)
    {
        // An enum's name also decides that of its <Name>Codec class.
        bool Allowed(string candidate) =>
            MemberNamer.CanName(type, candidate)
            && !(type.IsExtra && LibraryTypes.Contains(candidate))
            && (type.Form != DeclaredForm.Enum || !scope.Contains($"{candidate}Codec"));
        var given = reserved is not null && Allowed(reserved) ? reserved : scope.Take(wanted, Allowed);
        names.Types[type] = new(@namespace, given);
        if (type.Form == DeclaredForm.Enum)
        {
            scope.Take($"{given}Codec");
        }
    }

    private string[] WantedNames(List<DeclaredType> types)
    {
        var parts = types.ConvertAll(type =>
            type.Place.Key is { } key
                ? generics.Split(key)
                : (Identifiers.Pascal(type.Title) ?? $"{type.Place.Owner} {type.Place.Role}", [])
        );
        var wanted = parts.Select(part => GenericNames.Join(part.Name, part.Arguments, _ => false)).ToArray();
        var clashes = Enumerable.Range(0, wanted.Length).ToLookup(i => wanted[i]).Where(group => group.Count() > 1);
        foreach (var clash in clashes)
        {
            var differing = new HashSet<int>(
                clash
                    .SelectMany(i => parts[i].Arguments.Select((argument, position) => (argument.Module, position)))
                    .Distinct()
                    .GroupBy(use => use.position)
                    .Where(uses => uses.Count() > 1)
                    .Select(uses => uses.Key)
            );
            foreach (var i in clash)
            {
                wanted[i] = GenericNames.Join(parts[i].Name, parts[i].Arguments, differing.Contains);
            }
        }

        return wanted;
    }

    private sealed class Module
    {
        public SortedDictionary<string, Module> Children { get; } = new(StringComparer.Ordinal);

        public List<DeclaredType> Types { get; } = [];

        public List<DeclaredType> Extras { get; } = [];

        public List<Validator> Validators { get; } = [];
    }
}
