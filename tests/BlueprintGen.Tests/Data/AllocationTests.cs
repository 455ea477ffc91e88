using System.Buffers;
using System.Runtime.ExceptionServices;
using Exchange;

namespace BlueprintGen.Tests.Data;

public class AllocationTests
{
    private static readonly PoolDatum Pool = NewPool(new byte[28]);
    private static readonly Balances Balances = new([
        .. Enumerable.Range(0, 1000).Select(i => (Hash28("11"), (System.Numerics.BigInteger)i << 70)),
    ]);

    [Fact]
    public void Encoding_into_the_callers_buffer_allocates_nothing()
    {
        var (buffer, writer) = (new byte[100_000], new ArrayBufferWriter<byte>(200_000));

        Assert.Equal(0, Allocated(() => PoolDatum.Codec.Encode(Pool, buffer)));
        Assert.Equal(0, Allocated(() => Balances.Codec.Encode(Balances, buffer)));
        Assert.Equal(0, Allocated(() => PoolDatum.Codec.Encode(Pool, writer)));
        Assert.NotEqual(0, Allocated(() => Pool.ToCbor()));
    }

    [Fact]
    public void Decoding_allocates_no_more_than_making_the_value_by_hand()
    {
        var (cbor, bytes) = (Pool.ToCbor(), new byte[28]);
        PoolDatum? kept = null;

        Assert.InRange(Allocated(() => kept = PoolDatum.FromCbor(cbor)), 1, Allocated(() => kept = NewPool(bytes)));
    }

    [Fact]
    public void A_failed_try_throws_nothing_inside()
    {
        var (cbor, thread, thrown) = (Pool.ToCbor(), Environment.CurrentManagedThreadId, 0);
        void Count(object? sender, FirstChanceExceptionEventArgs e) =>
            thrown += Environment.CurrentManagedThreadId == thread ? 1 : 0;

        AppDomain.CurrentDomain.FirstChanceException += Count;
        try
        {
            Assert.False(OrderDatum.TryFromCbor(cbor, out _));
            Assert.All(Enumerable.Range(0, cbor.Length), length =>
                Assert.False(PoolDatum.TryFromCbor(cbor.AsSpan(0, length), out _))
            );
            var random = new Random(6);
            Assert.Contains(
                false,
                Enumerable
                    .Range(0, 2000)
                    .Select(i => PoolDatum.TryFromCbor(Fuzzer.Mutate(cbor, cbor, random), out _))
                    .ToList()
            );
            Assert.Equal(0, thrown);

            Assert.Throws<PlutusDataException>(() => OrderDatum.FromCbor(cbor));
            Assert.NotEqual(0, thrown);
        }
        finally
        {
            AppDomain.CurrentDomain.FirstChanceException -= Count;
        }
    }

    [Theory]
    [InlineData("9a7fffffff", 1)]
    [InlineData("ba7fffffff", 1)]
    [InlineData("5a7fffffff", 1)]
    [InlineData("c25a7fffffff", 1)]
    [InlineData("d8799a00ffffff", 1)]
    [InlineData("990fa0", 1000)] // Each of the nested lists claims most of what is left.
    public void A_length_in_a_header_is_not_believed(string header, int count)
    {
        var cbor = Hex(Times(header, count) + Times("00", 5000)).ToArray();

        Assert.InRange(Allocated(() => Assert.False(PlutusData.TryFromCbor(cbor, out _))), 0, 200 * cbor.Length);
    }

    private static PoolDatum NewPool(byte[] bytes) =>
        new(new(bytes), ((default, default), (new(bytes), new(bytes))), 2_000_000_000, 30, 30, null, 0, 3_000_000);

    private static long Allocated(Action action)
    {
        action();
        var before = GC.GetAllocatedBytesForCurrentThread();
        action();
        return GC.GetAllocatedBytesForCurrentThread() - before;
    }
}
