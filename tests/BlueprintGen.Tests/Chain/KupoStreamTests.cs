using System.Net;
using System.Net.Sockets;
using System.Text;
using BlueprintGen.Transactions;
using static BlueprintGen.Tests.Chain.Servers;

namespace BlueprintGen.Tests.Chain;

/// <summary>Kupo sends one list in chunks, and <see cref="HttpClient.Timeout"/> ends with the headers.</summary>
public sealed class KupoStreamTests : IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(30);
    private readonly TcpListener listener = new(IPAddress.Loopback, 0);
    private readonly HttpClient client = new() { Timeout = TimeSpan.FromSeconds(2) };
    private readonly OgmiosProvider chain;

    public KupoStreamTests()
    {
        listener.Start();
        var address = new Uri($"http://{listener.LocalEndpoint}/");
        chain = new(Network.Preprod, address, address, new() { HttpClient = client });
    }

    [Theory]
    [InlineData(200)]
    [InlineData(400)]
    public async Task An_answer_that_stalls_times_out(int status)
    {
        var query = chain.GetUtxosAsync(Owner);
        using var connection = await BeginAnswerAsync(status, "[");

        var fault = await Assert.ThrowsAsync<ChainProviderException>(() => query.WaitAsync(Patience));

        Assert.Contains("timed out", fault.Message);
    }

    [Fact]
    public async Task Cancelling_a_stalled_answer_is_no_fault_of_the_server()
    {
        using var stop = new CancellationTokenSource();
        var query = chain.GetUtxosAsync(Owner, stop.Token);
        using var connection = await BeginAnswerAsync(200, "[");

        stop.CancelAfter(100);

        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => query.WaitAsync(Patience));
    }

    [Fact]
    public async Task An_answer_that_is_cut_off_is_no_shorter_list()
    {
        var query = chain.GetUtxosAsync(Owner);
        using var connection = await BeginAnswerAsync(200, "[");

        connection.Client.Shutdown(SocketShutdown.Send);

        await Assert.ThrowsAsync<ChainProviderException>(() => query.WaitAsync(Patience));
    }

    public void Dispose()
    {
        client.Dispose();
        listener.Dispose();
    }

    private async Task<TcpClient> BeginAnswerAsync(int status, string chunk)
    {
        var connection = await listener.AcceptTcpClientAsync();
        var start = $"HTTP/1.1 {status} \r\nTransfer-Encoding: chunked\r\n\r\n{chunk.Length:x}\r\n{chunk}\r\n";
        await connection.GetStream().WriteAsync(Encoding.ASCII.GetBytes(start));
        return connection;
    }
}
