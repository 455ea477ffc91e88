using System.Text.Unicode;

namespace BlueprintGen.Uplc;

/// <summary>Reads a constant's type and value from flat.</summary>
internal sealed class FlatConstantReader(BitReader input) : ConstantReader
{
    private const int ApplicationTag = 7;

    // Pairs and units take no bits, so a long type can make each bit of a list into thousands of pairs. The 32 tags that
    // version 11 allows a type make seven at most.
    private const int MostPairsPerBit = 8;
    private const int PairsAlwaysAllowed = 1 << 20;

    private static readonly ValueKind?[] KindsByTag =
    [
        ValueKind.Integer,
        ValueKind.Bytes,
        ValueKind.String,
        ValueKind.Unit,
        ValueKind.Bool,
        ValueKind.List,
        ValueKind.Pair,
        null,
        ValueKind.DataConstr,
        ValueKind.G1,
        ValueKind.G2,
        ValueKind.MillerResult,
        ValueKind.Array,
        ValueKind.Coins,
        null,
        null,
    ];

    private readonly List<ValueKind> kinds = [];
    private DataCborReader? dataReader;
    private long pairsLeft = Math.Max(PairsAlwaysAllowed, (long)MostPairsPerBit * input.End);

    public Node ReadInto(TermTables tables)
    {
        ReadType();
        return tables.Constant(Read(TypeFromPrefix(kinds)));
    }

    protected override CekValue ReadSimple(ValueKind kind) =>
        kind switch
        {
            ValueKind.Integer => input.Integer(),
            ValueKind.Bytes => CekValue.Of(input.ByteString()),
            ValueKind.String => ReadString(),
            ValueKind.Unit => CekValue.Unit,
            ValueKind.Bool => CekValue.Of(input.Bit()),
            ValueKind.DataConstr => ReadData(),
            _ => throw Malformed("flat cannot hold a BLS12-381 constant"),
        };

    protected override bool ReadListMark(int itemsRead) => input.Bit();

    protected override void ReadPairMark(int partsRead)
    {
        pairsLeft -= partsRead == 0 ? 1 : 0;
        if (pairsLeft < 0)
        {
            throw Malformed("its constants unfold into too many pairs for a program of this length");
        }
    }

    protected override FormatException Malformed(string problem) => input.Malformed(problem);

    /// <summary>A list of tags in prefix order, in which each parameter of a type is announced by an application.</summary>
    private void ReadType()
    {
        kinds.Clear();
        var missing = 1;
        var applications = 0;
        while (input.Bit())
        {
            var tag = input.Bits(4);
            if (tag == ApplicationTag && missing > 0)
            {
                applications++;
                continue;
            }

            if (missing == 0 || KindsByTag[tag] is not { } kind || ConstantType.ParameterCount(kind) != applications)
            {
                throw Malformed($"type tag {tag} cannot stand here");
            }

            kinds.Add(kind);
            missing += applications - 1;
            applications = 0;
        }

        if (missing > 0)
        {
            throw Malformed("a constant's type is incomplete");
        }
    }

    private CekValue ReadString()
    {
        var bytes = input.ByteString();
        return Utf8.IsValid(bytes) ? new(ValueKind.String, bytes) : throw Malformed("a string is not UTF-8");
    }

    private CekValue ReadData()
    {
        var start = input.Position;
        var cbor = input.ByteString();
        dataReader ??= new();
        try
        {
            return dataReader.Read(cbor);
        }
        catch (FormatException error)
        {
            input.Position = start;
            throw Malformed(error.Message);
        }
    }
}
