using BlueprintGen.Generator.Reading;

namespace BlueprintGen.Generator.Modeling;

/// <summary>Gives identical inline schemas the same signature. Descriptions and the outermost title do not count.</summary>
internal sealed class SchemaSignatures
{
    private readonly Dictionary<string, int> numbers = [];
    private readonly Dictionary<Schema, int> known = [];

    public int Of(Schema schema)
    {
        if (known.TryGetValue(schema, out var number))
        {
            return number;
        }

        var keywords =
            schema.Keywords == Keywords.None ? "" : $"{schema.Keywords}{string.Join(",", schema.Keywords.Enum ?? [])}";
        var signature =
            $"{Quoted(schema.Reference)}{schema.Kind}{schema.Index}{Of(schema.Fields)}"
            + $"{Of([schema.Items, schema.Keys, schema.Values, schema.Not])}"
            + $"{Of(schema.AnyOf)}{Of(schema.OneOf)}{Of(schema.AllOf)}{keywords}";
        if (!numbers.TryGetValue(signature, out number))
        {
            number = numbers.Count;
            numbers[signature] = number;
        }

        known[schema] = number;
        return number;
    }

    private static string Quoted(string? text) => $"{text?.Length}'{text}";

    private string Of(IReadOnlyList<Schema?>? schemas) =>
        schemas is null ? "-" : $"[{string.Join(",", schemas.Select(Titled))}]";

    private string Titled(Schema? schema) => schema is null ? "" : $"{Of(schema)}:{Quoted(schema.Title)}";
}
