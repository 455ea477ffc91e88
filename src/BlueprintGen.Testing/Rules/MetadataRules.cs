namespace BlueprintGen.Testing;

/// <summary>The auxiliary data and its hash.</summary>
internal static class MetadataRules
{
    public static void Check(Judgement judgement)
    {
        var data = judgement.Wire.AuxiliaryData;
        var actual = data is null ? default(ByteString?) : Blake2b.Hash256(data.Cbor);
        var stated = judgement.Wire.AuxiliaryDataHash;
        if (stated != actual)
        {
            var (rule, detail) = (stated, actual) switch
            {
                (null, _) => ("MissingTxBodyMetadataHash", $"The body does not state the metadata's hash, {actual}."),
                (_, null) => (
                    "MissingTxMetadata",
                    $"The body states the metadata hash {stated}, and there is no metadata."
                ),
                _ => (
                    "ConflictingMetadataHash",
                    $"The body states the metadata hash {stated}, and the metadata has {actual}."
                ),
            };
            judgement.Break(rule, detail);
        }

        if (data?.LongestString > WireAuxiliaryData.MaxStringLength)
        {
            judgement.Break(
                "InvalidMetadata",
                $"A string in the metadata has {data.LongestString} bytes, and the limit is {WireAuxiliaryData.MaxStringLength}."
            );
        }

        foreach (var script in data?.Scripts ?? [])
        {
            if (Transactions.ScriptForm.Problem(script, judgement.Parameters.ProtocolVersion) is { } problem)
            {
                judgement.Break("InvalidMetadata", $"The auxiliary script {script.Hash} is malformed. {problem}");
            }
        }
    }
}
