using static BlueprintGen.Tests.Danogo.Flexible.RecordedMarket;

namespace BlueprintGen.Tests.Danogo.Flexible;

public class SeededActionTests
{
    [SharedTheory]
    [InlineData(Iag)]
    [InlineData(Ada)]
    [InlineData(Usda)]
    [InlineData(OldUsdm)]
    [InlineData(Usdm)]
    public Task The_real_validators_accept_every_action_of_50_wallets(string file) =>
        Assert.AllAsync(Enumerable.Range(0, 50), seed => new SeededLife(file, seed).RunAsync());
}
