using System.Net;
using System.Net.Http.Json;
using System.Numerics;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using Acme.Vesting;
using BlueprintGen.Transactions;
using Json.Schema;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.TestHost;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using MintingSite;

namespace BlueprintGen.Conformance.Tests.Site;

/// <summary>Our types in ASP.NET Core's settings, routes, bodies and OpenAPI document.</summary>
public class WebAppTests
{
    private static readonly Credential.Key Key = new(new Random(1).Bytes(28));
    private static readonly Asset Token = new(Key.Hash, ByteString.FromUtf8("a"));
    private static readonly Address Owner = Address.Create(Network.Preprod, Key);
    private static readonly OutputReference Reference = new(new Random(2).Bytes(32), 3);
    private static readonly Order Example = new(
        new(Key.Hash, ulong.MaxValue, null),
        new VestingAction.Claim(1),
        [new(Reference, new(Owner, Value.Of(Token, ulong.MaxValue)))],
        Network.Preview,
        new PlutusData.List([1]),
        new(Key, Key),
        null,
        new(ulong.MaxValue, null),
        null
    );

    [Fact]
    public void Settings_bind_or_fail_loudly()
    {
        static Settings Bind(Dictionary<string, string?> values) =>
            new ConfigurationBuilder().AddInMemoryCollection(values).Build().Get<Settings>()!;

        var settings = Bind(
            new()
            {
                ["Network"] = "Preprod",
                ["Token"] = $"{Token}",
                ["Owner"] = $"{Owner}",
                ["Hash"] = "00ff",
                ["Seed"] = $"{Reference}",
            }
        );

        Assert.Equal(
            new()
            {
                Network = Network.Preprod,
                Token = Token,
                Owner = Owner,
                Hash = ByteString.FromHex("00ff"),
                Seed = Reference,
            },
            settings
        );
        Assert.All(["Network", "Token", "Owner", "Hash", "Seed"], name =>
            Assert.Throws<InvalidOperationException>(() => Bind(new() { [name] = "wrong" }))
        );
        Assert.All(["Network", "Token"], name =>
            Assert.Throws<InvalidOperationException>(() => Bind(new() { [name] = "" }))
        );
    }

    [Fact]
    public async Task Routes_queries_and_bodies_bind()
    {
        await using var app = await StartAsync();
        var client = app.GetTestClient();
        var account = RewardAddress.Create(Network.Preprod, Key);
        var query = $"?network=Preview&account={account}&reference={Uri.EscapeDataString($"{Reference}")}";

        var echoed = await client.PostAsJsonAsync("orders", Example);

        Assert.Equal(
            $"00ff {Token} {Owner} preview {account} {Reference}",
            await client.GetStringAsync($"things/00ff/{Token}/{Owner}{query}")
        );
        Assert.Equal(
            HttpStatusCode.BadRequest,
            (await client.GetAsync($"things/00ff/wrong/{Owner}{query}")).StatusCode
        );
        Assert.Equal(Example, await echoed.Content.ReadFromJsonAsync<Order>());
    }

    [Fact]
    public async Task The_OpenAPI_document_has_each_types_real_schema()
    {
        await using var app = await StartAsync();
        var document = (await app.GetTestClient().GetFromJsonAsync<JsonNode>("openapi/v1.json"))!;
        var root = new JsonObject
        {
            ["$ref"] = "#/components/schemas/Order",
            ["$defs"] = document["components"]!["schemas"]!.DeepClone(),
        };
        var schema = JsonSchema.FromText(root.ToJsonString().Replace("#/components/schemas/", "#/$defs/"));
        var json = JsonSerializer.Serialize(Example, JsonSerializerOptions.Web);
        (string Right, string Wrong)[] spoilers =
        [
            ("\"deadline\"", "\"deadlime\""),
            ("\"Claim\"", "\"Clam\""),
            ("\"lovelace\"", "\"ada\""),
            ("\"preview\"", "\"other\""),
            ("\"int\"", "\"bytes\""),
            ("\"Inline\"", "\"Pointer\""),
        ];

        Assert.True(schema.Evaluate(JsonNode.Parse(json)).IsValid);
        Assert.DoesNotContain("transactionId", document["paths"]!["/references"]!.ToJsonString());
        Assert.All(spoilers, spoiler =>
            Assert.False(schema.Evaluate(JsonNode.Parse(json.Replace(spoiler.Right, spoiler.Wrong))).IsValid)
        );
    }

    private static async Task<WebApplication> StartAsync()
    {
        var builder = WebApplication.CreateSlimBuilder();
        builder.Logging.ClearProviders();
        builder.WebHost.UseTestServer();
        builder.Services.AddOpenApi(BlueprintSchemas.AddTo);
        var app = builder.Build();
        app.MapOpenApi();
        app.MapPost("/orders", (Order order) => order);
        app.MapGet(
            "/things/{hash}/{token}/{owner}",
            (
                ByteString hash,
                Asset token,
                Address owner,
                Network network,
                RewardAddress account,
                OutputReference reference
            ) => $"{hash} {token} {owner} {network} {account} {reference}"
        );
        app.MapGet("/references", (OutputReference[] references) => references.Length);
        await app.StartAsync();
        return app;
    }

    private sealed record Order(
        VestingDatum Datum,
        VestingAction Action,
        PlutusList<Utxo> Utxos,
        Network Network,
        PlutusData Extra,
        PlutusAddress Payee,
        Address? Refund,
        Other.VestingDatum Namesake,
        Asset? Token
    );

    private static class Other
    {
        public sealed record VestingDatum(
            [property: JsonConverter(typeof(BigIntegerJsonConverter))] BigInteger Amount,
            [property: JsonConverter(typeof(BigIntegerJsonConverter))] BigInteger? Limit
        );
    }

    private sealed record Settings
    {
        public Network Network { get; set; } = Network.Mainnet;

        public Asset Token { get; set; }

        public Address? Owner { get; set; }

        public ByteString Hash { get; set; }

        public OutputReference? Seed { get; set; }
    }
}
