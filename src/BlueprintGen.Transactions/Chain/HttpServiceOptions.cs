using System.Text.Json.Serialization;

namespace BlueprintGen.Transactions;

/// <summary>How a client talks to a web service.</summary>
public sealed record HttpServiceOptions : IJsonOnSerializing
{
    /// <summary>
    /// The client to send with, which stays yours. The default one follows no redirect, so a token cannot be passed on.
    /// </summary>
    public HttpClient? HttpClient { get; init; }

    /// <summary>
    /// How often a request is sent again after HTTP 429, or a query after 502, 503 or 504. The default is 4.
    /// </summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.Never)]
    public int MaxRetries { get; init; } = 4;

    /// <summary>
    /// The first wait, which doubles each time. A <c>Retry-After</c> header takes its place, and no wait is over 30
    /// seconds.
    /// </summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.Never)]
    public TimeSpan RetryDelay { get; init; } = TimeSpan.FromSeconds(1);

    void IJsonOnSerializing.OnSerializing()
    {
        if (HttpClient is not null)
        {
            throw new NotSupportedException("An HttpClient has no JSON form, and its headers may hold a token.");
        }
    }
}
