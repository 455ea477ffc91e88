using System.Numerics;
using BlueprintGen.Danogo.Revision1.Oracle;
using BlueprintGen.Danogo.Revision1.Types;
using Exchange;

namespace BlueprintGen.Benchmarks;

/// <summary>One value of each shape.</summary>
internal static class Values
{
    public static PoolDatum Pool { get; } =
        new(
            Bytes(1, 28),
            ((default, default), (Bytes(2, 28), Bytes(3, 10))),
            20_000_000_000,
            30,
            30,
            null,
            0,
            3_000_000
        );

    public static OrderDatum Order { get; } =
        new(
            Bytes(1, 28),
            new Multisig.AtLeast(
                2,
                [
                    new Multisig.Signature(Bytes(2, 28)),
                    new Multisig.Signature(Bytes(3, 28)),
                    new Multisig.AllOf([new Multisig.Signature(Bytes(4, 28)), new Multisig.Before(1_800_000_000_000)]),
                ]
            ),
            1_280_000,
            new(new Credential.Key(Bytes(5, 28)), new Credential.Key(Bytes(6, 28))),
            (Bytes(7, 28), Bytes(8, 6), 250_000_000)
        );

    /// <summary>As on mainnet: three oracles, and two prices of which one needs bignums.</summary>
    public static OraclePriceCalcRdmr Oracle { get; } =
        new(
            8,
            [6],
            [
                (UTxOTarget.Ref, OracleUtxoType.TDanogoFloatPool.ToPlutusData(), 0),
                (UTxOTarget.Ref, OracleUtxoType.TMinswapLP.ToPlutusData(), 2),
                (UTxOTarget.Out, OracleUtxoType.TDjed.ToPlutusData(), 1),
            ],
            [
                (
                    (default, default),
                    [
                        ((Bytes(1, 28), Bytes(2, 28)), new PRational(9_977_762_594_467, 9_821_471_368_967)),
                        ((Bytes(3, 28), Bytes(4, 28)), new PRational(BigInteger.Pow(7, 29), BigInteger.Pow(3, 55))),
                    ]
                ),
            ],
            [((Bytes(3, 28), Bytes(4, 28)), 504)]
        );

    public static Balances Balances(int count) =>
        new([.. Enumerable.Range(0, count).Select(i => (Bytes(i, 28), BigInteger.Pow(10, i % 12) + i))]);

    public static ByteString Bytes(int seed, int length)
    {
        var bytes = new byte[length];
        new Random(seed).NextBytes(bytes);
        return new(bytes);
    }
}
