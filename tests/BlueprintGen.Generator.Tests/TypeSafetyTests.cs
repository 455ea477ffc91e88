using BlueprintGen.Transactions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace BlueprintGen.Generator.Tests;

public class TypeSafetyTests
{
    private static readonly Compilation Vesting = Generated
        .From(Repository.Read("blueprints/vesting/plutus.json"))
        .Compilation.AddReferences(MetadataReference.CreateFromFile(typeof(TransactionBuilder).Assembly.Location));

    [Theory]
    [InlineData("builder.Spend(utxo, vesting.Spend, action)", "builder.Spend(utxo, vesting.Spend, datum)")]
    [InlineData(
        "builder.Spend(utxo, vesting.Spend, action)",
        "builder.Spend(utxo, vesting.Spend, action.ToPlutusData())"
    )]
    [InlineData(
        "builder.Spend(utxo, vesting.Spend, layout => new VestingAction.Claim(layout.InputIndex(utxo.Reference)))",
        "builder.Spend(utxo, vesting.Spend, layout => datum)"
    )]
    [InlineData("builder.Lock(vesting.Spend, Value.Zero, datum)", "builder.Lock(vesting.Spend, Value.Zero, action)")]
    [InlineData(
        "builder.Lock(vesting.Spend, Value.Zero, _ => datum)",
        "builder.Lock(vesting.Spend, Value.Zero, _ => 42)"
    )]
    [InlineData("datum = vesting.Spend.ReadDatum(utxo)", "action = vesting.Spend.ReadDatum(utxo)")]
    [InlineData("builder.Spend(utxo, vesting.Spend, action)", "builder.Mint(vesting.Spend, default, 1, action)")]
    [InlineData(
        "vesting = VestingValidator.Apply(datum.Beneficiary)",
        "vesting = VestingValidator.Apply(datum.Deadline)"
    )]
    [InlineData("vesting.Address(Network.Mainnet)", "VestingValidator.Instance.Address(Network.Mainnet)")]
    public void A_value_of_the_wrong_type_does_not_compile(string right, string wrong)
    {
        Assert.Empty(Errors(right));
        Assert.NotEmpty(Errors(wrong));
    }

    private static IEnumerable<Diagnostic> Errors(string statement) =>
        Vesting
            .AddSyntaxTrees(
                CSharpSyntaxTree.ParseText(
                    $$"""
                    using Acme.Vesting; using BlueprintGen; using BlueprintGen.Transactions;
                    class Use { void M(TransactionBuilder builder, Utxo utxo, VestingValidator vesting, VestingDatum datum, VestingAction action) { {{statement}}; } }
                    """,
                    Compiler.ParseOptions
                )
            )
            .GetDiagnostics()
            .Where(diagnostic => diagnostic.Severity == DiagnosticSeverity.Error);
}
