using BlueprintGen.Generator.Modeling;

namespace BlueprintGen.Generator.Naming;

internal sealed record TypeName(string Namespace, string Name)
{
    public string Qualified => $"global::{Namespace}.{Name}";
}

/// <summary>The C# name of everything in a model.</summary>
internal sealed class NameTable(string root)
{
    public const string Catalogue = "Blueprint";

    public string Root { get; } = root;

    /// <summary>Where the internal codecs and the script bytes go.</summary>
    public string CodecNamespace { get; set; } = "";

    public Dictionary<DeclaredType, TypeName> Types { get; } = [];

    public Dictionary<Validator, TypeName> Validators { get; } = [];

    public Dictionary<Case, string> Cases { get; } = [];

    /// <summary>The names of fields and of validators' parameters.</summary>
    public Dictionary<Field, string> Fields { get; } = [];

    public Dictionary<DataType, string> Codecs { get; } = [];

    public Dictionary<ScriptCode, string> Scripts { get; } = [];

    /// <summary>The namespaces that get a file, the root first.</summary>
    public IEnumerable<string> Namespaces =>
        Types
            .Values.Concat(Validators.Values)
            .Select(type => type.Namespace)
            .Append(Root)
            .Append(CodecNamespace)
            .Distinct()
            .OrderBy(name => name, StringComparer.Ordinal);

    public IEnumerable<string> TopLevelTypes =>
        Types
            .Values.Concat(Validators.Values)
            .Select(type => $"{type.Namespace}.{type.Name}")
            .Concat(
                Types
                    .Where(type => type.Key.Form == DeclaredForm.Enum)
                    .Select(type => $"{type.Value.Namespace}.{type.Value.Name}Codec")
            )
            .Append($"{Root}.{Catalogue}");

    /// <summary>A namespace and all those around it.</summary>
    public static IEnumerable<string> Prefixes(string name) =>
        Enumerable
            .Range(1, name.Length)
            .Where(end => end == name.Length || name[end] == '.')
            .Select(end => name.Substring(0, end));
}
