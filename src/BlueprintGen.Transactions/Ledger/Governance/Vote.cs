using System.Text.Json.Serialization;
using BlueprintGen.CompilerServices;

namespace BlueprintGen.Transactions;

/// <summary>A voter's answer.</summary>
public enum Vote
{
    /// <summary>Against the action.</summary>
    No,

    /// <summary>For the action.</summary>
    Yes,

    /// <summary>Neither, so that the voter's stake does not count.</summary>
    Abstain,
}

/// <summary>Names a governance action.</summary>
/// <param name="TransactionId">The transaction that proposed it.</param>
/// <param name="Index">Its position among that transaction's proposals.</param>
[JsonConverter(typeof(TransactionJsonConverter))]
public readonly record struct GovernanceActionId(ByteString TransactionId, int Index)
{
    /// <summary>The id and the index, joined by <c>#</c>.</summary>
    public override string ToString() => $"{TransactionId}#{Index}";

    internal static GovernanceActionId Read(ref CborScanner cbor)
    {
        var reference = LedgerCbor.ReadReference(ref cbor);
        return reference.Index <= ushort.MaxValue
            ? new(reference.TransactionId, (int)reference.Index)
            : throw cbor.Fault("a governance action's index is over 65535");
    }
}

/// <summary>One voter's answer on one governance action.</summary>
/// <param name="Voter">Who votes.</param>
/// <param name="Action">On what.</param>
/// <param name="Vote">The answer.</param>
/// <param name="Anchor">A document that gives the reasons.</param>
[JsonConverter(typeof(TransactionJsonConverter))]
public sealed record Ballot(Voter Voter, GovernanceActionId Action, Vote Vote, Anchor? Anchor = null)
{
    internal static void Check(Ballot ballot)
    {
        ArgumentNullException.ThrowIfNull(ballot.Voter);
        Require.Reference(new(ballot.Action.TransactionId, ballot.Action.Index));
        Anchor.Checked(ballot.Anchor);
        if (!Enum.IsDefined(ballot.Vote))
        {
            throw new ArgumentException($"{ballot.Vote} is no vote.", nameof(ballot));
        }
    }

    /// <summary>In canonical order, which unlike the ledger's has keys before scripts.</summary>
    internal static ByteString WriteAll(IEnumerable<Ballot> ballots) =>
        new CborBuilder()
            .Map(
                [
                    .. Sorted(ballots)
                        .GroupBy(ballot => ballot.Voter)
                        .OrderBy(votes => (votes.Key.Tag, votes.Key.Credential.Hash)),
                ],
                static (voters, votes) =>
                    voters.Array(2).Integer(votes.Key.Tag).Bytes(votes.Key.Credential.Hash).Map([.. votes], Write)
            )
            .Build();

    /// <summary>Reads the map of voters to their maps of actions, and sorts it as the ledger does.</summary>
    internal static List<Ballot> ReadAll(ref CborScanner cbor) =>
        Sorted(cbor.ReadMap(ReadOfVoter).SelectMany(ballots => ballots));

    internal static List<Ballot> Sorted(IEnumerable<Ballot> ballots) =>
        [
            .. ballots
                .OrderBy(ballot => ballot.Voter, Voter.LedgerOrder)
                .ThenBy(ballot => (ballot.Action.TransactionId, ballot.Action.Index)),
        ];

    private static void Write(CborBuilder cbor, Ballot ballot)
    {
        cbor.Array(2).Bytes(ballot.Action.TransactionId).Integer(ballot.Action.Index);
        cbor.Array(2).Integer((int)ballot.Vote).Raw(Anchor.ToCbor(ballot.Anchor));
    }

    private static List<Ballot> ReadOfVoter(ref CborScanner cbor)
    {
        var voter = Voter.Read(ref cbor);
        var ballots = cbor.ReadMap((ref CborScanner entry) => Read(ref entry, voter));
        return ballots.Count > 0 ? ballots : throw cbor.Fault("a voter has no votes");
    }

    private static Ballot Read(ref CborScanner cbor, Voter voter)
    {
        var action = GovernanceActionId.Read(ref cbor);
        var items = cbor.BeginArray();
        var vote = cbor.Field(ref items, LedgerCbor.ReadLong);
        var anchor = cbor.Field(ref items, Anchor.ReadOptional);
        cbor.End(items);
        return vote <= (long)Vote.Abstain
            ? new(voter, action, (Vote)vote, anchor)
            : throw cbor.Fault($"{vote} is no vote");
    }
}
