namespace BlueprintGen.Transactions;

/// <summary>Spells the details of pools and proposals, which are otherwise kept as CBOR.</summary>
internal static class Terms
{
    private const ulong RatioTag = 30;

    /// <summary>Who earns what from a pool. An owner's signature pledges that owner's stake.</summary>
    public static string[] OfPool(ByteString certificate)
    {
        var cbor = new CborScanner(certificate, "a pool's registration");
        cbor.BeginArray();
        cbor.ReadUnsigned();
        LedgerCbor.ReadHash(ref cbor);
        var vrfKeyHash = LedgerCbor.ReadLongHash(ref cbor);
        var pledge = cbor.ReadUnsigned();
        var cost = cbor.ReadUnsigned();
        cbor.TryReadTag(RatioTag);
        var margin = cbor.ReadList(static (ref CborScanner part) => part.ReadUnsigned());
        var account = LedgerCbor.ReadAddress(ref cbor);
        var owners = cbor.ReadList(LedgerCbor.ReadHash);
        return
        [
            $"rewards to {account}",
            $"pledge {Amounts.Ada(pledge)}, cost {Amounts.Ada(cost)}, margin {string.Join("/", margin)}",
            .. owners.Select(owner => $"owner: the key {owner}"),
            $"VRF key: {vrfKeyHash}",
        ];
    }

    public static IEnumerable<string> OfAction(ByteString action)
    {
        var cbor = new CborScanner(action, "a governance action");
        cbor.BeginArray();
        var kind = cbor.ReadLong();
        if (kind == Proposal.TreasuryWithdrawals)
        {
            return cbor.ReadMap(ConwayBody.ReadWithdrawal)
                .Select(entry => $"to pay {Amounts.Ada(entry.Lovelace)} from the treasury to {entry.Address}");
        }

        var aim = kind switch
        {
            Proposal.ParameterChange => "to change protocol parameters",
            1 => "to start a hard fork",
            3 => "to state no confidence in the committee",
            4 => "to change the committee",
            5 => "to replace the constitution",
            6 => "for information",
            _ => "of an unknown kind",
        };
        return [$"{aim}: {TransactionMetadata.Decode(action)}"];
    }
}
