using System.Globalization;

namespace BlueprintGen.Generator.Tests;

/// <summary>The forms in each compiler's blueprint writer, with the bytes that the source of its encoder gives.</summary>
public class DialectTests
{
    private const string SidedPair = $"{{'dataType':'#pair','left':{Int},'right':{Bytes}}}";
    private const string ScalusPair = $"{{'dataType':'#pair','title':'Tuple2','items':[{Int},{Bytes}]}}";
    private const string OneAndAb = "(1, ByteString.FromHex(\"ab\"))";

    public static TheoryData<string, string, string, string> Forms =>
        new()
        {
            { "Aiken", SidedPair, OneAndAb, "9f0141abff" },
            { "Aiken", Tuple(Int, Bytes), OneAndAb, "9f0141abff" },
            { "Aiken", "{'dataType':'#string'}", "\"é\"", "42c3a9" },
            { "Aiken", Titled("Never", AnyOf(Constr("Never", 1))), "new()", "d87a80" },
            { "Aiken", Map(Bytes, Map(Bytes, Int)), "[(default, [(default, 5)])]", "a140a14005" },
            { "plinth", SidedPair, OneAndAb, "d8799f0141abff" },
            { "plinth", Constr(null, 0, Int, Bytes), "new(1, ByteString.FromHex(\"ab\"))", "d8799f0141abff" },
            { "plinth", "{'dataType':'#unit'}", "default", "d87980" },
            { "plinth", "{'dataType':'#boolean'}", "true", "d87a80" },
            { "plinth", $"{{'dataType':'#list','items':{Int}}}", "[1]", "9f01ff" },
            { "plinth", $"{{'title':'Maybe','oneOf':[{Constr(null, 0, Int)},{Constr(null, 1)}]}}", "null", "d87a80" },
            { "scalus", ScalusPair, OneAndAb, "d8799f0141abff" },
            { "scalus", List(ScalusPair), $"[{OneAndAb}]", "9fd8799f0141abffff" },
            {
                "scalus",
                Record(Titled("a", Tuple(Int, Bytes)), ScalusPair),
                $"new({OneAndAb}, {OneAndAb})",
                "d8799f9f0141abffd8799f0141abffff"
            },
            { "scalus", "{'dataType':'#boolean'}", "false", "d87980" },
            { "scalus", "{'dataType':'#string'}", "\"a\"", "4161" },
            { "scalus", "{'dataType':'list'}", "[1]", "9f01ff" },
            { "scalus", "{'dataType':'map'}", "[(1, 2)]", "a10102" },
            {
                "scalus",
                $"{{'dataType':'constructor','title':'R','fields':[{{'dataType':'integer'}}]}}",
                "new(7)",
                "d8799f07ff"
            },
            {
                "OpShin",
                Constr("R", 1234567, Constr("inner", 3, Int)),
                "new(new(1))",
                "d866821a0012d6879fd87c9f01ffff"
            },
            { "OpShin", AnyOf(Int, Bytes), "7", "07" },
            {
                "julc",
                Record(Titled("open", AnyOf(Constr("False", 0), Constr("True", 1)))),
                "new(Open: true)",
                "d8799fd87a80ff"
            },
            {
                "julc",
                Record(Titled("limit", AnyOf(Constr("Some", 0, Titled("value", Int)), Constr("None", 1)))),
                "new(Limit: 1)",
                "d8799fd8799f01ffff"
            },
        };

    [Theory]
    [MemberData(nameof(Forms))]
    public void A_form_has_its_compilers_bytes(string compiler, string schema, string value, string hex)
    {
        var bindings = Generated.From(Document(validators: Validator(schema), compiler: compiler));

        Assert.Equal(hex, bindings.Hex($"VValidator.Instance.Mint.Redeemer.Encode({value})"));
        var codec = bindings.Validators[0].Redeemer!;
        Assert.Equal(hex, Convert.ToHexStringLower(codec.EncodeObject(codec.DecodeObject(Convert.FromHexString(hex)))));
    }

    [Fact]
    public void A_Scalus_pair_refuses_a_list_and_is_an_array_in_JSON()
    {
        var bindings = Generated.From(Document($"'R':{Record(ScalusPair)}", compiler: "scalus"));

        Assert.Contains("expected a constructor", bindings.Refusal("R", "d8799f9f0141abffff"));
        Assert.Equal(
            """{"Tuple2":[1,"ab"]}""",
            bindings.Run(
                """return JsonSerializer.Serialize(JsonSerializer.Deserialize<R>("{\"Tuple2\":[1,\"ab\"]}"));"""
            )
        );
    }

    [Theory]
    [InlineData(ScalusPair, "BPG003")]
    [InlineData(SidedPair, "BPG030")]
    public void A_pair_of_an_unknown_compiler_asks_for_its_name(string pair, string id)
    {
        var diagnostic = Assert.Single(
            Generated.From(Document(validators: Validator(Record(pair)), compiler: "other")).Diagnostics
        );

        Assert.Equal(id, diagnostic.Id);
        Assert.Contains("'compiler'", diagnostic.GetMessage(CultureInfo.InvariantCulture));
    }

    [Theory]
    [InlineData(Bytes, "ByteString.FromHex(\"ab\")", "(con data (B #ab))", "(con bytestring #ab)")]
    [InlineData(ScalusPair, OneAndAb, "(con data (Constr 0 [I 1, B #ab]))", "(con (pair integer bytestring) (1, #ab))")]
    public void A_Scalus_parameter_is_applied_as_Data_or_as_a_constant(
        string schema,
        string value,
        string data,
        string constant
    )
    {
        var entry = $"{{'title':'v','redeemer':{{'schema':{{}}}},'parameters':[{{'schema':{schema}}}],{Code}}}";
        var bindings = Generated.From(Document(validators: entry, compiler: "scalus"));

        foreach (var (method, argument) in new[] { ("Apply", data), ("ApplyAsConstants", constant) })
        {
            var script = (PlutusScript)bindings.Run($"return VValidator.{method}({value}).Script;")!;
            Assert.Equal(
                Uplc.UplcProgram.Parse($"(program 1.1.0 [(lam x (con unit ())) {argument}])"),
                Uplc.UplcProgram.FromScript(script)
            );
        }
    }

    [Fact]
    public void OpShins_nested_purposes_give_their_handlers()
    {
        var purpose = "{'oneOf':[{'oneOf':['spend','mint','withdraw','publish','vote','propose']}]}";
        var bindings = Generated.From(
            Document(
                validators: $"{{'title':'v','redeemer':{{'purpose':{purpose},'schema':{Int}}},{Code}}}",
                compiler: "OpShin"
            )
        );

        Assert.Empty(bindings.Diagnostics);
        Assert.Equal(
            6,
            bindings.Run(
                "var v = VValidator.Instance; return new object[] { v.Spend, v.Mint, v.Withdraw, v.Publish, "
                    + "v.Vote, v.Propose }.Length;"
            )
        );
        Assert.DoesNotContain("does not tell which purpose", bindings.Text);
    }

    [Fact]
    public void The_records_of_a_mixed_union_are_generated_to_fill_its_field()
    {
        var mixed = Titled("price", AnyOf(Int, Bytes, Constr("Ratio", 2, Int, Int), List(Constr("Step", 0, Int))));
        var bindings = Generated.From(Document(validators: Validator(Constr("Order", 0, mixed)), compiler: "OpShin"));

        Assert.Equal("d8799fd87b9f0102ffff", bindings.Hex("new Order(new Ratio(1, 2)).ToCbor()"));
        Assert.Equal(typeof(PlutusData), bindings.Run("return typeof(Order).GetProperty(\"Price\")!.PropertyType;"));
        Assert.Contains("Test.Step", bindings.TypeNames);
    }

    [Fact]
    public void A_record_of_a_mixed_union_takes_no_other_types_name()
    {
        var mixed = AnyOf(Int, Constr("Order", 5, Bytes), Constr("Pool", 6, Bytes));
        var bindings = Generated.From(
            Document($"'A':{mixed},'pool/B':{Record(Int)}", Validator(Constr("Order", 0, Int)), "OpShin")
        );

        Assert.Equal(["Test.Order", "Test.Order2", "Test.Pool.B", "Test.Pool2", "Test.VValidator"], bindings.TypeNames);
        Assert.Equal("d8799f01ff", bindings.Hex("new Order(1).ToCbor()"));
    }

    // OpShin writes this union for a field that is its Datum. Code for version 0.1 names PlutusData to fill it.
    [Fact]
    public void A_record_of_a_mixed_union_does_not_make_a_library_type_ambiguous()
    {
        var datum = Titled("extra", AnyOf(Constr("PlutusData", 3577940042), "{}", Int, Bytes));
        var bindings = Generated.From(Document(validators: Validator(Constr("Order", 0, datum)), compiler: "OpShin"));

        Assert.Equal("d8799f07ff", bindings.Hex("new Order(new PlutusData.Integer(7)).ToCbor()"));
        Assert.Contains("Test.PlutusData2", bindings.TypeNames);
    }

    [Theory]
    [InlineData("Protocol.State")]
    [InlineData("Protocol:State")]
    [InlineData("@julc:Optional_@julc:State")]
    public void JuLCs_entries_for_each_purpose_are_one_validator(string key)
    {
        string Entry(string purpose) =>
            $"{{'title':'Protocol.{purpose}','redeemer':{{'purpose':'{purpose}','schema':{Ref(key)}}},{Code}}}";
        var bindings = Generated.From(Document($"'{key}':{Record(Int)}", $"{Entry("spend")},{Entry("mint")}", "julc"));

        Assert.Empty(bindings.Diagnostics);
        var validator = bindings.TypeNames.Single(name => name.EndsWith("Validator", StringComparison.Ordinal));
        Assert.Equal(
            "d8799f01ffd8799f02ff",
            bindings.Hex(
                $"{validator}.Instance.Spend.Redeemer.Encode(new(1)).Concat({validator}.Instance.Mint.Redeemer.Encode(new(2))).ToArray()"
            )
        );
    }

    [Fact]
    public void Handlers_that_the_blueprint_does_not_name_say_so() =>
        Assert.Equal(
            5,
            Generated
                .From(Document(validators: Validator(Int)))
                .Text.Split("does not tell which purpose is meant")
                .Length - 1
        );

    [Fact]
    public void A_wrapped_redeemer_points_to_its_handler_which_keeps_the_wrapper_for_another_type()
    {
        var wrapper = Titled("Wrapped Redeemer", AnyOf(Constr(null, 1, Ref("Action"))));
        var spend = $"{{'title':'pool.spend','datum':{{'schema':{{}}}},'redeemer':{{'schema':{wrapper}}},{Code}}}";
        var bindings = Generated.From(Document($"'Action':{Record(Int)},'Own':{Record(Bytes)}", spend));

        Assert.Contains("Use <c>Spend.Redeemer</c> of <see cref=\"global::Test.Pool.SpendValidator\"/>", bindings.Text);
        Assert.Equal(
            "d87a9fd8799f40ffff",
            bindings.Hex(
                "Test.Pool.SpendValidator.Instance.Spend.WithRedeemer(Own.Codec).Redeemer.Encode(new(default))"
            )
        );
        Assert.Equal(
            "d8799f40ff",
            bindings.Hex("Test.Pool.SpendValidator.Instance.Spend.WithDatum(Own.Codec).Datum.Encode(new(default))")
        );
    }

    private static string Validator(string redeemer) => $"{{'title':'v','redeemer':{{'schema':{redeemer}}},{Code}}}";
}
