using System.Text.Json.Nodes;

namespace BlueprintGen.Conformance.Tests;

public class SampleTests
{
    [NodeTheory]
    [InlineData("Vesting", 2)]
    [InlineData("DanogoLoan", 2)]
    [InlineData("MultisigMint", 4)]
    public void The_emulator_accepts_a_samples_scenario(string sample, int transactions)
    {
        var file = Path.GetTempFileName();
        var output = Run(sample, "--out", file);
        var verdicts = Emulator.Replay(JsonNode.Parse(File.ReadAllText(file))!);
        File.Delete(file);

        Assert.Contains("offline", output);
        Assert.Equal(transactions, verdicts.Length);
        Assert.All(verdicts, verdict => Assert.True(verdict.StartsWith("accepted", StringComparison.Ordinal), verdict));
    }

    [Fact]
    public void The_vesting_sample_describes_its_claim_by_type()
    {
        var output = Run("Vesting");

        Assert.All(["datum: VestingDatum {", "Claim {", "Gains and losses"], part => Assert.Contains(part, output));
        Assert.DoesNotContain("Warnings", output);
    }

    [SharedFact]
    public void The_Danogo_sample_prints_the_guides_two_redeemers()
    {
        var (output, vectors) = (
            Run("DanogoLoan"),
            JsonNode.Parse(File.ReadAllText(Repository.Shared("danogo/vectors.json")))!["vectors"]!
        );

        Assert.All([vectors[0]!, vectors[1]!], vector =>
            Assert.Contains($"  {vector["cbor"]}\n  {vector["diagnostic"]}\n", output)
        );
    }

    [SharedTheory]
    [InlineData("create-loan", "borrowers pay 4.44")]
    [InlineData("increase-loan", "borrowers pay 19.35")]
    public void The_Danogo_sample_quotes_and_repays_a_flexible_loan(string file, string rate)
    {
        var snapshot = Repository.Shared($"danogo/flexible/{file}.json");

        Assert.Matches($"(?s){rate}.* can borrow [1-9]", Run("DanogoLoan", "--quote", snapshot));
        Assert.Matches("(?s)The debt is [1-9].*Repaid", Run("DanogoLoan", "--snapshot", snapshot));
    }

    [Fact]
    public void The_Danogo_sample_says_why_it_cannot_read_a_snapshot()
    {
        var file = Path.GetTempFileName();
        File.WriteAllText(file, """{ "utxos": [], "validFromSlot": "soon" }""");

        var malformed = Start("DanogoLoan", "--snapshot", file);
        var folder = Start("DanogoLoan", "--snapshot", Repository.Root);
        File.Delete(file);

        Assert.Equal((2, 2), (malformed.ExitCode, folder.ExitCode));
        Assert.Contains("is no snapshot", malformed.Output);
    }

    private static string Run(string sample, params string[] arguments) => Start(sample, arguments).Succeeded();

    private static CommandResult Start(string sample, params string[] arguments)
    {
        var binaries = Path.GetRelativePath(
            Repository.PathOf("tests/BlueprintGen.Conformance.Tests"),
            AppContext.BaseDirectory
        );
        return Command.Run(
            Repository.Root,
            "dotnet",
            [Repository.PathOf($"samples/{sample}/{binaries}/{sample}.dll"), .. arguments],
            ("BLOCKFROST_PROJECT_ID", null)
        );
    }
}
