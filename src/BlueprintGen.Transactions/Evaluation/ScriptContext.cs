using BlueprintGen.Uplc;
using static BlueprintGen.Uplc.ScriptData;

namespace BlueprintGen.Transactions;

/// <summary>A transaction as the scripts of one language see it. The view is made once, and they all share it.</summary>
internal sealed class ScriptContext
{
    private readonly ResolvedTransaction resolved;
    private readonly Transaction transaction;
    private readonly ConwayBody body;
    private readonly PlutusVersion language;
    private readonly int protocolVersion;
    private readonly Dictionary<RedeemerPointer, ScriptData> redeemers;
    private readonly ScriptData info;

    /// <summary>Every redeemer must point to something, and <see cref="ContextRules"/> must find no obstacle.</summary>
    public ScriptContext(ResolvedTransaction resolved, PlutusVersion language, Network network, int protocolVersion)
    {
        this.resolved = resolved;
        this.language = language;
        this.protocolVersion = protocolVersion;
        transaction = resolved.Transaction;
        body = transaction.Conway;
        redeemers = resolved.Redeemers.ToDictionary(
            redeemer => redeemer.Pointer,
            redeemer => Decode(redeemer.Cbor, $"Redeemer {redeemer.Pointer}")
        );
        var validity = LedgerData.ValidityOf(transaction, network);
        info = language switch
        {
            PlutusVersion.V1 => InfoV1(validity),
            PlutusVersion.V2 => InfoV2(validity),
            _ => InfoV3(validity),
        };
    }

    private ScriptData Inputs => List(resolved.Inputs.Select(Input));

    private ScriptData ReferenceInputs => List(resolved.ReferenceInputs.Select(Input));

    private ScriptData Outputs => List(transaction.Outputs.Select(Output));

    private ScriptData Certificates => List(body.Certificates.Select(Certificate));

    private ScriptData Signers => List(transaction.RequiredSigners.Distinct().Order().Select(hash => (ScriptData)hash));

    private ScriptData Redeemers =>
        Map(resolved.Redeemers.Select(redeemer => (Purpose(redeemer.Pointer), redeemers[redeemer.Pointer])));

    private IEnumerable<(ScriptData Hash, ScriptData Datum)> Datums =>
        resolved.Datums.Select(entry => ((ScriptData)entry.Key, Decode(entry.Value, $"The datum {entry.Key}")));

    /// <summary>V1 and V2 sort keys before scripts, unlike the ledger.</summary>
    private IEnumerable<(ScriptData Stake, ScriptData Amount)> OldWithdrawals =>
        transaction
            .Layout.Withdrawals.OrderBy(address => (address.Credential is Credential.Script, address.Credential.Hash))
            .Select(address => (LedgerData.Stake(address.Credential), (ScriptData)body.Withdrawals[address]));

    /// <summary>What the script is applied to. The context is last.</summary>
    public ScriptData[] ArgumentsFor(Approval approval)
    {
        var redeemer = redeemers[approval.Pointer];
        var purpose = Purpose(approval.Pointer);
        var datum = resolved.DatumOf(approval.Spent) is { } cbor
            ? Decode(cbor, $"The datum of {approval.Spent!.Reference}")
            : default(ScriptData?);
        if (language == PlutusVersion.V3)
        {
            var scriptInfo = approval.Spent is { } spent
                ? Constr(1, Reference(spent.Reference), Optional(datum))
                : purpose;
            return [Constr(0, info, redeemer, scriptInfo)];
        }

        var context = Constr(0, info, purpose);
        return datum is { } present ? [present, redeemer, context] : [redeemer, context];
    }

    private static ScriptData Decode(ByteString cbor, string subject)
    {
        try
        {
            return FromCbor(cbor);
        }
        catch (FormatException error)
        {
            throw new FormatException($"{subject} is malformed: {error.Message}.", error);
        }
    }

    private ScriptData InfoV1(ScriptData validity) =>
        Constr(
            0,
            Inputs,
            Outputs,
            LedgerData.Of(Value.FromLovelace(transaction.Fee)),
            LedgerData.Of(transaction.Minted),
            Certificates,
            List(OldWithdrawals.Select(entry => Constr(0, entry.Stake, entry.Amount))),
            validity,
            Signers,
            List(Datums.Select(entry => Constr(0, entry.Hash, entry.Datum))),
            Id(transaction.Id)
        );

    private ScriptData InfoV2(ScriptData validity) =>
        Constr(
            0,
            Inputs,
            ReferenceInputs,
            Outputs,
            LedgerData.Of(Value.FromLovelace(transaction.Fee)),
            LedgerData.Of(transaction.Minted),
            Certificates,
            Map(OldWithdrawals),
            validity,
            Signers,
            Redeemers,
            Map(Datums),
            Id(transaction.Id)
        );

    private ScriptData InfoV3(ScriptData validity) =>
        Constr(
            0,
            Inputs,
            ReferenceInputs,
            Outputs,
            transaction.Fee,
            LedgerData.TokensOf(transaction.Minted),
            Certificates,
            Map(
                transaction.Layout.Withdrawals.Select(address =>
                    (LedgerData.Of(address.Credential), (ScriptData)body.Withdrawals[address])
                )
            ),
            validity,
            Signers,
            Redeemers,
            Map(Datums),
            Id(transaction.Id),
            GovernanceData.Of(body.Ballots),
            List(body.Proposals.Select(GovernanceData.Of)),
            LedgerData.OptionalNumber(body.Treasury),
            LedgerData.OptionalNumber(body.Donation > 0 ? body.Donation : null)
        );

    private ScriptData Purpose(RedeemerPointer pointer)
    {
        var index = pointer.Index;
        var layout = transaction.Layout;
        var isV3 = language == PlutusVersion.V3;
        return pointer.Purpose switch
        {
            RedeemerPurpose.Mint => Constr(0, layout.Policies[index]),
            RedeemerPurpose.Spend => Constr(1, Reference(layout.Inputs[index])),
            RedeemerPurpose.Withdraw when isV3 => Constr(2, LedgerData.Of(layout.Withdrawals[index].Credential)),
            RedeemerPurpose.Withdraw => Constr(2, LedgerData.Stake(layout.Withdrawals[index].Credential)),
            RedeemerPurpose.Publish when isV3 => Constr(3, index, Certificate(body.Certificates[index])),
            RedeemerPurpose.Publish => Constr(3, Certificate(body.Certificates[index])),
            RedeemerPurpose.Vote => Constr(4, GovernanceData.Of(body.Voters[index])),
            _ => Constr(5, index, GovernanceData.Of(body.Proposals[index])),
        };
    }

    private ScriptData Certificate(Certificate certificate) =>
        language == PlutusVersion.V3
            ? CertificateData.InV3(certificate, protocolVersion)
            : CertificateData.BeforeV3(certificate);

    private ScriptData Id(ByteString id) => language == PlutusVersion.V3 ? id : Constr(0, id);

    private ScriptData Reference(OutputReference reference) => Constr(0, Id(reference.TransactionId), reference.Index);

    private ScriptData Input(Utxo utxo) =>
        Constr(0, Reference(utxo.Reference), Output(utxo.Output, utxo.ScriptSummary?.Hash, utxo.Reference));

    private ScriptData Output(TransactionOutput output, int index) =>
        Output(output, output.ReferenceScript?.Hash, index);

    private ScriptData Output(TransactionOutput output, ByteString? scriptHash, object name)
    {
        var address = LedgerData.Of(output.Address);
        var value = LedgerData.Of(output.Value);
        if (language == PlutusVersion.V1)
        {
            return Constr(0, address, value, LedgerData.OptionalHash(output.DatumHash));
        }

        var datum = output switch
        {
            { InlineDatum: { } inline } => Constr(2, Decode(inline, $"The datum of output {name}")),
            { DatumHash: { } hash } => Constr(1, hash),
            _ => Constr(0),
        };
        return Constr(0, address, value, datum, LedgerData.OptionalHash(scriptHash));
    }
}
