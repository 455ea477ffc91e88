using System.Text.Json.Nodes;
using BlueprintGen;
using Microsoft.AspNetCore.OpenApi;
using Microsoft.OpenApi;

namespace MintingSite;

/// <summary>Without this, OpenAPI shows any type that has a converter as <c>{}</c>.</summary>
internal sealed class BlueprintSchemas : IOpenApiSchemaTransformer
{
    public Task TransformAsync(
        OpenApiSchema schema,
        OpenApiSchemaTransformerContext context,
        CancellationToken cancellationToken
    )
    {
        if (
            context.Document is { } document
            && JsonSchemas.Of(context.JsonTypeInfo, "#/components/schemas/") is { } json
        )
        {
            json.Remove("$defs", out var definitions);
            foreach (var (name, definition) in definitions?.AsObject() ?? [])
            {
                document.AddComponent(name, Verbatim(definition!.AsObject()));
            }

            schema.AllOf = [Verbatim(json)];
        }

        return Task.CompletedTask;
    }

    // Extensions are written as they are, so ASP.NET Core does not follow the references of a recursive type.
    private static OpenApiSchema Verbatim(JsonObject json) =>
        new()
        {
            Extensions = json.ToDictionary(
                keyword => keyword.Key,
                IOpenApiExtension (keyword) => new JsonNodeExtension(keyword.Value!)
            ),
        };
}
