using System.Text.Json.Serialization;
using BlueprintGen.CompilerServices;

namespace BlueprintGen;

/// <summary>Compiled Plutus code.</summary>
[JsonConverter(typeof(ScriptJsonConverter))]
public sealed class PlutusScript : Script
{
    /// <summary>Takes bytes exactly as the ledger hashes them.</summary>
    internal PlutusScript(PlutusVersion version, ByteString cbor)
        : base(
            Enum.IsDefined(version)
                ? (byte)version
                : throw new ArgumentOutOfRangeException(nameof(version), version, "Expected V1, V2 or V3."),
            cbor
        ) { }

    /// <summary>The same script under a name.</summary>
    internal PlutusScript(PlutusScript script, string name)
        : base(script) => Name = name;

    /// <summary>The script's language.</summary>
    public PlutusVersion Version => (PlutusVersion)Language;

    /// <summary>The name of the generated validator that it came from, for messages.</summary>
    internal string? Name { get; }

    /// <summary>
    /// Reads a flat program inside any number of CBOR byte strings, so a blueprint's <c>compiledCode</c> and
    /// cardano-cli's <c>cborHex</c> give the same script.
    /// </summary>
    /// <exception cref="FormatException">The bytes are no whole Plutus program.</exception>
    public static PlutusScript FromCbor(PlutusVersion version, ReadOnlySpan<byte> cbor)
    {
        var innermost = ReadOnlySpan<byte>.Empty;
        while (Unwrap(cbor, version) is { IsEmpty: false } inner)
        {
            innermost = cbor;
            cbor = inner;
        }

        FlatProgram.Apply(cbor, []);
        return new(version, innermost.IsEmpty ? Wrap(cbor) : new(innermost));
    }

    /// <summary>As <see cref="FromCbor"/>, from hex.</summary>
    /// <exception cref="FormatException">The text is no whole Plutus program.</exception>
    public static PlutusScript FromHex(PlutusVersion version, string hex) => FromCbor(version, Hex.Parse(hex));

    /// <summary>Applies parameters as Data, first to last, as <c>aiken blueprint apply</c> does.</summary>
    /// <exception cref="FormatException">The script is no whole Plutus program.</exception>
    public PlutusScript Apply(params PlutusData[] parameters) =>
        ApplyConstants([.. parameters.Select(parameter => FlatConstant.OfData(PlutusData.Codec.Encode(parameter)))]);

    /// <summary>
    /// Applies one parameter with exactly these bytes. A parameter's encoding is part of the hash, so this reproduces a
    /// script that another library applied.
    /// </summary>
    /// <exception cref="FormatException">
    /// The parameter is not Plutus Data, or the script is no whole Plutus program.
    /// </exception>
    public PlutusScript ApplyCbor(ReadOnlySpan<byte> parameter) =>
        ApplyConstants([FlatConstant.OfData(PlutusData.Codec.Preserve(parameter).Cbor.ToArray())]);

    /// <summary>The language and the hash.</summary>
    public override string ToString() => $"Plutus {Version} script {Hash}";

    internal PlutusScript ApplyConstants(Action<FlatWriter>[] constants) =>
        constants.Length == 0 ? this : new(Version, Wrap(FlatProgram.Apply(Unwrap(Cbor, Version), constants)));

    /// <summary>
    /// The contents of the byte string in <paramref name="cbor"/>, or nothing. Before V3, other bytes may follow it,
    /// and are hashed too.
    /// </summary>
    private static ReadOnlySpan<byte> Unwrap(ReadOnlySpan<byte> cbor, PlutusVersion version)
    {
        var size = CborHead.Read(cbor, out var length);
        var rest = (ulong)(cbor.Length - size);
        var fits = length == rest || (length < rest && version < PlutusVersion.V3);
        return size > 0 && CborHead.MajorOf(cbor[0]) == Major.Bytes && fits ? cbor.Slice(size, (int)length) : [];
    }

    private static ByteString Wrap(ReadOnlySpan<byte> flat)
    {
        Span<byte> head = stackalloc byte[CborHead.MaxSize];
        return ByteString.Wrap([.. head[..CborHead.Write(head, Major.Bytes, (ulong)flat.Length)], .. flat]);
    }
}
