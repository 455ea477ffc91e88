namespace BlueprintGen.Generator.Tests;

public class NamingTests
{
    private static readonly string Thing = Record(Int);

    [Theory]
    [InlineData("types/pool/PoolDatum", "Test.Types.Pool.PoolDatum")]
    [InlineData("test/Datum", "Test.Datum")]
    [InlineData("credential/Credential", "Test.Credential.Credential")]
    [InlineData("lock/true/Action", "Test.Lock.True.Action")]
    [InlineData("Protocol.State", "Test.Protocol.State")]
    [InlineData("aiken/interval/Interval$Int", "Test.Aiken.Interval.IntervalOfInt")]
    [InlineData("aiken/interval/Interval<Int>", "Test.Aiken.Interval.IntervalOfInt")]
    [InlineData("m/Signed<Void,lib_b/Act>", "Test.M.SignedOfVoidAndAct")]
    [InlineData("m/Signed$Void_lib_b/Act", "Test.M.SignedOfVoidAndAct")]
    [InlineData("m/Box<Tuple<<Int,ByteArray>>,Int>", "Test.M.BoxOfTupleOfIntAndByteArrayAndInt")]
    [InlineData("m/Box$Tuple$Int_ByteArray_Int", "Test.M.BoxOfTupleOfIntAndByteArrayAndInt")]
    [InlineData("m/Box$m/My_Alias_Int", "Test.M.BoxOfMyAliasAndInt")]
    [InlineData("Order_Datum", "Test.OrderDatum")]
    [InlineData("v2/3d", "Test.V2._3d")]
    [InlineData("Blueprint", "Test.Blueprint2")]
    [InlineData("blueprint/T", "Test.BlueprintModule.T")]
    [InlineData("Codec", "Test.Codec2")]
    [InlineData("Plutus", "Test.Plutus")]
    [InlineData("", "Test.Type")]
    public void A_type_is_named_from_its_own_key(string key, string name) =>
        Assert.Equal([name], Generated.From(Document($"'{key}':{Thing},'m/My_Alias':{Int}")).TypeNames);

    [Fact]
    public void Types_of_one_name_and_generic_keys_stay_distinct()
    {
        var bindings = Generated.From(
            Document(
                $"'a/Datum':{Thing},'b/Datum':{Record(Bytes)},'Tuple<<Int,ByteArray>>':{Tuple(Int, Bytes)},'m/Signed<Void,lib_b/Act>':{Thing},'Option$Int':{Option(Int)},"
                    + $"'m/Box<Int,a/Datum>':{Thing},'m/Box<Int,b/Datum>':{Thing}"
            )
        );

        Assert.Equal(
            [
                "Test.A.Datum",
                "Test.B.Datum",
                "Test.M.BoxOfIntAndADatum",
                "Test.M.BoxOfIntAndBDatum",
                "Test.M.SignedOfVoidAndAct",
            ],
            bindings.TypeNames
        );
        Assert.Equal("d8799f40ff", bindings.Hex("new Test.B.Datum(ByteString.Empty).ToCbor()"));
    }

    [Fact]
    public void Numbers_are_the_last_resort_and_follow_ordinal_key_order()
    {
        var bindings = Generated.From(
            Document(
                $"'foo_bar':{Thing},'FooBar':{Thing},'FooBar2':{Thing},'foo_bar/X':{Thing},'E':{AnyOf(Constr("A", 0), Constr("B", 1))},'ECodec':{Thing}"
            )
        );

        Assert.Equal(
            ["E2", "ECodec", "FooBar", "FooBar2", "FooBar3", "X"],
            bindings.Definitions.Values.Select(codec => codec.ValueType.Name)
        );
        Assert.Contains("Test.FooBarModule.X", bindings.TypeNames);
    }

    [Fact]
    public void Members_are_renamed_only_where_CSharp_forces_it()
    {
        string[] fields =
        [
            .. "script other codec match clone get_type finalize base index value read"
                .Split(' ')
                .Select(title => Titled(title, Int)),
        ];
        var bindings = Generated.From(
            Document(
                $"'U':{AnyOf(Constr("Script", 0, fields), Constr("Other", 1, Int, Int), Constr("U", 2), Constr(null, 3, Int), Constr("Finalize", 4), Constr("Match", 5), Constr("TResult", 6), Constr("Value", 7))},"
                    + $"'R':{Record(Titled("r", Int), Titled("match", Int), Titled("a_b", Int), Titled("aB", Int))}"
            )
        );

        Assert.Equal(
            [
                "Test.R",
                "Test.U",
                "Test.U.Case3",
                "Test.U.Finalize",
                "Test.U.MatchCase",
                "Test.U.Other",
                "Test.U.Script",
                "Test.U.TResult",
                "Test.U.UCase",
                "Test.U.Value",
            ],
            bindings.TypeNames
        );
        Assert.Equal(
            "ScriptValue OtherValue CodecValue MatchValue CloneValue GetTypeValue FinalizeValue Base Index ValueValue Read",
            Parameters("Test.U+Script")
        );
        Assert.Equal("Item1 Item2", Parameters("Test.U+Other"));
        Assert.Equal("RValue Match AB AB2", Parameters("Test.R"));

        string Parameters(string type) =>
            string.Join(
                " ",
                bindings
                    .Assembly.GetType(type)!
                    .GetConstructors()
                    .Single()
                    .GetParameters()
                    .Select(parameter => parameter.Name)
            );
    }

    [Fact]
    public void An_inline_schema_takes_its_title_or_its_place_and_identical_ones_are_one_type()
    {
        var token = Constr(null, 0, Titled("policy", Bytes));
        var datum = Constr(null, 0, Titled("fee_token", token), Titled("vote_token", token));
        var bindings = Generated.From(
            Document(
                validators: $"{{'title':'tally','datum':{{'title':'d','schema':{datum}}},'redeemer':{{'schema':{Constr("Vote", 1)}}},{Code}}}"
            )
        );

        Assert.Equal(["Test.DatumFeeToken", "Test.TallyDatum", "Test.TallyValidator", "Test.Vote"], bindings.TypeNames);
    }

    [Fact]
    public void A_titled_use_of_an_inline_schema_names_its_untitled_twins_and_an_alternative_keeps_its_own_title()
    {
        var token = Constr("Token", 0, Bytes);
        var bindings = Generated.From(
            Document(
                $"'A':{Record(token, List(token))},'Unit':{AnyOf(Constr("Lovelace", 0))},'B':{AnyOf(Constr("Inner", 1, Int))},'U':{AnyOf(Titled("Buy", Ref("Unit")), Titled("Sell", Ref("B")))}"
            )
        );

        Assert.Equal(
            ["Test.A", "Test.B", "Test.Token", "Test.U", "Test.U.Buy", "Test.U.Sell", "Test.Unit"],
            bindings.TypeNames
        );
    }

    [Fact]
    public void The_order_of_keys_does_not_matter() =>
        Assert.Equal(
            Generated.From(Document($"'a_b':{Record(Record(Int))},'aB':{Record(Record(Int), Bytes)}")).Text,
            Generated.From(Document($"'aB':{Record(Record(Int), Bytes)},'a_b':{Record(Record(Int))}")).Text
        );

    [Fact]
    public void Bindings_compile_whatever_names_the_blueprint_and_the_project_hold()
    {
        string[] names =
        [
            "System",
            "BlueprintGen",
            "ByteString",
            "PlutusData",
            "BigInteger",
            "Func",
            "Type",
            "Codecs",
            "Unit2",
            "PlutusReader",
            "JsonConverter",
            "Test",
            "Script",
        ];
        var bindings = Generated.From(
            Document(
                string.Join(
                    ",",
                    names.Select(name =>
                        $"'{name}':{AnyOf(Constr("A", 0, Int, Bytes, List(Ref(name))), Constr("B", 1, "{}"))}"
                    )
                ),
                $"{{'title':'v','redeemer':{{'schema':{Ref("Script")}}},{Code}}}"
            )
        );

        Assert.Empty(
            bindings.Compile(
                "namespace Test { class PlutusList<T> { } class CborStyle { } class PlutusScript { } class PlutusSchema { } class ReadOnlySpan<T> { } }"
            )
        );
    }

    [Fact]
    public void Files_are_named_after_their_namespaces() =>
        Assert.Equal(
            ["Test.g.cs", "Test.AB.g.cs", "Test.Ab2.g.cs", "Test.BlueprintCodecs.g.cs", "Test.Types.Pool.g.cs"],
            Generated
                .From(Document($"'types/pool/A':{Thing},'types/pool/B':{Thing},'ab/T':{Thing},'a_b/T':{Thing}"))
                .FileNames
        );

    [Fact]
    public void Metadata_sets_the_namespace_and_the_accessibility()
    {
        var bindings = new Generated(
            new InputFile(
                "contract.txt",
                Document(
                    $"'T':{Thing},'E':{AnyOf(Constr("A", 0), Constr("B", 1))}",
                    $"{{'title':'v','redeemer':{{'schema':{Ref("T")}}},{Code}}}"
                ),
                ("BlueprintNamespace", "Acme.Contracts"),
                ("BlueprintAccessibility", "Internal")
            )
        );

        Assert.Empty(bindings.Assembly.ExportedTypes);
        Assert.Equal("Acme.Contracts.T", bindings.Definitions["T"].ValueType.FullName);
    }
}
