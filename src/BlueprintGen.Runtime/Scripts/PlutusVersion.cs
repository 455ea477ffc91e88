namespace BlueprintGen;

/// <summary>The ledger language of a Plutus script. It is part of the script's hash.</summary>
public enum PlutusVersion
{
    /// <summary>Plutus V1, from the Alonzo era.</summary>
    V1 = 1,

    /// <summary>Plutus V2, from the Babbage era.</summary>
    V2 = 2,

    /// <summary>Plutus V3, from the Conway era.</summary>
    V3 = 3,
}
