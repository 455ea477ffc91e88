using System.Collections.Specialized;
using System.Net;
using System.Net.Sockets;
using System.Text;

namespace BlueprintGen.TestSupport;

internal sealed record Request(string Method, string Path, NameValueCollection Headers, byte[] Body)
{
    public string Text => Encoding.UTF8.GetString(Body);
}

/// <summary>An HTTP server on 127.0.0.1 that answers from a function and keeps what it was asked.</summary>
internal sealed class LoopbackServer : IDisposable
{
    private readonly HttpListener listener = new();

    public LoopbackServer(Func<Request, (int Status, string Body)> answer)
    {
        using (var probe = new TcpListener(IPAddress.Loopback, 0))
        {
            probe.Start();
            Address = new($"http://{probe.LocalEndpoint}/");
        }

        listener.Prefixes.Add(Address.ToString());
        listener.Start();
        _ = Task.Run(() => ServeAsync(answer));
    }

    public Uri Address { get; }

    public List<Request> Requests { get; } = [];

    public void Dispose() => listener.Close();

    private async Task ServeAsync(Func<Request, (int Status, string Body)> answer)
    {
        while (listener.IsListening)
        {
            var context = await listener.GetContextAsync();
            using var body = new MemoryStream();
            await context.Request.InputStream.CopyToAsync(body);
            Requests.Add(
                new(context.Request.HttpMethod, context.Request.RawUrl!, context.Request.Headers, body.ToArray())
            );
            (context.Response.StatusCode, var text) = answer(Requests[^1]);
            context.Response.Close(Encoding.UTF8.GetBytes(text), willBlock: true);
        }
    }
}
