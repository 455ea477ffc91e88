namespace BlueprintGen.Uplc;

/// <summary>The prices of one language: the shapes of its semantics variant, filled from the protocol parameters.</summary>
internal sealed class CostModel
{
    private readonly IReadOnlyList<long> parameters;
    private int position;

    public CostModel(Dialect dialect, IReadOnlyList<long> parameters)
    {
        this.parameters = parameters;
        foreach (var name in ParameterOrder.Of(dialect.Language))
        {
            if (Builtins.TagOf(name) is { } tag)
            {
                var (steps, memory) = ShapesOf(Builtins.All[tag], dialect);
                BuiltinPrices[tag] = new(ReadFormula(steps), ReadFormula(memory));
            }
            else if (name == ParameterOrder.Startup)
            {
                Startup = new(ReadNumber(), ReadNumber());
            }
            else
            {
                TermCosts[(int)ParameterOrder.Steps[name]] = new(ReadNumber(), ReadNumber());
            }
        }
    }

    /// <summary>How many numbers the parameters stopped short by.</summary>
    public int MissingNumbers { get; private set; }

    public Cost Startup { get; }

    /// <summary>The cost of computing a term, by its kind. An error is free.</summary>
    public Cost[] TermCosts { get; } = new Cost[(int)TermKind.Case + 1];

    public BuiltinPrice[] BuiltinPrices { get; } = new BuiltinPrice[Builtins.All.Length];

    /// <summary>The table has variant E's shapes. Only the four divisions differ in the others.</summary>
    private static (CostShape Steps, CostShape Memory) ShapesOf(Builtin builtin, Dialect dialect)
    {
        if (builtin.Steps is not (CostShape.AboveAndBelowDiagonalQuadratic or CostShape.ConstAboveDiagonalQuadratic))
        {
            return (builtin.Steps, builtin.Memory);
        }

        var isSymmetric = dialect.IsVersion11 && builtin.Steps == CostShape.AboveAndBelowDiagonalQuadratic;
        if (dialect.Language == PlutusVersion.V3)
        {
            return (isSymmetric ? builtin.Steps : CostShape.ConstAboveDiagonalQuadratic, builtin.Memory);
        }

        var followsDivisor = dialect.IsVersion11 && builtin.Memory == CostShape.LinearInY;
        return (
            isSymmetric ? CostShape.AboveAndBelowDiagonalMultiplied : CostShape.ConstAboveDiagonalMultiplied,
            followsDivisor ? CostShape.LinearInY2 : CostShape.SubtractedSizes
        );
    }

    private CostFormula ReadFormula(CostShape shape)
    {
        var numbers = new long[CostFormula.NumberCount(shape)];
        for (var i = 0; i < numbers.Length; i++)
        {
            numbers[i] = ReadNumber();
        }

        return new(shape, numbers);
    }

    // As in the node, a missing number makes its builtin unaffordable.
    private long ReadNumber()
    {
        if (position < parameters.Count)
        {
            return parameters[position++];
        }

        MissingNumbers++;
        return long.MaxValue;
    }
}

/// <summary>What one builtin costs.</summary>
internal sealed class BuiltinPrice(CostFormula steps, CostFormula memory)
{
    public bool IsConstant { get; } = steps.IsConstant && memory.IsConstant;

    public Cost ConstantCost { get; } = new(steps.At(0, 0, 0, 0), memory.At(0, 0, 0, 0));

    public Cost At(long x, long y, long z, long u) => new(steps.At(x, y, z, u), memory.At(x, y, z, u));
}
