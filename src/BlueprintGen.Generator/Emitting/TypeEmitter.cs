using BlueprintGen.Generator.Modeling;
using BlueprintGen.Generator.Naming;

namespace BlueprintGen.Generator.Emitting;

/// <summary>Writes the declaration of a record, union or enum.</summary>
internal sealed class TypeEmitter(
    CodeWriter code,
    DeclaredType type,
    NameTable names,
    Syntax syntax,
    string accessibility,
    BlueprintModel model
)
{
    private const string Json = "global::System.Text.Json.Serialization.";
    private readonly bool isRecursive = model.Recursive.Contains(type);
    private readonly string name = names.Types[type].Name;
    private readonly string qualified = names.Types[type].Qualified;

    public void Emit()
    {
        var origin = type.Place.Key is { } key
            ? $"The blueprint's {DocText.Code(key)}."
            : "A type that the blueprint describes where it is used.";
        code.Summary(DocText.Of(type.Description) ?? origin);
        EmitWrapperRemark();
        switch (type.Form)
        {
            case DeclaredForm.Enum:
                EmitEnum();
                break;
            case DeclaredForm.Union:
                EmitUnion();
                break;
            default:
                EmitRecord();
                break;
        }
    }

    private static string Summary(Case option) => DocText.Of(option.Description) ?? $"Constructor {option.Index}.";

    private void EmitWrapperRemark()
    {
        if (!model.WrappedRedeemers.TryGetValue(type, out var validator))
        {
            return;
        }

        code.Doc(
            "remarks",
            "As the redeemer of a spend, a transaction holds it inside Aiken 1.0's wrapper, which <c>FromCbor</c> does not read.\n"
                + $"Use <c>Spend.Redeemer</c> of <see cref=\"{names.Validators[validator].Qualified}\"/>, which "
                + "adds and removes the wrapper."
        );
    }

    private bool IsOwnType(Field field)
    {
        var held = field.Type.Plain;
        return (held is OptionType ? held.Arguments[0].Plain : held) == type;
    }

    private void EmitRecord()
    {
        var header = $"{accessibility} sealed partial record {name}";
        var bases = $" : {syntax.Runtime}IPlutusType<{name}>";
        if (type.Cases[0].Fields is [var only] && IsOwnType(only))
        {
            EmitConverter(name);
            code.Open(header + bases);
            EmitOwnTypeField(only);
        }
        else
        {
            EmitParameterDocs(type.Cases[0]);
            EmitConverter(name);
            code.List($"{header}(", Parameters(type.Cases[0]), $"){bases}").Open();
        }

        EmitCodecMembers();
        if (IntervalShape.Fits(type))
        {
            new IntervalEmitter(code, type, names, syntax).Emit();
        }

        if (isRecursive)
        {
            code.Gap().Line(Guard("private", name));
        }

        code.Close();
    }

    /// <summary>
    /// A positional record of nothing but its own type would collide with its copy constructor, so its members are
    /// spelled out.
    /// </summary>
    private void EmitOwnTypeField(Field field)
    {
        var fieldType = syntax.Type(field.Type);
        var fieldName = names.Fields[field];
        code.Summary("Makes a value from its one field.")
            .Line($"public {name}(in {fieldType} {fieldName}) => this.{fieldName} = {fieldName};")
            .Gap()
            .Summary(DocText.Of(field, "The one field."))
            .Line($"public {fieldType} {fieldName} {{ get; init; }}")
            .Gap()
            .Summary("Gives the one field.")
            .Line($"public void Deconstruct(out {fieldType} {fieldName}) => {fieldName} = this.{fieldName};");
    }

    private void EmitUnion()
    {
        code.Line($"[{syntax.Services}ClosedUnion]");
        EmitConverter(name);
        code.Open($"{accessibility} abstract partial record {name} : {syntax.Runtime}IPlutusType<{name}>")
            .Line($"private {name}() {{ }}");
        foreach (var option in type.Cases)
        {
            var caseName = names.Cases[option];
            code.Gap().Summary(Summary(option));
            EmitParameterDocs(option);
            EmitConverter($"{name}, {caseName}");
            var isGuarded = isRecursive && option.Fields.Any(field => field.Type.Plain is not RuntimeType);
            code.List(
                $"public sealed partial record {caseName}(",
                Parameters(option),
                $") : {name}{(isGuarded ? "" : ";")}"
            );
            if (isGuarded)
            {
                code.Open().Line("/// <inheritdoc/>").Line(Guard("protected override", caseName)).Close();
            }
        }

        EmitCodecMembers();
        EmitMatch();
        if (isRecursive)
        {
            var guard = $"{syntax.Services}Recursion.Guard(false)";
            code.Gap()
                .Summary("Stops printing before a very deep value overflows the stack.")
                .Line($"protected virtual bool PrintMembers(global::System.Text.StringBuilder builder) => {guard};");
        }

        code.Close();
    }

    private void EmitMatch()
    {
        var cases = type.Cases.Select(option => names.Cases[option]).ToList();
        var result = new Scope([name, .. cases]).Take("TResult");
        var scope = new Scope([result]);
        var handlers = cases.ConvertAll(caseName => Identifiers.Escape(scope.Take(Identifiers.Camel(caseName))));
        var value = scope.Take("value");
        code.Gap()
            .Summary(
                "Calls the function for this value's case. "
                    + "A case that is added to the contract must then be handled before the code compiles."
            )
            .List(
                $"public {result} Match<{result}>(",
                [.. cases.Select((caseName, i) => $"global::System.Func<{caseName}, {result}> {handlers[i]}")],
                ") => this switch"
            )
            .Open();
        for (var i = 0; i < cases.Count; i++)
        {
            code.Line($"{cases[i]} {value} => {handlers[i]}({value}),");
        }

        code.Line("_ => throw new global::System.InvalidOperationException(\"This is no case of the union.\"),")
            .Close(";");
    }

    private void EmitEnum()
    {
        var underlying = type.Cases.Any(option => option.Index > int.MaxValue) ? " : ulong" : "";
        code.Line($"[{syntax.Services}ClosedUnion]")
            .Line($"[{Json}JsonConverter(typeof({syntax.Services}EnumJsonConverter<{qualified}>))]")
            .Open($"{accessibility} enum {name}{underlying}");
        foreach (var option in type.Cases)
        {
            code.Gap().Summary(Summary(option)).Line($"{names.Cases[option]} = {option.Index},");
        }

        code.Close()
            .Gap()
            .Summary($"Encodes and decodes <see cref=\"{qualified}\"/>.")
            .Open($"{accessibility} static partial class {name}Codec");
        EmitCodecMembers();
        code.Close();
    }

    private void EmitCodecMembers()
    {
        var isEnum = type.Form == DeclaredForm.Enum;
        var modifier = isEnum ? "public static" : "public";
        var receiver = isEnum ? $"this {name} value" : "";
        var self = isEnum ? "value" : "this";
        var data = $"{syntax.Runtime}PlutusData";
        var bytes = "global::System.ReadOnlySpan<byte>";
        var style = $"{syntax.Runtime}CborStyle style = {syntax.Runtime}CborStyle.Node";
        var toCborParameters = isEnum ? $"{receiver}, {style}" : style;
        var output = isEnum
            ? $"out {name}"
            : $"[global::System.Diagnostics.CodeAnalysis.NotNullWhen(true)] out {name}?";
        code.Gap()
            .Summary("The codec, which also writes into your own buffer and keeps the original bytes for hashing.")
            .Line($"public static {syntax.Runtime}PlutusCodec<{name}> Codec => {syntax.Codec(type)};")
            .Gap()
            .Summary("Decodes a value, or throws a <c>PlutusDataException</c> that names the field at fault.")
            .Line($"public static {name} FromCbor({bytes} cbor) => Codec.Decode(cbor);")
            .Gap()
            .Summary("Decodes a value, and returns whether it could.")
            .Line($"public static bool TryFromCbor({bytes} cbor, {output} value) => Codec.TryDecode(cbor, out value);")
            .Gap()
            .Summary("Gives untyped Plutus Data this type.")
            .Line($"public static {name} FromPlutusData({data} data) => Codec.FromPlutusData(data);")
            .Gap()
            .Summary("Encodes the value, by default as the node does.")
            .Line($"{modifier} byte[] ToCbor({toCborParameters}) => Codec.Encode({self}, style);")
            .Gap()
            .Summary("The value as untyped Plutus Data.")
            .Line($"{modifier} {data} ToPlutusData({receiver}) => Codec.ToPlutusData({self});");
        if (!isEnum)
        {
            code.Gap()
                .Summary("The value as untyped Plutus Data.")
                .Line($"public static implicit operator {data}({name} value) => Codec.ToPlutusData(value);");
        }
    }

    private string Guard(string modifiers, string typeName) =>
        $"{modifiers} global::System.Type EqualityContract => {syntax.Services}Recursion.Guard(typeof({typeName}));";

    private void EmitConverter(string typeArguments) =>
        code.Line($"[{Json}JsonConverter(typeof({syntax.Services}PlutusJsonConverter<{typeArguments}>))]");

    private void EmitParameterDocs(Case option)
    {
        for (var i = 0; i < option.Fields.Count; i++)
        {
            code.Param(names.Fields[option.Fields[i]], DocText.Of(option.Fields[i], $"The field at position {i}."));
        }
    }

    private List<string> Parameters(Case option) =>
        [.. option.Fields.Select(field => $"{syntax.Type(field.Type)} {names.Fields[field]}")];
}
