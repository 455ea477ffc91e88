using BlueprintGen.Uplc;
using static BlueprintGen.Uplc.ScriptData;

namespace BlueprintGen.Transactions;

/// <summary>The parts of a script context that have the same form in every language.</summary>
internal static class LedgerData
{
    public static ScriptData Of(Credential credential) =>
        Constr(credential is Credential.Script ? 1 : 0, credential.Hash);

    public static ScriptData Stake(Credential credential) => Constr(0, Of(credential));

    public static ScriptData Of(Address address)
    {
        ScriptData? stake = address.Stake switch
        {
            StakeReference.Inline inline => Stake(inline.Credential),
            // Conway keeps an old pointer that it cannot hold as three zeros.
            StakeReference.Pointer pointer when !AddressBytes.Fits(pointer) => Constr(1, 0, 0, 0),
            StakeReference.Pointer pointer => Constr(
                1,
                pointer.Slot,
                pointer.TransactionIndex,
                pointer.CertificateIndex
            ),
            _ => default(ScriptData?),
        };
        return Constr(0, Of(address.Payment!), Optional(stake));
    }

    /// <summary>A value that begins with its lovelace, even if that is zero.</summary>
    public static ScriptData Of(Value value) =>
        Map(Policies(value).Prepend((ByteString.Empty, Map([(ByteString.Empty, value.Lovelace)]))));

    public static ScriptData TokensOf(Value value) => Map(Policies(value));

    /// <summary>A finite upper bound is open, and every other bound is closed.</summary>
    public static ScriptData ValidityOf(Transaction transaction, Network network)
    {
        var from = transaction.ValidFrom is { } first ? Constr(1, network.SlotToMilliseconds(first)) : Constr(0);
        var until = transaction.ValidUntil is { } end ? Constr(1, network.SlotToMilliseconds(end)) : Constr(2);
        return Constr(0, Constr(0, from, true), Constr(0, until, transaction.ValidUntil is null));
    }

    public static ScriptData OptionalHash(ByteString? hash) => hash is { } present ? Constr(0, present) : Constr(1);

    public static ScriptData OptionalNumber(long? number) => number is { } present ? Constr(0, present) : Constr(1);

    private static IEnumerable<(ScriptData, ScriptData)> Policies(Value value) =>
        value
            .Tokens.GroupBy(
                token => token.Asset.PolicyId,
                (ScriptData, ScriptData) (token) => (token.Asset.Name, token.Quantity)
            )
            .Select((ScriptData, ScriptData) (policy) => (policy.Key, Map(policy)));
}
