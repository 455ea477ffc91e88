using System.Text.Json.Nodes;
using BlueprintGen.Samples;
using BlueprintGen.Transactions;
using Org.BouncyCastle.Crypto.Digests;
using Org.BouncyCastle.Security;

namespace BlueprintGen.Tests.Chain;

/// <summary>What the tests of providers share.</summary>
internal static class Servers
{
    public const string ProjectId = "preprodSecretSecretSecret";
    public const string NotFound =
        """{"status_code":404,"error":"Not Found","message":"The requested component has not been found."}""";
    public const string Root = "/api/v0/";

    public static HttpServiceOptions Impatient { get; } =
        new() { MaxRetries = 2, RetryDelay = TimeSpan.FromMilliseconds(1) };

    public static Address Owner { get; } = RecordedChain.DemoKey("wallet").Address(Network.Preprod);

    public static Transaction Empty { get; } = Transaction.FromHex($"84a30081825820{Times("aa", 32)}0001800200a0f5f6");

    public static BlockfrostProvider Blockfrost(LoopbackServer server, Network? network = null) =>
        new(ProjectId, network ?? Network.Preprod, new(server.Address, "api/v0"), Impatient);

    public static OgmiosProvider Ogmios(LoopbackServer server, Network? network = null) =>
        new(network ?? Network.Preprod, server.Address, server.Address, Impatient);

    public static string Route(this Request request) => request.Path.Split('?')[0][Root.Length..];

    public static string Recorded(string file) => File.ReadAllText(Repository.Shared($"providers/{file}"));

    public static JsonNode RecordedJson(string file) => JsonNode.Parse(Recorded(file))!;

    public static (int Status, string Body) Answered(object? value, int status = 200) =>
        (status, System.Text.Json.JsonSerializer.Serialize(value));

    public static string Blake(int bits, string hex) =>
        ToHex(DigestUtilities.DoFinal(new Blake2bDigest(bits), Convert.FromHexString(hex)));

    public static string Rows(IEnumerable<string> rows) => $"[{string.Join(",", rows)}]";

    /// <summary>A UTxO in one of Blockfrost's lists.</summary>
    public static string Row(
        int index,
        string? dataHash = null,
        string? inline = null,
        string? script = null,
        string? address = null
    ) =>
        Answered(
            new
            {
                address = address ?? $"{Owner}",
                tx_hash = Times("aa", 32),
                output_index = index,
                amount = new[]
                {
                    new { unit = "lovelace", quantity = "42" },
                    new { unit = $"{Hash28("70")}6162", quantity = $"{ulong.MaxValue}" },
                },
                data_hash = dataHash,
                inline_datum = inline,
                reference_script_hash = script,
            }
        ).Body;
}
