using BenchmarkDotNet.Attributes;
using BenchmarkDotNet.Configs;
using BlueprintGen.Benchmarks.Baselines;
using BlueprintGen.Danogo.Revision1.Oracle;
using Exchange;

namespace BlueprintGen.Benchmarks;

/// <summary>One shape, by the generated codec and by hand. The set-up refuses to measure codecs that disagree.</summary>
[GroupBenchmarksBy(BenchmarkLogicalGroupRule.ByCategory)]
public abstract class CodecBenchmarks<T>(T value, PlutusCodec<T> codec)
{
    private readonly byte[] buffer = new byte[64 * 1024];

    protected T Value { get; } = value;

    protected byte[] Cbor { get; } = codec.Encode(value);

    private protected FormatsCborReader Reader { get; } = new();

    private protected FormatsCborWriter Writer { get; } = new();

    [GlobalSetup]
    public virtual void CheckThatAllAgree() =>
        Require(
            new[] { Decode(), DecodeFormatsCbor(), DecodePeterO(), codec.Decode(EncodePeterO()) }.All(decoded =>
                Equals(decoded, Value)
            ) && EncodeFormatsCbor().SequenceEqual(Encode())
        );

    [Benchmark(Baseline = true), BenchmarkCategory("Decode")]
    public T Decode() => codec.Decode(Cbor);

    [Benchmark, BenchmarkCategory("Decode")]
    public T DecodeFormatsCbor() => WithFormatsCbor(Cbor);

    [Benchmark, BenchmarkCategory("Decode")]
    public T DecodePeterO() => WithPeterO(Cbor);

    [Benchmark(Baseline = true), BenchmarkCategory("Encode")]
    public byte[] Encode() => codec.Encode(Value);

    [Benchmark, BenchmarkCategory("Encode")]
    public int EncodeIntoBuffer() => codec.Encode(Value, buffer);

    [Benchmark, BenchmarkCategory("Encode")]
    public byte[] EncodeFormatsCbor() => WithFormatsCbor(Value);

    [Benchmark, BenchmarkCategory("Encode")]
    public byte[] EncodePeterO() => WithPeterO(Value);

    protected static void Require(bool agree) =>
        _ = agree ? 0 : throw new InvalidOperationException("The codecs disagree.");

    protected abstract T WithFormatsCbor(byte[] cbor);

    protected abstract byte[] WithFormatsCbor(T value);

    protected abstract T WithPeterO(byte[] cbor);

    protected abstract byte[] WithPeterO(T value);
}

public class PoolCodec() : CodecBenchmarks<PoolDatum>(Values.Pool, PoolDatum.Codec)
{
    private readonly byte[] order = Values.Order.ToCbor();

    public override void CheckThatAllAgree()
    {
        base.CheckThatAllAgree();
        Require(DecodeStraightLine() == Value && EncodeStraightLine().SequenceEqual(Cbor) && !TryAnotherType());
    }

    [Benchmark, BenchmarkCategory("Decode")]
    public PoolDatum DecodeStraightLine() => StraightLine.Decode(Cbor);

    [Benchmark, BenchmarkCategory("Decode")]
    public bool TryAnotherType() => PoolDatum.TryFromCbor(order, out _);

    [Benchmark, BenchmarkCategory("Encode")]
    public byte[] EncodeStraightLine() => StraightLine.Encode(Value);

    /// <summary>With a writer for each call, as a codec that threads can share has.</summary>
    [Benchmark, BenchmarkCategory("Encode")]
    public byte[] EncodeFormatsCborNewWriter() => new FormatsCborWriter().Pool(Value);

    protected override PoolDatum WithFormatsCbor(byte[] cbor) => Reader.Pool(cbor);

    protected override byte[] WithFormatsCbor(PoolDatum value) => Writer.Pool(value);

    protected override PoolDatum WithPeterO(byte[] cbor) => PeterOCodec.Pool(cbor);

    protected override byte[] WithPeterO(PoolDatum value) => PeterOCodec.Pool(value);
}

public class OrderCodec() : CodecBenchmarks<OrderDatum>(Values.Order, OrderDatum.Codec)
{
    protected override OrderDatum WithFormatsCbor(byte[] cbor) => Reader.Order(cbor);

    protected override byte[] WithFormatsCbor(OrderDatum value) => Writer.Order(value);

    protected override OrderDatum WithPeterO(byte[] cbor) => PeterOCodec.Order(cbor);

    protected override byte[] WithPeterO(OrderDatum value) => PeterOCodec.Order(value);
}

public class OracleCodec() : CodecBenchmarks<OraclePriceCalcRdmr>(Values.Oracle, OraclePriceCalcRdmr.Codec)
{
    protected override OraclePriceCalcRdmr WithFormatsCbor(byte[] cbor) => Reader.Oracle(cbor);

    protected override byte[] WithFormatsCbor(OraclePriceCalcRdmr value) => Writer.Oracle(value);

    protected override OraclePriceCalcRdmr WithPeterO(byte[] cbor) => PeterOCodec.Oracle(cbor);

    protected override byte[] WithPeterO(OraclePriceCalcRdmr value) => PeterOCodec.Oracle(value);
}

public class MapCodec() : CodecBenchmarks<Balances>(Values.Balances(1000), Balances.Codec)
{
    protected override Balances WithFormatsCbor(byte[] cbor) => Reader.Balances(cbor);

    protected override byte[] WithFormatsCbor(Balances value) => Writer.Balances(value);

    protected override Balances WithPeterO(byte[] cbor) => PeterOCodec.Balances(cbor);

    protected override byte[] WithPeterO(Balances value) => PeterOCodec.Balances(value);
}
