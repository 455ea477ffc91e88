namespace BlueprintGen.Generator.Tests;

/// <summary>
/// Each file in Contracts is a test as a user would write it, and is compiled here against a real blueprint.
/// </summary>
public sealed class RealContractTests
{
    [SharedTheory]
    [InlineData("aiken-lang--aiken--gift_card.json", "GiftCard")]
    [InlineData("MeshJS--mesh--escrow-v2.json", "Escrow")]
    [InlineData("jpg-store--contracts-v3.json", "Marketplace")]
    public Task A_real_contract_goes_through_its_life_and_refuses_a_cheat(string blueprint, string test) =>
        Corpus.Generate(blueprint).RunAsync(Repository.Read($"tests/BlueprintGen.Generator.Tests/Contracts/{test}.cs"));
}
