namespace BlueprintGen.Transactions;

/// <summary>A proposed governance action. Only a script context needs the action's details, so they stay as CBOR.</summary>
internal sealed record Proposal(long Deposit, RewardAddress ReturnAddress, ByteString Action, ByteString? Guardrail)
{
    public const long ParameterChange = 0;
    public const long TreasuryWithdrawals = 2;

    public static Proposal Read(ref CborScanner cbor)
    {
        var items = cbor.BeginArray();
        var deposit = cbor.Field(ref items, LedgerCbor.ReadLong);
        var returnAddress = RewardAddress.Require(cbor.Field(ref items, LedgerCbor.ReadAddress));
        var actionStart = cbor;
        var action = cbor.Field(ref items, static (ref CborScanner item) => item.ReadRaw());
        cbor.Field(ref items, Anchor.ReadOptional);
        cbor.End(items);
        return new(deposit, returnAddress, action, ReadGuardrail(ref actionStart));
    }

    public static ByteString? ReadOptionalHash(ref CborScanner cbor) =>
        cbor.TryReadNull() ? null : (ByteString?)LedgerCbor.ReadHash(ref cbor);

    /// <summary>The two actions that a script guards name it last.</summary>
    private static ByteString? ReadGuardrail(ref CborScanner action)
    {
        var items = action.BeginArray();
        var kind = action.Field(ref items, LedgerCbor.ReadLong);
        if (kind is not (ParameterChange or TreasuryWithdrawals))
        {
            return null;
        }

        for (var before = kind == ParameterChange ? 2 : 1; before > 0; before--)
        {
            action.Field(ref items, static (ref CborScanner item) => item.Skip());
        }

        return action.Field(ref items, ReadOptionalHash);
    }
}
