namespace BlueprintGen.Danogo;

/// <summary>An error from Danogo's API, or parameters that no loan can be built from. The message names the cause.</summary>
public sealed class DanogoException : Exception
{
    internal DanogoException(string message, string? traceId = null, Exception? inner = null)
        : base(traceId is null ? message : $"{message} (traceId {traceId})", inner) => TraceId = traceId;

    /// <summary>What Danogo's support needs to find the request, if the API gave it.</summary>
    public string? TraceId { get; }

    /// <summary>The <c>code</c> of the API's answer, if it refused the request.</summary>
    public int? Code { get; internal init; }

    /// <summary>The HTTP status, if the API refused the request.</summary>
    public int? StatusCode { get; internal init; }
}
