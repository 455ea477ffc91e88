using System.Text.Json;
using BlueprintGen.Danogo;
using BlueprintGen.Transactions;

namespace BlueprintGen.Samples;

/// <summary>The sample's command line for flexible markets.</summary>
internal static class FlexibleCommands
{
    private const string Usage = """
        With no option, fixed-rate loans run offline. The options are:
          --out FILE                   Also writes those loans to a file.
          --snapshot FILE              Runs a flexible loan on the UTxOs in a file, with Danogo's real validators.
          --quote FILE                 Prints the flexible markets in such a file.
          --quote blockfrost [URL]     Prints those on mainnet. Set BLOCKFROST_PROJECT_ID.
          --quote ogmios URL KUPO_URL  The same, from your own node.
        """;

    public static async Task<int> RunAsync(string[] args)
    {
        try
        {
            var command = args switch
            {
                ["--snapshot", var file] => FlexibleLife.RunAsync(Snapshot.Read(file).ToChain()),
                ["--quote", "blockfrost"] => Quotes.PrintAsync(new BlockfrostProvider(ProjectId())),
                ["--quote", "blockfrost", var url] => Quotes.PrintAsync(
                    new BlockfrostProvider(ProjectId(), Network.Mainnet, new(url))
                ),
                ["--quote", "ogmios", var url, var kupo] => Quotes.PrintAsync(
                    new OgmiosProvider(Network.Mainnet, new(url), new(kupo))
                ),
                ["--quote", var file and not "ogmios"] => Quotes.PrintAsync(Snapshot.Read(file).ToChain()),
                _ => throw new ArgumentException(Usage),
            };
            await command;
            return 0;
        }
        catch (Exception error)
            when (error
                    is DanogoException
                        or ChainProviderException
                        or TransactionBuildException
                        or IOException
                        or UnauthorizedAccessException
                        or FormatException
                        or JsonException
                        or ArgumentException
            )
        {
            await Console.Error.WriteLineAsync(error.Message);
            return 2;
        }
    }

    private static string ProjectId() =>
        Environment.GetEnvironmentVariable("BLOCKFROST_PROJECT_ID")
        ?? throw new ArgumentException("Set BLOCKFROST_PROJECT_ID.");
}
