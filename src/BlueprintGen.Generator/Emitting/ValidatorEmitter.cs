using BlueprintGen.Generator.Modeling;
using BlueprintGen.Generator.Naming;
using BlueprintGen.Generator.Reading;

namespace BlueprintGen.Generator.Emitting;

/// <summary>Writes a validator's class.</summary>
internal sealed class ValidatorEmitter(CodeWriter code, Validator validator, NameTable names, Syntax syntax)
{
    private readonly string name = names.Validators[validator].Name;

    public void Emit(string accessibility)
    {
        var script = validator.Script;
        var titles = string.Join(
            ", ",
            validator.Handlers.Select(handler => handler.Title).Distinct().Select(DocText.Code)
        );
        var description = validator
            .Handlers.Select(handler => DocText.Of(handler.Description))
            .FirstOrDefault(text => text is not null);
        var whenHashed = validator.Parameters.Count > 0 ? " before the parameters are applied" : "";
        code.Summary(description ?? $"The blueprint's {titles}.")
            .Doc("remarks", $"Plutus V{script.Version}. Its hash{whenHashed} is <c>{script.Hash}</c>.")
            .Open($"{accessibility} sealed partial class {name} : {syntax.Runtime}PlutusValidator");
        if (validator.Parameters.Count == 0)
        {
            code.Line($"private static {name}? instance;");
        }

        var handlers = string.Join(", ", validator.Handlers.Select(handler => $"(({name})self).{handler.Purpose}"));
        code.Gap()
            .Line(
                $"private {name}({syntax.Runtime}PlutusScript script) : base(script, static self => [{handlers}]) {{ }}"
            );
        if (validator.Parameters.Count == 0)
        {
            code.Gap()
                .Summary("The validator, which has no parameters.")
                .Line($"public static {name} Instance => instance ??= new({syntax.Script(script)});");
        }
        else
        {
            EmitApply();
        }

        code.Gap()
            .Summary(
                "Wraps code that is already finished, such as a script from the chain. Only its Plutus version is checked."
            )
            .Line($"public static {name} FromApplied({syntax.Runtime}PlutusScript script) =>")
            .Indent()
            .Line(
                $"new({syntax.Services}GeneratedScripts.Require(script, {syntax.Runtime}PlutusVersion.V{script.Version}));"
            )
            .Indent(-1);
        foreach (var handler in validator.Handlers)
        {
            EmitHandler(handler);
        }

        code.Close();
    }

    private void EmitApply()
    {
        const string summary = "Applies the parameters, which gives the script its final hash and address.";
        var hasTwoReadings = validator.Parameters.Any(parameter => parameter.Unwrapped != parameter.Constant);
        code.Gap().Summary(summary);
        if (validator.MayBeApplied)
        {
            code.Doc(
                "remarks",
                "Some Plinth blueprints list parameters that their code already holds, and the file cannot show it.\n"
                    + "If yours does, applying them again gives a script that locks its funds for ever: pass the script from\n"
                    + "<c>Blueprint.Validators</c> to <see cref=\"FromApplied\"/> instead."
            );
        }

        if (hasTwoReadings)
        {
            code.Doc(
                "remarks",
                "This is for a Scalus script that takes its parameters as <c>Data</c>, and the file cannot show whether it does.\n"
                    + "If it takes them as <c>BigInt</c> or <c>ByteString</c>, this gives a script that locks its funds for ever:\n"
                    + "use <see cref=\"ApplyAsConstants\"/> instead."
            );
        }

        EmitApplyMethod("Apply", parameter => parameter.Constant);
        if (hasTwoReadings)
        {
            code.Gap()
                .Summary(summary)
                .Doc(
                    "remarks",
                    "This is for a Scalus script that takes integers, bytes and pairs as plain values.\n"
                        + "For one that takes <c>Data</c>, use <see cref=\"Apply\"/>."
                );
            EmitApplyMethod("ApplyAsConstants", parameter => parameter.Unwrapped);
        }
    }

    private void EmitApplyMethod(string method, Func<Parameter, Constant> constantOf)
    {
        var parameters = validator.Parameters;

        for (var i = 0; i < parameters.Count; i++)
        {
            code.Param(names.Fields[parameters[i].Field], DocText.Of(parameters[i].Field, $"Parameter {i + 1}."));
        }

        var allData = parameters.All(parameter => constantOf(parameter) == Constant.Data);
        var arguments = parameters
            .Select(parameter =>
                (
                    Constant: constantOf(parameter),
                    Data: $"{syntax.Codec(parameter.Field.Type)}.ToPlutusData({NameOf(parameter)})"
                )
            )
            .Select(argument => allData ? argument.Data : $"({Builtin(argument.Constant)}, {argument.Data})")
            .ToList();
        code.List(
                $"public static {name} {method}(",
                [.. parameters.Select(parameter => $"{syntax.Type(parameter.Field.Type)} {NameOf(parameter)}")],
                ") =>"
            )
            .Indent();
        var script = syntax.Script(validator.Script);
        if (allData)
        {
            code.List($"new({script}.Apply(", arguments, "));");
        }
        else
        {
            code.List($"new({syntax.Services}GeneratedScripts.Apply(", [script, .. arguments], "));");
        }

        code.Indent(-1);
    }

    private void EmitHandler(Handler handler)
    {
        var redeemer = handler.WrapsRedeemer
            ? $"{syntax.Services}Codecs.WrappedRedeemer({syntax.Codec(handler.Redeemer)})"
            : syntax.Codec(handler.Redeemer);
        var datumType = handler.Datum is null ? "" : $"{syntax.Type(handler.Datum)}, ";
        var datumCodec = handler.Datum is null ? "" : $"{syntax.Codec(handler.Datum)}, ";
        var handlerType = $"{syntax.Runtime}{handler.Purpose}Handler<{datumType}{syntax.Type(handler.Redeemer)}>";
        var wrapperNote = handler.WrapsRedeemer ? " The redeemer's wrapper is added for you." : "";
        var action = handler.Purpose switch
        {
            Purpose.Spend => "Spends a UTxO at this validator's address",
            Purpose.Mint => "Mints or burns tokens under this validator's policy",
            Purpose.Withdraw => "Withdraws from this validator's reward account",
            Purpose.Publish => "Publishes a certificate for this validator's credential",
            Purpose.Vote => "Votes on a governance action",
            Purpose.Propose => "Guards a governance proposal",
            _ => "Runs for every purpose that has no handler of its own",
        };
        var purposeNote = handler.IsPresumed
            ? " The blueprint does not tell which purpose is meant, so the script may refuse this one."
            : "";
        code.Gap().Summary($"{action}: the blueprint's {DocText.Code(handler.Title)}.{wrapperNote}{purposeNote}");
        code.Line($"public {handlerType} {handler.Purpose} =>")
            .Indent()
            .Line($"new(Script, {datumCodec}{redeemer});")
            .Indent(-1);
    }

    private string NameOf(Parameter parameter) => Identifiers.Escape(names.Fields[parameter.Field]);

    private string Builtin(Constant constant) =>
        $"{syntax.Services}BuiltinType."
        + constant.Kind switch
        {
            SchemaKind.None => "Data",
            SchemaKind.String => "Text",
            SchemaKind.List or SchemaKind.Pair =>
                $"{constant.Kind}({string.Join(", ", constant.Parts.Select(Builtin))})",
            var kind => $"{kind}",
        };
}
