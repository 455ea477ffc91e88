using System.Numerics;

namespace BlueprintGen.CompilerServices;

/// <summary>A validation keyword. As in JSON Schema, it says nothing about values of other kinds.</summary>
internal abstract class KeywordRule : PlutusSchema
{
    internal sealed override bool Check(ref SchemaCheck check)
    {
        var value = check.Reader;
        var start = value.Position;
        return check.Visit(DataSchema.Instance)
            && (Holds(value, check.Explaining, out var problem) || check.Refuse(start, problem));
    }

    protected static bool Within(long found, long min, long max, string noun, bool explain, out string? problem)
    {
        var holds = found >= min && found <= max;
        problem = null;
        if (!holds && explain)
        {
            var relation = found < min ? "at least " : "at most ";
            var bound = SchemaCheck.Plural(found < min ? min : max, noun);
            problem = $"expected {(min == max ? "" : relation)}{bound}, found {found}";
        }

        return holds;
    }

    /// <summary>Tests the well-formed value that <paramref name="reader"/> is at.</summary>
    protected abstract bool Holds(PlutusReader reader, bool explain, out string? problem);
}

internal enum IntegerKeyword
{
    Minimum,
    Maximum,
    MultipleOf,
}

internal sealed class IntegerRule(IntegerKeyword keyword, BigInteger operand) : KeywordRule
{
    public IntegerKeyword Keyword => keyword;

    public BigInteger Operand => operand;

    protected override bool Holds(PlutusReader reader, bool explain, out string? problem)
    {
        problem = null;
        if (reader.NextKind != DataKind.Integer)
        {
            return true;
        }

        var value = reader.ReadInteger();
        var (holds, relation) = keyword switch
        {
            IntegerKeyword.Minimum => (value >= operand, "at least"),
            IntegerKeyword.Maximum => (value <= operand, "at most"),
            _ => ((value % operand).IsZero, "a multiple of"),
        };
        problem = explain ? FormattableString.Invariant($"expected {relation} {operand}, found {value}") : null;
        return holds;
    }
}

internal sealed class LengthRule(long min, long max) : KeywordRule
{
    public long Min => min;

    public long Max => max;

    protected override bool Holds(PlutusReader reader, bool explain, out string? problem)
    {
        problem = null;
        return reader.NextKind != DataKind.Bytes || Within(reader.SkipBytes(), min, max, "byte", explain, out problem);
    }
}

internal sealed class AmongRule(ByteString[] values) : KeywordRule
{
    public ByteString[] Values => values;

    protected override bool Holds(PlutusReader reader, bool explain, out string? problem)
    {
        problem = null;
        if (reader.NextKind != DataKind.Bytes)
        {
            return true;
        }

        var bytes = reader.BorrowBytes(out var rented);
        var holds = false;
        foreach (var value in values)
        {
            holds |= bytes.SequenceEqual(value.Span);
        }

        problem = explain ? $"expected one of [{string.Join(", ", values)}], found {Hex.Format(bytes)}" : null;
        PlutusReader.Return(rented);
        return holds;
    }
}

internal sealed class CountRule(long min, long max) : KeywordRule
{
    public long Min => min;

    public long Max => max;

    protected override bool Holds(PlutusReader reader, bool explain, out string? problem)
    {
        problem = null;
        return reader.NextKind is not (DataKind.List or DataKind.Map)
            || Within(SkipContainer(ref reader), min, max, "item", explain, out problem);
    }

    // The value was walked once already with larger frames, so this recursion fits the stack.
    private static int SkipContainer(ref PlutusReader reader)
    {
        var kind = reader.NextKind;
        var container = kind switch
        {
            DataKind.Map => reader.BeginMap(),
            DataKind.List => reader.BeginList(),
            _ => reader.BeginConstructor(),
        };
        var count = 0;
        for (; reader.HasMore(container, count); count++)
        {
            Skip(ref reader);
            if (kind == DataKind.Map)
            {
                Skip(ref reader);
            }
        }

        reader.End(container);
        return count;
    }

    private static void Skip(ref PlutusReader reader)
    {
        if (reader.NextKind == DataKind.Integer)
        {
            reader.SkipInteger();
        }
        else if (reader.NextKind == DataKind.Bytes)
        {
            reader.SkipBytes();
        }
        else
        {
            SkipContainer(ref reader);
        }
    }
}

internal sealed class UniqueRule : KeywordRule
{
    protected override bool Holds(PlutusReader reader, bool explain, out string? problem)
    {
        problem = null;
        if (reader.NextKind != DataKind.List)
        {
            return true;
        }

        // Items are compared as values, since one value has many encodings.
        var seen = new Dictionary<PlutusData, int>();
        var list = reader.BeginList();
        while (reader.HasMore(list, seen.Count))
        {
            var item = Codecs.Data.Read(ref reader);
            if (reader.Failed)
            {
                problem = PlutusLimits.Refusal(0);
                return false;
            }

            if (!seen.TryAdd(item, seen.Count))
            {
                problem = $"expected unique items, found that item {seen.Count} repeats item {seen[item]}";
                return false;
            }
        }

        return true;
    }
}
