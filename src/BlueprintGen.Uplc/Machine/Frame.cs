namespace BlueprintGen.Uplc;

/// <summary>The frames of the CEK machine, as in the Plutus Core specification. The underscore awaits a value.</summary>
internal enum FrameKind
{
    /// <summary>The bottom of the stack.</summary>
    Halt,

    /// <summary>(force _)</summary>
    Force,

    /// <summary>[_ (M, ρ)]</summary>
    LeftApplicationToTerm,

    /// <summary>[_ V]</summary>
    LeftApplicationToValue,

    /// <summary>[_ V…], for the fields that a case passes to its branch.</summary>
    LeftApplicationToFields,

    /// <summary>[V _]</summary>
    RightApplication,

    /// <summary>(constr i V… _ (M…, ρ))</summary>
    ConstructorArgument,

    /// <summary>(case _ (M…, ρ))</summary>
    CaseScrutinee,
}

/// <summary>One frame. Where it holds a term, its value is that term's closure.</summary>
internal struct Frame
{
    public FrameKind Kind;

    /// <summary>For a constructor, the number of fields that have been computed or passed on.</summary>
    public int Count;

    public CekValue Value;
}
