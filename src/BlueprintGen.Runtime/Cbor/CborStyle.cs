namespace BlueprintGen;

/// <summary>Which lengths to write as definite. The value is the same in every style, but the bytes and so the hash are not.</summary>
[Flags]
public enum CborStyle
{
    /// <summary>As the node's <c>serialiseData</c>: lists and fields are indefinite unless empty, and maps are definite.</summary>
    Node = 0,

    /// <summary>Lists and constructors' fields have a definite length.</summary>
    DefiniteLists = 1,

    /// <summary>Maps have an indefinite length unless empty.</summary>
    IndefiniteMaps = 2,
}
