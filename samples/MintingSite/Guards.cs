using System.Threading.RateLimiting;

namespace MintingSite;

/// <summary>Limits on what a stranger can send, and on what the page can load.</summary>
internal static class Guards
{
    public const string PerVisitor = "per visitor";

    private const int LargestRequest = 256 * 1024;
    private const int RequestsPerMinute = 60;

    public static void AddRequestLimits(this WebApplicationBuilder builder)
    {
        builder.WebHost.ConfigureKestrel(server => server.Limits.MaxRequestBodySize = LargestRequest);
        builder.Services.ConfigureHttpJsonOptions(json =>
        {
            json.SerializerOptions.RespectNullableAnnotations = true;
            json.SerializerOptions.RespectRequiredConstructorParameters = true;
        });

        // Behind a proxy, add UseForwardedHeaders, or all visitors share one limit.
        builder.Services.AddRateLimiter(limiter =>
        {
            limiter.RejectionStatusCode = StatusCodes.Status429TooManyRequests;
            limiter.AddPolicy(PerVisitor, context =>
                RateLimitPartition.GetFixedWindowLimiter(context.Connection.RemoteIpAddress, _ =>
                    new() { PermitLimit = RequestsPerMinute, Window = TimeSpan.FromMinutes(1) }
                )
            );
        });
    }

    public static void UseGuards(this WebApplication app)
    {
        app.Use(
            (context, next) =>
            {
                context.Response.Headers.ContentSecurityPolicy =
                    "default-src 'self'; img-src 'self' data: https:; base-uri 'none'; frame-ancestors 'none'";
                context.Response.Headers.XContentTypeOptions = "nosniff";
                return next(context);
            }
        );
        app.Use(RequireUtf8Async);
        app.UseRateLimiter();
    }

    // ASP.NET Core answers 500 to a character set that it does not know.
    private static Task RequireUtf8Async(HttpContext context, RequestDelegate next)
    {
        var charset = context.Request.GetTypedHeaders().ContentType?.Charset.Value;
        return charset is null || charset.Equals("utf-8", StringComparison.OrdinalIgnoreCase)
            ? next(context)
            : Results.StatusCode(StatusCodes.Status415UnsupportedMediaType).ExecuteAsync(context);
    }
}
