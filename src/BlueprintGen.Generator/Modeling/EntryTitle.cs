using BlueprintGen.Generator.Reading;

namespace BlueprintGen.Generator.Modeling;

/// <summary>The parts of an entry's title: <c>module.name.handler</c>, Aiken 1.0's <c>module.name</c>, or free text.</summary>
internal sealed record EntryTitle(string Module, string Name, Purpose? Handler)
{
    public static EntryTitle Of(ValidatorEntry entry, Producer producer)
    {
        if (entry.Title.Any(char.IsWhiteSpace))
        {
            return new("", entry.Title, null);
        }

        var parts = entry.Title.Split('.');
        var last = ValidatorReader.PurposeNamed(parts[^1]);

        // In Aiken 1.0 the second part is a name, even if it is "spend". Others write name.purpose, and state that purpose.
        var isHandler =
            parts.Length > 2
            || (
                parts.Length == 2
                && producer != Producer.Aiken
                && entry.Redeemer is [{ Purposes: [var stated] }]
                && stated == last
            );
        var handler = isHandler ? last : null;
        var nameAt = parts.Length - (handler is null ? 1 : 2);
        return new(string.Join("/", parts.Take(nameAt)), parts[nameAt], handler);
    }
}
