using System.Text.Json.Serialization;
using BlueprintGen.CompilerServices;

namespace BlueprintGen.Uplc;

/// <summary>
/// A program in Untyped Plutus Core. It is immutable, and equal to another that differs only in the names of its
/// variables.
/// </summary>
[JsonConverter(typeof(RefusingJsonConverter))]
public sealed class UplcProgram : IEquatable<UplcProgram>
{
    internal UplcProgram(UplcVersion version, Term term)
    {
        Version = version;
        Term = term;
    }

    internal UplcVersion Version { get; }

    internal Term Term { get; }

    /// <summary>Where the node's scope check would find a free variable, or null.</summary>
    internal string? ScopeProblem { get; init; }

    /// <summary>
    /// Decodes flat bytes. For a blueprint's <c>compiledCode</c>, which has CBOR around them, use
    /// <see cref="FromScript"/>.
    /// </summary>
    /// <exception cref="FormatException">The bytes are no program. The message gives the offset.</exception>
    public static UplcProgram FromFlat(ReadOnlySpan<byte> bytes) => FlatReader.Read(bytes).Closed();

    /// <summary>Decodes a script's code.</summary>
    /// <exception cref="FormatException">
    /// The script holds no program. The message gives the offset in its flat bytes.
    /// </exception>
    public static UplcProgram FromScript(PlutusScript script) => Decode(script).Closed();

    /// <summary>
    /// Decodes as the ledger does, for which a free variable is a failure to run and not a malformed script.
    /// </summary>
    internal static UplcProgram Decode(PlutusScript script)
    {
        ArgumentNullException.ThrowIfNull(script);
        var cbor = script.Cbor.Span;
        var start = CborHead.Read(cbor, out var length);
        if (start == 0 || CborHead.MajorOf(cbor[0]) != Major.Bytes || length > (ulong)(cbor.Length - start))
        {
            throw new FormatException("Not a Plutus script at offset 0: it is not a whole CBOR byte string.");
        }

        // The node has always ignored what follows a V1 or V2 script.
        var end = start + (int)length;
        if (script.Version == PlutusVersion.V3 && end < cbor.Length)
        {
            throw new FormatException($"Not a Plutus V3 script at offset {end}: more bytes follow its CBOR.");
        }

        return FlatReader.Read(cbor[start..end]);
    }

    /// <summary>Parses text such as <c>(program 1.1.0 (lam x x))</c>.</summary>
    /// <exception cref="FormatException">
    /// The text is no program. The message gives the offset, line and column.
    /// </exception>
    public static UplcProgram Parse(string text)
    {
        ArgumentNullException.ThrowIfNull(text);
        return TextParser.Parse(text);
    }

    /// <summary>Whether both are the same program, up to the names of variables.</summary>
    public static bool operator ==(UplcProgram? left, UplcProgram? right) => Equals(left, right);

    /// <summary>Whether they differ in more than the names of variables.</summary>
    public static bool operator !=(UplcProgram? left, UplcProgram? right) => !Equals(left, right);

    /// <inheritdoc/>
    public bool Equals(UplcProgram? other) =>
        other is not null && Version == other.Version && Term.IsSameAs(other.Term);

    /// <inheritdoc/>
    public override bool Equals(object? obj) => Equals(obj as UplcProgram);

    /// <inheritdoc/>
    public override int GetHashCode() =>
        Term.Nodes.Aggregate(Version.GetHashCode(), (hash, node) => HashCode.Combine(hash, node.Kind));

    /// <summary>
    /// The program as text that <see cref="Parse"/> reads. The one exception is a result that holds a Miller loop's
    /// value, which has no written form.
    /// </summary>
    public override string ToString() => TermPrinter.Print(Version, Term);

    private UplcProgram Closed() => ScopeProblem is null ? this : throw new FormatException(ScopeProblem);
}
