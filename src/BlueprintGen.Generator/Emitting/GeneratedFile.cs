namespace BlueprintGen.Generator.Emitting;

internal sealed record GeneratedFile(string Name, string Text);
