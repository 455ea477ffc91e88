using System.Numerics;
using Acme.Vesting;
using CsCheck;
using PeterO.Cbor;

namespace BlueprintGen.Tests.Data;

public class RoundTripProperties
{
    private static readonly Gen<ByteString> Bytes = Gen.Byte.Array[0, 140].Select(bytes => new ByteString(bytes));

    private static readonly Gen<BigInteger> Integers = Gen.OneOf(
        Gen.Select(Gen.Int[0, 70], Gen.Int[-2, 2], Gen.Bool, (power, offset, negative) =>
            (BigInteger.Pow(2, power) + offset) * (negative ? -1 : 1)
        ),
        Gen.Byte.Array[0, 90].Select(bytes => new BigInteger(bytes))
    );

    public static Gen<PlutusData> Values { get; } =
        Gen.Recursive<PlutusData>(
            (depth, child) =>
                depth > 3
                    ? Gen.OneOf(Integers.Select(value => (PlutusData)value), Bytes.Select(value => (PlutusData)value))
                    : Gen.OneOf(
                        Integers.Select(value => (PlutusData)value),
                        Gen.Select(Gen.OneOf(Gen.ULong[0, 130], Gen.ULong), child.Array[0, 3], Constr),
                        child
                            .Array[0, depth == 0 ? 30 : 3]
                            .Select(items => (PlutusData)new PlutusData.List([.. items])),
                        Gen.Select(child, child).Array[0, 3].Select(pairs => (PlutusData)new PlutusData.Map([.. pairs]))
                    )
        );

    [Fact]
    public void Every_style_and_JSON_give_the_value_back() => ForAll(Gen.Select(Values, Gen.Int[0, 3]), input =>
        {
            var (value, style) = input;
            var decoded = PlutusData.FromCbor(value.ToCbor((CborStyle)style));

            Assert.Equal(value, decoded);
            Assert.Equal(value.GetHashCode(), decoded.GetHashCode());
            Assert.Equal(value.ToCbor(), PlutusData.FromJson(value.ToJson()).ToCbor());
        });

    [Fact]
    public void An_independent_decoder_reads_the_same_integer() =>
        ForAll(Integers, value =>
            Assert.Equal(
                $"{value}",
                CBORObject.DecodeFromBytes(((PlutusData)value).ToCbor()).AsNumber().ToEInteger().ToString()
            )
        );

    [Fact]
    public void A_generated_record_agrees_with_untyped_data() =>
        ForAll(Gen.Select(Bytes, Integers, Bytes.Nullable()), input =>
        {
            var (key, deadline, memo) = input;
            var datum = new VestingDatum(key, deadline, memo);

            Assert.Equal(
                Constr(0, key, deadline, memo is { } text ? Constr(0, text) : Constr(1)).ToCbor(),
                datum.ToCbor()
            );
            Assert.Equal(datum, VestingDatum.FromCbor(datum.ToCbor(CborStyle.DefiniteLists)));
        });

    // CsCheck's own seed fixes only the first case, so every case is drawn from one seeded source.
    private static void ForAll<T>(Gen<T> values, Action<T> property)
    {
        var random = new PCG(1, 57);
        for (var i = 0; i < 500; i++)
        {
            property(values.Generate(random, null, out _));
        }
    }
}
