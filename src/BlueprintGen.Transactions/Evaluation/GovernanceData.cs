using System.Numerics;
using BlueprintGen.Uplc;
using static BlueprintGen.Uplc.ScriptData;

namespace BlueprintGen.Transactions;

/// <summary>Votes and proposals as V3 scripts see them.</summary>
internal static class GovernanceData
{
    private const ulong RatioTag = 30;

    // The deepest parameter is a list in the map of cost models in the map of changes.
    private const int MaxParameterDepth = 3;

    public static ScriptData Of(Voter voter) =>
        Constr((int)voter.Role, voter.Role == VoterRole.Pool ? voter.Credential.Hash : LedgerData.Of(voter.Credential));

    public static ScriptData Of(IReadOnlyList<Ballot> ballots) =>
        Map(
            ballots
                .GroupBy(ballot => ballot.Voter, ballot => (Of(ballot.Action), Constr((int)ballot.Vote)))
                .Select(votes => (Of(votes.Key), Map(votes)))
        );

    public static ScriptData Of(Proposal proposal) =>
        Constr(
            0,
            proposal.Deposit,
            LedgerData.Of(proposal.ReturnAddress.Credential),
            CborScanner.ReadWhole(proposal.Action, "a governance action", ReadAction)
        );

    private static ScriptData Of(GovernanceActionId action) => Constr(0, action.TransactionId, action.Index);

    private static ScriptData ReadAction(ref CborScanner cbor)
    {
        var items = cbor.BeginArray();
        var kind = cbor.Field(ref items, LedgerCbor.ReadLong);
        CborScanner.Reader<ScriptData>[] parts = kind switch
        {
            Proposal.ParameterChange =>
            [
                ReadPrevious,
                static (ref CborScanner changes) => ReadParameter(ref changes, depth: 0),
                ReadGuardrail,
            ],
            1 => [ReadPrevious, ReadProtocolVersion],
            Proposal.TreasuryWithdrawals => [ReadTreasuryWithdrawals, ReadGuardrail],
            3 => [ReadPrevious],
            4 =>
            [
                ReadPrevious,
                ReadRemovedMembers,
                ReadAddedMembers,
                static (ref CborScanner quorum) => Constr(0, ReadRatio(ref quorum)),
            ],
            5 => [ReadPrevious, ReadConstitution],
            6 => [],
            _ => throw cbor.Fault($"{kind} is no kind of governance action"),
        };
        var fields = new ScriptData[parts.Length];
        for (var i = 0; i < parts.Length; i++)
        {
            fields[i] = cbor.Field(ref items, parts[i]);
        }

        cbor.End(items);
        return Constr((int)kind, fields);
    }

    private static ScriptData ReadPrevious(ref CborScanner cbor) =>
        cbor.TryReadNull() ? Constr(1) : Constr(0, Of(GovernanceActionId.Read(ref cbor)));

    private static ScriptData ReadGuardrail(ref CborScanner cbor) =>
        LedgerData.OptionalHash(Proposal.ReadOptionalHash(ref cbor));

    private static ScriptData ReadProtocolVersion(ref CborScanner cbor) =>
        cbor.ReadList(LedgerCbor.ReadLong) is [var major, var minor]
            ? Constr(0, major, minor)
            : throw cbor.Fault("a protocol version is not two numbers");

    private static ScriptData ReadTreasuryWithdrawals(ref CborScanner cbor) =>
        ByCredential(
            cbor.ReadMap(ConwayBody.ReadWithdrawal).Select(entry => (entry.Address.Credential, entry.Lovelace))
        );

    private static ScriptData ReadRemovedMembers(ref CborScanner cbor) =>
        List(cbor.ReadList(LedgerCbor.ReadCredential).Distinct().OrderBy(LedgerCbor.OrderOf).Select(LedgerData.Of));

    private static ScriptData ReadAddedMembers(ref CborScanner cbor) =>
        ByCredential(
            cbor.ReadMap(static (ref CborScanner entry) => (LedgerCbor.ReadCredential(ref entry), entry.ReadLong()))
        );

    private static ScriptData ByCredential(IEnumerable<(Credential Credential, long Number)> entries) =>
        Map(
            entries
                .OrderBy(entry => LedgerCbor.OrderOf(entry.Credential))
                .Select(entry => (LedgerData.Of(entry.Credential), (ScriptData)entry.Number))
        );

    private static ScriptData ReadConstitution(ref CborScanner cbor)
    {
        var items = cbor.BeginArray();
        cbor.Field(ref items, Anchor.ReadOptional);
        var guardrail = cbor.Field(ref items, ReadGuardrail);
        cbor.End(items);
        return Constr(0, guardrail);
    }

    /// <summary>The numerator and the denominator, in lowest terms.</summary>
    private static ScriptData[] ReadRatio(ref CborScanner cbor)
    {
        cbor.TryReadTag(RatioTag);
        if (cbor.ReadList(ReadInteger) is not [var numerator, { Sign: > 0 } denominator])
        {
            throw cbor.Fault("a ratio is not a numerator and a positive denominator");
        }

        var divisor = BigInteger.GreatestCommonDivisor(numerator, denominator);
        return [numerator / divisor, denominator / divisor];
    }

    private static BigInteger ReadInteger(ref CborScanner cbor) => cbor.ReadSigned();

    private static ScriptData ReadParameter(ref CborScanner cbor, int depth) =>
        cbor.NextMajor switch
        {
            _ when depth > MaxParameterDepth => throw cbor.Fault("a protocol parameter is nested too deeply"),
            Major.Tag => List(ReadRatio(ref cbor)),
            Major.Array => List(cbor.ReadList((ref CborScanner item) => ReadParameter(ref item, depth + 1))),
            Major.Map => Map(
                cbor.ReadMap(
                        (ref CborScanner entry) => (Key: entry.ReadLong(), Value: ReadParameter(ref entry, depth + 1))
                    )
                    .OrderBy(entry => entry.Key)
                    .Select(entry => ((ScriptData)entry.Key, entry.Value))
            ),
            _ => ReadInteger(ref cbor),
        };
}
