using System.Collections.Immutable;
using BlueprintGen.Generator.Diagnostics;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Operations;

namespace BlueprintGen.Generator.Settings;

/// <summary>
/// .NET's generated configuration binder ignores type converters without a word, which can leave an app on mainnet.
/// </summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class GeneratedBinderAnalyzer : DiagnosticAnalyzer
{
    private static readonly HashSet<string> Binders =
    [
        "ConfigurationBinder",
        "OptionsBuilderConfigurationExtensions",
        "OptionsConfigurationServiceCollectionExtensions",
    ];

    private static readonly HashSet<string> TextTypes =
    [
        "BlueprintGen.Address",
        "BlueprintGen.ByteString",
        "BlueprintGen.Network",
        "BlueprintGen.OutputReference",
        "BlueprintGen.RewardAddress",
        "BlueprintGen.Transactions.Asset",
    ];

    /// <inheritdoc/>
    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics { get; } =
        ImmutableArray.Create(Descriptors.IgnoredSetting);

    /// <inheritdoc/>
    public override void Initialize(AnalysisContext context)
    {
        context.EnableConcurrentExecution();
        context.ConfigureGeneratedCodeAnalysis(GeneratedCodeAnalysisFlags.None);
        context.RegisterCompilationStartAction(start =>
        {
            var options = start.Options.AnalyzerConfigOptionsProvider.GlobalOptions;
            options.TryGetValue("build_property.EnableConfigurationBindingGenerator", out var isEnabled);
            if ("true".Equals(isEnabled, StringComparison.OrdinalIgnoreCase))
            {
                start.RegisterOperationAction(Analyze, OperationKind.Invocation);
            }
        });
    }

    private static void Analyze(OperationAnalysisContext context)
    {
        var call = (IInvocationOperation)context.Operation;
        if (!Binders.Contains(call.TargetMethod.ContainingType.Name))
        {
            return;
        }

        var seen = new HashSet<ISymbol>(SymbolEqualityComparer.Default);
        var bound = call.TargetMethod.TypeArguments.Concat(call.Arguments.Select(TypeGivenBy).OfType<ITypeSymbol>());
        var ignored = bound.SelectMany(type => Ignored(type, type.Name, seen)).Distinct().ToList();
        if (ignored.Count > 0)
        {
            context.ReportDiagnostic(
                Diagnostic.Create(Descriptors.IgnoredSetting, call.Syntax.GetLocation(), string.Join(", ", ignored))
            );
        }
    }

    private static ITypeSymbol? TypeGivenBy(IArgumentOperation argument) =>
        argument.Value switch
        {
            ITypeOfOperation given => given.TypeOperand,
            IConversionOperation conversion when argument.Parameter?.Name == "instance" => conversion.Operand.Type,
            _ => null,
        };

    private static IEnumerable<string> Ignored(ITypeSymbol type, string place, HashSet<ISymbol> seen)
    {
        if (IsTextType(type))
        {
            return [place];
        }

        if (type is IArrayTypeSymbol array)
        {
            return Ignored(array.ElementType, place, seen);
        }

        var inArguments = (type as INamedTypeSymbol)?.TypeArguments.SelectMany(argument =>
            Ignored(argument, place, seen)
        )
            ?? [];
        var isNew = seen.Add(type.OriginalDefinition);
        if (!isNew || type.ContainingNamespace?.ToDisplayString().Split('.')[0] is null or "System" or "BlueprintGen")
        {
            return inArguments;
        }

        // A property with no setter is not replaced, and may well be parsed from a string beside it.
        var inProperties = type.GetMembers()
            .OfType<IPropertySymbol>()
            .Where(property => property is { IsStatic: false, DeclaredAccessibility: Accessibility.Public })
            .Where(property => property.SetMethod is not null || !IsTextType(property.Type))
            .SelectMany(property => Ignored(property.Type, $"{type.Name}.{property.Name}", seen));
        return inArguments.Concat(inProperties).Concat(type.BaseType is { } parent ? Ignored(parent, place, seen) : []);
    }

    private static bool IsTextType(ITypeSymbol type) =>
        type is INamedTypeSymbol { OriginalDefinition.SpecialType: SpecialType.System_Nullable_T } nullable
            ? IsTextType(nullable.TypeArguments[0])
            : TextTypes.Contains($"{type.ContainingNamespace}.{type.Name}");
}
