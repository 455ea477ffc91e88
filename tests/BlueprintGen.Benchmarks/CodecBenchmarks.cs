using BlueprintGen.Benchmarks.Baselines;
using BlueprintGen.Benchmarks.Measuring;
using BlueprintGen.Danogo.Revision1.Oracle;
using Exchange;

namespace BlueprintGen.Benchmarks;

/// <summary>Each shape by its generated codec, and by hand on two CBOR libraries.</summary>
internal static class CodecBenchmarks
{
    public static void Run()
    {
        var reader = new FormatsCborReader();
        var writer = new FormatsCborWriter();
        Table.Begin("Shape", "", "Time", "Times as fast as System.Formats.Cbor", "Times as fast as PeterO.Cbor");
        Compare(
            "Pool datum",
            Values.Pool,
            PoolDatum.Codec,
            new(reader.Pool, writer.Pool),
            new(PeterOCodec.Pool, PeterOCodec.Pool)
        );
        Compare(
            "Order",
            Values.Order,
            OrderDatum.Codec,
            new(reader.Order, writer.Order),
            new(PeterOCodec.Order, PeterOCodec.Order)
        );
        Compare(
            "Oracle redeemer",
            Values.Oracle,
            OraclePriceCalcRdmr.Codec,
            new(reader.Oracle, writer.Oracle),
            new(PeterOCodec.Oracle, PeterOCodec.Oracle)
        );
        Compare(
            "Map of 1,000",
            Values.Balances(1000),
            Balances.Codec,
            new(reader.Balances, writer.Balances),
            new(PeterOCodec.Balances, PeterOCodec.Balances)
        );
    }

    private static void Compare<T>(string shape, T value, PlutusCodec<T> codec, ByHand<T> formats, ByHand<T> peterO)
    {
        var cbor = codec.Encode(value);
        T[] decoded =
        [
            codec.Decode(cbor),
            formats.Decode(cbor),
            peterO.Decode(cbor),
            codec.Decode(peterO.Encode(value)),
        ];
        if (!decoded.All(other => Equals(other, value)) || !formats.Encode(value).SequenceEqual(cbor))
        {
            throw new InvalidOperationException($"The codecs of {shape} disagree.");
        }

        var decoding = Contest.Run(
            Contender.Of(() => codec.Decode(cbor)),
            Contender.Of(() => formats.Decode(cbor)),
            Contender.Of(() => peterO.Decode(cbor))
        );
        Row(shape, "decode", decoding[0], decoding[1..]);

        var buffer = new byte[cbor.Length * 2];
        var encoding = Contest.Run(
            Contender.Of(() => codec.Encode(value)),
            Contender.Of(() => codec.Encode(value, buffer)),
            Contender.Of(() => formats.Encode(value)),
            Contender.Of(() => peterO.Encode(value))
        );
        Row("", "encode", encoding[0], encoding[2..]);
        Row("", "encode into a buffer", encoding[1], encoding[2..]);
    }

    private static void Row(string shape, string operation, Result ours, Result[] others) =>
        Table.Row([
            shape,
            operation,
            Table.Time(ours.Nanoseconds),
            .. others.Select(other => Table.Number(other.TimesAsLongAs(ours))),
        ]);

    private sealed record ByHand<T>(Func<byte[], T> Decode, Func<T, byte[]> Encode);
}
