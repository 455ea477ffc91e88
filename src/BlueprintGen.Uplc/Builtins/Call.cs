using System.Runtime.CompilerServices;

namespace BlueprintGen.Uplc;

/// <summary>A builtin and all of its arguments.</summary>
internal ref struct Call(Dialect dialect, List<byte[]> traces)
{
    private const int MostArguments = 6;
    private Buffer arguments;

    public Builtin Builtin { get; set; } = null!;

    public readonly Dialect Dialect => dialect;

    public readonly List<byte[]> Traces => traces;

    public CekValue this[int index]
    {
        readonly get => arguments[index];
        set => arguments[index] = value;
    }

    /// <summary>An argument that the node reads as a signed 64-bit integer.</summary>
    public readonly long Int64(int index)
    {
        var argument = arguments[index];
        if (argument.IsSmall)
        {
            return argument.Payload;
        }

        return argument.Integer.GetBitLength() < 64
            ? (long)argument.Integer
            : throw Fail($"argument {index + 1} does not fit in 64 bits");
    }

    /// <summary>An argument that must be a position in something of this length.</summary>
    public readonly long Index(CekValue index, long length) =>
        index.IsSmall && index.Payload >= 0 && index.Payload < length
            ? index.Payload
            : throw Fail(length == 0 ? "there is nothing to index" : $"the index is not in 0..{length - 1}");

    public readonly byte Byte(int index) =>
        arguments[index] is { IsSmall: true, Payload: >= 0 and <= byte.MaxValue and var value }
            ? (byte)value
            : throw Fail($"argument {index + 1} is not in 0..255");

    public readonly EvaluationFailure Fail(string reason)
    {
        var given = new string[Builtin.Parameters.Length];
        for (var i = 0; i < given.Length; i++)
        {
            given[i] = EvaluationFailure.Describe(arguments[i]);
        }

        return new($"The builtin {Builtin.Name} failed: {reason}. It was given {string.Join(", ", given)}.");
    }

    [InlineArray(MostArguments)]
    private struct Buffer
    {
        private CekValue first;
    }
}
