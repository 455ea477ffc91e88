using System.Text;
using BlueprintGen.Generator.Diagnostics;

namespace BlueprintGen.Generator.Reading;

/// <summary>Reads a file's text into a <see cref="BlueprintDocument"/>.</summary>
internal static class BlueprintReader
{
    /// <summary>Gives null, in silence, for a file that is neither marked as a blueprint nor looks like one.</summary>
    public static BlueprintDocument? Read(string? text, bool isMarked, ProblemLog log)
    {
        if (Parse(text, isMarked, log) is not { } root)
        {
            return null;
        }

        var fault = Require(root, "preamble", JsonKind.Object)
            ?? Require(root, "validators", JsonKind.Array)
            ?? (root["definitions"] is null ? null : Require(root, "definitions", JsonKind.Object));
        if (fault is var (span, message))
        {
            log.Report(Descriptors.InvalidDocument, span, message);
            return null;
        }

        var definitions = root["definitions"]?.Children ?? [];
        if (definitions.Count > Limits.Definitions)
        {
            log.Report(Descriptors.LimitExceeded, root["definitions"]!.NameSpan, "20,000 definitions");
            return null;
        }

        var preamble = root["preamble"]!;
        var compiler = preamble["compiler"]?.StringAt("name") ?? preamble.StringAt("compiler");
        var schemas = new SchemaReader(
            [.. definitions.Select(definition => definition.Name!)],
            ProducerNames.Read(compiler),
            log
        );
        var validators = new ValidatorReader(schemas, log);
        return new(
            preamble.StringAt("title"),
            preamble["title"]?.Span ?? preamble.NameSpan,
            preamble.StringAt("description"),
            compiler,
            ReadVersion(preamble["plutusVersion"], log),
            [.. root["validators"]!.Children.Select(validators.Read).OfType<ValidatorEntry>()],
            [
                .. definitions
                    .OrderBy(definition => definition.Name, StringComparer.Ordinal)
                    .Select(definition => schemas.Read(definition, definition.Name)),
            ],
            schemas.IncompleteConstructors
        );
    }

    private static JsonValue? Parse(string? text, bool isMarked, ProblemLog log)
    {
        if (text is null)
        {
            if (isMarked)
            {
                log.Report(
                    Descriptors.InvalidJson,
                    default,
                    "the file is missing or is not text. Check its path, and save it as UTF-8"
                );
            }

            return null;
        }

        // The start of a file that is too large still shows whether it is a blueprint.
        var tooLarge =
            text.Length > Limits.Size
            || (text.Length > Limits.Size / 3 && Encoding.UTF8.GetByteCount(text) > Limits.Size);
        var parser = new JsonParser(tooLarge ? text.Substring(0, 1 << 20) : text);
        JsonValue? root = null;
        JsonFault? fault = null;
        try
        {
            root = parser.Parse();
        }
        catch (JsonFault error)
        {
            fault = error;
        }

        if (!isMarked && !parser.TopLevelKeys.IsSupersetOf(["preamble", "validators"]))
        {
            return null;
        }

        fault = tooLarge ? new(default, "32 MB of text", isLimit: true) : fault;
        if (fault is not null)
        {
            log.Report(fault.IsLimit ? Descriptors.LimitExceeded : Descriptors.InvalidJson, fault.Span, fault.Message);
            return null;
        }

        return root;
    }

    private static (SourceSpan, string)? Require(JsonValue root, string key, JsonKind kind) =>
        root[key] switch
        {
            null => (root.Span, $"it has no '{key}'. Use the whole file that the contract's compiler wrote"),
            var member when member.Kind != kind => (
                member.Span,
                $"'{key}' must be an {kind.ToString().ToLowerInvariant()}. Compile the contract again"
            ),
            _ => null,
        };

    private static int? ReadVersion(JsonValue? json, ProblemLog log)
    {
        if (json?.Text.Trim() is ['v' or 'V', >= '1' and <= '3' and var digit])
        {
            return digit - '0';
        }

        if (json is not null)
        {
            log.Report(
                Descriptors.InvalidDocument,
                json.Span,
                $"'plutusVersion' is '{json.Text}'. Set it to 'v1', 'v2' or 'v3'"
            );
        }

        return null;
    }
}
