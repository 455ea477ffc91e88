namespace BlueprintGen;

/// <summary>The numbered fields of a Conway transaction body.</summary>
internal static class BodyField
{
    public const ulong Inputs = 0;
    public const ulong Outputs = 1;
    public const ulong Fee = 2;
    public const ulong ValidUntil = 3;
    public const ulong Certificates = 4;
    public const ulong Withdrawals = 5;
    public const ulong AuxiliaryDataHash = 7;
    public const ulong ValidFrom = 8;
    public const ulong Mint = 9;
    public const ulong ScriptDataHash = 11;
    public const ulong Collateral = 13;
    public const ulong RequiredSigners = 14;
    public const ulong NetworkId = 15;
    public const ulong CollateralReturn = 16;
    public const ulong TotalCollateral = 17;
    public const ulong ReferenceInputs = 18;
    public const ulong Votes = 19;
    public const ulong Proposals = 20;
    public const ulong Treasury = 21;
    public const ulong Donation = 22;
}

/// <summary>Reads the ledger's small types, and the parts of a transaction body that decide its layout.</summary>
internal static class LedgerCbor
{
    public static long ReadLong(ref CborScanner cbor) => cbor.ReadLong();

    public static ByteString ReadHash(ref CborScanner cbor) => cbor.ReadBytes(Blake2b.Size224, "a key or script hash");

    public static ByteString ReadLongHash(ref CborScanner cbor) => cbor.ReadBytes(Blake2b.Size256, "a hash");

    public static Credential ReadCredential(ref CborScanner cbor)
    {
        var items = cbor.BeginArray();
        var kind = cbor.Field(ref items, ReadLong);
        var hash = cbor.Field(ref items, ReadHash);
        cbor.End(items);
        return kind switch
        {
            0 => new Credential.Key(hash),
            1 => new Credential.Script(hash),
            _ => throw cbor.Fault($"{kind} is no kind of credential"),
        };
    }

    /// <summary>The ledger sorts scripts before keys.</summary>
    public static (bool IsKey, ByteString Hash) OrderOf(Credential credential) =>
        (credential is Credential.Key, credential.Hash);

    public static OutputReference ReadReference(ref CborScanner cbor)
    {
        var items = cbor.BeginArray();
        var reference = new OutputReference(
            cbor.Field(ref items, static (ref CborScanner id) => id.ReadBytes(Blake2b.Size256, "a transaction id")),
            cbor.Field(ref items, static (ref CborScanner index) => index.ReadUnsigned())
        );
        cbor.End(items);
        return reference;
    }

    public static List<OutputReference> ReadReferences(ref CborScanner cbor) => cbor.ReadList(ReadReference);

    public static Address ReadAddress(ref CborScanner cbor) => Address.FromChain(cbor.ReadBytes());

    public static TransactionLayout ReadLayout(
        in CborScanner body,
        Dictionary<ulong, Range> fields,
        IReadOnlyList<OutputHandle>? handles
    )
    {
        var addresses = body.At(
            fields,
            BodyField.Outputs,
            static (ref CborScanner cbor) => cbor.ReadList(ReadOutputAddress),
            null
        ) ?? throw body.Fault("it has no outputs");
        var inputs = body.At(fields, BodyField.Inputs, ReadReferences, null) ?? throw body.Fault("it has no inputs");
        return new(
            inputs,
            body.At(fields, BodyField.ReferenceInputs, ReadReferences, null),
            body.At(fields, BodyField.Mint, static (ref CborScanner cbor) => cbor.ReadMap(ReadMintPolicy), null),
            body.At(
                fields,
                BodyField.Withdrawals,
                static (ref CborScanner cbor) => cbor.ReadMap(ReadWithdrawalAddress),
                null
            ),
            addresses.Select((address, i) => i < handles?.Count ? handles[i] : new OutputHandle($"output {i}", address))
        )
        {
            Certificates = body.At(
                fields,
                BodyField.Certificates,
                static (ref CborScanner cbor) => cbor.ReadList(static (ref CborScanner item) => item.ReadRaw()),
                []
            ),
            Voters = body.At(fields, BodyField.Votes, static (ref CborScanner cbor) => cbor.ReadMap(ReadVoter), []),
        };
    }

    private static Voter ReadVoter(ref CborScanner pair)
    {
        var voter = Voter.Read(ref pair);
        pair.Skip();
        return voter;
    }

    private static ByteString ReadMintPolicy(ref CborScanner pair)
    {
        var policyId = pair.ReadBytes(Blake2b.Size224, "a policy id");
        pair.Skip();
        return policyId;
    }

    private static RewardAddress ReadWithdrawalAddress(ref CborScanner pair)
    {
        var address = RewardAddress.Require(ReadAddress(ref pair));
        pair.Skip();
        return address;
    }

    private static Address ReadOutputAddress(ref CborScanner cbor)
    {
        if (cbor.NextMajor == Major.Map)
        {
            var fields = cbor.ReadFields();
            return cbor.At(fields, 0, ReadAddress, null) ?? throw cbor.Fault("an output has no address");
        }

        var first = cbor;
        cbor.Skip();
        var items = first.BeginArray();
        return first.Field(ref items, ReadAddress);
    }
}
