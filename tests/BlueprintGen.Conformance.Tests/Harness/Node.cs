using System.Diagnostics;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace BlueprintGen.Conformance.Tests.Harness;

/// <summary>The reference implementations, in one Node.js process that ends when its input closes.</summary>
internal static class Node
{
    private static readonly Lazy<bool> Packages = new(Install);

    private static readonly Lazy<Process> Server = new(() =>
    {
        _ = Packages.Value;
        var script = Repository.PathOf("tests/BlueprintGen.Conformance.Tests/reference/server.mjs");
        return Process.Start(
            new ProcessStartInfo("node", [script]) { RedirectStandardInput = true, RedirectStandardOutput = true }
        )!;
    });

    public static JsonNode Call(string operation, object? input = null)
    {
        var server = Server.Value;
        lock (server)
        {
            server.StandardInput.WriteLine(JsonSerializer.Serialize(new { operation, input }));
            var answer = JsonNode.Parse(
                server.StandardOutput.ReadLine() ?? throw new InvalidOperationException("Node.js stopped.")
            )!;
            return answer["output"] ?? throw new InvalidOperationException($"{operation} failed: {answer["fault"]}");
        }
    }

    public static CommandResult Run(params string[] arguments)
    {
        _ = Packages.Value;
        return Command.Run(Repository.Root, "node", arguments);
    }

    private static bool Install()
    {
        var (stamp, wanted) = (Repository.PathOf("node_modules/.installed-lock"), Repository.Read("package-lock.json"));
        if (!File.Exists(stamp) || File.ReadAllText(stamp) != wanted)
        {
            string[] npm = ["ci", "--no-audit", "--no-fund"];
            (
                OperatingSystem.IsWindows()
                    ? Command.Run(Repository.Root, "cmd", ["/c", "npm", .. npm])
                    : Command.Run(Repository.Root, "npm", npm)
            ).Succeeded();
            File.WriteAllText(stamp, wanted);
        }

        return true;
    }
}
