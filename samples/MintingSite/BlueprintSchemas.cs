using System.Numerics;
using System.Text.Json.Nodes;
using BlueprintGen;
using Microsoft.AspNetCore.Mvc.ModelBinding;
using Microsoft.AspNetCore.OpenApi;
using Microsoft.OpenApi;

namespace MintingSite;

/// <summary>Without this, OpenAPI shows any type that has a converter as <c>{}</c>.</summary>
internal static class BlueprintSchemas
{
    public static void AddTo(OpenApiOptions options)
    {
        // Components go by short name, so two contracts' types named Datum would share one.
        options.CreateSchemaReferenceId = type =>
            IsBigInteger(type.Type) || JsonSchemas.Of(type) is not null
                ? null
                : OpenApiOptions.CreateDefaultSchemaReferenceId(type);
        options.AddSchemaTransformer(
            (schema, context, _) =>
            {
                // A route or a query has the text form, and not the JSON one.
                if (context.ParameterDescription is null || context.ParameterDescription.Source == BindingSource.Body)
                {
                    Describe(schema, context);
                }

                return Task.CompletedTask;
            }
        );
    }

    private static void Describe(OpenApiSchema schema, OpenApiSchemaTransformerContext context)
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

            var isNullable = context.JsonPropertyInfo is { IsGetNullable: true };
            schema.AnyOf = isNullable
                ? [Verbatim(json), new OpenApiSchema { Type = JsonSchemaType.Null }]
                : [Verbatim(json)];
        }

        if (context.JsonPropertyInfo is { CustomConverter: not null } property && IsBigInteger(property.PropertyType))
        {
            schema.Properties = null;
            schema.Type =
                JsonSchemaType.Integer | JsonSchemaType.String | (property.IsGetNullable ? JsonSchemaType.Null : 0);
        }
    }

    private static bool IsBigInteger(Type type) => type == typeof(BigInteger) || type == typeof(BigInteger?);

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
