using BlueprintGen.Generator.Diagnostics;

namespace BlueprintGen.Generator.Reading;

/// <summary>Reads the entries of <c>validators</c>.</summary>
internal sealed class ValidatorReader(SchemaReader schemas, ProblemLog log)
{
    public static Purpose? PurposeNamed(string name) =>
        name switch
        {
            "spend" => Purpose.Spend,
            "mint" => Purpose.Mint,
            "withdraw" => Purpose.Withdraw,
            "publish" => Purpose.Publish,
            "vote" => Purpose.Vote,
            "propose" => Purpose.Propose,
            "else" => Purpose.Else,
            _ => null,
        };

    public ValidatorEntry? Read(JsonValue json)
    {
        if (json.StringAt("title") is not { } title)
        {
            log.Report(
                Descriptors.InvalidDocument,
                json.Span,
                "each validator must be an object with a 'title'. Add one"
            );
            return null;
        }

        // Code whose parameters are not known must not pass for a finished script.
        var parametersAreKnown = json["parameters"] is null || Typed(json, "parameters", JsonKind.Array) is not null;
        return new(
            title,
            json["title"]!.Span,
            json.StringAt("description"),
            ReadArguments(json["datum"], title),
            ReadArguments(json["redeemer"], title),
            parametersAreKnown
                ? [.. (json["parameters"]?.Children ?? []).Select(parameter => ReadArguments(parameter, title))]
                : [],
            parametersAreKnown ? Typed(json, "compiledCode", JsonKind.String) : null,
            Typed(json, "hash", JsonKind.String)
        );
    }

    private JsonValue? Typed(JsonValue json, string key, JsonKind kind)
    {
        if (json[key] is not { } member || member.Kind == kind)
        {
            return json[key];
        }

        log.Report(
            Descriptors.InvalidDocument,
            member.Span,
            $"'{key}' must be {(kind == JsonKind.Array ? "an array" : "a string")}. Compile the contract again"
        );
        return null;
    }

    private Argument[] ReadArguments(JsonValue? json, string validator)
    {
        if (json is null)
        {
            return [];
        }

        if (
            json["schema"] is not null
            || json["oneOf"] is not { } choices
            || !choices.Children.Any(choice => choice["schema"] is not null)
        )
        {
            return [ReadArgument(json, null, validator)];
        }

        var arguments = choices.Children.Select(choice => ReadArgument(choice, json, validator)).ToArray();
        var purposes = arguments.SelectMany(argument => argument.Purposes).ToList();
        var repeatsPurpose = purposes.Distinct().Count() < purposes.Count;
        var lacksPurpose = arguments.Length > 1 && arguments.Any(argument => argument.Purposes.Count == 0);
        if (repeatsPurpose || lacksPurpose)
        {
            log.Report(
                Descriptors.InvalidDocument,
                choices.NameSpan,
                "the purposes in this 'oneOf' overlap, so they do not choose a schema. Give each choice its own 'purpose'"
            );
        }

        return arguments;
    }

    private Argument ReadArgument(JsonValue json, JsonValue? parent, string validator)
    {
        if (json["schema"] is null && json.Kind == JsonKind.Object)
        {
            log.Report(Descriptors.ArgumentWithoutSchema, json.Name is null ? json.Span : json.NameSpan, validator);
        }

        var names = PurposeNames(json["purpose"]);
        return new(
            json.StringAt("title") ?? parent?.StringAt("title"),
            json.StringAt("description") ?? parent?.StringAt("description"),
            [.. names.Select(ReadPurpose).OfType<Purpose>().Distinct()],
            schemas.Read(json["schema"] ?? json)
        );
    }

    // OpShin nests one oneOf in another.
    private static IEnumerable<JsonValue> PurposeNames(JsonValue? purpose)
    {
        if (purpose is null)
        {
            return [];
        }

        return purpose["oneOf"] is { Kind: JsonKind.Array } choices
            ? choices.Children.SelectMany(PurposeNames)
            : [purpose];
    }

    private Purpose? ReadPurpose(JsonValue json)
    {
        var purpose = PurposeNamed(json.Text.ToLowerInvariant());
        if (purpose is null)
        {
            log.Report(
                Descriptors.InvalidDocument,
                json.Span,
                $"'{json.Text}' is no purpose. Use spend, mint, withdraw, publish, vote or propose"
            );
        }

        return purpose;
    }
}
