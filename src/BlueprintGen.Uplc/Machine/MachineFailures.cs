using static BlueprintGen.Uplc.EvaluationFailure;

namespace BlueprintGen.Uplc;

/// <summary>The ways in which the machine itself gets stuck.</summary>
internal static class MachineFailures
{
    public static EvaluationFailure ErrorTerm(Node node) =>
        new(
            node == Node.FreeVariable
                ? "The script reached a free variable."
                : "The script reached (error), which is how a validator refuses."
        );

    public static EvaluationFailure NotForceable(CekValue value) =>
        new($"The script forced {Describe(value)}, which takes no force here.");

    public static EvaluationFailure NotApplicable(CekValue function, CekValue argument)
    {
        var problem = function.Kind == ValueKind.Builtin ? "must be forced first" : "is not a function";
        return new($"The script applied {Describe(function)}, which {problem}, to {Describe(argument)}.");
    }

    public static EvaluationFailure NoBranch(CekValue scrutinee, ulong tag, int branches, Dialect dialect)
    {
        var subject = scrutinee.Kind == ValueKind.Constr ? $"constr {tag}" : Describe(scrutinee);
        return new($"A case of {branches} branches cannot take {subject} in {dialect}.");
    }
}
