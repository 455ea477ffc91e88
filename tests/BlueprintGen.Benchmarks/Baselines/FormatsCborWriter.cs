using System.Formats.Cbor;
using System.Numerics;
using BlueprintGen.Danogo.Revision1.Oracle;
using Exchange;

namespace BlueprintGen.Benchmarks.Baselines;

/// <summary>Encoders on System.Formats.Cbor that give the node's bytes, with one writer that is reused.</summary>
internal sealed class FormatsCborWriter
{
    private readonly CborWriter writer = new(CborConformanceMode.Lax);

    public byte[] Pool(PoolDatum pool)
    {
        Start()
            .Bytes(pool.Identifier)
            .List()
            .Asset(pool.Assets.Item1)
            .Asset(pool.Assets.Item2)
            .End()
            .Integer(pool.Circulating)
            .Integer(pool.BidFee)
            .Integer(pool.AskFee);
        return (pool.FeeManager is { } manager ? Constructor(0).Multisig(manager).End() : Empty(1))
            .Integer(pool.OpensAt)
            .Integer(pool.CollectedFees)
            .Finish();
    }

    public byte[] Order(OrderDatum order)
    {
        Start();
        (order.Pool is { } pool ? Constructor(0).Bytes(pool).End() : Empty(1))
            .Multisig(order.Owner)
            .Integer(order.MaxFee)
            .Constructor(0)
            .Credential(order.Destination.Payment);
        (
            order.Destination.Stake is StakeReference.Inline stake
                ? Constructor(0).Constructor(0).Credential(stake.Credential).End().End()
                : Empty(1)
        ).End();
        return List().Bytes(order.Offer.Item1).Bytes(order.Offer.Item2).Integer(order.Offer.Item3).End().Finish();
    }

    public byte[] Oracle(OraclePriceCalcRdmr oracle) =>
        Start()
            .Integer(oracle.OracleSourceIdx)
            .List(oracle.OraclePathIdxs, static (self, index) => self.Integer(index))
            .List(oracle.OracleIdxs, static (self, entry) =>
                self.List()
                    .Empty((ulong)entry.Item1)
                    .Empty(((PlutusData.Constructor)entry.Item2).Index)
                    .Integer(entry.Item3)
                    .End()
            )
            .Map(oracle.Prices, static (self, token, prices) =>
                self.Asset(token)
                    .Map(prices, static (self, token, price) =>
                        self.Asset(token).Constructor(0).Integer(price.Numerator).Integer(price.Denominator).End()
                    )
            )
            .Map(oracle.BorrowRates, static (self, token, rate) => self.Asset(token).Integer(rate))
            .Finish();

    public byte[] Balances(Balances balances) =>
        Start().Map(balances.Entries, static (self, key, amount) => self.Bytes(key).Integer(amount)).Finish();

    private FormatsCborWriter Multisig(Multisig script) =>
        (
            script switch
            {
                Multisig.Signature signature => Constructor(0).Bytes(signature.KeyHash),
                Multisig.AllOf all => Constructor(1).List(all.Scripts, static (self, child) => self.Multisig(child)),
                Multisig.AtLeast some => Constructor(2)
                    .Integer(some.Required)
                    .List(some.Scripts, static (self, child) => self.Multisig(child)),
                _ => Constructor(3).Integer(((Multisig.Before)script).Time),
            }
        ).End();

    private FormatsCborWriter Credential(Credential credential) =>
        Constructor(credential is Credential.Key ? 0u : 1u).Bytes(credential.Hash).End();

    private FormatsCborWriter Asset((ByteString Policy, ByteString Name) asset) =>
        List().Bytes(asset.Policy).Bytes(asset.Name).End();

    private FormatsCborWriter Start()
    {
        writer.Reset();
        return Constructor(0);
    }

    private byte[] Finish() => End().writer.Encode();

    private FormatsCborWriter Bytes(ByteString bytes)
    {
        writer.WriteByteString(bytes.Span);
        return this;
    }

    private FormatsCborWriter Integer(BigInteger value)
    {
        if (long.CreateSaturating(value) is not (long.MinValue or long.MaxValue) and var small)
        {
            writer.WriteInt64(small);
        }
        else
        {
            writer.WriteBigInteger(value);
        }

        return this;
    }

    private FormatsCborWriter Constructor(ulong index, int? length = null)
    {
        writer.WriteTag((CborTag)(index < 7 ? 121 + index : 1273 + index));
        return List(length);
    }

    private FormatsCborWriter Empty(ulong index) => Constructor(index, 0).End();

    private FormatsCborWriter List(int? length = null)
    {
        writer.WriteStartArray(length);
        return this;
    }

    private FormatsCborWriter End()
    {
        writer.WriteEndArray();
        return this;
    }

    private FormatsCborWriter List<T>(PlutusList<T> items, Action<FormatsCborWriter, T> write)
    {
        List(items.Count == 0 ? 0 : null);
        foreach (var item in items.Span)
        {
            write(this, item);
        }

        return End();
    }

    private FormatsCborWriter Map<TKey, TValue>(
        PlutusMap<TKey, TValue> map,
        Action<FormatsCborWriter, TKey, TValue> write
    )
    {
        writer.WriteStartMap(map.Count);
        foreach (var (key, value) in map.Pairs.Span)
        {
            write(this, key, value);
        }

        writer.WriteEndMap();
        return this;
    }
}
