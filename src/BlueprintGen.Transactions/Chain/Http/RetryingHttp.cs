using System.Net;

namespace BlueprintGen.Transactions;

/// <summary>Sends requests, and tries again when it is told to slow down or a gateway fails for a moment.</summary>
internal sealed class RetryingHttp(Uri baseAddress, HttpServiceOptions? options)
{
    private static readonly TimeSpan LongestWait = TimeSpan.FromSeconds(30);
    private static readonly Lazy<HttpClient> Default = new(NewClient);

    private readonly HttpServiceOptions options = options ?? new();

    // Without the closing slash, the last part of the base's path would be dropped.
    private readonly Uri root = new(baseAddress.GetLeftPart(UriPartial.Path).TrimEnd('/') + "/");

    public string Host => root.Authority;

    /// <summary>The client's time-out, which it does not apply to a body that is read as it arrives.</summary>
    public TimeSpan Timeout => Client.Timeout;

    private HttpClient Client => options.HttpClient ?? Default.Value;

    /// <summary>
    /// A GET, or a POST if <paramref name="prepare"/> gives the request a body. A time-out is an
    /// <see cref="HttpRequestException"/> too.
    /// </summary>
    /// <param name="path">The path below the base address.</param>
    /// <param name="prepare">Adds the headers and the body.</param>
    /// <param name="isRepeatable">Whether it does no harm if the server gets it twice.</param>
    /// <param name="cancellation">Stops the call.</param>
    public async Task<(int Status, string Body)> SendAsync(
        string path,
        Action<HttpRequestMessage> prepare,
        bool isRepeatable,
        CancellationToken cancellation
    )
    {
        using var response = await SendAsync(
                path,
                prepare,
                isRepeatable,
                HttpCompletionOption.ResponseContentRead,
                cancellation
            )
            .ConfigureAwait(false);

        // JSON is UTF-8, whatever character set the header names.
        var body = await response.Content.ReadAsByteArrayAsync(cancellation).ConfigureAwait(false);
        return ((int)response.StatusCode, System.Text.Encoding.UTF8.GetString(body));
    }

    /// <summary>A GET whose body has not been read yet.</summary>
    public Task<HttpResponseMessage> OpenAsync(string path, CancellationToken cancellation) =>
        SendAsync(path, static _ => { }, isRepeatable: true, HttpCompletionOption.ResponseHeadersRead, cancellation);

    private static HttpClient NewClient()
    {
        // A browser has no sockets.
        HttpMessageHandler handler = SocketsHttpHandler.IsSupported
            ? new SocketsHttpHandler { AllowAutoRedirect = false, PooledConnectionLifetime = TimeSpan.FromMinutes(5) }
            : new HttpClientHandler { AllowAutoRedirect = false };
        return new(handler) { MaxResponseContentBufferSize = 64 * 1024 * 1024 };
    }

    private async Task<HttpResponseMessage> SendAsync(
        string path,
        Action<HttpRequestMessage> prepare,
        bool isRepeatable,
        HttpCompletionOption completion,
        CancellationToken cancellation
    )
    {
        for (var attempt = 0; ; attempt++)
        {
            using var request = new HttpRequestMessage(HttpMethod.Get, new Uri(root, path));
            prepare(request);
            request.Method = request.Content is null ? HttpMethod.Get : HttpMethod.Post;
            var response = await SendOnceAsync(request, completion, cancellation).ConfigureAwait(false);
            var gatewayFailed =
                response.StatusCode
                is HttpStatusCode.BadGateway
                    or HttpStatusCode.ServiceUnavailable
                    or HttpStatusCode.GatewayTimeout;
            var mayPass = response.StatusCode == HttpStatusCode.TooManyRequests || (gatewayFailed && isRepeatable);
            if (!mayPass || attempt >= options.MaxRetries)
            {
                return response;
            }

            var wait = response.Headers.RetryAfter?.Delta ?? options.RetryDelay * Math.Pow(2, Math.Min(attempt, 16));
            response.Dispose();
            await Task.Delay(wait < LongestWait ? wait : LongestWait, cancellation).ConfigureAwait(false);
        }
    }

    private async Task<HttpResponseMessage> SendOnceAsync(
        HttpRequestMessage request,
        HttpCompletionOption completion,
        CancellationToken cancellation
    )
    {
        try
        {
            return await Client.SendAsync(request, completion, cancellation).ConfigureAwait(false);
        }
        catch (OperationCanceledException error) when (!cancellation.IsCancellationRequested)
        {
            throw new HttpRequestException("The request timed out.", error);
        }
    }
}
