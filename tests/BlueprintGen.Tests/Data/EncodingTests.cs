using System.Buffers;
using System.Globalization;
using System.Numerics;

namespace BlueprintGen.Tests.Data;

public class EncodingTests
{
    [Fact]
    public void Fields_are_an_indefinite_list_unless_there_are_none()
    {
        var encoded = PlutusData.Codec.ToEncoded(Constr(0, 1, 2));

        Assert.Equal(
            ("d8799f0102ff", "3b6ae2922d032a66a7f4bfa8a238c15493e97cbe32e1bbdf19605720b1e5099a"),
            (encoded.Cbor.ToHex(), encoded.Hash.ToHex())
        );
        Assert.Equal("d87980", ToHex(Constr(0).ToCbor()));
    }

    [Fact]
    public void A_decoded_datum_is_hashed_as_it_arrived()
    {
        var preserved = PlutusData.Codec.Preserve(Hex("d879820102"));

        Assert.Equal(Constr(0, 1, 2), preserved.Value);
        Assert.Equal("abc8c70599380f45a7c2ad506632a407683bd8c48745225de3029d3acdc3fbda", preserved.Hash.ToHex());
    }

    [Fact]
    public void More_than_64_bytes_are_written_in_chunks()
    {
        var encoded = PlutusData.Codec.ToEncoded(Hex(Times("aa", 65)));

        Assert.Equal($"5f5840{Times("aa", 64)}41aaff", encoded.Cbor.ToHex());
        Assert.Equal("b583dd146753d28dccb1bd790a48f66c8611d1cd9d7c2b21f3d3659eeb0a6699", encoded.Hash.ToHex());
        Assert.Contains(
            "65 bytes in one piece",
            Assert.Throws<PlutusDataException>(() => PlutusData.FromCbor(Hex($"5841{Times("aa", 65)}"))).Message
        );
    }

    [Theory]
    [InlineData("23", "17")]
    [InlineData("24", "1818")]
    [InlineData("-25", "3818")]
    [InlineData("2147483648", "1a80000000")]
    [InlineData("9223372036854775807", "1b7fffffffffffffff")]
    [InlineData("-9223372036854775808", "3b7fffffffffffffff")]
    [InlineData("-9223372036854775809", "3b8000000000000000")]
    [InlineData("18446744073709551615", "1bffffffffffffffff")]
    [InlineData("18446744073709551616", "c249010000000000000000")]
    [InlineData("-18446744073709551616", "3bffffffffffffffff")]
    [InlineData("-18446744073709551617", "c349010000000000000000")]
    public void An_integer_takes_its_shortest_form(string number, string cbor)
    {
        PlutusData value = BigInteger.Parse(number, CultureInfo.InvariantCulture);

        Assert.Equal(cbor, ToHex(value.ToCbor()));
        Assert.Equal(value, PlutusData.FromCbor(Hex(cbor)));
    }

    [Fact]
    public void A_bignum_of_more_than_64_bytes_is_chunked_too() =>
        Assert.Equal($"c25f584001{Times("00", 63)}4100ff", ToHex(((PlutusData)BigInteger.Pow(2, 512)).ToCbor()));

    [Fact]
    public void Constructors_use_the_three_kinds_of_tag() =>
        Assert.Equal(
            ["d87f80", "d9050080", "d9057880", "d8668218809f01ff"],
            new[] { Constr(6), Constr(7), Constr(127), Constr(128, 1) }.Select(value => ToHex(value.ToCbor()))
        );

    [Fact]
    public void A_map_keeps_its_order()
    {
        var encoded = PlutusData.Codec.ToEncoded(
            new PlutusData.Map([(2, ByteString.FromUtf8("b")), (1, ByteString.FromUtf8("a"))])
        );

        Assert.Equal(
            ("a2024162014161", "a0552bfe249d78cd5499be1cad66be7bbfc1fab698dbc39676f82e0250f1d133"),
            (encoded.Cbor.ToHex(), encoded.Hash.ToHex())
        );
    }

    [Fact]
    public void A_map_keeps_repeated_keys_and_looks_up_the_first()
    {
        var map = Assert.IsType<PlutusData.Map>(PlutusData.FromCbor(Hex("a201020103")));

        Assert.Equal<(PlutusData, PlutusData)>([(1, 2), (1, 3)], map.Pairs);
        Assert.Equal(2, map.Pairs[1]);
        Assert.Equal("a201020103", ToHex(map.ToCbor()));
    }

    [Theory]
    [InlineData(CborStyle.Node, "d8799fa10180a0ff", "121([_ {1: []}, {}])")]
    [InlineData(CborStyle.DefiniteLists, "d87982a10180a0", "121([{1: []}, {}])")]
    [InlineData(CborStyle.IndefiniteMaps, "d8799fbf0180ffa0ff", "121([_ {_ 1: []}, {}])")]
    public void A_style_changes_the_lengths(CborStyle style, string cbor, string diagnostic)
    {
        var value = Constr(0, new PlutusData.Map([(1, new PlutusData.List([]))]), new PlutusData.Map([]));

        Assert.Equal((cbor, diagnostic), (ToHex(value.ToCbor(style)), value.ToDiagnostic(style)));
    }

    [Fact]
    public void Diagnostic_notation_shows_the_general_tag_and_chunks() =>
        Assert.Equal(
            $"102([128, [_ -1, (_ h'{Times("aa", 64)}', h'aa')]])",
            Constr(128, -1, Hex(Times("aa", 65))).ToDiagnostic()
        );

    [Fact]
    public void A_buffer_of_exactly_the_right_size_is_enough_and_a_smaller_one_is_refused()
    {
        var value = Constr(0, Hex("aabb"), 1000);
        var exact = new byte[10];

        Assert.Equal((10, "d8799f42aabb1903e8ff"), (PlutusData.Codec.Encode(value, exact), ToHex(exact)));
        Assert.False(PlutusData.Codec.TryEncode(value, new byte[9], out _));
        Assert.Contains(
            "needs 10 bytes",
            Assert.Throws<ArgumentException>(() => PlutusData.Codec.Encode(value, new byte[9])).Message
        );
    }

    [Fact]
    public void A_buffer_writer_gets_values_of_any_size_in_turn()
    {
        var output = new ArrayBufferWriter<byte>(4);

        PlutusData.Codec.Encode(1, output);
        PlutusData.Codec.Encode(new PlutusData.List([.. Enumerable.Repeat<PlutusData>(2, 9000)]), output);

        Assert.Equal($"019f{Times("02", 9000)}ff", ToHex(output.WrittenSpan));
    }

    [Fact]
    public void An_untyped_codec_refuses_a_value_of_another_type() =>
        Assert.Contains(
            "System.String",
            Assert.Throws<ArgumentException>(() => Acme.Vesting.VestingDatum.Codec.EncodeObject("text")).Message
        );
}
