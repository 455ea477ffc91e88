namespace BlueprintGen.Uplc;

/// <summary>A language at a protocol version: what a program may use, and which semantics variant it runs under.</summary>
internal sealed class Dialect(PlutusVersion language, int protocolVersion)
{
    private const int FirstProtocolVersion = 9;
    public const int LastProtocolVersion = 11;
    private const int MaxFields = 1024;
    private const int MaxTypeTags = 32;

    public PlutusVersion Language => language;

    public int ProtocolVersion => protocolVersion;

    /// <summary>
    /// Variants D and E: arguments are bounded, strings are sized in bytes, and <c>case</c> takes constants.
    /// </summary>
    public bool IsVersion11 { get; } = protocolVersion >= 11;

    private UInt128 AllowedBuiltins =>
        (language, protocolVersion) switch
        {
            (_, >= 11) => Tags(0, 100),
            (PlutusVersion.V1, _) => Tags(0, 50),
            (PlutusVersion.V2, 9) => Tags(0, 53),
            (PlutusVersion.V2, _) => Tags(0, 53) | Tags(73, 74),
            (_, 9) => Tags(0, 74),
            _ => Tags(0, 86),
        };

    public static void RequireSupported(int protocolVersion)
    {
        if (protocolVersion is < FirstProtocolVersion or > LastProtocolVersion)
        {
            throw new NotSupportedException(
                $"Scripts cannot be run at protocol version {protocolVersion}: "
                    + $"this release knows the rules of versions {FirstProtocolVersion} to {LastProtocolVersion}."
            );
        }
    }

    /// <summary>Why the node would not decode a term, or null.</summary>
    public string? DecodingProblem(TermFeatures features)
    {
        var forbidden = features.Builtins & ~AllowedBuiltins;
        if (forbidden != 0)
        {
            return $"The builtin {Builtins.All[(int)UInt128.TrailingZeroCount(forbidden)].Name} is not available in {this}.";
        }

        if (IsVersion11 && features.MostFields > MaxFields)
        {
            return $"A constr has {features.MostFields} fields, and {this} allows {MaxFields}.";
        }

        return IsVersion11 && features.MostTypeTags > MaxTypeTags
            ? $"A constant's type has {features.MostTypeTags} tags, and {this} allows {MaxTypeTags}."
            : null;
    }

    public bool Allows(UplcVersion version) =>
        version == UplcVersion.First
        || (version == UplcVersion.SumsOfProducts && (IsVersion11 || language == PlutusVersion.V3));

    public override string ToString() => $"Plutus {language} at protocol version {protocolVersion}";

    private static UInt128 Tags(int first, int last) => (UInt128.One << (last + 1)) - (UInt128.One << first);
}
