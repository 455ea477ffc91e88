using System.Security.Cryptography;
using System.Text;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization.Metadata;

namespace BlueprintGen;

/// <summary>
/// JSON Schemas for tools that go by the serializer's view of a type, as ASP.NET Core's OpenAPI does.
/// </summary>
public static class JsonSchemas
{
    /// <summary>
    /// The JSON Schema (2020-12) of a generated type, one of ours with a form of its own, or a collection of either.
    /// For any other it is null. The types that it uses are in its <c>$defs</c>, under their full names.
    /// </summary>
    /// <param name="type">The type, with the options that it is serialized with.</param>
    /// <param name="referencePrefix">What each <c>$ref</c> starts with, if you move the definitions elsewhere.</param>
    public static JsonObject? Of(JsonTypeInfo type, string referencePrefix = JsonSchemaWriter.OwnDefinitions)
    {
        ArgumentNullException.ThrowIfNull(type);
        ArgumentNullException.ThrowIfNull(referencePrefix);
        var writer = new JsonSchemaWriter(type.Options, referencePrefix);
        if (writer.OfType(type.Type) is not { } root)
        {
            return null;
        }

        var schema = writer.Finish(root);
        if (referencePrefix == JsonSchemaWriter.OwnDefinitions || !writer.RuleNames.Any())
        {
            return schema;
        }

        // Moved definitions meet those of other calls, so a name that no type makes unique must follow from the
        // content.
        var rules = writer.RuleNames.Select(name => name + schema["$defs"]![name]!.ToJsonString());
        var digest = SHA256.HashData(Encoding.UTF8.GetBytes(string.Concat(rules)));
        var renaming = new JsonSchemaWriter(type.Options, referencePrefix, $"_{Hex.Format(digest.AsSpan(0, 6))}");
        return renaming.Finish(renaming.OfType(type.Type)!);
    }
}

/// <summary>A converter that can describe what it writes.</summary>
internal interface IHasJsonSchema
{
    JsonObject Describe(JsonSchemaWriter writer);
}
