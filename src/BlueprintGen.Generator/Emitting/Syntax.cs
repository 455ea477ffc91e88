using BlueprintGen.Generator.Modeling;
using BlueprintGen.Generator.Naming;

namespace BlueprintGen.Generator.Emitting;

/// <summary>
/// Spells types and their codecs. In a namespace that users share, every name is qualified, since they may declare any name there.
/// The codecs' namespace is ours alone, so short names are safe in it.
/// </summary>
internal sealed class Syntax(NameTable names, bool inCodecNamespace)
{
    private readonly Dictionary<DataType, string> spelled = [];

    /// <summary>The prefix of a type in the namespace <c>BlueprintGen</c>.</summary>
    public string Runtime { get; } = inCodecNamespace ? "" : "global::BlueprintGen.";

    /// <summary>The prefix of a type in the namespace <c>BlueprintGen.CompilerServices</c>.</summary>
    public string Services { get; } = inCodecNamespace ? "" : "global::BlueprintGen.CompilerServices.";

    /// <summary>The prefix of a generated codec or script.</summary>
    public string Internal { get; } = inCodecNamespace ? "" : $"global::{names.CodecNamespace}.";

    public string Type(DataType type)
    {
        if (!spelled.TryGetValue(type, out var text))
        {
            text = Spell(type);
            spelled[type] = text;
        }

        return text;
    }

    public string Codec(DataType type) =>
        type switch
        {
            RuntimeType { Name: "OutputReference" or "Credential" or "StakeReference" or "Address" } =>
                $"{Type(type)}.Codec",
            RuntimeType runtime => $"{Services}Codecs.{runtime.Name}",
            _ => $"{Internal}{names.Codecs[type]}.Instance",
        };

    public string Script(ScriptCode script) => $"{Internal}{names.Scripts[script]}.Instance";

    public string Read(DataType type) =>
        Scalar(type) is { } name ? $"reader.Read{name}()" : $"{Codec(type.Plain)}.Read(ref reader)";

    public string Write(DataType type, string value) =>
        Scalar(type) is { } name ? $"writer.Write{name}({value});" : $"{Codec(type.Plain)}.Write(ref writer, {value});";

    private static string? Scalar(DataType type) =>
        type.Plain is RuntimeType { Name: "Integer" or "Bytes" or "Text" or "Boolean" or "Unit" } scalar
            ? scalar.Name
            : null;

    private string Spell(DataType type) =>
        type.Plain switch
        {
            DeclaredType declared => names.Types[declared].Qualified,
            ListType list => $"{Runtime}PlutusList<{Arguments(list)}>",
            MapType map => $"{Runtime}PlutusMap<{Arguments(map)}>",
            OptionType option => $"{Arguments(option)}?",
            TupleType { Arguments.Count: 0 } => "global::System.ValueTuple",
            TupleType { Arguments.Count: 1 } single => $"global::System.ValueTuple<{Arguments(single)}>",
            TupleType tuple => $"({Arguments(tuple)})",
            var runtime => SpellRuntime((RuntimeType)runtime),
        };

    private string SpellRuntime(RuntimeType type) =>
        type.Name switch
        {
            "Integer" => inCodecNamespace ? "BigInteger" : "global::System.Numerics.BigInteger",
            "Boolean" => "bool",
            "Text" => "string",
            "Bytes" => $"{Runtime}ByteString",
            "Data" => $"{Runtime}PlutusData",
            "Address" => $"{Runtime}PlutusAddress",
            "WrappedOutputReference" => $"{Runtime}OutputReference",
            var name => Runtime + name,
        };

    private string Arguments(DataType type) => string.Join(", ", type.Arguments.Select(Type));
}
