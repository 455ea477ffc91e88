namespace BlueprintGen.Uplc;

/// <summary>Turns a value back into a closed term, by putting each captured value in its variable's place.</summary>
internal sealed class Discharger(Term source)
{
    private const int MaxConstantWords = 1 << 24;
    private readonly TermBuilder builder = new();
    private readonly Stack<Work> pending = new();
    private readonly Stack<CekValue> unmeasured = new();
    private long constantWords;

    public Term Discharge(CekValue result)
    {
        pending.Push(new(result));
        while (pending.TryPop(out var work))
        {
            if (builder.IsFull)
            {
                throw TooLarge();
            }

            if (work.Scope is null)
            {
                AddValue(work.Value);
            }
            else
            {
                AddTerm(work);
            }
        }

        return builder.Build();
    }

    private static InvalidOperationException TooLarge() => new("The result is too large to write out as a term.");

    private static long WordsOf(CekValue constant) =>
        constant.Kind switch
        {
            _ when constant.IsData => constant.DataSize,
            ValueKind.Integer => constant.IntegerSize,
            ValueKind.Bytes or ValueKind.String => constant.BytesSize,
            ValueKind.Coins => 1 + constant.Coins.Count,
            _ => 1,
        };

    private static IEnumerable<CekValue> PartsOf(CekValue constant) =>
        constant.Kind switch
        {
            ValueKind.List => constant.List.Items(),
            ValueKind.Array => constant.Array.Items,
            ValueKind.Pair => [constant.Pair.First, constant.Pair.Second],
            _ => [],
        };

    /// <summary>A constant can share parts too, and whoever prints or compares the term visits each of them.</summary>
    private void Measure(CekValue constant)
    {
        constantWords += constant.Type.TagCount - 1;
        unmeasured.Push(constant);
        while (unmeasured.TryPop(out var next))
        {
            constantWords = Saturating.Add(constantWords, WordsOf(next));
            if (constantWords > MaxConstantWords)
            {
                throw TooLarge();
            }

            foreach (var part in PartsOf(next))
            {
                unmeasured.Push(part);
            }
        }
    }

    private void AddValue(CekValue value)
    {
        switch (value.Kind)
        {
            case ValueKind.Lambda or ValueKind.Delay:
                pending.Push(new(default, (Scope)value.Reference!, (int)value.Payload));
                break;
            case ValueKind.Constr:
                var fields = (CekValue[]?)value.Reference ?? [];
                builder.AddBranching(TermKind.Constr, source.Branchings[value.Payload].Tag, fields.Length);
                foreach (var field in Enumerable.Reverse(fields))
                {
                    pending.Push(new(field));
                }

                break;
            case ValueKind.Builtin:
                AddBuiltin(new(value));
                break;
            default:
                Measure(value);
                builder.Add(builder.Tables.Constant(value));
                break;
        }
    }

    private void AddBuiltin(PartialBuiltin builtin)
    {
        for (var argument = builtin.Arguments; argument is not null; argument = argument.Rest)
        {
            builder.Add(new(TermKind.Apply));
            pending.Push(new(argument.Top));
        }

        for (var forces = builtin.MissingForces; forces < Builtins.All[builtin.Tag].Forces; forces++)
        {
            builder.Add(new(TermKind.Force));
        }

        builder.Add(builder.Tables.Builtin(builtin.Tag));
    }

    private void AddTerm(Work work)
    {
        var node = source.Nodes[work.Position];
        var firstChild = work with { Position = work.Position + 1 };
        switch (node.Kind)
        {
            case TermKind.Variable when node.Operand > work.Lambdas:
                pending.Push(new(work.Scope!.Find(node.Operand - work.Lambdas)));
                break;
            case TermKind.Constant:
                AddValue(source.Constants[node.Operand]);
                break;
            case TermKind.Builtin:
                builder.Add(builder.Tables.Builtin(node.Operand));
                break;
            case TermKind.Lambda or TermKind.Delay or TermKind.Force:
                builder.Add(node);
                pending.Push(firstChild with { Lambdas = work.Lambdas + (node.Kind == TermKind.Lambda ? 1 : 0) });
                break;
            case TermKind.Apply:
                builder.Add(node);
                pending.Push(work with { Position = node.Operand });
                pending.Push(firstChild);
                break;
            case TermKind.Constr or TermKind.Case:
                var (tag, children) = source.Branchings[node.Operand];
                builder.AddBranching(node.Kind, tag, children.Length);
                foreach (var child in Enumerable.Reverse(children))
                {
                    pending.Push(work with { Position = child });
                }

                if (node.Kind == TermKind.Case)
                {
                    pending.Push(firstChild);
                }

                break;
            default:
                builder.Add(node);
                break;
        }
    }

    /// <summary>A value, or with a scope, a term that stands under so many of its closure's own lambdas.</summary>
    private readonly record struct Work(CekValue Value, Scope? Scope = null, int Position = 0, int Lambdas = 0);
}
