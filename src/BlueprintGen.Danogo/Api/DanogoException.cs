namespace BlueprintGen.Danogo;

/// <summary>
/// An error from Danogo's API, or an action that the protocol would refuse. The message names the cause.
/// </summary>
public class DanogoException : Exception
{
    internal DanogoException(string message, string? traceId = null, Exception? inner = null)
        : base(traceId is null ? message : $"{message} (traceId {traceId})", inner) => TraceId = traceId;

    /// <summary>What Danogo's support needs to find the request, if the API gave it.</summary>
    public string? TraceId { get; }

    /// <summary>The <c>code</c> of the API's answer, if it refused the request.</summary>
    public int? Code { get; internal init; }

    /// <summary>The HTTP status, if the API refused the request.</summary>
    public int? StatusCode { get; internal init; }

    /// <summary>Which rule of a flexible market stands in the way, if one does.</summary>
    public FlexibleRefusal? Refusal { get; private init; }

    internal static DanogoException Refuse(FlexibleRefusal refusal, string message) =>
        new(message) { Refusal = refusal };
}
