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
        var types = names.Codecs.OrderBy(codec => codec.Value, StringComparer.Ordinal).Select(codec => codec.Key);
        foreach (var type in types)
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
            EmitScript(script.Value, script.Key);
        }
    }

    private void EmitScript(string name, ScriptCode script)
    {
        var load = $"GeneratedScripts.Load(PlutusVersion.V{script.Version}, \"{script.Hex}\"u8)";

        // The empty static constructor holds the parsing back until the script is first used.
        code.Gap()
            .Open($"internal static class {name}")
            .Line($"public static readonly PlutusScript Instance = {load};")
            .Gap()
            .Line($"static {name}() {{ }}")
            .Close();
    }

    private string Combination(DataType type, SchemaEmitter schemas)
    {
        var arguments = string.Join(", ", type.Arguments.Select(syntax.Codec));
        if (type is ConstrainedType constrained)
        {
            var rules = schemas.Rules(constrained.Rules);
            return $"Codecs.Where({CodeWriter.Literal(constrained.Name)}, {arguments}, static () => [{rules}])";
        }

        return type switch
        {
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
        var name = names.Codecs[type];
        var spelled = syntax.Type(type);
        var label = CodeWriter.Literal(type is DeclaredType declared ? names.Types[declared].Name : "Tuple");
        var constrained = model.Constrained.Contains(type) ? ", constrained: true" : "";
        code.Gap()
            .Open($"internal sealed class {name}() : PlutusCodec<{spelled}>({label}{constrained})")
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
            EmitReadCases(sum, spelled);
        }
        else
        {
            EmitReadFields(type, spelled);
        }

        code.Line("reader.End(fields);").Line("return value;");
    }

    private void EmitReadCases(DeclaredType sum, string spelled)
    {
        code.Line("var fields = reader.BeginConstructor();").Open("var value = fields.Index switch");
        foreach (var option in sum.Cases)
        {
            var test = $"{option.Index} when fields.Holds({option.Fields.Count}) =>";
            var caseType = $"{spelled}.{names.Cases[option]}";
            if (sum.Form == DeclaredForm.Enum)
            {
                code.Line($"{test} {caseType},");
            }
            else
            {
                code.List($"{test} new {caseType}(", Reads(option.Fields.Select(field => field.Type)), "),");
            }
        }

        code.Line($"_ => reader.Fail<{spelled}>(),").Close(";");
    }

    private void EmitReadFields(DataType type, string spelled)
    {
        var record = (type as DeclaredType)?.Cases[0];
        var reads = Reads(record?.Fields.Select(field => field.Type) ?? type.Arguments);
        var index = type is DeclaredType { Form: DeclaredForm.Record } ? record!.Index : (type as TupleType)?.Index;
        var isConstructor = index is not null;
        var indexTest = isConstructor ? $"fields.Index == {index} && " : "";
        var isTupleLiteral = record is null && reads.Count > 1;
        code.Line($"var fields = reader.Begin{(isConstructor ? "Constructor" : "List")}();")
            .Line($"var value = {indexTest}fields.Holds({reads.Count})")
            .Indent()
            .List(isTupleLiteral ? "? (" : $"? new {spelled}(", reads, ")")
            .Line($": reader.Fail<{spelled}>();")
            .Indent(-1);
    }

    private void EmitWrite(DataType type, string spelled)
    {
        switch (type)
        {
            case DeclaredType { Form: DeclaredForm.Enum } choice:
                EmitWriteEnum(choice);
                break;
            case DeclaredType { Form: DeclaredForm.Union } union:
                EmitWriteUnion(union, spelled);
                break;
            case DeclaredType record:
                code.Open("if (value is null)").Line("writer.WriteInvalid();").Line("return;").Close().Gap();
                EmitFields(record.Form == DeclaredForm.Record ? record.Cases[0].Index : null, record.Cases[0], "value");
                break;
            default:
                EmitItems(
                    ((TupleType)type).Index,
                    [.. type.Arguments.Select((item, i) => syntax.Write(item, $"value.Item{i + 1}"))]
                );
                break;
        }
    }

    private void EmitWriteEnum(DeclaredType choice)
    {
        var underlying = choice.Cases.Any(option => option.Index > int.MaxValue) ? "ulong" : "int";
        code.Open($"if (({underlying})value is {MemberPattern(choice)})")
            .Line("writer.WriteConstructor((ulong)value);")
            .Close()
            .Open("else")
            .Line("writer.WriteInvalid(unchecked((ulong)value));")
            .Close();
    }

    private void EmitWriteUnion(DeclaredType union, string spelled)
    {
        code.Open("switch (value)");
        foreach (var option in union.Cases)
        {
            var variable = $"case{option.Index}";
            var designation = option.Fields.Count == 0 ? "" : $" {variable}";
            code.Line($"case {spelled}.{names.Cases[option]}{designation}:").Indent();
            EmitFields(option.Index, option, variable);
            code.Line("break;").Indent(-1);
        }

        code.Line("default:").Indent().Line("writer.WriteInvalid();").Line("break;").Indent(-1).Close();
    }

    private static string MemberPattern(DeclaredType choice)
    {
        var first = choice.Cases[0].Index;
        var last = choice.Cases[^1].Index;
        var hasNoGaps = last - first == (ulong)choice.Cases.Count - 1;
        return hasNoGaps && last < int.MaxValue
            ? $">= {first} and <= {last}"
            : string.Join(" or ", choice.Cases.Select(option => option.Index));
    }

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
