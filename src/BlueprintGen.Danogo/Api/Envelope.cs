using System.Text.Json;
using BlueprintGen.Transactions;

namespace BlueprintGen.Danogo;

/// <summary>The <c>code</c>, <c>traceId</c>, <c>message</c> and <c>data</c> around every answer.</summary>
internal static class Envelope
{
    public static T Open<T>(string body, int? status, Func<JsonField, string?, T> read)
    {
        string? traceId = null;
        var failed = status is < 200 or >= 300;
        try
        {
            return JsonField.Read(body, "the expected answer", root =>
            {
                traceId = root["traceId"].Kind == JsonValueKind.String ? root["traceId"].Text : null;
                var code = failed && root["code"].Kind != JsonValueKind.Number ? (int?)null : root["code"].Int;

                // The guide says that 200 is success, and real answers have 0.
                if (!failed && code is 0 or 200)
                {
                    return read(root["data"], traceId);
                }

                var answer = failed ? $"HTTP {status}" : $"code {code}";
                var message = root["message"].Optional?.Raw.Trim('"') ?? "no message";
                throw new DanogoException($"Danogo's API answered {answer}: {message}", traceId)
                {
                    Code = code,
                    StatusCode = status,
                };
            });
        }
        catch (FormatException error)
        {
            throw new DanogoException(
                failed
                    ? $"Danogo's API answered HTTP {status}, with a body that is not JSON."
                    : $"Danogo's answer could not be read. {error.Message}",
                traceId,
                error
            )
            {
                StatusCode = status,
            };
        }
    }
}
