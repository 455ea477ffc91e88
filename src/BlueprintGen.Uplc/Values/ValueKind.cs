namespace BlueprintGen.Uplc;

/// <summary>What a <see cref="CekValue"/> is. The constants come first.</summary>
internal enum ValueKind : byte
{
    Integer,
    Bytes,
    String,
    Unit,
    Bool,
    List,
    Pair,
    Array,
    G1,
    G2,
    MillerResult,
    Coins,

    // Data is its contents under another kind, so wrapping and unwrapping it allocate nothing.
    DataConstr,
    DataMap,
    DataList,
    DataInteger,
    DataBytes,

    // These two are in the order of their terms.
    Delay,
    Lambda,
    Constr,
    Builtin,
}
