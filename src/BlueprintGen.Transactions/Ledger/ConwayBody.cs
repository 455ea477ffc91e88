namespace BlueprintGen.Transactions;

/// <summary>
/// The rest of a transaction's body, by Conway's rules. It is read only when it is needed, so that a transaction of
/// another era can still be opened and signed.
/// </summary>
internal sealed class ConwayBody
{
    private ConwayBody(ref CborScanner cbor)
    {
        var fields = cbor.ReadFields();
        Certificates = cbor.At(
            fields,
            BodyField.Certificates,
            static (ref CborScanner list) => list.ReadList(Certificate.Read),
            []
        );
        var withdrawals = cbor.At(
            fields,
            BodyField.Withdrawals,
            static (ref CborScanner map) => map.ReadMap(ReadWithdrawal),
            []
        );
        Withdrawals = withdrawals.DistinctBy(entry => entry.Address).ToDictionary();
        if (Withdrawals.Count < withdrawals.Count)
        {
            throw cbor.Fault("an account is withdrawn from twice");
        }

        Ballots = cbor.At(fields, BodyField.Votes, Ballot.ReadAll, []);
        if (Ballots.DistinctBy(ballot => (ballot.Voter, ballot.Action)).Count() < Ballots.Count)
        {
            throw cbor.Fault("a vote is repeated");
        }

        Voters = [.. Ballots.Select(ballot => ballot.Voter).Distinct()];
        Proposals = cbor.At(
            fields,
            BodyField.Proposals,
            static (ref CborScanner list) => list.ReadList(Proposal.Read),
            []
        );
        Treasury = cbor.At(fields, BodyField.Treasury, ReadNumber, null);
        Donation = cbor.At(fields, BodyField.Donation, LedgerCbor.ReadLong, 0);
    }

    public IReadOnlyList<Certificate> Certificates { get; }

    public IReadOnlyDictionary<RewardAddress, long> Withdrawals { get; }

    /// <summary>In the ledger's order.</summary>
    public IReadOnlyList<Ballot> Ballots { get; }

    public IReadOnlyList<Voter> Voters { get; }

    public IReadOnlyList<Proposal> Proposals { get; }

    /// <summary>What the transaction says that the treasury holds.</summary>
    public long? Treasury { get; }

    public long Donation { get; }

    public static ConwayBody Read(ByteString body) =>
        CborScanner.ReadWhole(body, "a Conway transaction body", static (ref CborScanner cbor) =>
            new ConwayBody(ref cbor)
        );

    public static (RewardAddress Address, long Lovelace) ReadWithdrawal(ref CborScanner cbor) =>
        (RewardAddress.Require(LedgerCbor.ReadAddress(ref cbor)), cbor.ReadLong());

    private static long? ReadNumber(ref CborScanner cbor) => cbor.ReadLong();
}
