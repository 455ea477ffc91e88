using System.Net.Http.Json;
using System.Text.Json.Nodes;
using BlueprintGen.Testing;
using BlueprintGen.Transactions;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Mvc.Testing;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using MintingSite;

namespace BlueprintGen.Conformance.Tests.Site;

/// <summary>The minting sample on a free loopback port, with a clock that the test moves.</summary>
internal sealed class RunningSite : WebApplicationFactory<MintingSettings>
{
    private readonly (string Name, string Value)[] settings;
    private readonly Lazy<HttpClient> client;

    public RunningSite(params (string Name, string Value)[] settings)
    {
        this.settings = settings;
        UseKestrel();
        client = new(CreateClient);
    }

    public MovableClock Clock { get; } = new();

    public HttpClient Client => client.Value;

    public TestChain Chain => (TestChain)Get<IChainProvider>();

    public T Get<T>()
        where T : notnull
    {
        _ = Client;
        return Services.GetRequiredService<T>();
    }

    /// <summary>The answer's JSON, with its HTTP status under <c>status</c>.</summary>
    public async Task<JsonNode> PostAsync(string path, object body)
    {
        using var response = await Client.PostAsJsonAsync($"api/{path}", body);
        var text = await response.Content.ReadAsStringAsync();
        var json = text.StartsWith('{') ? JsonNode.Parse(text)! : new JsonObject();
        json["status"] = (int)response.StatusCode;
        return json;
    }

    protected override void ConfigureWebHost(IWebHostBuilder builder)
    {
        // UseKestrel(0) sets the port in a race with the app's start.
        builder.UseSetting("urls", "http://127.0.0.1:0");
        builder.UseEnvironment("Production").UseContentRoot(Repository.PathOf("samples/MintingSite"));
        builder.ConfigureLogging(logging => logging.ClearProviders());
        builder.ConfigureServices(services => services.AddSingleton<TimeProvider>(Clock));
        foreach (var (name, value) in settings)
        {
            builder.UseSetting($"Minting:{name}", value);
        }
    }

    internal sealed class MovableClock : TimeProvider
    {
        public DateTimeOffset Now { get; set; } = DateTimeOffset.UtcNow;

        public override DateTimeOffset GetUtcNow() => Now;
    }
}
