namespace BlueprintGen.Uplc;

/// <summary>The kinds of term, numbered as in flat.</summary>
internal enum TermKind
{
    Variable,
    Delay,
    Lambda,
    Apply,
    Constant,
    Force,
    Error,
    Builtin,
    Constr,
    Case,
}

/// <summary>
/// One term in a <see cref="Term"/>'s nodes. Its first child is the next node. The operand is a variable's de Bruijn
/// index from 1, the position of an application's argument, a builtin's tag, or a place in the term's tables.
/// </summary>
internal readonly record struct Node(uint Bits)
{
    public const int MaxOperand = (1 << 28) - 1;

    public Node(TermKind kind, int operand = 0)
        : this(((uint)operand << 4) | (uint)kind) { }

    /// <summary>A variable that nothing binds. To compute it is to fail, so it is an error with a mark.</summary>
    public static Node FreeVariable => new(TermKind.Error, 1);

    public TermKind Kind => (TermKind)(Bits & 15);

    public int Operand => (int)(Bits >> 4);

    /// <summary>Whether it is a variable, delay, lambda, constant or builtin, which give a value in one step.</summary>
    public bool IsImmediate => ((0b1001_0111 >> (int)Kind) & 1) != 0;
}
