namespace BlueprintGen.Generator.Tests;

public class ValidatorTests
{
    private const string Hash = "186e32faa80a26810392fda6d559c7ed4721a65ce1c9d4ef3e1c87b4";
    private const string IntRedeemer = "'redeemer':{'schema':" + Int + "}";
    private const string IntDatum = "'datum':{'schema':" + Int + "}";

    [Theory]
    [InlineData("'title':'m.v.mint'," + IntRedeemer, "M.VValidator", "Mint")]
    [InlineData("'title':'m.v.else'", "M.VValidator", "Else")]
    [InlineData("'title':'a/b.my_validator.vote'," + IntRedeemer, "A.B.MyValidator", "Vote")]
    [InlineData("'title':'m.mint'," + IntDatum + "," + IntRedeemer, "M.MintValidator", "Spend")]
    [InlineData("'title':'m.spend'," + IntRedeemer, "M.SpendValidator", "Mint Withdraw Publish Vote Propose")]
    [InlineData(
        "'title':'Acme v1.2 #1','redeemer':{'purpose':{'oneOf':['spend','mint']},'schema':{}}",
        "AcmeV121Validator",
        "Spend Mint"
    )]
    public void A_validator_has_a_handler_for_each_of_its_purposes(string entry, string name, string handlers)
    {
        var bindings = Generated.From(Document(validators: $"{{{entry},{Code}}}"));

        Assert.Empty(bindings.Diagnostics);
        Assert.Equal(handlers, HandlersOf(bindings, name));
        Assert.Equal(Hash, bindings.Run($"return Test.{name}.Instance.Hash.ToHex();"));
    }

    [Fact]
    public void Entries_are_one_validator_only_when_they_share_name_and_code()
    {
        var bindings = Generated.From(
            Document(
                validators: $"{{'title':'m.v.mint',{IntRedeemer},{Code}}},{{'title':'m.v.spend',{IntRedeemer},{Code}}},{{'title':'m.w.mint',{IntRedeemer},{Code}}},"
                    + $"{{'title':'m.v.else','compiledCode':'46010100224981'}},{{'title':'m.types_only.mint',{IntRedeemer}}}"
            )
        );

        Assert.Equal(["Test.M.VElseValidator", "Test.M.VValidator", "Test.M.WValidator"], bindings.TypeNames);
        Assert.Equal("Spend Mint", HandlersOf(bindings, "M.VValidator"));
        Assert.Equal(2, bindings.Text.Split("450101002499").Length);
        Assert.Equal([true, true, true, true, false], bindings.Validators.Select(entry => entry.Script is not null));
    }

    [Fact]
    public void It_is_the_odd_handler_that_gets_its_own_class()
    {
        var bindings = Generated.From(
            Document(
                validators: $"{{'title':'m.a_validator.spend',{IntRedeemer},'compiledCode':'46010100224981'}},{{'title':'m.a_validator.mint',{IntRedeemer},{Code}}},{{'title':'m.a_validator.else',{Code}}}"
            )
        );

        Assert.Equal(["Test.M.ASpendValidator", "Test.M.AValidator"], bindings.TypeNames);
    }

    [Fact]
    public void A_builtin_parameter_with_alternatives_is_a_constant_if_they_agree_and_an_error_if_not()
    {
        static Generated With(string second) =>
            Generated.From(
                Document(
                    validators: $"{{'title':'v',{IntRedeemer},'parameters':[{{'oneOf':[{{'purpose':'spend','schema':{{'dataType':'#integer'}}}},{{'purpose':'mint','schema':{{'dataType':'{second}'}}}}]}}],'compiledCode':'46010100224981'}}",
                    compiler: "other"
                )
            );

        Assert.Equal("49010100322499205401", With("#integer").Hex("VValidator.Apply(42).Script.Cbor.ToArray()"));
        Assert.Equal("Spend Mint", HandlersOf(With("#integer"), "VValidator"));
        Assert.Equal(["BPG002"], With("#bytes").Ids);
    }

    [Fact]
    public void An_Aiken_1_0_multi_validator_is_one_class_that_adds_the_wrapper_itself()
    {
        var bindings = Generated.From(
            Document(
                $"'RedeemerWrapper$Int':{AnyOf(Constr(null, 1, Int))}",
                $"{{'title':'pool.redeem',{IntDatum},'redeemer':{{'schema':{Ref("RedeemerWrapper$Int")}}},{Code}}},{{'title':'pool.make',{IntRedeemer},{Code}}}"
            )
        );

        Assert.Equal("d87a9f05ff", bindings.Hex("Test.Pool.PoolValidator.Instance.Spend.Redeemer.Encode(5)"));
        Assert.Equal("05", bindings.Hex("Test.Pool.PoolValidator.Instance.Mint.Redeemer.Encode(5)"));
        Assert.Equal("RedeemerWrapperOfInt", bindings.Validators[0].Redeemer!.ValueType.Name);
    }

    [Fact]
    public void An_argument_may_have_a_schema_for_each_purpose()
    {
        var bindings = Generated.From(
            Document(
                validators: $"{{'title':'v','redeemer':{{'oneOf':[{{'purpose':'spend','schema':{Int}}},{{'purpose':'mint','schema':{Bytes}}}]}},{Code}}}"
            )
        );

        Assert.Equal(
            "0540",
            bindings.Hex(
                "VValidator.Instance.Spend.Redeemer.Encode(5).Concat(VValidator.Instance.Mint.Redeemer.Encode(ByteString.Empty)).ToArray()"
            )
        );
        Assert.Throws<PlutusDataException>(() => bindings.Validators[0].Redeemer!.DecodeObject([0x80]));
    }

    [Fact]
    public void A_validator_with_parameters_has_a_typed_Apply_and_no_Instance()
    {
        var bindings = Generated.From(
            Document(
                validators: $"{{'title':'v',{IntRedeemer},'parameters':[{{'title':'ref','schema':{Int}}},{{'title':'_token_name','schema':{Bytes}}}],'compiledCode':'46010100222499'}}"
            )
        );

        Assert.Equal(
            "c15ecc94d6a045b606d611ca1dd3f061eacee74e2ef7b734f91b2007",
            bindings.Run("return VValidator.Apply(@ref: 42, tokenName: ByteString.FromHex(\"ab\")).PolicyId.ToHex();")
        );
        Assert.Null(bindings.Assembly.GetType("Test.VValidator")!.GetProperty("Instance"));
        Assert.Equal(
            Hash,
            bindings.Run(
                "return VValidator.FromApplied(PlutusScript.FromHex(PlutusVersion.V3, \"450101002499\")).Hash.ToHex();"
            )
        );
        Assert.Throws<ArgumentException>(() =>
            bindings.Run("return VValidator.FromApplied(PlutusScript.FromHex(PlutusVersion.V2, \"450101002499\"));")
        );
    }

    [Fact]
    public void Untitled_and_repeated_parameters_are_named_by_position()
    {
        var parameters = string.Join(
            ",",
            new[] { "Same", null, "Same", "POSIXTime" }.Select(title => Titled(title, $"{{'schema':{Int}}}"))
        );
        var apply = Generated
            .From(Document(validators: $"{{'title':'v',{IntRedeemer},'parameters':[{parameters}],{Code}}}"))
            .Assembly.GetType("Test.VValidator")!
            .GetMethod("Apply")!;

        Assert.Equal(
            ["parameter1", "parameter2", "parameter3", "posixTime"],
            apply.GetParameters().Select(parameter => parameter.Name)
        );
    }

    // The builtin's bits, by the Plutus Core specification: 0100 (constant), 1 0000 0 (integer), 01010100 (42, zigzagged).
    [Theory]
    [InlineData("Aiken", "4d010100322499300102182a0001")]
    [InlineData("plinth", "49010100322499205401")]
    public void A_builtin_parameter_is_Data_for_Aiken_and_a_constant_for_others(string compiler, string applied) =>
        Assert.Equal(
            applied,
            Generated
                .From(
                    Document(
                        validators: $"{{'title':'v',{IntRedeemer},'parameters':[{{'schema':{{'dataType':'#integer'}}}}],'compiledCode':'46010100224981'}}",
                        compiler: compiler
                    )
                )
                .Hex("VValidator.Apply(42).Script.Cbor.ToArray()")
        );

    [Theory]
    [InlineData("450101002499", new string[0])]
    [InlineData("46450101002499", new[] { "BPG019" })]
    [InlineData("0101002499", new[] { "BPG019" })]
    public void Code_with_a_layer_too_many_or_too_few_gets_the_right_address(string code, string[] warnings)
    {
        var bindings = Generated.From(
            Document(validators: $"{{'title':'v',{IntRedeemer},'compiledCode':'{code}','hash':'{Hash}'}}")
        );

        Assert.Equal(warnings, bindings.Ids);
        Assert.Equal(
            "addr_test1wqvxuvh64q9zdqgrjt76d42eclk5wgdxtnsun4808cwg0dqxy2mj0",
            bindings.Run("return VValidator.Instance.Address(Network.Preview).ToString();")
        );
    }

    [Fact]
    public void A_missing_version_is_inferred_from_the_hash_and_never_guessed()
    {
        var bindings = Generated.From(
            Document(
                    validators: $"{{'title':'v',{IntRedeemer},{Code}}},{{'title':'w',{IntRedeemer},'compiledCode':'46010100224981'}}"
                )
                .Replace("\"plutusVersion\":\"v3\",", "")
        );

        Assert.Equal(["BPG018", "BPG020"], bindings.Ids);
        Assert.Equal([PlutusVersion.V3, null], bindings.Validators.Select(entry => entry.Script?.Version));
    }

    [Fact]
    public void Plutus_V1_has_no_governance_handlers()
    {
        var bindings = Generated.From(
            Document(validators: $"{{'title':'v',{IntRedeemer},'compiledCode':'4d01000033222220051200120011'}}")
                .Replace("v3", "v1")
        );

        Assert.Equal("Mint Withdraw Publish", HandlersOf(bindings, "VValidator"));
        Assert.Equal(
            "addr_test1wpnlxv2xv9a9ucvnvzqakwepzl9ltx7jzgm53av2e9ncv4sysemm8",
            bindings.Validators[0].Script!.Address(Network.Preprod).ToString()
        );
    }

    [Fact]
    public void A_script_is_embedded_once_and_read_only_when_it_is_used()
    {
        // 100,000 bytes: the version, a run of delays, and an error term.
        var code = "5a000186a0010100" + string.Concat(Enumerable.Repeat("11", 99_996)) + "61";
        var bindings = Generated.From(
            Document(
                validators: $"{{'title':'m.v.mint',{IntRedeemer},'compiledCode':'{code}'}},{{'title':'m.w.mint',{IntRedeemer},'compiledCode':'{code}'}}"
            )
        );

        var (unused, used) = ((long, long))
            bindings.Run(
                """
                var start = GC.GetAllocatedBytesForCurrentThread();
                _ = (Test.Blueprint.Definitions, Test.Blueprint.Validators[0].Title);
                var unused = GC.GetAllocatedBytesForCurrentThread() - start;
                _ = Test.M.VValidator.Instance.Hash;
                return (unused, GC.GetAllocatedBytesForCurrentThread() - start);
                """
            )!;

        Assert.Equal(2, bindings.Text.Split(code).Length);
        Assert.True(unused < 100_000 && used > 100_000, $"{unused} bytes before use, {used} after.");
    }

    private static string HandlersOf(Generated bindings, string name) =>
        string.Join(
            " ",
            bindings
                .Assembly.GetType($"Test.{name}")!
                .GetProperties()
                .Where(property => property.PropertyType.Name.Contains("Handler", StringComparison.Ordinal))
                .Select(property => property.Name)
        );
}
