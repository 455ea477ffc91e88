using System.Runtime.CompilerServices;

namespace BlueprintGen.Generator.Tests;

/// <summary>Generated names and shapes are a promise to users. A change to a public one here is a break.</summary>
public class SnapshotTests
{
    private static readonly string Credential = AnyOf(Constr("VerificationKey", 0, Bytes), Constr("Script", 1, Bytes));

    private static readonly Dictionary<string, string> Blueprints = new()
    {
        ["Record"] = Document(
            $"'Lovelace':{Int},'Bool':{AnyOf(Constr("False", 0), Constr("True", 1))},'Void':{Titled("Unit", Record())},"
                + "'shop/Offer':{'description':'An `Offer` of a < b.\\n Second line.','anyOf':["
                + Constr(
                    "Offer",
                    0,
                    Titled("unit_price", Ref("Lovelace")),
                    Titled("seller", Bytes),
                    Titled("open", Ref("Bool")),
                    Titled("nothing", Ref("Void")),
                    Titled("note", "{'dataType':'#string'}"),
                    Titled("extra", "{}")
                )
                + "]}"
        ),
        ["Containers"] = Document(
            $"'T':{Record(List(Int), Map(Bytes, List(Bytes)), Tuple(Int, Tuple(Bytes)), Option(Int), Option("{}"))},'Row':{Tuple(Titled("key", Bytes), Titled("count", Int))}"
        ),
        ["Enum"] = Document($"'Side':{AnyOf(Constr("Sell", 3), Constr("Buy", 0))}"),
        ["Union"] = Document(
            $"'Multisig':{AnyOf(Constr("Signature", 0, Titled("key_hash", Bytes)), Constr("AllOf", 1, Titled("scripts", List(Ref("Multisig")))), Constr(null, 2))}"
        ),
        ["StandardTypes"] = Document(
            $"'cardano/address/Credential':{Credential},'cardano/address/StakeCredential':{AnyOf(Constr("Inline", 0, Ref("cardano/address/Credential")), Constr("Pointer", 1, Int, Int, Int))},"
                + $"'cardano/address/Address':{Record(Ref("cardano/address/Credential"), Option(Ref("cardano/address/StakeCredential")))},'aiken/transaction/OutputReference':{Record(Record(Bytes), Int)},"
                + $"'Refund':{Record(Titled("to", Ref("cardano/address/Address")), Titled("for", Ref("aiken/transaction/OutputReference")))}"
        ),
        ["Keywords"] = Document(
            $"'Hash':{{'dataType':'bytes','minLength':28,'maxLength':28}},'T':{Record(Titled("owner", Ref("Hash")), Titled("count", "{'dataType':'integer','minimum':1,'not':{'multipleOf':7}}"))}"
        ),
        ["Validators"] = Document(
            $"'RedeemerWrapper$Int':{AnyOf(Constr(null, 1, Int))}",
            $"{{'title':'gift.card.mint','redeemer':{{'schema':{Int}}},'parameters':[{{'title':'token_name','schema':{Bytes}}},{{'title':'n','schema':{Int}}}],{Code}}},{{'title':'gift.card.else',{Code}}},"
                + $"{{'title':'pool.spend','datum':{{'schema':{Bytes}}},'redeemer':{{'schema':{Ref("RedeemerWrapper$Int")}}},{Code}}},{{'title':'pool.mint','redeemer':{{'schema':{{}}}},{Code}}}"
        ),
        ["Plinth"] = Document(
            $"'Maybe_Integer':{{'oneOf':[{Constr(null, 1)},{Constr(null, 0, Int)}]}},'Box_Integer':{Constr(null, 0, Ref("Maybe_Integer"))}",
            $"{{'title':'My Validator','redeemer':{{'purpose':'mint','schema':{Ref("Box_Integer")}}},'parameters':[{{'schema':{{'dataType':'#list','items':{{'dataType':'#string'}}}}}},{{'schema':{Int}}}],{Code}}}",
            compiler: "plinth"
        ),
    };

    public static TheoryData<string> Shapes => [.. Blueprints.Keys];

    [ModuleInitializer]
    internal static void Initialize() => VerifySourceGenerators.Initialize();

    [Theory]
    [MemberData(nameof(Shapes))]
    public Task Shape(string shape)
    {
        var bindings = Generated.From(Blueprints[shape]);

        Assert.Empty(bindings.Compile());
        return Verify(bindings.Driver).UseDirectory("Snapshots").UseFileName(shape).DisableDiff();
    }
}
