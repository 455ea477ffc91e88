using System.Text.Json.Nodes;
using BlueprintGen.CompilerServices;
using static BlueprintGen.SchemaParts;

namespace BlueprintGen.Transactions;

/// <summary>
/// The JSON of votes and DReps. As an ordinary object, a ballot that lacks its answer would be read as No.
/// </summary>
internal static class GovernanceForms
{
    private const string Case = SchemaJsonWriter.CaseProperty;

    public static JsonForm<Anchor> AnchorForm { get; } = new(ReadAnchor, WriteAnchor, DescribeAnchor);

    public static JsonForm<GovernanceActionId> ActionForm { get; } = new(ReadAction, WriteAction, DescribeAction);

    public static JsonForm<Ballot> BallotForm { get; } = new(ReadBallot, WriteBallot, DescribeBallot);

    public static JsonForm<T> DRepForm<T>()
        where T : DRep =>
        new(
            static json => ReadDRep(json) as T ?? throw json.Expected($"the case {typeof(T).Name}"),
            WriteDRep,
            DescribeDRep
        );

    private static Anchor ReadAnchor(FormReader json)
    {
        json.AllowOnly("Url", "Hash");
        return new(json["Url"].Text, json["Hash"].Bytes);
    }

    private static void WriteAnchor(FormWriter json, Anchor anchor)
    {
        json.Json.WriteStartObject();
        json["Url"].Text(anchor.Url);
        json["Hash"].Text(anchor.Hash);
        json.Json.WriteEndObject();
    }

    private static JsonObject DescribeAnchor(JsonSchemaWriter writer) =>
        writer.Object([("Url", Text()), ("Hash", Hex())]);

    private static GovernanceActionId ReadAction(FormReader json)
    {
        var reference = json.Plutus(OutputReference.Codec);
        return new(reference.TransactionId, (int)reference.Index);
    }

    private static void WriteAction(FormWriter json, GovernanceActionId action) =>
        json.Plutus(OutputReference.Codec, new(action.TransactionId, action.Index));

    private static JsonObject DescribeAction(JsonSchemaWriter writer) =>
        writer.Object([("TransactionId", Hex()), ("Index", Integer())]);

    private static Ballot ReadBallot(FormReader json)
    {
        json.AllowOnly("Voter", "Action", "Vote", "Anchor");
        var vote = json["Vote"].Text switch
        {
            nameof(Vote.No) => Vote.No,
            nameof(Vote.Yes) => Vote.Yes,
            nameof(Vote.Abstain) => Vote.Abstain,
            _ => throw json["Vote"].Expected("No, Yes or Abstain"),
        };
        var anchor = json["Anchor"].Optional is { } given ? ReadAnchor(given) : null;
        return new(LedgerJsonConverter.ReadVoter(json["Voter"]), ReadAction(json["Action"]), vote, anchor);
    }

    private static void WriteBallot(FormWriter json, Ballot ballot)
    {
        json.Json.WriteStartObject();
        LedgerJsonConverter.WriteVoter(json["Voter"], ballot.Voter);
        WriteAction(json["Action"], ballot.Action);
        json["Vote"].Text(ballot.Vote);
        json["Anchor"].Optional(ballot.Anchor, WriteAnchor);
        json.Json.WriteEndObject();
    }

    private static JsonObject DescribeBallot(JsonSchemaWriter writer) =>
        writer.Object(
            [
                ("Voter", LedgerJsonConverter.DescribeVoter(writer)),
                ("Action", DescribeAction(writer)),
                ("Vote", Among(Enum.GetNames<Vote>())),
            ],
            [("Anchor", DescribeAnchor(writer))]
        );

    private static DRep ReadDRep(FormReader json)
    {
        DRep drep = json[Case].Text switch
        {
            nameof(DRep.Registered) => new DRep.Registered(json["Credential"].Plutus(Credential.Codec)),
            nameof(DRep.AlwaysAbstain) => new DRep.AlwaysAbstain(),
            nameof(DRep.AlwaysNoConfidence) => new DRep.AlwaysNoConfidence(),
            _ => throw json[Case].Expected("Registered, AlwaysAbstain or AlwaysNoConfidence"),
        };
        json.AllowOnly(drep is DRep.Registered ? [Case, "Credential"] : [Case]);
        return drep;
    }

    private static void WriteDRep(FormWriter json, DRep drep)
    {
        json.Json.WriteStartObject();
        json[Case]
            .Text(
                drep switch
                {
                    DRep.Registered => nameof(DRep.Registered),
                    DRep.AlwaysAbstain => nameof(DRep.AlwaysAbstain),
                    _ => nameof(DRep.AlwaysNoConfidence),
                }
            );
        if (drep is DRep.Registered registered)
        {
            json["Credential"].Plutus(Credential.Codec, registered.Credential);
        }

        json.Json.WriteEndObject();
    }

    private static JsonObject DescribeDRep(JsonSchemaWriter writer) =>
        Of(
            "oneOf",
            [
                writer.Object([
                    (Case, Among([nameof(DRep.Registered)])),
                    ("Credential", writer.Describe(Credential.Codec)),
                ]),
                writer.Object([(Case, Among([nameof(DRep.AlwaysAbstain), nameof(DRep.AlwaysNoConfidence)]))]),
            ]
        );
}
