using Microsoft.CodeAnalysis;

namespace BlueprintGen.Generator.Diagnostics;

/// <summary>Every diagnostic. An id keeps its meaning for ever, and each has an entry in docs/diagnostics.md.</summary>
internal static class Descriptors
{
    public static readonly DiagnosticDescriptor InvalidJson = new(
        "BPG001",
        "The blueprint is not valid JSON",
        "The blueprint cannot be read: {0}",
        Category,
        DiagnosticSeverity.Error,
        isEnabledByDefault: true
    );

    public static readonly DiagnosticDescriptor InvalidDocument = new(
        "BPG002",
        "The file is not a CIP-57 blueprint",
        "The blueprint does not follow CIP-57: {0}",
        Category,
        DiagnosticSeverity.Error,
        isEnabledByDefault: true
    );

    public static readonly DiagnosticDescriptor InvalidKeyword = new(
        "BPG003",
        "A schema keyword is malformed",
        "The schema is not valid: {0}. Correct it, or compile the contract again.",
        Category,
        DiagnosticSeverity.Error,
        isEnabledByDefault: true
    );

    public static readonly DiagnosticDescriptor UnknownDataType = new(
        "BPG004",
        "Unknown dataType",
        "'{0}' is no dataType of CIP-57. Use integer, bytes, list, map or constructor, or one of #unit, "
            + "#boolean, #integer, #bytes, #string, #pair and #list.",
        Category,
        DiagnosticSeverity.Error,
        isEnabledByDefault: true
    );

    public static readonly DiagnosticDescriptor DanglingReference = new(
        "BPG005",
        "A $ref names no definition",
        "'{0}' is not defined. Add it to 'definitions', or make the $ref '#/definitions/' and an existing key.",
        Category,
        DiagnosticSeverity.Error,
        isEnabledByDefault: true
    );

    public static readonly DiagnosticDescriptor ReferenceCycle = new(
        "BPG006",
        "Definitions refer only to each other",
        "'{0}' is in a $ref cycle with no constructor, list or map in between, so it describes no value. "
            + "Give one of the definitions a schema of its own.",
        Category,
        DiagnosticSeverity.Error,
        isEnabledByDefault: true
    );

    public static readonly DiagnosticDescriptor CodeIsNotHex = new(
        "BPG007",
        "compiledCode is not hex",
        "The compiledCode of '{0}' is not hex: {1}. Compile the contract again.",
        Category,
        DiagnosticSeverity.Error,
        isEnabledByDefault: true
    );

    public static readonly DiagnosticDescriptor LimitExceeded = new(
        "BPG008",
        "The blueprint is past a limit",
        "The blueprint has more than {0}, which is the limit. Split it, or simplify its types.",
        Category,
        DiagnosticSeverity.Error,
        isEnabledByDefault: true
    );

    public static readonly DiagnosticDescriptor InvalidSetting = new(
        "BPG009",
        "A Blueprint setting is not valid",
        "{0}",
        Category,
        DiagnosticSeverity.Error,
        isEnabledByDefault: true
    );

    public static readonly DiagnosticDescriptor NamespaceConflict = new(
        "BPG010",
        "Two blueprints share a namespace",
        "This blueprint and '{1}' both generate '{0}'. Set BlueprintNamespace on the AdditionalFiles item of one of them.",
        Category,
        DiagnosticSeverity.Error,
        isEnabledByDefault: true
    );

    public static readonly DiagnosticDescriptor OldLanguage = new(
        "BPG011",
        "The C# version is too old",
        "Generated bindings need C# 12. Target net8.0 or later, and remove or raise LangVersion.",
        Category,
        DiagnosticSeverity.Error,
        isEnabledByDefault: true
    );

    public static readonly DiagnosticDescriptor InternalFault = new(
        "BPG012",
        "The generator failed",
        "BlueprintGen failed on this blueprint ({0}). This is a fault in BlueprintGen: please report it with the file.",
        Category,
        DiagnosticSeverity.Error,
        isEnabledByDefault: true
    );

    public static readonly DiagnosticDescriptor IncompleteSchema = new(
        "BPG013",
        "A schema does not say enough for a type",
        "{0}, so its C# type is PlutusData. Complete the schema to get a typed value.",
        Category,
        DiagnosticSeverity.Warning,
        isEnabledByDefault: true
    );

    public static readonly DiagnosticDescriptor AssumedIndex = new(
        "BPG014",
        "A Scalus record has no index",
        "This constructor has no 'index'. Scalus leaves it out of a case class, which it encodes as "
            + "constructor 0, so 0 is used. Add 'index' to confirm it.",
        Category,
        DiagnosticSeverity.Warning,
        isEnabledByDefault: true
    );

    public static readonly DiagnosticDescriptor ArgumentWithoutSchema = new(
        "BPG015",
        "An argument has no 'schema' key",
        "This argument of '{0}' has no 'schema' key, so it is read as the schema itself, as before CIP-57 was "
            + "final. Compile the contract with a newer compiler.",
        Category,
        DiagnosticSeverity.Warning,
        isEnabledByDefault: true
    );

    public static readonly DiagnosticDescriptor MissingRedeemer = new(
        "BPG016",
        "A validator has no redeemer",
        "'{0}' has no 'redeemer', so its handlers take any PlutusData. Add one to get a typed redeemer.",
        Category,
        DiagnosticSeverity.Warning,
        isEnabledByDefault: true
    );

    public static readonly DiagnosticDescriptor HashMismatch = new(
        "BPG017",
        "The stated hash is not that of the code",
        "'{0}' states the hash {1}, but its code hashes to {2} as Plutus {3}{4}. The computed hash is used. "
            + "Check it against the deployed script before you send funds.",
        Category,
        DiagnosticSeverity.Warning,
        isEnabledByDefault: true
    );

    public static readonly DiagnosticDescriptor InferredVersion = new(
        "BPG018",
        "plutusVersion is missing",
        "The preamble has no 'plutusVersion'. The stated hash shows that the code is Plutus {0}, which is "
            + "used. Add 'plutusVersion' to confirm it.",
        Category,
        DiagnosticSeverity.Warning,
        isEnabledByDefault: true
    );

    public static readonly DiagnosticDescriptor CborLayers = new(
        "BPG019",
        "compiledCode has the wrong number of CBOR layers",
        "The compiledCode of '{0}' has {1} CBOR layers where it should have 1. "
            + "It is hashed with 1, as the ledger does. Correct the tool that wrote it.",
        Category,
        DiagnosticSeverity.Warning,
        isEnabledByDefault: true
    );

    public static readonly DiagnosticDescriptor UnusableCode = new(
        "BPG020",
        "A validator has no usable code",
        "'{0}' gets its types but no validator class, because {1}",
        Category,
        DiagnosticSeverity.Warning,
        isEnabledByDefault: true
    );

    public static readonly DiagnosticDescriptor UnknownProducer = new(
        "BPG021",
        "It is not clear how to apply a builtin parameter",
        "This parameter of '{0}' has a builtin type. "
            + "The file names no compiler but looks like Aiken's, so it is applied as Data. "
            + "Add 'compiler' to the preamble to settle it.",
        Category,
        DiagnosticSeverity.Warning,
        isEnabledByDefault: true
    );

    public static readonly DiagnosticDescriptor UntypedSchema = new(
        "BPG022",
        "No C# type fits a schema",
        "{0}, so its C# type is PlutusData. Values are still checked against the schema.",
        Category,
        DiagnosticSeverity.Info,
        isEnabledByDefault: true
    );

    public static readonly DiagnosticDescriptor UnusableBaseline = new(
        "BPG023",
        "The baseline is missing or broken",
        "The baseline '{0}' cannot be compared with: {1}",
        Category,
        DiagnosticSeverity.Error,
        isEnabledByDefault: true
    );

    public static readonly DiagnosticDescriptor DatumChanged = new(
        "BPG024",
        "Stored datums would break",
        "Stored datums would no longer decode, or would change their meaning. At {0}: {1}. "
            + "Validators affected: {2}. Undo the change, or migrate the UTxOs and update the baseline.",
        Category,
        DiagnosticSeverity.Warning,
        isEnabledByDefault: true
    );

    public static readonly DiagnosticDescriptor RedeemerChanged = new(
        "BPG025",
        "A redeemer has changed",
        "The deployed script expects another redeemer. At {0}: {1}. Validators affected: {2}. "
            + "Undo the change, or deploy again and update the baseline.",
        Category,
        DiagnosticSeverity.Warning,
        isEnabledByDefault: true
    );

    public static readonly DiagnosticDescriptor ParametersChanged = new(
        "BPG026",
        "Parameters have changed",
        "The parameters differ from the deployed ones. At {0}: {1}. Validators affected: {2}. "
            + "Check every call of Apply, and update the baseline.",
        Category,
        DiagnosticSeverity.Warning,
        isEnabledByDefault: true
    );

    public static readonly DiagnosticDescriptor HashChanged = new(
        "BPG027",
        "A script has a new hash, and so a new address",
        "The hash of '{0}' has changed from {1} to {2}, which is a new address and policy id. "
            + "Funds at the old address need the old code. Update the baseline once this is deployed.",
        Category,
        DiagnosticSeverity.Warning,
        isEnabledByDefault: true
    );

    public static readonly DiagnosticDescriptor ValidatorRemoved = new(
        "BPG028",
        "A deployed validator is gone",
        "The baseline's '{0}' is not in the blueprint. Whatever it guards needs the old code. "
            + "Update the baseline if that is meant.",
        Category,
        DiagnosticSeverity.Warning,
        isEnabledByDefault: true
    );

    public static readonly DiagnosticDescriptor MissingCase = new(
        "BPG029",
        "A switch misses a case",
        "This switch over {0} does not cover {1}. Add what is missing, or a discard or default if it is left out on purpose.",
        Category,
        DiagnosticSeverity.Warning,
        isEnabledByDefault: true
    );

    public static readonly DiagnosticDescriptor UncertainPair = new(
        "BPG030",
        "The encoding of a pair depends on the compiler",
        "A '#pair' is a list to Aiken and constructor 0 to Plinth and Scalus, and the preamble names none of "
            + "them. It is encoded as a list. "
            + "Name the 'compiler' in the preamble, or write the pair as a 'list' or a 'constructor'.",
        Category,
        DiagnosticSeverity.Warning,
        isEnabledByDefault: true
    );

    public static readonly DiagnosticDescriptor UnusedName = new(
        "BPG031",
        "A key of BlueprintNames matches nothing",
        "BlueprintNames has the key '{0}', which {1}",
        Category,
        DiagnosticSeverity.Warning,
        isEnabledByDefault: true
    );

    public static readonly DiagnosticDescriptor IgnoredSetting = new(
        "BPG035",
        "The generated configuration binder skips a setting",
        "The generated configuration binder does not read {0} from text, so a value in the settings is ignored. "
            + "Bind a string and parse it, or set EnableConfigurationBindingGenerator to false.",
        Category,
        DiagnosticSeverity.Warning,
        isEnabledByDefault: true
    );

    private const string Category = "BlueprintGen";
}
