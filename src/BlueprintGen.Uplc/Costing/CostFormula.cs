using static BlueprintGen.Uplc.Saturating;

namespace BlueprintGen.Uplc;

/// <summary>A shape with its numbers, in the order of the protocol parameters.</summary>
internal readonly struct CostFormula(CostShape shape, long[] numbers)
{
    public bool IsConstant => shape == CostShape.Constant;

    public static int NumberCount(CostShape shape) =>
        shape switch
        {
            CostShape.Constant => 1,
            <= CostShape.LiteralInYOrLinearInZ => 2,
            CostShape.WithInteractionInXAndY or CostShape.ConstAboveDiagonalLinear => 4,
            CostShape.ConstAboveDiagonalQuadratic or CostShape.AboveAndBelowDiagonalQuadratic => 8,
            _ => 3,
        };

    public long At(long x, long y, long z, long u) =>
        shape switch
        {
            CostShape.Constant => numbers[0],
            CostShape.LinearInX => Linear(0, 1, x),
            CostShape.LinearInY => Linear(0, 1, y),
            CostShape.LinearInZ => Linear(0, 1, z),
            CostShape.LinearInU => Linear(0, 1, u),
            CostShape.AddedSizes => Linear(0, 1, Add(x, y)),
            CostShape.MultipliedSizes => Linear(0, 1, Multiply(x, y)),
            CostShape.MinSize => Linear(0, 1, Math.Min(x, y)),
            CostShape.MaxSize => Linear(0, 1, Math.Max(x, y)),
            CostShape.LinearOnDiagonal => x == y ? Linear(1, 2, x) : numbers[0],
            _ => Rarer(x, y, z),
        };

    private long Rarer(long x, long y, long z) =>
        shape switch
        {
            CostShape.LinearInMaxYZ => Linear(0, 1, Math.Max(y, z)),
            CostShape.LiteralInYOrLinearInZ => y == 0 ? Linear(0, 1, z) : y,
            CostShape.SubtractedSizes => Linear(0, 2, Math.Max(numbers[1], x - y)),
            CostShape.LinearInY2 => Linear(0, 2, y),
            CostShape.LinearInYAndZ => Add(Linear(0, 1, y), Term(2, z)),
            CostShape.QuadraticInX => Quadratic(x),
            CostShape.QuadraticInY => Quadratic(y),
            CostShape.QuadraticInZ => Quadratic(z),
            CostShape.ExpMod => ExpMod(x, y, z),
            CostShape.WithInteractionInXAndY => Sum([Linear(0, 1, x), Term(2, y), Term(3, x, y)]),
            CostShape.AboveAndBelowDiagonalMultiplied => Linear(1, 2, Multiply(x, y)),
            CostShape.AboveAndBelowDiagonalQuadratic => Quadratic(Math.Max(x, y), Math.Min(x, y)),
            _ when x < y => numbers[0],
            CostShape.ConstAboveDiagonalLinear => Add(Linear(1, 2, x), Term(3, y)),
            CostShape.ConstAboveDiagonalMultiplied => Linear(1, 2, Multiply(x, y)),
            _ => Quadratic(x, y),
        };

    private long Linear(int intercept, int slope, long size) => Add(numbers[intercept], Multiply(numbers[slope], size));

    private long Quadratic(long size) => Add(Linear(0, 1, size), Term(2, size, size));

    // The numbers are the constant, c00, c01, c02, c10, c11, c20 and the minimum.
    private long Quadratic(long x, long y) =>
        Math.Max(numbers[7], Sum([numbers[1], Term(4, x), Term(2, y), Term(6, x, x), Term(5, x, y), Term(3, y, y)]));

    private long ExpMod(long x, long y, long z)
    {
        var cost = Sum([numbers[0], Term(1, y, z), Multiply(Term(2, y, z), z)]);
        return x > z ? Add(cost, cost >> 1) : cost;
    }

    private long Term(int coefficient, long size, long otherSize = 1) =>
        Multiply(Multiply(numbers[coefficient], size), otherSize);

    private static long Sum(ReadOnlySpan<long> terms)
    {
        var sum = 0L;
        foreach (var term in terms)
        {
            sum = Add(sum, term);
        }

        return sum;
    }
}
