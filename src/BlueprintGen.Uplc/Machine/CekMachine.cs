using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace BlueprintGen.Uplc;

/// <summary>
/// One run of the CEK machine. The labels are the specification's two states, Compute and Return, and the two steps from
/// Return that force and apply a value. They are one method so that the machine's registers stay in the processor's,
/// and they test for the commonest cases first, which is predicted better than a switch.
/// </summary>
internal sealed class CekMachine(Term term, Dialect dialect, CostModel costs, Meter meter, List<byte[]> traces)
{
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
        var scope = Scope.Empty;
        var position = 0;
        CekValue value;
        CekValue function;

        Compute:
        var node = nodes[position];
        if (node.Kind == TermKind.Apply)
        {
            meter.Count(TermKind.Apply);
            var argument = nodes[node.Operand];
            if (argument.IsImmediate)
            {
                Push(FrameKind.LeftApplicationToValue, Immediate(argument, node.Operand, scope));
            }
            else
            {
                Push(FrameKind.LeftApplicationToTerm, Closure(scope, node.Operand));
            }

            position++;
            goto Compute;
        }

        // A lambda whose argument is waiting needs no closure.
        if (node.Kind == TermKind.Lambda && frames[top].Kind == FrameKind.LeftApplicationToValue)
        {
            meter.Count(TermKind.Lambda);
            scope = scope.Bind(frames[top--].Value);
            position++;
            goto Compute;
        }

        if (node.IsImmediate)
        {
            value = Immediate(node, position, scope);
            goto Return;
        }

        meter.Count(node.Kind);
        position++;
        if (node.Kind == TermKind.Force)
        {
            var forced = nodes[position];
            if (forced.IsImmediate)
            {
                value = Immediate(forced, position, scope);
                goto Force;
            }

            Push(FrameKind.Force, default);
            goto Compute;
        }

        if (node.Kind == TermKind.Error)
        {
            throw MachineFailures.ErrorTerm(node);
        }

        if (node.Kind == TermKind.Case || term.Branchings[node.Operand].Children.Length > 0)
        {
            Push(
                node.Kind == TermKind.Case ? FrameKind.CaseScrutinee : FrameKind.ConstructorArgument,
                Closure(scope, node.Operand)
            );
            goto Compute;
        }

        value = new(ValueKind.Constr, null, node.Operand);

        Return:
        ref var frame = ref frames[top];
        if (frame.Kind == FrameKind.LeftApplicationToValue)
        {
            function = value;
            value = frame.Value;
            top--;
            goto Apply;
        }

        if (frame.Kind == FrameKind.RightApplication)
        {
            function = frame.Value;
            top--;
            goto Apply;
        }

        if (frame.Kind == FrameKind.LeftApplicationToTerm)
        {
            scope = (Scope)frame.Value.Reference!;
            position = (int)frame.Value.Payload;
            frame.Kind = FrameKind.RightApplication;
            frame.Value = value;
            meter.Jump();
            goto Compute;
        }

        switch (frame.Kind)
        {
            case FrameKind.Force:
                top--;
                goto Force;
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
                meter.Jump();
                goto Compute;
            case FrameKind.CaseScrutinee:
                scope = (Scope)frame.Value.Reference!;
                top--;
                position = ChooseBranch(value, term.Branchings[frame.Value.Payload].Children);
                meter.Jump();
                goto Compute;
            default:
                return value;
        }

        Force:
        if (value.Kind != ValueKind.Delay)
        {
            value = ForceBuiltin(value);
            goto Return;
        }

        scope = (Scope)value.Reference!;
        position = (int)value.Payload + 1;
        meter.Jump();
        goto Compute;

        Apply:
        if (function.Kind != ValueKind.Lambda)
        {
            value = ApplyBuiltin(ref call, function, value);
            goto Return;
        }

        scope = ((Scope)function.Reference!).Bind(value);
        position = (int)function.Payload + 1;
        meter.Jump();
        goto Compute;
    }

    /// <summary>
    /// Computes a term that gives its value in one step. That cannot fail or trace, so it may be done early, with no frame.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private CekValue Immediate(Node node, int position, Scope scope)
    {
        meter.Count(node.Kind);
        if (node.Kind == TermKind.Variable)
        {
            return scope.Find(node.Operand);
        }

        if (node.Kind <= TermKind.Lambda)
        {
            return new(ValueKind.Delay + (byte)(node.Kind - TermKind.Delay), scope, position);
        }

        return (node.Kind == TermKind.Constant ? term.Constants : Builtins.Values)[node.Operand];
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
