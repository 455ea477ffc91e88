using BlueprintGen.Generator.Modeling;
using BlueprintGen.Generator.Naming;

namespace BlueprintGen.Generator.Emitting;

/// <summary>Writes the internal namespace: a codec for each type, and each script's bytes.</summary>
internal sealed class CodecEmitter(CodeWriter code, BlueprintModel model, NameTable names)
{
    private readonly Syntax syntax = new(names, inCodecNamespace: true);

    public void Emit()
    {
        code.Gap()
            .Line("using global::System.Numerics;")
            .Line("using global::BlueprintGen;")
            .Line("using global::BlueprintGen.CompilerServices;");
        var schemas = new SchemaEmitter(code, model, names, syntax);
        foreach (
            var type in names.Codecs.OrderBy(codec => codec.Value, StringComparer.Ordinal).Select(codec => codec.Key)
        )
        {
            if (type is DeclaredType or TupleType)
            {
                EmitClass(type, schemas);
            }
            else
            {
                EmitHolder(names.Codecs[type], $"PlutusCodec<{syntax.Type(type)}>", Combination(type, schemas));
            }
        }

        foreach (var script in names.Scripts.OrderBy(script => script.Value, StringComparer.Ordinal))
        {
            // The empty static constructor holds the parsing back until the script is first used.
            code.Gap()
                .Open($"internal static class {script.Value}")
                .Line(
                    $"public static readonly PlutusScript Instance = GeneratedScripts.Load(PlutusVersion.V{script.Key.Version}, \"{script.Key.Hex}\"u8);"
                )
                .Gap()
                .Line($"static {script.Value}() {{ }}")
                .Close();
        }
    }

    private string Combination(DataType type, SchemaEmitter schemas)
    {
        var arguments = string.Join(", ", type.Arguments.Select(syntax.Codec));
        return type switch
        {
            ConstrainedType constrained =>
                $"Codecs.Where({CodeWriter.Literal(constrained.Name)}, {arguments}, static () => [{schemas.Rules(constrained.Rules)}])",
            ListType => $"Codecs.List({arguments})",
            MapType => $"Codecs.Map({arguments})",
            _ => $"Codecs.{(type.IsValueType ? "ValueOption" : "Option")}({arguments})",
        };
    }

    private void EmitHolder(string name, string type, string value) =>
        code.Gap()
            .Open($"internal static class {name}")
            .Line($"public static readonly {type} Instance = {value};")
            .Close();

    private void EmitClass(DataType type, SchemaEmitter schemas)
    {
        var (name, spelled) = (names.Codecs[type], syntax.Type(type));
        var label = CodeWriter.Literal(type is DeclaredType declared ? names.Types[declared].Name : "Tuple");
        code.Gap()
            .Open(
                $"internal sealed class {name}() : PlutusCodec<{spelled}>({label}{(model.Constrained.Contains(type) ? ", constrained: true" : "")})"
            )
            .Line($"public static readonly {name} Instance = new();")
            .Gap()
            .Open($"public override {spelled} Read(ref PlutusReader reader)");
        EmitRead(type, spelled);
        code.Close().Gap().Open($"public override void Write(ref PlutusWriter writer, {spelled} value)");
        EmitWrite(type, spelled);
        code.Close();
        schemas.EmitDescribe(type);
        code.Close();
    }

    private void EmitRead(DataType type, string spelled)
    {
        if (type is DeclaredType { Form: DeclaredForm.Enum or DeclaredForm.Union } sum)
        {
            code.Line("var fields = reader.BeginConstructor();").Open("var value = fields.Index switch");
            foreach (var option in sum.Cases)
            {
                var (test, caseType) = (
                    $"{option.Index} when fields.Holds({option.Fields.Count}) =>",
                    $"{spelled}.{names.Cases[option]}"
                );
                _ =
                    sum.Form == DeclaredForm.Enum
                        ? code.Line($"{test} {caseType},")
                        : code.List($"{test} new {caseType}(", Reads(option.Fields.Select(field => field.Type)), "),");
            }

            code.Line($"_ => reader.Fail<{spelled}>(),").Close(";");
        }
        else
        {
            var record = (type as DeclaredType)?.Cases[0];
            var isConstructor = type is DeclaredType { Form: DeclaredForm.Record };
            var reads = Reads(record?.Fields.Select(field => field.Type) ?? type.Arguments);
            code.Line($"var fields = reader.Begin{(isConstructor ? "Constructor" : "List")}();")
                .Line(
                    $"var value = {(isConstructor ? $"fields.Index == {record!.Index} && " : "")}fields.Holds({reads.Count})"
                )
                .Indent()
                .List(record is null && reads.Count > 1 ? "? (" : $"? new {spelled}(", reads, ")")
                .Line($": reader.Fail<{spelled}>();")
                .Indent(-1);
        }

        code.Line("reader.End(fields);").Line("return value;");
    }

    private void EmitWrite(DataType type, string spelled)
    {
        switch (type)
        {
            case DeclaredType { Form: DeclaredForm.Enum } choice:
                var members = string.Join(" or ", choice.Cases.Select(option => option.Index));
                code.Open(
                        $"if (({(choice.Cases.Any(option => option.Index > int.MaxValue) ? "ulong" : "int")})value is {Range(choice) ?? members})"
                    )
                    .Line("writer.WriteConstructor((ulong)value);")
                    .Close()
                    .Open("else")
                    .Line("writer.WriteInvalid(unchecked((ulong)value));")
                    .Close();
                break;
            case DeclaredType { Form: DeclaredForm.Union } union:
                code.Open("switch (value)");
                foreach (var option in union.Cases)
                {
                    var variable = $"case{option.Index}";
                    code.Line(
                            $"case {spelled}.{names.Cases[option]}{(option.Fields.Count == 0 ? "" : $" {variable}")}:"
                        )
                        .Indent();
                    EmitFields(option.Index, option, variable);
                    code.Line("break;").Indent(-1);
                }

                code.Line("default:").Indent().Line("writer.WriteInvalid();").Line("break;").Indent(-1).Close();
                break;
            case DeclaredType record:
                code.Open("if (value is null)").Line("writer.WriteInvalid();").Line("return;").Close().Gap();
                EmitFields(record.Form == DeclaredForm.Record ? record.Cases[0].Index : null, record.Cases[0], "value");
                break;
            default:
                EmitItems(null, [.. type.Arguments.Select((item, i) => syntax.Write(item, $"value.Item{i + 1}"))]);
                break;
        }
    }

    private static string? Range(DeclaredType choice) =>
        choice.Cases[^1].Index - choice.Cases[0].Index == (ulong)choice.Cases.Count - 1
        && choice.Cases[^1].Index < int.MaxValue
            ? $">= {choice.Cases[0].Index} and <= {choice.Cases[^1].Index}"
            : null;

    private void EmitFields(ulong? index, Case option, string variable) =>
        EmitItems(
            index,
            [.. option.Fields.Select(field => syntax.Write(field.Type, $"{variable}.{names.Fields[field]}"))]
        );

    private void EmitItems(ulong? index, List<string> writes)
    {
        if (index is not null && writes.Count == 0)
        {
            code.Line($"writer.WriteConstructor({index});");
            return;
        }

        code.Line(
            index is null ? $"writer.BeginList({writes.Count});" : $"writer.BeginConstructor({index}, {writes.Count});"
        );
        writes.ForEach(write => code.Line(write));
        code.Line($"writer.End({writes.Count});");
    }

    private List<string> Reads(IEnumerable<DataType> types) => [.. types.Select(syntax.Read)];
}
