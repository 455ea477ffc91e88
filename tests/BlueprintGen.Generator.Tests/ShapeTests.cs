using System.Numerics;

namespace BlueprintGen.Generator.Tests;

public class ShapeTests
{
    [Theory]
    [InlineData(Int, typeof(BigInteger), "c249010000000000000000")]
    [InlineData("{'dataType':'#integer'}", typeof(BigInteger), "20")]
    [InlineData("{'dataType':'#bytes'}", typeof(ByteString), "41ab")]
    [InlineData("{'dataType':'#string'}", typeof(string), "42c3a9")]
    [InlineData("{'dataType':'#boolean'}", typeof(bool), "d87a80")]
    [InlineData("{'dataType':'#unit'}", typeof(Unit), "d87980")]
    [InlineData("{'dataType':'#list','items':" + Int + "}", typeof(PlutusList<BigInteger>), "9f01ff")]
    [InlineData(
        "{'dataType':'#pair','left':" + Int + ",'right':" + Bytes + "}",
        typeof((BigInteger, ByteString)),
        "9f0140ff"
    )]
    [InlineData("{'dataType':'list'}", typeof(PlutusList<PlutusData>), "9f0140ff")]
    [InlineData("{'dataType':'list','items':[]}", typeof(ValueTuple), "80")]
    [InlineData("{'dataType':'list','items':[" + Int + "]}", typeof(ValueTuple<BigInteger>), "9f01ff")]
    [InlineData("{'dataType':'map','keys':" + Int + "}", typeof(PlutusMap<BigInteger, PlutusData>), "a201020103")]
    [InlineData("{}", typeof(PlutusData), "d905219f40ff")]
    [InlineData("true", typeof(PlutusData), "00")]
    [InlineData("{'anyOf':[" + Int + ",{}]}", typeof(PlutusData), "40")]
    [InlineData("{'anyOf':[" + Int + "]}", typeof(BigInteger), "01")]
    [InlineData("{'allOf':[{'minimum':1}," + Int + "]}", typeof(BigInteger), "01")]
    public void A_schema_gets_its_type_and_round_trips(string schema, Type type, string cbor)
    {
        var bindings = Generated.From(Document($"'T':{schema}"));

        Assert.Empty(bindings.Diagnostics);
        Assert.Equal(type, bindings.Definitions["T"].ValueType);
        Assert.Equal(cbor, bindings.RoundTrip("T", cbor));
    }

    [Theory]
    [InlineData(1UL, "d87a80")]
    [InlineData(7UL, "d9050080")]
    [InlineData(128UL, "d86682188080")]
    [InlineData(ulong.MaxValue, "d866821bffffffffffffffff80")]
    public void A_lone_constructor_keeps_its_index(ulong index, string cbor) =>
        Assert.Equal(cbor, Generated.From(Document($"'T':{AnyOf(Constr("T", index))}")).Hex("new T().ToCbor()"));

    [Fact]
    public void An_enum_has_the_indices_as_its_values_and_refuses_other_numbers()
    {
        var bindings = Generated.From(
            Document(
                $"'E':{AnyOf(Constr("Big", 3577940042), Constr("Small", 2))},'F':{AnyOf(Constr("A", 0), Constr("B", 1))}"
            )
        );

        Assert.Equal("d866821ad543084a80", bindings.Hex("E.Big.ToCbor()"));
        Assert.Equal(2UL, bindings.Run("return (ulong)ECodec.FromPlutusData(E.Small.ToPlutusData());"));
        Assert.Contains(
            "expected constructor 2 (Small) or 3577940042 (Big), found constructor 5",
            Assert.Throws<PlutusDataException>(() => bindings.Hex("((E)5).ToCbor()")).Message
        );
        Assert.Throws<PlutusDataException>(() => bindings.Hex("((F)(-1)).ToCbor()"));
    }

    [Fact]
    public void A_tuple_may_have_more_than_seven_items() =>
        Assert.Equal(
            "d8799f9f010203040506070809ffff",
            Generated
                .From(Document($"'T':{Record(Tuple([.. Enumerable.Repeat(Int, 9)]))}"))
                .Hex("new T((1, 2, 3, 4, 5, 6, 7, 8, 9)).ToCbor()")
        );

    [Fact]
    public void A_named_list_with_titled_items_is_a_record_without_a_tag() =>
        Assert.Equal(
            "9f0141abff",
            Generated
                .From(Document($"'T':{Tuple(Titled("a", Int), Titled("b", Bytes))}"))
                .Hex("new T(A: 1, B: ByteString.FromHex(\"ab\")).ToCbor()")
        );

    [Fact]
    public void An_option_around_an_option_is_a_union_so_that_no_value_is_lost()
    {
        var bindings = Generated.From(
            Document($"'Int':{Int},'Option$Int':{Option(Ref("Int"))},'Option$Option$Int':{Option(Ref("Option$Int"))}")
        );

        Assert.Equal(typeof(BigInteger?), bindings.Definitions["Option$Int"].ValueType);
        Assert.Equal("d8799fd87a80ff", bindings.Hex("new OptionOfOptionOfInt.Some(null).ToCbor()"));
        Assert.Equal("d87a80", bindings.Hex("new OptionOfOptionOfInt.None().ToCbor()"));
    }

    [Fact]
    public void Option_and_bool_are_never_recognised_by_shape_or_name_alone()
    {
        var bindings = Generated.From(
            Document(
                $"'Reply':{AnyOf(Constr(null, 0, Int), Constr(null, 1))},'Side':{AnyOf(Constr(null, 0), Constr(null, 1))},"
                    + $"'Bool':{AnyOf(Constr("True", 0), Constr("False", 1))},'Option':{AnyOf(Constr("Call", 0, Int), Constr("Put", 1))}"
            )
        );

        Assert.Equal(
            ["Bool", "Option", "Reply", "Side"],
            bindings.Definitions.Values.Select(codec => codec.ValueType.Name)
        );
        Assert.Equal("d87980", bindings.Hex("Bool.True.ToCbor()"));
    }

    [Fact]
    public void Both_of_Aikens_libraries_share_one_runtime_type_with_their_own_bytes()
    {
        var bindings = Generated.From(
            Document(
                $"'aiken/transaction/OutputReference':{Record(Record(Bytes), Int)},'cardano/transaction/OutputReference':{Record(Bytes, Int)},'mine/OutputReference':{Record(Bytes, Int)}"
            )
        );
        var reference = new OutputReference(ByteString.FromHex("ab"), 1);

        Assert.Equal(
            "d8799fd8799f41abff01ff",
            Convert.ToHexStringLower(bindings.Definitions["aiken/transaction/OutputReference"].EncodeObject(reference))
        );
        Assert.Equal(
            "d8799f41ab01ff",
            Convert.ToHexStringLower(
                bindings.Definitions["cardano/transaction/OutputReference"].EncodeObject(reference)
            )
        );
        Assert.Equal("Test.Mine.OutputReference", bindings.Definitions["mine/OutputReference"].ValueType.FullName);
    }

    [Fact]
    public void References_may_be_escaped_percent_encoded_or_a_whole_definition()
    {
        var bindings = Generated.From(
            Document(
                $"'a~b/C D':{Int},'Alias':{Ref("a~b/C D")},'Encoded':{{'$ref':'#/definitions/a~0b~1C%20D'}},'T':{Record(Titled("n", Ref("Alias")))}"
            )
        );

        Assert.Empty(bindings.Diagnostics);
        Assert.Equal(typeof(BigInteger), bindings.Definitions["Encoded"].ValueType);
        Assert.Contains("Its type there is <c>Alias</c>", bindings.Text);
    }

    [Fact]
    public void Alternatives_may_be_references_and_nested_unions()
    {
        var bindings = Generated.From(
            Document(
                $"'A':{Constr(null, 0, Int)},'Rest':{AnyOf(Constr("B", 1), Constr("C", 2, Bytes))},'T':{AnyOf(Ref("A"), Ref("Rest"))}"
            )
        );

        Assert.Equal("d8799f05ff", bindings.Hex("new T.A(5).ToCbor()"));
        Assert.Equal(
            "c",
            bindings.Run(
                "return T.FromCbor(ByteString.FromHex(\"d87b8140\")).Match(a: _ => \"a\", b: _ => \"b\", c: _ => \"c\");"
            )
        );
    }

    [Fact]
    public void A_record_may_hold_nothing_but_itself() =>
        Assert.Equal(
            "d8799fd8799fd8799fd87a80ffffff",
            Generated
                .From(Document($"'Nat':{Record(Option(Ref("Nat")))},'Loop':{Record(Ref("Loop"))}"))
                .Hex("new Nat(new Nat(null)).ToCbor()")
        );

    [Fact]
    public void A_list_of_itself_is_plutus_data_that_is_still_checked()
    {
        var bindings = Generated.From(Document($"'Tree':{List(Ref("Tree"))}"));

        Assert.Equal("9f809f80ffff", bindings.RoundTrip("Tree", "82808180"));
        Assert.Equal("Tree[1][0]: expected a list, found an integer (offset 3)", bindings.Refusal("Tree", "82808101"));
    }

    [Fact]
    public void Records_are_equal_by_value_all_the_way_down_and_convert_to_data() =>
        Assert.Equal(
            (true, true, false, "121([_ [_ {1: h'ab'}]])"),
            Generated
                .From(Document($"'T':{Record(List(Map(Int, Bytes)))}"))
                .Run(
                    """
                    static T Make(string hex) => new([[(1, ByteString.FromHex(hex))]]);
                    PlutusData data = Make("ab");
                    return (Make("ab") == Make("ab"), Make("ab").GetHashCode() == Make("ab").GetHashCode(), Make("ab") == Make("ac"), data.ToDiagnostic());
                    """
                )
        );

    [Fact]
    public void A_fault_is_named_by_its_path_and_offset()
    {
        var bindings = Generated.From(
            Document(
                $"'Order':{AnyOf(Constr("Swap", 0, Titled("offer", Tuple(Bytes, Bytes, Int))), Constr("Stop", 1))},'OrderDatum':{Record(Titled("details", Ref("Order")))}"
            )
        );

        Assert.Equal(
            "OrderDatum.details.offer[2]: expected an integer, found bytes (offset 9)",
            bindings.Refusal("OrderDatum", "d87981d879818340" + "4040")
        );
        Assert.Equal(
            "OrderDatum: expected 1 field, found 2 (offset 0)",
            bindings.Refusal("OrderDatum", "d87982d87a8000")
        );
        Assert.Equal(
            "OrderDatum: expected 1 field, found more (offset 0)",
            bindings.Refusal("OrderDatum", "d8799fd87a8000ff")
        );
        Assert.Equal(
            "OrderDatum: expected the end of the input, found 1 more byte (offset 6)",
            bindings.Refusal("OrderDatum", "d87981d87a8000")
        );
        Assert.Equal(
            "OrderDatum.details: expected a constructor, found null (offset 3)",
            Assert.Throws<PlutusDataException>(() => bindings.Hex("new OrderDatum(null!).ToCbor()")).Message
        );
    }

    [Fact]
    public void An_incomplete_constructor_is_plutus_data_and_its_record_stays_typed()
    {
        var bindings = Generated.From(
            Document(
                $"'T':{{'dataType':'constructor','fields':[{Int},{{'dataType':'constructor','title':'inner'}}]}}",
                compiler: "scalus"
            )
        );

        Assert.Equal(["BPG014", "BPG013"], bindings.Ids);
        Assert.Equal(
            "d8799f01d87c9f02ffff",
            bindings.Hex("new T(1, Inner: new PlutusData.Constructor(3, [2])).ToCbor()")
        );
        Assert.Contains("T.inner: expected a constructor", bindings.Refusal("T", "d879820101"));
    }

    [Fact]
    public void A_missing_index_is_not_guessed_for_other_producers()
    {
        var bindings = Generated.From(Document($"'T':{{'dataType':'constructor','fields':[{Int}]}}"));

        Assert.Equal(["BPG013"], bindings.Ids);
        Assert.Equal(typeof(PlutusData), bindings.Definitions["T"].ValueType);
    }
}
