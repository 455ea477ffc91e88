using System.ComponentModel;
using System.Text.Json;
using System.Text.Json.Serialization;
using BlueprintGen.Transactions;

namespace BlueprintGen.CompilerServices;

/// <summary>The JSON forms of transactions and their parts.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class TransactionJsonConverter : JsonConverterFactory
{
    private static readonly Dictionary<Type, JsonConverter> Forms = new()
    {
        [typeof(Asset)] = new TextJsonForm<Asset>(
            ValueForms.ReadAsset,
            static (json, asset) => json.Text(asset),
            static _ => SchemaParts.Text("lovelace, or a policy id and a name in hex with a dot between.")
        ),
        [typeof(Value)] = new JsonForm<Value>(ValueForms.Read, ValueForms.Write, ValueForms.Describe),
        [typeof(TransactionOutput)] = new JsonForm<TransactionOutput>(
            UtxoForms.ReadOutput,
            UtxoForms.WriteOutput,
            UtxoForms.DescribeOutput
        ),
        [typeof(Utxo)] = new JsonForm<Utxo>(UtxoForms.Read, UtxoForms.Write, UtxoForms.Describe),
        [typeof(Transaction)] = new JsonForm<Transaction>(
            static json => json.Parse(Transaction.FromHex),
            static (json, transaction) => json.Text(transaction.ToHex()),
            static _ => SchemaParts.Hex().Described("A transaction's CBOR.")
        ),
        [typeof(NativeScript)] = ScriptJsonConverter.FormOf<NativeScript>(UnknownScript.FromChain),
        [typeof(UnknownScript)] = ScriptJsonConverter.FormOf<UnknownScript>(UnknownScript.FromChain),
        [typeof(Anchor)] = GovernanceForms.AnchorForm,
        [typeof(GovernanceActionId)] = GovernanceForms.ActionForm,
        [typeof(Ballot)] = GovernanceForms.BallotForm,
        [typeof(DRep)] = GovernanceForms.DRepForm<DRep>(),
        [typeof(DRep.Registered)] = GovernanceForms.DRepForm<DRep.Registered>(),
        [typeof(DRep.AlwaysAbstain)] = GovernanceForms.DRepForm<DRep.AlwaysAbstain>(),
        [typeof(DRep.AlwaysNoConfidence)] = GovernanceForms.DRepForm<DRep.AlwaysNoConfidence>(),
    };

    /// <inheritdoc/>
    public override bool CanConvert(Type typeToConvert) => Forms.ContainsKey(typeToConvert);

    /// <inheritdoc/>
    public override JsonConverter CreateConverter(Type typeToConvert, JsonSerializerOptions options) =>
        Forms[typeToConvert];
}
