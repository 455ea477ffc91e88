using BlueprintGen.Generator.Modeling;

namespace BlueprintGen.Generator.Naming;

/// <summary>Names cases, fields and parameters, and the internal codecs and scripts.</summary>
internal static class MemberNamer
{
    private const int LongestCodecName = 80;

    private static readonly string[] DeclaredMembers =
    [
        "Codec",
        "FromCbor",
        "TryFromCbor",
        "FromPlutusData",
        "ToCbor",
        "ToPlutusData",
        "Equals",
        "GetHashCode",
        "ToString",
        "Deconstruct",
        "PrintMembers",
        "EqualityContract",
    ];

    private static readonly string[] RecordMembers =
    [
        .. DeclaredMembers,
        "Clone",
        "GetType",
        "MemberwiseClone",
        "ReferenceEquals",
    ];

    /// <summary>A type cannot share its name with one of its members.</summary>
    public static bool CanName(DeclaredType type, string name) =>
        type.Form == DeclaredForm.Enum
        || !(DeclaredMembers.Contains(name) || (type.Form == DeclaredForm.Union && name == "Match"));

    public static bool CanName(Validator validator, string name) =>
        name is not ("Instance" or "Apply" or "ApplyAsConstants" or "FromApplied")
        && validator.Handlers.All(handler => $"{handler.Purpose}" != name);

    public static void Name(BlueprintModel model, NameTable names)
    {
        foreach (var type in model.Declarations)
        {
            NameMembers(type, names);
        }

        foreach (var validator in model.Validators)
        {
            NameParameters(validator, names);
        }

        var codecs = new Scope(["PlutusCodec"]);
        foreach (var type in model.Types.Where(type => type is not RuntimeType))
        {
            var words = Describe(type, names);
            names.Codecs[type] = codecs.Take($"{words.Substring(0, Math.Min(LongestCodecName, words.Length))}Codec");
        }

        var scripts = new Scope();
        foreach (var validator in model.Validators.Where(validator => !names.Scripts.ContainsKey(validator.Script)))
        {
            names.Scripts[validator.Script] = scripts.Take($"{names.Validators[validator].Name}Script");
        }
    }

    private static void NameMembers(DeclaredType type, NameTable names)
    {
        var typeName = names.Types[type].Name;
        if (type.Form is DeclaredForm.Record or DeclaredForm.ListRecord)
        {
            NameFields(type.Cases[0], [typeName, .. RecordMembers], new(), names);
            return;
        }

        var scope = new Scope(type.Form == DeclaredForm.Enum ? [] : [typeName, "Match", .. RecordMembers]);
        var cases = scope.TakeAll(
            [.. type.Cases.Select(option => Identifiers.Pascal(option.Title) ?? $"Case{option.Index}")],
            "Case"
        );
        var siblings = new Scope(cases);
        for (var i = 0; i < cases.Length; i++)
        {
            names.Cases[type.Cases[i]] = cases[i];
            NameFields(type.Cases[i], ["Match", .. RecordMembers], siblings, names);
        }
    }

    private static void NameFields(Case option, string[] members, Scope siblings, NameTable names)
    {
        var fields = option.Fields;
        var wanted = fields
            .Select((field, i) => Identifiers.Pascal(field.Title) ?? (fields.Count == 1 ? "Value" : $"Item{i + 1}"))
            .ToList();
        var scope = new Scope();
        bool Allowed(string name) => name != "Finalize" && !members.Contains(name) && !siblings.Contains(name);
        var free = wanted.ConvertAll(name => scope.TryTake(name, Allowed));
        for (var i = 0; i < fields.Count; i++)
        {
            names.Fields[fields[i]] = free[i]
                ? wanted[i]
                : scope.Take(Allowed(wanted[i]) ? wanted[i] : $"{wanted[i]}Value", Allowed);
        }
    }

    private static void NameParameters(Validator validator, NameTable names)
    {
        var titles = validator
            .Parameters.Select(parameter =>
                Identifiers.Pascal(parameter.Field.Title) is { } title ? Identifiers.Camel(title) : null
            )
            .ToList();
        var uses = titles.ToLookup(title => title);
        var given = new Scope().TakeAll(
            [.. titles.Select((title, i) => title is null || uses[title].Count() > 1 ? $"parameter{i + 1}" : title)],
            ""
        );
        for (var i = 0; i < given.Length; i++)
        {
            names.Fields[validator.Parameters[i].Field] = given[i];
        }
    }

    private static string Describe(DataType type, NameTable names) =>
        type switch
        {
            DeclaredType declared => names.Types[declared].Name,
            RuntimeType runtime => runtime.Name,
            ConstrainedType constrained => $"Checked{Identifiers.Words(constrained.Name)}",
            _ => type switch
            {
                ListType => "List",
                MapType => "Map",
                TupleType => "Tuple",
                _ => "Option",
            }
                + "Of"
                + string.Join("And", type.Arguments.Select(argument => Describe(argument, names))),
        };
}
