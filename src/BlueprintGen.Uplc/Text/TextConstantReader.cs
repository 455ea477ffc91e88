using System.Globalization;
using System.Numerics;
using System.Text;

namespace BlueprintGen.Uplc;

/// <summary>Reads a constant's type and value from text.</summary>
internal sealed class TextConstantReader(Tokens tokens) : ConstantReader
{
    public Node ReadInto(TermTables tables)
    {
        var kinds = ReadType();
        return tables.Constant(Read(TypeFromPrefix(kinds)));
    }

    public BigInteger ReadInteger() =>
        BigInteger.TryParse(tokens.Read(), NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out var value)
            ? value
            : throw Malformed("expected an integer");

    protected override CekValue ReadSimple(ValueKind kind) =>
        kind switch
        {
            ValueKind.Integer => CekValue.Of(ReadInteger()),
            ValueKind.Bytes => CekValue.Of(ReadHex("#")),
            ValueKind.String => ReadString(),
            ValueKind.Unit => ReadUnit(),
            ValueKind.Bool => ReadBool(),
            ValueKind.DataConstr => ReadData(),
            ValueKind.G1 => new(
                kind,
                BlsPoints.UncompressG1(ReadHex("0x")) ?? throw Malformed("this is no point of G1")
            ),
            ValueKind.G2 => new(
                kind,
                BlsPoints.UncompressG2(ReadHex("0x")) ?? throw Malformed("this is no point of G2")
            ),
            _ => throw Malformed("a Miller loop's result cannot be written down"),
        };

    protected override bool ReadListMark(int itemsRead)
    {
        if (itemsRead == 0)
        {
            tokens.Expect("[");
        }

        if (tokens.NextIs("]"))
        {
            tokens.Read();
            return false;
        }

        if (itemsRead > 0)
        {
            tokens.Expect(",");
        }

        return true;
    }

    protected override void ReadPairMark(int partsRead) => tokens.Expect("(,)".Substring(partsRead, 1));

    protected override FormatException Malformed(string problem) => tokens.Malformed(problem);

    private List<ValueKind> ReadType()
    {
        List<ValueKind> kinds = [];
        var missing = new Stack<int>();
        do
        {
            var isApplied = tokens.NextIs("(");
            if (isApplied)
            {
                tokens.Read();
            }

            var kind = ConstantType.KindNamed(tokens.Read()) ?? throw Malformed("expected the name of a type");
            var parameters = ConstantType.ParameterCount(kind);
            if (isApplied != parameters > 0)
            {
                throw Malformed("a type has brackets if it has parameters, and only then");
            }

            kinds.Add(kind);
            while (parameters == 0 && missing.TryPop(out var count))
            {
                parameters = count - 1;
                if (parameters == 0)
                {
                    tokens.Expect(")");
                }
            }

            if (parameters > 0)
            {
                missing.Push(parameters);
            }
        } while (missing.Count > 0);

        return kinds;
    }

    private byte[] ReadHex(string prefix)
    {
        var word = tokens.Read();
        var isHex =
            word.StartsWith(prefix, StringComparison.Ordinal) && word.Skip(prefix.Length).All(char.IsAsciiHexDigit);
        return isHex && (word.Length - prefix.Length) % 2 == 0
            ? Convert.FromHexString(word.AsSpan(prefix.Length))
            : throw Malformed($"expected {prefix} and two hex digits for each byte");
    }

    private CekValue ReadString()
    {
        var word = tokens.Read();
        var text = word[0] == '"' ? StringLiteral.Parse(word) : null;
        return new(
            ValueKind.String,
            Encoding.UTF8.GetBytes(text ?? throw Malformed("expected a quoted string with valid escapes"))
        );
    }

    private CekValue ReadUnit()
    {
        tokens.Expect("(");
        tokens.Expect(")");
        return CekValue.Unit;
    }

    private CekValue ReadBool() =>
        tokens.Read() switch
        {
            "True" => CekValue.Of(true),
            "False" => CekValue.Of(false),
            _ => throw Malformed("expected True or False"),
        };

    private CekValue ReadData()
    {
        var builder = new DataBuilder();
        var brackets = new Stack<int>();
        BeginData(builder, brackets);
        while (builder.Depth > 0)
        {
            if (ReadDataMark(builder))
            {
                BeginData(builder, brackets);
            }
            else
            {
                builder.Close();
                CloseBrackets(brackets.Pop());
            }
        }

        return builder.Take();
    }

    /// <summary>Reads a leaf or the start of a container, either of which may stand in round brackets.</summary>
    private void BeginData(DataBuilder builder, Stack<int> brackets)
    {
        var opened = 0;
        var word = tokens.Read();
        for (; word == "("; word = tokens.Read())
        {
            opened++;
        }

        switch (word)
        {
            case "I":
                builder.AddInteger(CekValue.Of(ReadInteger()));
                CloseBrackets(opened);
                return;
            case "B":
                builder.AddBytes(ReadHex("#"));
                CloseBrackets(opened);
                return;
            case "Constr":
                builder.Open(ValueKind.DataConstr, CekValue.Of(ReadInteger()));
                break;
            case "List" or "Map":
                builder.Open(word == "Map" ? ValueKind.DataMap : ValueKind.DataList);
                break;
            default:
                throw Malformed("expected Constr, Map, List, I or B");
        }

        brackets.Push(opened);
    }

    private bool ReadDataMark(DataBuilder builder)
    {
        var count = builder.OpenCount;
        if (builder.OpenKind != ValueKind.DataMap)
        {
            return ReadListMark(count);
        }

        if (count % 2 == 1)
        {
            tokens.Expect(",");
            return true;
        }

        CloseBrackets(count > 0 ? 1 : 0);
        var hasEntry = ReadListMark(count);
        if (hasEntry)
        {
            tokens.Expect("(");
        }

        return hasEntry;
    }

    private void CloseBrackets(int count)
    {
        for (var i = 0; i < count; i++)
        {
            tokens.Expect(")");
        }
    }
}
