namespace BlueprintGen.Uplc;

/// <summary>Ends a run. It never leaves this library: a failing script is a result.</summary>
internal sealed class EvaluationFailure(string message) : Exception(message)
{
    private const int ShownLength = 200;

    public static string Describe(CekValue value) =>
        value.Kind switch
        {
            ValueKind.Lambda => "a function",
            ValueKind.Delay => "a delayed term",
            ValueKind.Constr => "a constr",
            ValueKind.Builtin => $"the builtin {Builtins.All[new PartialBuiltin(value).Tag].Name}",
            _ => $"(con {ConstantPrinter.Print(value, ShownLength)})",
        };
}
