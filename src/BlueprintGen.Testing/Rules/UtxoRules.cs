using BlueprintGen.Transactions;

namespace BlueprintGen.Testing;

/// <summary>Inputs, outputs, sizes, networks and the validity range.</summary>
internal static class UtxoRules
{
    private const int OutputOverhead = 160;
    private const int MaxByronAttributesSize = 64;

    public static void Check(Judgement judgement)
    {
        CheckInputs(judgement);
        CheckValidity(judgement);
        CheckLimits(judgement);
        CheckNetworks(judgement);
        foreach (var output in judgement.Wire.Outputs)
        {
            CheckOutput(judgement, output);
        }
    }

    private static void CheckInputs(Judgement judgement)
    {
        var layout = judgement.Transaction.Layout;
        if (layout.Inputs.Count == 0)
        {
            judgement.Break("InputSetEmptyUTxO", "It spends nothing.");
        }

        foreach (var reference in judgement.Named.Where(reference => judgement.State.Utxos.Find(reference) is null))
        {
            judgement.Break("BadInputsUTxO", $"{reference} is spent or does not exist.");
        }

        // From version 11 this is only an obstacle to a V3 script.
        foreach (
            var reference in judgement.Parameters.ProtocolVersion < 11
                ? layout.Inputs.Intersect(layout.ReferenceInputs)
                : []
        )
        {
            judgement.Break("BabbageNonDisjointRefInputs", $"{reference} is both spent and referenced.");
        }
    }

    private static void CheckValidity(Judgement judgement)
    {
        const string Rule = "OutsideValidityIntervalUTxO";
        var transaction = judgement.Transaction;
        if (judgement.Slot < transaction.ValidFrom)
        {
            judgement.Break(
                Rule,
                $"It is valid from slot {transaction.ValidFrom}, and the chain is at slot {judgement.Slot}."
            );
        }

        if (judgement.Slot >= transaction.ValidUntil)
        {
            judgement.Break(
                Rule,
                $"It is valid only before slot {transaction.ValidUntil}, and the chain is at slot {judgement.Slot}."
            );
        }
    }

    private static void CheckLimits(Judgement judgement)
    {
        var parameters = judgement.Parameters;
        if (judgement.Wire.Size > parameters.MaxTransactionSize)
        {
            judgement.Break(
                "MaxTxSizeUTxO",
                $"It has {judgement.Wire.Size} bytes, and the limit is {parameters.MaxTransactionSize}."
            );
        }

        var (memory, steps) = BalanceRules.TotalUnits(judgement);
        var limit = parameters.MaxExecutionUnits;
        if (memory > limit.Memory || steps > limit.Steps)
        {
            judgement.Break(
                "ExUnitsTooBigUTxO",
                $"It states {memory} memory units and {steps} steps, and the limits are {limit.Memory} and {limit.Steps}."
            );
        }

        var scripts = BalanceRules.ReferenceScriptSize(judgement);
        if (judgement.Transaction.IsValid && scripts > ProtocolParameters.MaxReferenceScriptSize)
        {
            judgement.Break(
                "ConwayTxRefScriptsSizeTooBig",
                $"Its UTxOs carry {scripts} bytes of scripts, and the limit is {ProtocolParameters.MaxReferenceScriptSize}."
            );
        }
    }

    private static void CheckNetworks(Judgement judgement)
    {
        var network = judgement.Network;
        if (judgement.Wire.NetworkId is { } stated && stated != network.Id)
        {
            judgement.Break("WrongNetworkInTxBody", $"It states network {stated}, and {network} is {network.Id}.");
        }

        foreach (
            var address in judgement.Transaction.Layout.Withdrawals.Where(address => address.NetworkId != network.Id)
        )
        {
            judgement.Break("WrongNetworkWithdrawal", $"{address} is not an account on {network}.");
        }
    }

    private static void CheckOutput(Judgement judgement, WireOutput wire)
    {
        var (name, output, size) = wire;
        var parameters = judgement.Parameters;
        var minimum = (Int128)(OutputOverhead + size) * parameters.LovelacePerUtxoByte;
        if (output.Value.Lovelace < minimum)
        {
            judgement.Break(
                "BabbageOutputTooSmallUTxO",
                $"{name} holds {output.Value.Lovelace} lovelace, and its {size} bytes need {minimum}."
            );
        }

        var valueSize = SizeOf(output.Value);
        if (valueSize > parameters.MaxValueSize)
        {
            judgement.Break(
                "OutputTooBigUTxO",
                $"{name} has a value of {valueSize} bytes, and the limit is {parameters.MaxValueSize}."
            );
        }

        var byron = output.Address.Payment is null ? ByronAddress.Read(output.Address.Bytes) : null;
        if ((byron?.NetworkId ?? output.Address.NetworkId) != judgement.Network.Id)
        {
            judgement.Break("WrongNetwork", $"{name} goes to {output.Address}, which is not on {judgement.Network}.");
        }

        if (byron?.AttributesSize > MaxByronAttributesSize)
        {
            judgement.Break(
                "OutputBootAddrAttrsTooBig",
                $"{name} has {byron.AttributesSize} bytes of attributes in its address, and the limit is {MaxByronAttributesSize}."
            );
        }
    }

    /// <summary>
    /// The ledger measures its own encoding of a value, in which a map of 24 entries or more is indefinite.
    /// </summary>
    private static int SizeOf(Value value)
    {
        static int MapSize(int entries) => entries < 24 ? 1 : 2;
        static int BytesSize(ByteString bytes) => CborHead.Size((ulong)bytes.Length) + bytes.Length;
        var policies = value.Tokens.GroupBy(token => token.Asset.PolicyId).ToList();
        var tokens = policies.Sum(policy =>
            BytesSize(policy.Key)
            + MapSize(policy.Count())
            + policy.Sum(token => BytesSize(token.Asset.Name) + CborHead.Size((ulong)token.Quantity))
        );
        return CborHead.Size((ulong)value.Lovelace) + (policies.Count == 0 ? 0 : 1 + MapSize(policies.Count) + tokens);
    }
}
