using System.Numerics;
using BlueprintGen.Danogo.Revision1.Oracle;
using BlueprintGen.Danogo.Revision1.Types;
using Exchange;
using PeterO.Cbor;
using PeterO.Numbers;

namespace BlueprintGen.Benchmarks.Baselines;

/// <summary>Codecs on PeterO.Cbor's document model. They give the same values, but only definite lengths, and so other hashes.</summary>
internal static class PeterOCodec
{
    private static readonly CBOREncodeOptions KeepOrder = new("keepkeyorder=true");

    public static PoolDatum Pool(byte[] cbor)
    {
        var o = CBORObject.DecodeFromBytes(cbor);
        return new(
            Bytes(o[0]),
            (Asset(o[1][0]), Asset(o[1][1])),
            Integer(o[2]),
            Integer(o[3]),
            Integer(o[4]),
            Index(o[5]) == 0 ? Multisig(o[5][0]) : null,
            Integer(o[6]),
            Integer(o[7])
        );
    }

    public static OrderDatum Order(byte[] cbor)
    {
        var o = CBORObject.DecodeFromBytes(cbor);
        var destination = new PlutusAddress(
            Credential(o[3][0]),
            Index(o[3][1]) == 0 ? Credential(o[3][1][0][0]) : null
        );
        return new(
            Index(o[0]) == 0 ? Bytes(o[0][0]) : (ByteString?)null,
            Multisig(o[1]),
            Integer(o[2]),
            destination,
            (Bytes(o[4][0]), Bytes(o[4][1]), Integer(o[4][2]))
        );
    }

    public static OraclePriceCalcRdmr Oracle(byte[] cbor)
    {
        var o = CBORObject.DecodeFromBytes(cbor, KeepOrder);
        return new(
            Integer(o[0]),
            [.. o[1].Values.Select(Integer)],
            [
                .. o[2]
                    .Values.Select(entry =>
                        (
                            (UTxOTarget)Index(entry[0]),
                            (PlutusData)new PlutusData.Constructor((ulong)Index(entry[1]), []),
                            Integer(entry[2])
                        )
                    ),
            ],
            [
                .. o[3]
                    .Entries.Select(group =>
                        (
                            Asset(group.Key),
                            group
                                .Value.Entries.Select(price =>
                                    (Asset(price.Key), new PRational(Integer(price.Value[0]), Integer(price.Value[1])))
                                )
                                .ToPlutusMap()
                        )
                    ),
            ],
            [.. o[4].Entries.Select(rate => (Asset(rate.Key), Integer(rate.Value)))]
        );
    }

    public static Balances Balances(byte[] cbor) =>
        new([
            .. CBORObject
                .DecodeFromBytes(cbor, KeepOrder)[0]
                .Entries.Select(entry => (Bytes(entry.Key), Integer(entry.Value))),
        ]);

    public static byte[] Pool(PoolDatum pool) =>
        Constructor(
                0,
                Of(pool.Identifier),
                List(Of(pool.Assets.Item1), Of(pool.Assets.Item2)),
                Of(pool.Circulating),
                Of(pool.BidFee),
                Of(pool.AskFee),
                pool.FeeManager is { } manager ? Constructor(0, Of(manager)) : Constructor(1),
                Of(pool.OpensAt),
                Of(pool.CollectedFees)
            )
            .EncodeToBytes();

    public static byte[] Order(OrderDatum order) =>
        Constructor(
                0,
                order.Pool is { } pool ? Constructor(0, Of(pool)) : Constructor(1),
                Of(order.Owner),
                Of(order.MaxFee),
                Constructor(
                    0,
                    Of(order.Destination.Payment),
                    order.Destination.Stake is StakeReference.Inline stake
                        ? Constructor(0, Constructor(0, Of(stake.Credential)))
                        : Constructor(1)
                ),
                List(Of(order.Offer.Item1), Of(order.Offer.Item2), Of(order.Offer.Item3))
            )
            .EncodeToBytes();

    public static byte[] Oracle(OraclePriceCalcRdmr oracle) =>
        Constructor(
                0,
                Of(oracle.OracleSourceIdx),
                List([.. oracle.OraclePathIdxs.Select(Of)]),
                List([
                    .. oracle.OracleIdxs.Select(entry =>
                        List(
                            Constructor((int)entry.Item1),
                            Constructor((int)((PlutusData.Constructor)entry.Item2).Index),
                            Of(entry.Item3)
                        )
                    ),
                ]),
                Map(oracle.Prices, Of, prices =>
                    Map(prices, Of, price => Constructor(0, Of(price.Numerator), Of(price.Denominator)))
                ),
                Map(oracle.BorrowRates, Of, Of)
            )
            .EncodeToBytes();

    public static byte[] Balances(Balances balances) => Constructor(0, Map(balances.Entries, Of, Of)).EncodeToBytes();

    private static Multisig Multisig(CBORObject o) =>
        Index(o) switch
        {
            0 => new Multisig.Signature(Bytes(o[0])),
            1 => new Multisig.AllOf([.. o[0].Values.Select(Multisig)]),
            2 => new Multisig.AtLeast(Integer(o[0]), [.. o[1].Values.Select(Multisig)]),
            _ => new Multisig.Before(Integer(o[0])),
        };

    private static Credential Credential(CBORObject o) =>
        Index(o) == 0 ? new Credential.Key(Bytes(o[0])) : new Credential.Script(Bytes(o[0]));

    private static (ByteString, ByteString) Asset(CBORObject o) => (Bytes(o[0]), Bytes(o[1]));

    private static ByteString Bytes(CBORObject o) => new(o.GetByteString());

    private static BigInteger Integer(CBORObject o) =>
        o.CanValueFitInInt64()
            ? o.AsInt64Value()
            : new BigInteger(o.AsNumber().ToEInteger().ToBytes(littleEndian: true));

    private static int Index(CBORObject o) =>
        o.MostOuterTag.ToInt32Checked() is var tag && tag < 1280 ? tag - 121 : tag - 1273;

    private static CBORObject Of(Multisig script) =>
        script.Match(
            signature => Constructor(0, Of(signature.KeyHash)),
            all => Constructor(1, List([.. all.Scripts.Select(Of)])),
            some => Constructor(2, Of(some.Required), List([.. some.Scripts.Select(Of)])),
            before => Constructor(3, Of(before.Time))
        );

    private static CBORObject Of(Credential credential) =>
        Constructor(credential is Credential.Key ? 0 : 1, Of(credential.Hash));

    private static CBORObject Of((ByteString Policy, ByteString Name) asset) => List(Of(asset.Policy), Of(asset.Name));

    private static CBORObject Of(ByteString bytes) => CBORObject.FromObject(bytes.ToArray());

    private static CBORObject Of(BigInteger value) =>
        value.GetBitLength() < 63
            ? CBORObject.FromObject((long)value)
            : CBORObject.FromObject(EInteger.FromBytes(value.ToByteArray(), littleEndian: true));

    private static CBORObject List(params CBORObject[] items) => CBORObject.FromObject(items);

    private static CBORObject Constructor(int index, params CBORObject[] fields) =>
        List(fields).WithTag(index < 7 ? 121 + index : 1273 + index);

    private static CBORObject Map<TKey, TValue>(
        PlutusMap<TKey, TValue> pairs,
        Func<TKey, CBORObject> key,
        Func<TValue, CBORObject> value
    ) => pairs.Aggregate(CBORObject.NewOrderedMap(), (map, pair) => map.Add(key(pair.Key), value(pair.Value)));
}
