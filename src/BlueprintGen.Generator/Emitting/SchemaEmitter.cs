using System.Globalization;
using BlueprintGen.Generator.Modeling;
using BlueprintGen.Generator.Naming;

namespace BlueprintGen.Generator.Emitting;

/// <summary>Writes the run-time schemas that codecs describe themselves with.</summary>
internal sealed class SchemaEmitter(CodeWriter code, BlueprintModel model, NameTable names, Syntax syntax)
{
    private readonly Dictionary<string, DataType> definitions = model.Definitions.ToDictionary(
        definition => definition.Key,
        definition => definition.Type
    );

    public void EmitDescribe(DataType type)
    {
        var declared = type as DeclaredType;
        (string Factory, IEnumerable<string> Arguments) shape = declared?.Form switch
        {
            null => (type is TupleType { Index: null } ? "Tuple" : "Pair", type.Arguments.Select(syntax.Codec)),
            DeclaredForm.Record => ("Record", Fields(declared.Cases[0]).Prepend($"{declared.Cases[0].Index}")),
            DeclaredForm.ListRecord => ("ListRecord", Fields(declared.Cases[0])),
            var form => ($"{form}", declared.Cases.Select(SpellCase)),
        };
        var before = $"PlutusSchema.{shape.Factory}(";
        var after = ")";
        if (declared is { Rules.Count: > 0 })
        {
            before = $"PlutusSchema.AllOf({before}";
            after = $"), {Rules(declared.Rules)})";
        }

        if (!string.IsNullOrEmpty(declared?.Description))
        {
            after += $".WithDescription({CodeWriter.Literal(declared!.Description)})";
        }

        code.Gap().List($"protected override PlutusSchema Describe() => {before}", [.. shape.Arguments], $"{after};");
    }

    public string Rules(IEnumerable<Rule> rules) => string.Join(", ", rules.Select(Spell));

    private string SpellCase(Case option)
    {
        var arguments = Fields(option).Prepend($"{option.Index}, {CodeWriter.Literal(names.Cases[option])}");
        return $"new SchemaCase({string.Join(", ", arguments)}){Described(option.Description)}";
    }

    private IEnumerable<string> Fields(Case option) => option.Fields.Select(SpellField);

    private string SpellField(Field field)
    {
        var title = CodeWriter.Literal(field.Title);
        var property = CodeWriter.Literal(names.Fields[field]);
        var convention = field.Convention is null ? "" : $", {Spell(field.Convention)}";
        return $"new SchemaField({title}, {property}, {syntax.Codec(field.Type)}{convention}){Described(field.Description)}";
    }

    private string Spell(Rule rule) =>
        rule.Kind switch
        {
            RuleKind.Type => syntax.Codec(rule.Type!),

            // A checked type's rules may name the very field that they initialise, which is set by the time they are
            // made.
            RuleKind.Definition when definitions[rule.Operands[0]] is ConstrainedType constrained =>
                $"{syntax.Codec(constrained)}!",
            RuleKind.Definition => syntax.Codec(definitions[rule.Operands[0]]),
            _ => $"PlutusSchema.{rule.Kind}({string.Join(", ", Arguments(rule))})",
        };

    private IEnumerable<string> Arguments(Rule rule) =>
        rule.Kind switch
        {
            RuleKind.Record => rule.Operands.Concat(
                rule.Rules.Select(field => $"new SchemaField(null, \"\", {Spell(field)})")
            ),
            RuleKind.AnyConstructor => rule.Operands.DefaultIfEmpty("null"),
            RuleKind.Length or RuleKind.Count => rule.Operands.Select(SpellBound),
            _ => rule.Operands.Select(CodeWriter.Literal).Concat(rule.Rules.Select(Spell)),
        };

    private static string Described(string? description) =>
        string.IsNullOrEmpty(description) ? "" : $" {{ Description = {CodeWriter.Literal(description)} }}";

    private static string SpellBound(string bound) =>
        bound == long.MaxValue.ToString(CultureInfo.InvariantCulture) ? "long.MaxValue" : bound;
}
