using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace BlueprintGen.Uplc;

/// <summary>
/// One run of the CEK machine. The labels are the specification's two states, Compute and Return, and the step from
/// Return that applies a function. They are one method so that the machine's registers stay in the processor's.
/// </summary>
internal sealed class CekMachine(Term term, Dialect dialect, CostModel costs, Meter meter, List<byte[]> traces)
{
    // Every loop goes through a closure, so the budget is checked after so many have been entered.
    private const int ClosuresPerBatch = 64;

    // The computed fields of the constructors that are on the stack.
    private readonly List<CekValue> fields = [];
    private Frame[] frames = new Frame[64];
    private int top;

    public CekValue Run(ReadOnlySpan<CekValue> arguments)
    {
        meter.Charge(costs.Startup);
        for (var i = arguments.Length - 1; i >= 0; i--)
        {
            meter.Count(TermKind.Apply);
            meter.Count(TermKind.Constant);
            Push(FrameKind.LeftApplicationToValue, arguments[i]);
        }

        var value = Evaluate();
        meter.Settle();
        return value;
    }

    private CekValue Evaluate()
    {
        var call = new Call(dialect, traces);
        var nodes = term.Nodes;
        var untilSettling = ClosuresPerBatch;
        var scope = Scope.Empty;
        var position = 0;
        CekValue value;
        CekValue function;

        Compute:
        var node = nodes[position];
        meter.Count(node.Kind);
        switch (node.Kind)
        {
            case TermKind.Variable:
                value = scope.Find(node.Operand);
                goto Return;
            case TermKind.Delay:
                value = new(ValueKind.Delay, scope, position);
                goto Return;
            case TermKind.Lambda:
                value = new(ValueKind.Lambda, scope, position);
                goto Return;
            case TermKind.Apply:
                Push(FrameKind.LeftApplicationToTerm, Closure(scope, node.Operand));
                position++;
                goto Compute;
            case TermKind.Constant:
                value = term.Constants[node.Operand];
                goto Return;
            case TermKind.Force:
                Push(FrameKind.Force, default);
                position++;
                goto Compute;
            case TermKind.Builtin:
                value = Builtins.Values[node.Operand];
                goto Return;
            case TermKind.Constr when term.Branchings[node.Operand].Children.Length == 0:
                value = new(ValueKind.Constr, null, node.Operand);
                goto Return;
            case TermKind.Constr:
                Push(FrameKind.ConstructorArgument, Closure(scope, node.Operand));

                position++;
                goto Compute;
            case TermKind.Case:
                Push(FrameKind.CaseScrutinee, Closure(scope, node.Operand));
                position++;
                goto Compute;
            default:
                throw MachineFailures.ErrorTerm(node);
        }

        Return:
        ref var frame = ref frames[top];
        switch (frame.Kind)
        {
            case FrameKind.LeftApplicationToTerm:
                scope = (Scope)frame.Value.Reference!;
                position = (int)frame.Value.Payload;
                frame.Kind = FrameKind.RightApplication;
                frame.Value = value;
                goto Compute;
            case FrameKind.RightApplication:
                function = frame.Value;
                top--;
                goto Apply;
            case FrameKind.LeftApplicationToValue:
                function = value;
                value = frame.Value;
                top--;
                goto Apply;
            case FrameKind.Force when value.Kind == ValueKind.Delay:
                top--;
                scope = (Scope)value.Reference!;
                position = (int)value.Payload + 1;
                goto EnterClosure;
            case FrameKind.Force:
                top--;
                value = ForceBuiltin(value);
                goto Return;

            case FrameKind.LeftApplicationToFields:
                function = value;
                value = NextField(ref frame);
                goto Apply;
            case FrameKind.ConstructorArgument:
                var children = term.Branchings[frame.Value.Payload].Children;
                fields.Add(value);
                frame.Count++;
                if (frame.Count == children.Length)
                {
                    value = FinishConstructor();
                    goto Return;
                }

                scope = (Scope)frame.Value.Reference!;
                position = children[frame.Count];
                goto Compute;
            case FrameKind.CaseScrutinee:
                scope = (Scope)frame.Value.Reference!;
                top--;
                position = ChooseBranch(value, term.Branchings[frame.Value.Payload].Children);
                goto Compute;
            default:
                return value;
        }

        Apply:
        if (function.Kind != ValueKind.Lambda)
        {
            value = ApplyBuiltin(ref call, function, value);
            goto Return;
        }

        scope = new(value, (Scope)function.Reference!);
        position = (int)function.Payload + 1;

        EnterClosure:
        untilSettling--;
        if (untilSettling == 0)
        {
            untilSettling = ClosuresPerBatch;
            meter.Settle();
        }

        goto Compute;
    }

    /// <summary>A scope with a position or a branching, for a frame.</summary>
    private static CekValue Closure(Scope scope, int operand) => new(ValueKind.Delay, scope, operand);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Push(FrameKind kind, CekValue value)
    {
        top++;
        if (top == frames.Length)
        {
            Array.Resize(ref frames, 2 * top);
        }

        ref var frame = ref frames[top];
        frame.Kind = kind;
        frame.Count = 0;
        frame.Value = value;
    }

    private static CekValue ForceBuiltin(CekValue value)
    {
        var builtin = new PartialBuiltin(value);
        return value.Kind == ValueKind.Builtin && builtin.MissingForces > 0
            ? builtin.Forced()
            : throw MachineFailures.NotForceable(value);
    }

    private CekValue ApplyBuiltin(ref Call call, CekValue function, CekValue argument)
    {
        var builtin = new PartialBuiltin(function);
        if (function.Kind != ValueKind.Builtin || builtin.MissingForces > 0)
        {
            throw MachineFailures.NotApplicable(function, argument);
        }

        return builtin.MissingArguments > 1
            ? builtin.With(argument)
            : BuiltinCaller.Invoke(ref call, builtin, argument, costs.BuiltinPrices[builtin.Tag], meter);
    }

    private CekValue FinishConstructor()
    {
        var frame = frames[top--];
        var start = fields.Count - frame.Count;
        var values = CollectionsMarshal.AsSpan(fields)[start..].ToArray();
        CollectionsMarshal.SetCount(fields, start);
        return new(ValueKind.Constr, values, frame.Value.Payload);
    }

    private CekValue NextField(ref Frame frame)
    {
        var values = (CekValue[])frame.Value.Reference!;
        var field = values[frame.Count++];
        if (frame.Count == values.Length)
        {
            top--;
        }

        return field;
    }

    /// <summary>Gives the position of the branch for a value, and pushes what the branch is applied to.</summary>
    private int ChooseBranch(CekValue scrutinee, int[] branches)
    {
        var branch = scrutinee.Kind switch
        {
            ValueKind.Constr => term.Branchings[scrutinee.Payload].Tag,
            _ when dialect.IsVersion11 => BranchOfConstant(scrutinee, branches.Length),
            _ => ulong.MaxValue,
        };
        if (branch >= (ulong)branches.Length)
        {
            throw MachineFailures.NoBranch(scrutinee, branch, branches.Length, dialect);
        }

        switch (scrutinee.Kind)
        {
            case ValueKind.Constr when scrutinee.Reference is not null:
                Push(FrameKind.LeftApplicationToFields, scrutinee);
                break;
            case ValueKind.Pair:
                Push(FrameKind.LeftApplicationToValue, scrutinee.Pair.Second);
                Push(FrameKind.LeftApplicationToValue, scrutinee.Pair.First);
                break;
            case ValueKind.List when !scrutinee.List.IsEmpty:
                Push(FrameKind.LeftApplicationToValue, CekValue.Of(scrutinee.List.Tail!));
                Push(FrameKind.LeftApplicationToValue, scrutinee.List.Head);
                break;
        }

        return branches[branch];
    }

    private static ulong BranchOfConstant(CekValue constant, int branches) =>
        constant.Kind switch
        {
            ValueKind.Unit or ValueKind.Pair when branches == 1 => 0,
            ValueKind.Bool when branches <= 2 => constant.Bool ? 1u : 0,
            ValueKind.List when branches <= 2 => constant.List.IsEmpty ? 1u : 0,
            ValueKind.Integer when constant.IsSmall && constant.Payload >= 0 => (ulong)constant.Payload,
            _ => ulong.MaxValue,
        };
}
