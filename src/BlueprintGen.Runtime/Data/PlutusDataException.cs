namespace BlueprintGen;

/// <summary>Bytes or a value that are not valid Plutus Data, or that do not fit the blueprint's schema.</summary>
public sealed class PlutusDataException : FormatException
{
    internal PlutusDataException(string path, string problem, int offset)
        : base($"{path}: {problem} (offset {offset})")
    {
        Path = path;
        Offset = offset;
    }

    /// <summary>The field at fault, by the blueprint's names, such as <c>OrderDatum.details.offer[2]</c>.</summary>
    public string Path { get; }

    /// <summary>Where that field starts in the CBOR, in bytes from 0.</summary>
    public int Offset { get; }
}
