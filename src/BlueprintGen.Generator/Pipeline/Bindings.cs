using BlueprintGen.Generator.Caching;
using BlueprintGen.Generator.Diagnostics;
using BlueprintGen.Generator.Emitting;

namespace BlueprintGen.Generator.Pipeline;

/// <summary>The names that one blueprint takes, and where to report it if another takes them too.</summary>
internal sealed record Claim(
    Position Position,
    string Root,
    EquatableArray<string> Namespaces,
    EquatableArray<string> Types,
    EquatableArray<string> FileNames
);

/// <summary>All that comes of one file.</summary>
internal sealed record Bindings(
    string Path,
    EquatableArray<GeneratedFile> Files,
    EquatableArray<Problem> Problems,
    Claim? Claim
);
