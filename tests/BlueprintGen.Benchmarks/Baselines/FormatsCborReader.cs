using System.Formats.Cbor;
using System.Numerics;
using System.Runtime.InteropServices;
using BlueprintGen.Danogo.Revision1.Oracle;
using BlueprintGen.Danogo.Revision1.Types;
using Exchange;

namespace BlueprintGen.Benchmarks.Baselines;

/// <summary>Decoders as a careful person would write them on System.Formats.Cbor: one reader that is reused, in its fastest mode, and one copy of each byte string.</summary>
internal sealed class FormatsCborReader
{
    private readonly CborReader reader = new(default, CborConformanceMode.Lax);

    public PoolDatum Pool(byte[] cbor)
    {
        reader.Reset(cbor);
        Constructor(0);
        var identifier = Bytes();
        reader.ReadStartArray();
        var assets = End((Asset(), Asset()));
        return End(
            new PoolDatum(
                identifier,
                assets,
                Integer(),
                Integer(),
                Integer(),
                End(Constructor() == 0 ? Multisig() : null),
                Integer(),
                Integer()
            )
        );
    }

    public OrderDatum Order(byte[] cbor)
    {
        reader.Reset(cbor);
        Constructor(0);
        var (pool, owner, fee) = (End(Constructor() == 0 ? Bytes() : (ByteString?)null), Multisig(), Integer());
        Constructor(0);
        var destination = End(new PlutusAddress(Credential(), End(Constructor() == 0 ? Stake() : null)));
        reader.ReadStartArray();
        return End(new OrderDatum(pool, owner, fee, destination, End((Bytes(), Bytes(), Integer()))));
    }

    public OraclePriceCalcRdmr Oracle(byte[] cbor)
    {
        reader.Reset(cbor);
        Constructor(0);
        return End(
            new OraclePriceCalcRdmr(
                Integer(),
                List(static self => self.Integer()),
                List(static self =>
                {
                    self.reader.ReadStartArray();
                    return self.End(
                        (
                            (UTxOTarget)self.End(self.Constructor()),
                            (PlutusData)new PlutusData.Constructor(self.End(self.Constructor()), []),
                            self.Integer()
                        )
                    );
                }),
                Map(static self => (self.Asset(), self.Map(static self => (self.Asset(), self.Rational())))),
                Map(static self => (self.Asset(), self.Integer()))
            )
        );
    }

    public Balances Balances(byte[] cbor)
    {
        reader.Reset(cbor);
        Constructor(0);
        return End(new Balances(Map(static self => (self.Bytes(), self.Integer()))));
    }

    private Multisig Multisig() =>
        End<Multisig>(
            Constructor() switch
            {
                0 => new Multisig.Signature(Bytes()),
                1 => new Multisig.AllOf(List(static self => self.Multisig())),
                2 => new Multisig.AtLeast(Integer(), List(static self => self.Multisig())),
                3 => new Multisig.Before(Integer()),
                _ => throw new FormatException(),
            }
        );

    private Credential Credential() =>
        End<Credential>(Constructor() == 0 ? new Credential.Key(Bytes()) : new Credential.Script(Bytes()));

    private StakeReference Stake() =>
        End<StakeReference>(
            Constructor() == 0
                ? new StakeReference.Inline(Credential())
                : new StakeReference.Pointer(Integer(), Integer(), Integer())
        );

    private PRational Rational()
    {
        Constructor(0);
        return End(new PRational(Integer(), Integer()));
    }

    private (ByteString, ByteString) Asset()
    {
        reader.ReadStartArray();
        return End((Bytes(), Bytes()));
    }

    private ByteString Bytes() =>
        reader.PeekState() == CborReaderState.ByteString
            ? new(reader.ReadDefiniteLengthByteString().Span)
            : new(reader.ReadByteString());

    private BigInteger Integer() =>
        reader.PeekState() switch
        {
            CborReaderState.UnsignedInteger => reader.ReadUInt64(),
            CborReaderState.NegativeInteger => -1 - (BigInteger)reader.ReadCborNegativeIntegerRepresentation(),
            _ => reader.ReadBigInteger(),
        };

    private ulong Constructor()
    {
        var tag = (ulong)reader.ReadTag();
        reader.ReadStartArray();
        return tag < 1280 ? tag - 121 : tag - 1273;
    }

    private void Constructor(ulong index) => _ = Constructor() == index ? 0 : throw new FormatException();

    private T End<T>(T value)
    {
        reader.ReadEndArray();
        return value;
    }

    private PlutusList<T> List<T>(Func<FormatsCborReader, T> read)
    {
        var items = new List<T>(reader.ReadStartArray() ?? 4);
        while (reader.PeekState() != CborReaderState.EndArray)
        {
            items.Add(read(this));
        }

        return End(PlutusList.Create<T>(CollectionsMarshal.AsSpan(items)));
    }

    private PlutusMap<TKey, TValue> Map<TKey, TValue>(Func<FormatsCborReader, (TKey, TValue)> read)
    {
        var pairs = new List<(TKey, TValue)>(reader.ReadStartMap() ?? 4);
        while (reader.PeekState() != CborReaderState.EndMap)
        {
            pairs.Add(read(this));
        }

        reader.ReadEndMap();
        return PlutusMap.Create<TKey, TValue>(CollectionsMarshal.AsSpan(pairs));
    }
}
