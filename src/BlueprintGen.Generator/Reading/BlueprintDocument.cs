using BlueprintGen.Generator.Diagnostics;

namespace BlueprintGen.Generator.Reading;

internal enum Purpose
{
    Spend,
    Mint,
    Withdraw,
    Publish,
    Vote,
    Propose,
    Else,
}

/// <summary>A datum, redeemer or parameter. With no purposes, it holds for all.</summary>
internal sealed record Argument(string? Title, string? Description, IReadOnlyList<Purpose> Purposes, Schema Schema);

/// <summary>An entry of <c>validators</c>. Each argument is a list, because CIP-57 allows one for each purpose.</summary>
internal sealed record ValidatorEntry(
    string Title,
    SourceSpan Span,
    string? Description,
    IReadOnlyList<Argument> Datum,
    IReadOnlyList<Argument> Redeemer,
    IReadOnlyList<IReadOnlyList<Argument>> Parameters,
    JsonValue? Code,
    JsonValue? Hash
);

/// <summary>A blueprint as the file has it. The definitions are in ordinal key order, so the file's own order never matters.</summary>
internal sealed record BlueprintDocument(
    string? Title,
    SourceSpan TitleSpan,
    string? Description,
    string? Compiler,
    int? PlutusVersion,
    IReadOnlyList<ValidatorEntry> Validators,
    IReadOnlyList<Schema> Definitions,
    IReadOnlyList<Schema> IncompleteConstructors
);
