using System.Diagnostics;

namespace BlueprintGen.Transactions;

/// <summary>Blockfrost's conventions: the token, the status codes and paging.</summary>
internal sealed class BlockfrostApi(Uri baseAddress, string projectId, HttpServiceOptions? options)
{
    private const int PageSize = 100;
    private const int LongestDetail = 4000;
    private readonly RetryingHttp http = new(baseAddress, options);

    [DebuggerBrowsable(DebuggerBrowsableState.Never)]
    private readonly string projectId = projectId;

    public string Host => http.Host;

    /// <summary>Text from the server, made fit for a message. A proxy may echo the request's headers.</summary>
    public string Quote(string text) =>
        new([.. text.Replace(projectId, "[project id]", StringComparison.Ordinal).Take(LongestDetail)]);

    /// <summary>
    /// Gives the default value for 404, which is how Blockfrost says that the chain has not seen something.
    /// </summary>
    public async Task<T?> FindAsync<T>(string path, Func<JsonField, T> read, CancellationToken cancellation)
    {
        try
        {
            return await SendAsync(path, null, read, cancellation).ConfigureAwait(false);
        }
        catch (ChainProviderException error) when (error.StatusCode == 404)
        {
            return default;
        }
    }

    public async Task<List<T>> ListAsync<T>(string path, Func<JsonField, T> read, CancellationToken cancellation)
    {
        List<T> all = [];
        for (var page = 1; ; page++)
        {
            var items = await FindAsync(
                    $"{path}?count={PageSize}&page={page}",
                    list => list.Items.Select(read).ToList(),
                    cancellation
                )
                .ConfigureAwait(false)
                ?? [];
            all.AddRange(items);
            if (items.Count < PageSize)
            {
                return all;
            }
        }
    }

    public async Task<T> SendAsync<T>(
        string path,
        (byte[] Bytes, string Type)? body,
        Func<JsonField, T> read,
        CancellationToken cancellation
    )
    {
        int status;
        string text;
        try
        {
            (status, text) = await http.SendAsync(path, request => Prepare(request, body), cancellation)
                .ConfigureAwait(false);
        }
        catch (HttpRequestException error)
        {
            throw new ChainProviderException(
                $"Blockfrost at {Host} could not be reached: {error.Message}",
                null,
                error
            );
        }

        if (status is < 200 or >= 300)
        {
            throw new ChainProviderException(
                $"Blockfrost answered {status} to {path}{Advice(status)}: {Quote(text)}",
                status
            );
        }

        try
        {
            return JsonField.Read(text, "the expected answer", read, maxDepth: 20_000);
        }
        catch (FormatException error)
        {
            throw new ChainProviderException(
                $"Blockfrost's answer to {path} could not be read. {Quote(error.Message)}",
                status
            );
        }
    }

    private static string Advice(int status) =>
        status switch
        {
            402 => " (the project's daily limit is used up; it resets at midnight UTC)",
            403 => " (the project id is not valid for this network)",
            418 => " (the project is banned for sending more after a 402 or 429)",
            425 => " (the mempool is full; submit again later)",
            429 => " (still rate limited after the retries)",
            _ => "",
        };

    private void Prepare(HttpRequestMessage request, (byte[] Bytes, string Type)? body)
    {
        request.Headers.Add("project_id", projectId);
        request.Content = body is var (bytes, type)
            ? new ByteArrayContent(bytes) { Headers = { ContentType = new(type) } }
            : null;
    }
}
