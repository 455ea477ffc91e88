namespace BlueprintGen.Transactions;

/// <summary>The kinds of CIP-68 user token. The values are their labels.</summary>
public enum Cip68Class
{
    /// <summary>A non-fungible token. It needs a name and an image.</summary>
    NonFungibleToken = 222,

    /// <summary>A fungible token. It needs a name and a description.</summary>
    FungibleToken = 333,

    /// <summary>A fungible token with an NFT's metadata. It needs a name and an image.</summary>
    RichFungibleToken = 444,
}

/// <summary>
/// The names of a CIP-68 pair: the user's token, and the reference token whose output holds the metadata.
/// </summary>
public static class Cip68
{
    /// <summary>The label of a reference token.</summary>
    public const int ReferenceLabel = 100;

    /// <summary>The user token of a name that has no label yet.</summary>
    /// <exception cref="ArgumentException">The name has more than 28 bytes.</exception>
    public static Asset UserToken(ByteString policyId, Cip68Class tokenClass, ByteString name) =>
        new(
            policyId,
            Cip67.AddLabel(
                Enum.IsDefined(tokenClass)
                    ? (int)tokenClass
                    : throw new ArgumentOutOfRangeException(nameof(tokenClass)),
                name
            )
        );

    /// <summary>The user token that goes with a reference token.</summary>
    /// <exception cref="ArgumentException">It is no reference token.</exception>
    public static Asset UserToken(Asset referenceToken, Cip68Class tokenClass) =>
        IsReferenceToken(referenceToken)
            ? UserToken(referenceToken.PolicyId, tokenClass, NameOf(referenceToken))
            : throw new ArgumentException(
                $"{referenceToken} does not have the label 100 of a reference token.",
                nameof(referenceToken)
            );

    /// <summary>The reference token that goes with a user token.</summary>
    /// <exception cref="ArgumentException">The token has no CIP-67 label.</exception>
    public static Asset ReferenceToken(Asset userToken) =>
        new(userToken.PolicyId, Cip67.AddLabel(ReferenceLabel, NameOf(userToken)));

    internal static bool IsReferenceToken(Asset token) =>
        Cip67.TryReadLabel(token.Name, out var label, out _) && label == ReferenceLabel;

    internal static ByteString NameOf(Asset token) =>
        Cip67.TryReadLabel(token.Name, out _, out var name)
            ? name
            : throw new ArgumentException($"{token} has no valid CIP-67 label, so it is no CIP-68 token.");

    internal static Cip68Class ClassOf(Asset userToken) =>
        Cip67.TryReadLabel(userToken.Name, out var label, out _) && Enum.IsDefined((Cip68Class)label)
            ? (Cip68Class)label
            : throw new ArgumentException($"{userToken} is no user token: its label is not 222, 333 or 444.");
}
