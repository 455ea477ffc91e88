namespace BlueprintGen.Transactions;

/// <summary>How a client talks to a web service.</summary>
public sealed record HttpServiceOptions
{
    /// <summary>
    /// The client to send with, which stays yours. The default one follows no redirect, so a token cannot be passed on.
    /// </summary>
    public HttpClient? HttpClient { get; init; }

    /// <summary>How often a request is sent again after HTTP 429. The default is 4.</summary>
    public int MaxRetries { get; init; } = 4;

    /// <summary>
    /// The first wait, which doubles each time. A <c>Retry-After</c> header takes its place, and no wait is over 30
    /// seconds.
    /// </summary>
    public TimeSpan RetryDelay { get; init; } = TimeSpan.FromSeconds(1);
}

/// <summary>Sends requests, and waits and tries again when it is told to slow down.</summary>
internal sealed class RetryingHttp(Uri baseAddress, HttpServiceOptions? options)
{
    private static readonly TimeSpan LongestWait = TimeSpan.FromSeconds(30);

    private static readonly HttpClient Default = new(
        new SocketsHttpHandler { AllowAutoRedirect = false, PooledConnectionLifetime = TimeSpan.FromMinutes(5) }
    )
    {
        MaxResponseContentBufferSize = 64 * 1024 * 1024,
    };

    private readonly HttpServiceOptions options = options ?? new();

    // Without the closing slash, the last part of the base's path would be dropped.
    private readonly Uri root = new(baseAddress.GetLeftPart(UriPartial.Path).TrimEnd('/') + "/");

    public string Host => root.Authority;

    /// <summary>
    /// A GET, or a POST if <paramref name="prepare"/> gives the request a body. A time-out is an
    /// <see cref="HttpRequestException"/> too.
    /// </summary>
    public async Task<(int Status, string Body)> SendAsync(
        string path,
        Action<HttpRequestMessage> prepare,
        CancellationToken cancellation
    )
    {
        for (var attempt = 0; ; attempt++)
        {
            using var request = new HttpRequestMessage(HttpMethod.Get, new Uri(root, path));
            prepare(request);
            request.Method = request.Content is null ? HttpMethod.Get : HttpMethod.Post;
            using var response = await SendOnceAsync(request, cancellation).ConfigureAwait(false);
            if (response.StatusCode != System.Net.HttpStatusCode.TooManyRequests || attempt >= options.MaxRetries)
            {
                return (
                    (int)response.StatusCode,
                    await response.Content.ReadAsStringAsync(cancellation).ConfigureAwait(false)
                );
            }

            var wait = response.Headers.RetryAfter?.Delta ?? options.RetryDelay * Math.Pow(2, Math.Min(attempt, 16));
            await Task.Delay(wait < LongestWait ? wait : LongestWait, cancellation).ConfigureAwait(false);
        }
    }

    private async Task<HttpResponseMessage> SendOnceAsync(HttpRequestMessage request, CancellationToken cancellation)
    {
        try
        {
            return await (options.HttpClient ?? Default).SendAsync(request, cancellation).ConfigureAwait(false);
        }
        catch (OperationCanceledException error) when (!cancellation.IsCancellationRequested)
        {
            throw new HttpRequestException("The request timed out.", error);
        }
    }
}
