namespace BlueprintGen.Transactions;

/// <summary>The names and types of the scripts that the caller or the builder knows.</summary>
internal sealed class KnownValidators(IReadOnlyList<PlutusValidator> validators, BuildOrigin? origin)
{
    private readonly ILookup<ByteString, IHandler> handlers = validators
        .SelectMany(validator => validator.Handlers)
        .ToLookup(handler => handler.Script.Hash);

    /// <summary>The validator's name in brackets after a space, or nothing.</summary>
    public string Label(Credential? credential)
    {
        if (credential is not Credential.Script { Hash: var hash })
        {
            return "";
        }

        var script = validators.FirstOrDefault(validator => validator.Hash == hash)?.Script
            ?? origin?.Scripts.GetValueOrDefault(hash) as PlutusScript;
        return script?.Name is { } name ? $" ({name})" : "";
    }

    public List<PlutusCodec> DatumTypes(Address address) =>
        address.Payment is Credential.Script script
            ? [.. handlers[script.Hash].Select(handler => handler.Datum).OfType<PlutusCodec>()]
            : [];

    public string Datum(Address address, ByteString cbor)
    {
        var builders = origin
            ?.Calls.Values.Where(call => call.Hash == address.Payment?.Hash)
            .Select(call => call.Datum);
        return Show(cbor, DatumTypes(address).Concat(builders ?? []));
    }

    public string Redeemer(Redeemer redeemer, Credential? approver)
    {
        var ofScript = approver is Credential.Script script ? handlers[script.Hash].ToList() : [];
        var handler = ofScript.Find(candidate => candidate.Purpose == $"{redeemer.Pointer.Purpose}")
            ?? ofScript.Find(candidate => candidate.Purpose is null);
        return Show(redeemer.Cbor, [handler?.Redeemer, origin?.Calls.GetValueOrDefault(redeemer.Pointer)?.Redeemer]);
    }

    private static string Show(ByteString cbor, IEnumerable<PlutusCodec?> types)
    {
        string? fault = null;
        foreach (var type in types.OfType<PlutusCodec>())
        {
            try
            {
                return type.DecodeObject(cbor)?.ToString() ?? "null";
            }
            catch (Exception error) when (error is PlutusDataException or InsufficientExecutionStackException)
            {
                fault ??= $"(not a {type.Name}) ";
            }
        }

        return fault + (PlutusData.TryFromCbor(cbor, out var data) ? data.ToString() : cbor.ToHex());
    }
}
