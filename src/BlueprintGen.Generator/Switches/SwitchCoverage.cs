using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace BlueprintGen.Generator.Switches;

/// <summary>
/// Works out which cases of a closed union or enum a switch leaves out. An arm with a <c>when</c> covers nothing.
/// </summary>
internal static class SwitchCoverage
{
    private const string Marker = "BlueprintGen.CompilerServices.ClosedUnionAttribute";

    /// <summary>
    /// The switch's type and the cases that it misses, which may include null. It is null for a type that is not
    /// closed.
    /// </summary>
    public static (ITypeSymbol Type, List<ISymbol?> Missing)? Of(IOperation? operation)
    {
        var (value, tests) = operation switch
        {
            ISwitchExpressionOperation expression => (
                expression.Value,
                expression.Arms.Where(arm => arm.Guard is null).Select(IOperation (arm) => arm.Pattern).ToList()
            ),
            ISwitchOperation statement => (
                statement.Value,
                [.. statement.Cases.SelectMany(section => section.Clauses).Select(TestOf).OfType<IOperation>()]
            ),
            _ => default,
        };
        if (value?.Type is not { } type || !IsClosed(Underlying(type)))
        {
            return null;
        }

        // A statement just passes over null. An expression throws, and the compiler would say so only once all else is
        // covered.
        var mayBeNull =
            operation is ISwitchExpressionOperation
            && value.SemanticModel?.GetTypeInfo(value.Syntax).Nullability.FlowState == NullableFlowState.MaybeNull;
        return (Underlying(type), [.. Missing(type, tests, mayBeNull).Select(missing => missing as ISymbol)]);
    }

    private static IOperation? TestOf(ICaseClauseOperation clause) =>
        clause switch
        {
            IPatternCaseClauseOperation pattern => pattern.Guard is null ? pattern.Pattern : null,
            _ => clause,
        };

    private static ITypeSymbol Underlying(ITypeSymbol type) =>
        type is INamedTypeSymbol { OriginalDefinition.SpecialType: SpecialType.System_Nullable_T } nullable
            ? nullable.TypeArguments[0]
            : type;

    private static bool IsClosed(ITypeSymbol type) =>
        type.GetAttributes().Any(attribute => attribute.AttributeClass?.ToDisplayString() == Marker);

    /// <summary>
    /// A case is a nested type, an enum's member, a boolean or null. Any other type is one case of its own.
    /// </summary>
    private static IEnumerable<object?> Cases(ITypeSymbol type)
    {
        if (type.SpecialType == SpecialType.System_Boolean)
        {
            return [false, true];
        }

        if (!IsClosed(type))
        {
            return [type];
        }

        if (type.TypeKind == TypeKind.Enum)
        {
            return type.GetMembers().OfType<IFieldSymbol>().Where(member => member.HasConstantValue);
        }

        return type.GetTypeMembers().Where(nested => SymbolEqualityComparer.Default.Equals(nested.BaseType, type));
    }

    private static IEnumerable<object?> Missing(ITypeSymbol declared, List<IOperation> tests, bool mayBeNull)
    {
        var cases = Cases(Underlying(declared));
        return (mayBeNull ? cases.Append(null) : cases).Where(option =>
            !tests.Exists(test => Matches(test, option) == true) && !CoveredByParts(tests, option)
        );
    }

    /// <summary>
    /// Whether arms that differ in one member cover that member between them, as <c>Order(Buy)</c> and
    /// <c>Order(Sell)</c> do.
    /// </summary>
    private static bool CoveredByParts(List<IOperation> tests, object? option) =>
        tests
            .OfType<IRecursivePatternOperation>()
            .Where(pattern => IsOfType(option, pattern.MatchedType) == true)
            .Select(pattern => RefutableParts(pattern).Take(2).ToList())
            .Where(parts => parts.Count == 1)
            .GroupBy(parts => parts[0].Member, parts => parts[0].Pattern)
            .Any(member => !Missing(member.First().InputType, [.. member], CanBeNull(member.First().InputType)).Any());

    private static bool CanBeNull(ITypeSymbol type) =>
        type.NullableAnnotation == NullableAnnotation.Annotated
        || !SymbolEqualityComparer.Default.Equals(Underlying(type), type);

    private static IEnumerable<(string Member, IPatternOperation Pattern)> RefutableParts(
        IRecursivePatternOperation pattern
    ) =>
        pattern
            .DeconstructionSubpatterns.Select(
                (part, i) =>
                    (
                        Member: (pattern.DeconstructSymbol as IMethodSymbol)?.Parameters.ElementAtOrDefault(i)?.Name
                            ?? $"{i}",
                        Pattern: part
                    )
            )
            .Concat(pattern.PropertySubpatterns.Select(part => (Member: part.Member.Syntax.ToString(), part.Pattern)))
            .Where(part =>
                Matches(part.Pattern, Underlying(part.Pattern.InputType)) != true
                || (CanBeNull(part.Pattern.InputType) && Matches(part.Pattern, null) != true)
            );

    /// <summary>
    /// True if the test takes every value of the case, false if it takes none, and null if it takes some or that is not
    /// known.
    /// </summary>
    private static bool? Matches(IOperation test, object? option) =>
        test switch
        {
            IDiscardPatternOperation
            or IDefaultCaseClauseOperation
            or IDeclarationPatternOperation { MatchesNull: true } => true,
            IDeclarationPatternOperation declaration => IsOfType(option, declaration.MatchedType),
            ITypePatternOperation type => IsOfType(option, type.MatchedType),
            IRecursivePatternOperation recursive => IsOfType(option, recursive.MatchedType)
                & (RefutableParts(recursive).Any() ? null : true),
            IConstantPatternOperation constant => IsConstant(option, constant.Value),
            ISingleValueCaseClauseOperation clause => IsConstant(option, clause.Value),
            INegatedPatternOperation negated => !Matches(negated.Pattern, option),
            IBinaryPatternOperation { OperatorKind: BinaryOperatorKind.Or } either => Matches(
                either.LeftPattern,
                option
            ) | Matches(either.RightPattern, option),
            IBinaryPatternOperation both => Matches(both.LeftPattern, option) & Matches(both.RightPattern, option),
            IRelationalPatternOperation { Value.ConstantValue.Value: { } bound } relation
                when option is IFieldSymbol { ConstantValue: IComparable member }
                    && member.GetType() == bound.GetType() => Satisfies(relation.OperatorKind, member.CompareTo(bound)),
            _ => null,
        };

    private static bool Satisfies(BinaryOperatorKind relation, int order) =>
        relation switch
        {
            BinaryOperatorKind.LessThan => order < 0,
            BinaryOperatorKind.LessThanOrEqual => order <= 0,
            BinaryOperatorKind.GreaterThan => order > 0,
            BinaryOperatorKind.GreaterThanOrEqual => order >= 0,
            _ => false,
        };

    private static bool? IsConstant(object? option, IOperation value)
    {
        var operand = value is IConversionOperation { ConstantValue.HasValue: false } conversion
            ? conversion.Operand
            : value;
        var constant = operand.ConstantValue.Value;
        return option switch
        {
            ITypeSymbol => constant is null ? false : null,
            IFieldSymbol member => Equals(member.ConstantValue, constant),
            _ => Equals(option, constant),
        };
    }

    private static bool? IsOfType(object? option, ITypeSymbol? tested)
    {
        if (option is not ITypeSymbol type)
        {
            return option is not null;
        }

        for (var ancestor = type; ancestor is not null; ancestor = ancestor.BaseType)
        {
            if (
                SymbolEqualityComparer.Default.Equals(ancestor, tested)
                || ancestor.AllInterfaces.Contains(tested, SymbolEqualityComparer.Default)
            )
            {
                return true;
            }
        }

        return type.IsSealed ? false : null;
    }
}
