namespace BlueprintGen.CompilerServices;

/// <summary>
/// Copies a flat-encoded program under new <c>Apply</c> nodes. Each of them shifts the old term by four bits, and the
/// byte strings in it
/// are byte-aligned, so the term must be walked to redo their padding. The walk keeps its own stack.
/// It cannot share the machine's reader: that builds values, and so loses the bytes of a Data constant, which are part
/// of the hash.
/// </summary>
internal ref struct FlatProgram
{
    public const int ConstantTag = 4;
    private const int ApplyTag = 3;

    private readonly ReadOnlySpan<byte> source;
    private readonly FlatWriter output;
    private long bit;

    private FlatProgram(ReadOnlySpan<byte> source)
    {
        this.source = source;
        output = new(source.Length + 64);
    }

    private enum Pending : byte
    {
        Term,
        TermList,
    }

    public static byte[] Apply(ReadOnlySpan<byte> flat, Action<FlatWriter>[] constants)
    {
        var program = new FlatProgram(flat);
        var majorVersion = program.Copy(8);
        if (majorVersion != 1)
        {
            throw program.Malformed("it does not start with version 1");
        }

        program.CopyNatural();
        program.CopyNatural();
        foreach (var _ in constants)
        {
            program.output.Bits(ApplyTag, 4);
        }

        program.CopyTerm();
        program.SkipPadding();
        if (program.bit != 8L * flat.Length)
        {
            throw program.Malformed("bytes follow its end");
        }

        foreach (var write in constants)
        {
            write(program.output);
        }

        program.output.Pad();
        return program.output.ToArray();
    }

    private void CopyTerm()
    {
        var pending = new Stack<Pending>([Pending.Term]);
        while (pending.TryPop(out var next))
        {
            if (next == Pending.TermList)
            {
                var hasMore = Copy(1) == 1;
                if (!hasMore)
                {
                    continue;
                }

                pending.Push(Pending.TermList);
            }

            switch (Copy(4))
            {
                case 0: // variable
                    CopyNatural();
                    break;
                case 1 or 2 or 5: // delay, lambda, force
                    pending.Push(Pending.Term);
                    break;
                case ApplyTag:
                    pending.Push(Pending.Term);
                    pending.Push(Pending.Term);
                    break;
                case ConstantTag:
                    CopyConstant(CopyType());
                    break;
                case 6: // error
                    break;
                case 7: // builtin
                    Copy(7);
                    break;
                case 8: // constr
                    CopyNatural();
                    pending.Push(Pending.TermList);
                    break;
                case 9: // case
                    pending.Push(Pending.TermList);
                    pending.Push(Pending.Term);
                    break;
                case var tag:
                    throw Malformed($"{tag} is no kind of term");
            }
        }
    }

    /// <summary>Reads a type, which is written in prefix form, by reducing its tags from the last to the first.</summary>
    private BuiltinType CopyType()
    {
        var tags = new Stack<FlatType>();
        while (Copy(1) == 1)
        {
            tags.Push((FlatType)Copy(4));
        }

        var types = new Stack<BuiltinType>();
        while (tags.TryPop(out var tag))
        {
            var arity = tag switch
            {
                FlatType.List or FlatType.Array => 1,
                FlatType.Pair => 2,
                <= FlatType.Boolean
                or FlatType.Data
                or FlatType.G1
                or FlatType.G2
                or FlatType.MillerLoop
                or FlatType.Value => 0,
                _ => throw Malformed("a constant has an unknown type"),
            };
            for (var i = 0; i < arity; i++)
            {
                var isApplied = tags.TryPop(out var application) && application == FlatType.Application;
                if (!isApplied || types.Count < arity)
                {
                    throw Malformed("a constant's type is incomplete");
                }
            }

            types.Push(new(tag, arity > 0 ? types.Pop() : null, arity > 1 ? types.Pop() : null));
        }

        return types.Count == 1 ? types.Pop() : throw Malformed("a constant does not have one type");
    }

    private void CopyConstant(BuiltinType root)
    {
        var pending = new Stack<BuiltinType>([root]);
        while (pending.TryPop(out var type))
        {
            // A type that takes no bits is skipped whole: a long list of huge ones would cost far more than its size.
            switch (type.IsEmpty ? FlatType.Unit : type.Tag)
            {
                case FlatType.Integer:
                    CopyNatural();
                    break;
                case FlatType.Bytes or FlatType.Text or FlatType.Data:
                    CopyByteString();
                    break;
                case FlatType.Boolean:
                    Copy(1);
                    break;
                case FlatType.List or FlatType.Array:
                    var hasMore = Copy(1) == 1;
                    if (hasMore)
                    {
                        pending.Push(type);
                        pending.Push(type.First!);
                    }

                    break;
                case FlatType.Pair:
                    pending.Push(type.Second!);
                    pending.Push(type.First!);
                    break;
                case FlatType.Value:
                    pending.Push(
                        BuiltinType.List(
                            BuiltinType.Pair(
                                BuiltinType.Bytes,
                                BuiltinType.List(BuiltinType.Pair(BuiltinType.Bytes, BuiltinType.Integer))
                            )
                        )
                    );
                    break;
                case FlatType.G1 or FlatType.G2 or FlatType.MillerLoop:
                    throw Malformed("it holds a BLS12-381 constant, which has no flat encoding");
            }
        }
    }

    private void CopyByteString()
    {
        SkipPadding();
        var start = (int)(bit / 8);
        for (var length = Read(8); length != 0; length = Read(8))
        {
            bit += 8 * length;
        }

        output.Pad();
        output.AlignedBytes(source[start..(int)(bit / 8)]);
    }

    private void CopyNatural()
    {
        while (Copy(8) >= 0x80) { }
    }

    private void SkipPadding()
    {
        while (Read(1) == 0) { }

        if (bit % 8 != 0)
        {
            throw Malformed("its padding does not end on a byte boundary");
        }
    }

    private int Copy(int count)
    {
        var value = Read(count);
        output.Bits(value, count);
        return value;
    }

    private int Read(int count)
    {
        if (bit + count > 8L * source.Length)
        {
            throw Malformed("it is cut off");
        }

        var at = (int)(bit / 8);
        var window = (source[at] << 8) | (at + 1 < source.Length ? source[at + 1] : 0);
        var value = (window >> (16 - (int)(bit % 8) - count)) & ((1 << count) - 1);
        bit += count;
        return value;
    }

    private readonly FormatException Malformed(string why) =>
        new($"Not a Plutus program: {why} (byte {Math.Min(bit / 8, source.Length)} of {source.Length}).");
}
