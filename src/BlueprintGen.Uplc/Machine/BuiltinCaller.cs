namespace BlueprintGen.Uplc;

/// <summary>
/// Calls a builtin that has its last argument: checks the arguments, charges for them, and only then runs it.
/// </summary>
internal static class BuiltinCaller
{
    public static CekValue Invoke(
        ref Call call,
        PartialBuiltin function,
        CekValue lastArgument,
        BuiltinPrice price,
        Meter meter
    )
    {
        var builtin = Builtins.All[function.Tag];
        var parameters = builtin.Parameters;
        call.Builtin = builtin;
        var index = parameters.Length - 1;
        call[index] = lastArgument;
        for (var earlier = function.Arguments; earlier is not null; earlier = earlier.Rest)
        {
            call[--index] = earlier.Top;
        }

        for (var i = 0; i < parameters.Length; i++)
        {
            if (!parameters[i].Accepts(call[i]))
            {
                throw WrongType(ref call, i);
            }
        }

        meter.Charge(price.IsConstant && !builtin.HasBounds ? price.ConstantCost : CostBySize(ref call, price));
        return builtin.Run(ref call);
    }

    private static Cost CostBySize(ref Call call, BuiltinPrice price)
    {
        var count = call.Builtin.Parameters.Length;
        var x = CheckedSize(ref call, 0);
        var y = count > 1 ? CheckedSize(ref call, 1) : 0;
        var z = count > 2 ? CheckedSize(ref call, 2) : 0;
        var u = count > 3 ? CheckedSize(ref call, 3) : 0;
        return price.At(x, y, z, u);
    }

    private static long CheckedSize(ref Call call, int index)
    {
        var parameter = call.Builtin.Parameters[index];
        var size = parameter.SizeOf(call[index], call.Dialect);
        if (
            size >= Parameter.SmallestUnboundedSize
            && parameter.IsBounded
            && call.Dialect.IsVersion11
            && !Parameter.IsWithinBounds(call[index])
        )
        {
            throw TooLarge(ref call, index);
        }

        return size;
    }

    private static EvaluationFailure WrongType(ref Call call, int index) =>
        call.Fail($"argument {index + 1} must be {call.Builtin.Parameters[index].Name}");

    private static EvaluationFailure TooLarge(ref Call call, int index) =>
        call.Fail(
            $"argument {index + 1} is over the limit of {Parameter.MaxIntegerBits} bits for an integer or "
                + $"{Parameter.MaxBytes} bytes"
        );
}
