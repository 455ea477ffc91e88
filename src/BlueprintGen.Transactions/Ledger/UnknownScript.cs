using System.Text.Json.Serialization;
using BlueprintGen.CompilerServices;

namespace BlueprintGen.Transactions;

/// <summary>
/// A reference script of a later era, such as Plutus V4. It keeps its bytes, so its UTxO can be read and written, but
/// the builder does not use that UTxO.
/// </summary>
[JsonConverter(typeof(TransactionJsonConverter))]
public sealed class UnknownScript : Script
{
    private UnknownScript(byte language, ByteString cbor)
        : base(language, cbor) { }

    /// <summary>Its kind and hash.</summary>
    public override string ToString() => $"{Description} {Hash}";

    internal string Description =>
        Language == 0 ? "a native script of an unknown kind" : $"a Plutus V{Language} script";

    /// <summary>A script as the chain holds it, of whichever type fits. Language 0 is native.</summary>
    internal static Script FromChain(byte language, ByteString cbor)
    {
        if (language > 0)
        {
            return Enum.IsDefined((PlutusVersion)language)
                ? new PlutusScript((PlutusVersion)language, cbor)
                : new UnknownScript(language, cbor);
        }

        try
        {
            return NativeScript.FromCbor(cbor);
        }
        catch (FormatException)
        {
            return new UnknownScript(language, cbor);
        }
    }
}
