using BlueprintGen.Generator.Modeling;
using BlueprintGen.Generator.Naming;

namespace BlueprintGen.Generator.Emitting;

/// <summary>Writes the <c>Blueprint</c> class.</summary>
internal static class CatalogueEmitter
{
    private const string Collections = "global::System.Collections.";

    public static void Emit(CodeWriter code, BlueprintModel model, Syntax syntax, string accessibility)
    {
        var pair = $"<string, {syntax.Runtime}PlutusCodec>";
        var definitions = $"{Collections}Generic.IReadOnlyDictionary{pair}";
        var entries = $"{Collections}Generic.IReadOnlyList<{syntax.Runtime}BlueprintEntry>";
        var title = model.Title is null ? "" : $" {DocText.Code(model.Title)}";
        code.Summary($"All of the blueprint{title}, for code that chooses a type at run time.");
        if (DocText.Of(model.Description) is { } description)
        {
            code.Doc("remarks", description);
        }

        code.Open($"{accessibility} static partial class {NameTable.Catalogue}")
            .Line($"private static {definitions}? definitions;")
            .Line($"private static {entries}? validators;")
            .Gap()
            .Summary("The codec for each key of <c>definitions</c>, as the file spells it.")
            .Line($"public static {definitions} Definitions => definitions ??=")
            .Indent()
            .Open($"new {Collections}ObjectModel.ReadOnlyDictionary{pair}(new {Collections}Generic.Dictionary{pair}");
        foreach (var (key, type) in model.Definitions)
        {
            code.Line($"[{CodeWriter.Literal(key)}] = {syntax.Codec(type)},");
        }

        code.Close(");")
            .Indent(-1)
            .Gap()
            .Summary("Each entry of <c>validators</c>, in order.")
            .Line($"public static {entries} Validators => validators ??=")
            .Line("[")
            .Indent();
        foreach (var entry in model.Entries)
        {
            string[] arguments =
            [
                CodeWriter.Literal(entry.Title),
                $"datum: {(entry.Datum is null ? "null" : syntax.Codec(entry.Datum))}",
                $"redeemer: {(entry.Redeemer is null ? "null" : syntax.Codec(entry.Redeemer))}",
                $"parameters: [{string.Join(", ", entry.Parameters.Select(syntax.Codec))}]",
                $"script: {(entry.Script is null ? "null" : $"static () => {syntax.Script(entry.Script)}")}",
            ];
            code.List("new(", arguments, "),");
        }

        code.Indent(-1).Line("];").Close();
    }
}
