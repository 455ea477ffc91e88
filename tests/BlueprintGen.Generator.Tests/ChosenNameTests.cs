using System.Globalization;

namespace BlueprintGen.Generator.Tests;

public class ChosenNameTests
{
    private static readonly string Blueprint = Document(
        $"'shop/Action':{AnyOf(Constr("Buy", 0), Constr("Sell", 1))},'shop/Asset':{Record(Bytes)},'Amount':{Int}",
        $"{{'title':'shop.order.mint','redeemer':{{'schema':{Constr("Inline", 0, Ref("shop/Asset"))}}},{Code}}}"
    );

    [Theory]
    [InlineData("shop/Action=Step", "Asset Inline OrderValidator Step StepCodec")]
    [InlineData(" shop.order = Orders ;\n Inline=Terms;", "Action ActionCodec Asset Orders Terms")]
    [InlineData("shop.order.mint=Orders;shop/Asset=Action;shop/Action=Asset", "Action Asset AssetCodec Inline Orders")]
    [InlineData("Test.Shop.Inline=Terms;Test.Shop.OrderValidator=Orders", "Action ActionCodec Asset Orders Terms")]
    public void A_definition_or_validator_gets_the_chosen_name(string setting, string names)
    {
        var bindings = Generate(setting);

        Assert.Empty(bindings.Diagnostics);
        Assert.Equal(names.Split(' ').Select(name => $"Test.Shop.{name}"), bindings.TypeNames);
    }

    [Theory]
    [InlineData("Action=Step", "BPG031", "Did you mean 'shop/Action'?")]
    [InlineData("nothing=Step", "BPG031", "Spell it as the file does")]
    [InlineData("shop/Action=Step,shop/Asset=Coin", "BPG031", "Put ';' between them")]
    [InlineData("shop/Action=__arglist", "BPG009", "Write a key")]
    [InlineData("Amount=Step", "BPG031", "no C# type of its own")]
    [InlineData("shop/Action", "BPG009", "Write a key")]
    [InlineData("shop/Action=a b", "BPG009", "Write a key")]
    [InlineData("shop/Action=record", "BPG009", "Write a key")]
    [InlineData("shop/Asset=ToCbor", "BPG009", "one of its members")]
    [InlineData("shop.order=Mint", "BPG009", "one of its members")]
    [InlineData("shop/Asset=ActionCodec", "BPG009", "'Test.Shop.ActionCodec' to two things")]
    [InlineData("shop/Asset=A1;shop/Asset=A2", "BPG009", "twice")]
    public void An_entry_that_cannot_apply_says_why_and_the_code_still_compiles(
        string setting,
        string id,
        string message
    )
    {
        var bindings = Generate(setting);

        var diagnostic = Assert.Single(bindings.Diagnostics);
        Assert.Equal(id, diagnostic.Id);
        Assert.Contains(message, diagnostic.GetMessage(CultureInfo.InvariantCulture));
        Assert.Empty(bindings.Compile());
    }

    [Fact]
    public void An_inline_type_that_shares_or_lacks_a_title_is_named_by_its_full_name()
    {
        static string Entry(string title, string schema) => $"{{'title':'{title}','redeemer':{{'schema':{schema}}}}}";
        string[] entries =
        [
            Entry("a", Constr("Action", 0, Int)),
            Entry("b", Constr("Action", 0, Bytes)),
            Entry("c", Constr(null, 1)),
        ];
        var blueprint = Document(validators: string.Join(",", entries), compiler: "OpShin");
        var setting = "Action=Count;Test.Action2=Label;Test.CRedeemer=Close";

        var bindings = new Generated(new InputFile("plutus.json", blueprint, ("BlueprintNames", setting)));

        Assert.Empty(bindings.Diagnostics);
        Assert.Equal(["Test.Close", "Test.Count", "Test.Label"], bindings.TypeNames);
    }

    [Fact]
    public void Namespaces_that_differ_only_in_case_both_generate()
    {
        string[] roots = ["Acme", "ACME", "AcMe"];
        var bindings = new Generated([
            .. roots.Select((root, i) => new InputFile($"{i}.json", Blueprint, ("BlueprintNamespace", root))),
        ]);

        Assert.Empty(bindings.Diagnostics);
        Assert.Empty(roots.Select(root => $"{root}.Shop.Asset").Except(bindings.TypeNames));
    }

    private static Generated Generate(string setting) =>
        new(new InputFile("plutus.json", Blueprint, ("BlueprintNames", setting)));
}
