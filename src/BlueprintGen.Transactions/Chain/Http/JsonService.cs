using System.Diagnostics;
using System.Text;
using System.Text.Json.Nodes;

namespace BlueprintGen.Transactions;

/// <summary>A request with a body.</summary>
internal sealed record Post(byte[] Bytes, string Type, bool IsRepeatable = true)
{
    public static Post Json(JsonNode json) => new(Encoding.UTF8.GetBytes(json.ToJsonString()), "application/json");
}

/// <summary>What a service answered, and to what.</summary>
internal sealed record Reply(string Subject, int Status, string Text)
{
    public bool IsSuccess => Status is >= 200 and < 300;

    /// <summary>Gives the default value if the text is not the JSON that <paramref name="read"/> expects.</summary>
    public T? TryRead<T>(Func<JsonField, T> read)
    {
        try
        {
            return JsonField.Read(Text, "the expected answer", read, JsonService.Deepest);
        }
        catch (FormatException)
        {
            return default;
        }
    }
}

/// <summary>
/// A web service that answers in JSON. Every fault becomes a <see cref="ChainProviderException"/> that is safe to log.
/// </summary>
internal sealed class JsonService(string name, Uri baseAddress, HttpServiceOptions? options, string? projectId = null)
{
    public const int Deepest = 20_000;
    private const int LongestDetail = 4000;

    [DebuggerBrowsable(DebuggerBrowsableState.Never)]
    private readonly string? projectId = projectId;

    public RetryingHttp Http { get; } = new(baseAddress, options);

    /// <summary>Text from the server, made fit for a message. A proxy may echo the request's headers.</summary>
    public string Quote(string text) => Printable.Of(Redact(text), LongestDetail);

    public string Redact(string text) =>
        projectId is null ? text : text.Replace(projectId, "[project id]", StringComparison.Ordinal);

    public async Task<Reply> SendAsync(string path, Post? post, CancellationToken cancellation)
    {
        try
        {
            var (status, text) = await Http.SendAsync(
                    path,
                    request => Prepare(request, post),
                    post?.IsRepeatable ?? true,
                    cancellation
                )
                .ConfigureAwait(false);
            return new(path, status, text);
        }
        catch (HttpRequestException error)
        {
            throw Unreachable(error);
        }
    }

    public T Read<T>(Reply reply, Func<JsonField, T> read)
    {
        if (!reply.IsSuccess)
        {
            throw Refusal(reply);
        }

        try
        {
            return JsonField.Read(reply.Text, "the expected answer", read, Deepest);
        }
        catch (FormatException error)
        {
            throw Unreadable(reply.Subject, error, reply.Status);
        }
    }

    public ChainProviderException Unreachable(Exception error) =>
        new($"{name} at {Http.Host} could not be reached: {Quote(error.Message)}", null, error);

    public ChainProviderException Unreadable(string subject, Exception error, int status) =>
        new($"{name}'s answer to {subject} could not be read. {Quote(error.Message)}", status);

    public ChainProviderException Refusal(Reply reply) =>
        new(
            $"{name} answered {reply.Status} to {reply.Subject}{Advice(reply.Status)}: {Quote(reply.Text)}",
            reply.Status
        );

    private string Advice(int status) =>
        (status, IsBlockfrost: projectId is not null) switch
        {
            (402, true) => " (the project's daily limit is used up; it resets at midnight UTC)",
            (403, true) => " (the project id is not valid for this network)",
            (404, _) => " (check the base address and its path)",
            (418, true) => " (the project is banned for sending more after a 402 or 429)",
            (425, true) => " (the mempool is full; submit again later)",
            (429, _) => " (still rate limited after the retries)",
            _ => "",
        };

    private void Prepare(HttpRequestMessage request, Post? post)
    {
        if (projectId is not null)
        {
            request.Headers.Add("project_id", projectId);
        }

        if (post is not null)
        {
            request.Content = new ByteArrayContent(post.Bytes) { Headers = { ContentType = new(post.Type) } };
        }
    }
}
