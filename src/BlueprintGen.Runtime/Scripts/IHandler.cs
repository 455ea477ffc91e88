namespace BlueprintGen;

/// <summary>A handler whose types are known only at run time.</summary>
internal interface IHandler
{
    PlutusScript Script { get; }

    /// <summary>The name of its purpose, or null for the fallback.</summary>
    string? Purpose { get; }

    PlutusCodec Redeemer { get; }

    PlutusCodec? Datum { get; }
}
