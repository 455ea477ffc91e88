using System.Text.Json.Nodes;
using System.Text.Json.Serialization.Metadata;

namespace BlueprintGen;

/// <summary>
/// JSON Schemas for tools that go by the serializer's view of a type, as ASP.NET Core's OpenAPI does.
/// </summary>
public static class JsonSchemas
{
    /// <summary>
    /// The JSON Schema (2020-12) of a generated type or one of ours that has a form of its own, or else null. The types
    /// that it uses are in its <c>$defs</c>, under their full names.
    /// </summary>
    /// <param name="type">The type, with the options that it is serialized with.</param>
    /// <param name="referencePrefix">What each <c>$ref</c> starts with, if you move the definitions elsewhere.</param>
    public static JsonObject? Of(JsonTypeInfo type, string referencePrefix = JsonSchemaWriter.OwnDefinitions)
    {
        ArgumentNullException.ThrowIfNull(type);
        ArgumentNullException.ThrowIfNull(referencePrefix);
        var writer = new JsonSchemaWriter(type.Options, referencePrefix);
        return writer.OfType(type.Type) is { } schema ? writer.Finish(schema) : null;
    }
}

/// <summary>A converter that can describe what it writes.</summary>
internal interface IHasJsonSchema
{
    JsonObject Describe(JsonSchemaWriter writer);
}
