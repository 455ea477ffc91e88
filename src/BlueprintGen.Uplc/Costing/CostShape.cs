namespace BlueprintGen.Uplc;

/// <summary>
/// The form of a builtin's cost in the sizes x, y, z and u of its arguments, named as in the Plutus cost model.
/// </summary>
internal enum CostShape
{
    Constant,
    LinearInX,
    LinearInY,
    LinearInZ,
    LinearInU,
    AddedSizes,
    MultipliedSizes,
    MinSize,
    MaxSize,
    LinearInMaxYZ,
    LiteralInYOrLinearInZ,
    SubtractedSizes,
    LinearInY2,
    LinearOnDiagonal,
    LinearInYAndZ,
    QuadraticInX,
    QuadraticInY,
    QuadraticInZ,
    ExpMod,
    WithInteractionInXAndY,
    ConstAboveDiagonalLinear,
    ConstAboveDiagonalMultiplied,
    ConstAboveDiagonalQuadratic,
    AboveAndBelowDiagonalMultiplied,
    AboveAndBelowDiagonalQuadratic,
}
