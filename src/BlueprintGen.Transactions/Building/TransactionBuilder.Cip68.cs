using System.Numerics;

namespace BlueprintGen.Transactions;

public sealed partial class TransactionBuilder
{
    private readonly Dictionary<OutputReference, (OutputHandle Output, Cip68Datum Datum)> updatedDatums = [];

    /// <summary>
    /// Mints CIP-68 pairs under a native script. The user tokens go to the change unless an output takes them.
    /// </summary>
    /// <param name="policy">The policy.</param>
    /// <param name="datum">The metadata of every token. Several tokens need a nested datum.</param>
    /// <param name="referenceAddress">
    /// Where the reference tokens go. Whoever can spend from it can change the metadata.
    /// </param>
    /// <param name="userTokens">Each user token, with its label, and its quantity.</param>
    /// <returns>The output that holds the reference tokens and the datum.</returns>
    public OutputHandle MintCip68(
        NativeScript policy,
        Cip68Datum datum,
        Address referenceAddress,
        params (Asset Token, BigInteger Quantity)[] userTokens
    ) => MintPairs(policy, datum, referenceAddress, userTokens, (name, quantity) => Mint(policy, name, quantity));

    /// <summary>
    /// Mints CIP-68 pairs under a Plutus policy. The user tokens go to the change unless an output takes them.
    /// </summary>
    /// <param name="policy">The policy.</param>
    /// <param name="redeemer">Makes its redeemer.</param>
    /// <param name="datum">The metadata of every token. Several tokens need a nested datum.</param>
    /// <param name="referenceAddress">
    /// Where the reference tokens go. Whoever can spend from it can change the metadata.
    /// </param>
    /// <param name="userTokens">Each user token, with its label, and its quantity.</param>
    /// <returns>The output that holds the reference tokens and the datum.</returns>
    public OutputHandle MintCip68<TRedeemer>(
        MintHandler<TRedeemer> policy,
        Func<TransactionLayout, TRedeemer> redeemer,
        Cip68Datum datum,
        Address referenceAddress,
        params (Asset Token, BigInteger Quantity)[] userTokens
    ) =>
        MintPairs(policy?.Script!, datum, referenceAddress, userTokens, (name, quantity) =>
            Mint(policy!, name, quantity, redeemer)
        );

    /// <summary>
    /// Replaces one token's metadata: it spends the reference token's UTxO and makes it again with the new datum. Other
    /// tokens that share the datum keep their metadata, and further calls for them change the same output. If the UTxO
    /// is at a script's address, call <c>Spend</c> for it first. Changing one of several tokens that share a direct
    /// datum makes it version 4, with the warning <see cref="WarningKind.Cip68DatumNested"/>.
    /// </summary>
    /// <returns>The new output.</returns>
    /// <exception cref="FormatException">The UTxO's datum is not CIP-68.</exception>
    public OutputHandle UpdateCip68(Utxo utxo, Asset userToken, Cip68Metadata metadata)
    {
        var references = Checked(utxo).Value.Tokens.Select(token => token.Asset).Where(Cip68.IsReferenceToken).ToList();
        if (!references.Contains(Cip68.ReferenceToken(userToken)))
        {
            throw Invalid($"{utxo.Reference} does not hold the reference token of {userToken}.");
        }

        var (output, datum) = updatedDatums.TryGetValue(utxo.Reference, out var earlier)
            ? earlier
            : (null, Cip68Datum.FromCbor(utxo.RequireDatum()));

        // A direct datum speaks for every reference token beside it, so changing it would change them all.
        var mustNest = references.Count > 1 && !datum.IsNested && datum.Find(userToken) != metadata;
        var basis = mustNest ? datum.Nest(references) : datum;
        var updated = basis.With(userToken, metadata);
        if (!plan.Inputs.ContainsKey(utxo.Reference))
        {
            Spend(utxo);
        }

        output ??= AddOutput(
            utxo.Output with
            {
                InlineDatum = null,
                DatumHash = null,
            },
            _ => UpdatedDatumOf(utxo),
            utxo.Output.InlineDatum is null ? DatumStorage.Hash : DatumStorage.Inline
        );
        updatedDatums[utxo.Reference] = (output, updated);
        if (mustNest)
        {
            plan.Warnings.Add(NestingWarning(utxo, userToken, references.Count));
        }

        return output;
    }

    private static TransactionWarning NestingWarning(Utxo utxo, Asset userToken, int references) =>
        new(
            WarningKind.Cip68DatumNested,
            $"{utxo.Reference} holds {references} reference tokens with one datum, so changing only {userToken} makes "
                + "it a nested datum of CIP-68 version 4, which Blockfrost does not read. To avoid that, "
                + "first give each reference token an output of its own."
        );

    /// <summary>An unchanged datum keeps its bytes, and so its hash, even if it lacks the extra field.</summary>
    private byte[] UpdatedDatumOf(Utxo utxo)
    {
        var original = utxo.RequireDatum();
        var updated = updatedDatums[utxo.Reference].Datum;
        return updated == Cip68Datum.FromCbor(original) ? original.ToArray() : updated.ToCbor();
    }

    private OutputHandle MintPairs(
        Script policy,
        Cip68Datum datum,
        Address referenceAddress,
        (Asset Token, BigInteger Quantity)[] userTokens,
        Action<ByteString, BigInteger> mint
    )
    {
        ArgumentNullException.ThrowIfNull(policy);
        ArgumentNullException.ThrowIfNull(datum);
        var references = userTokens.Select(user => Cip68.ReferenceToken(user.Token)).Distinct().ToList();
        if (references.Count == 0 || (references.Count > 1 && !datum.IsNested))
        {
            throw Invalid("Give one user token, or several with a datum from Cip68Datum.CreateNested.");
        }

        // Nothing is minted before all is checked, or a refusal would leave user tokens without their reference tokens.
        foreach (var (token, quantity) in userTokens)
        {
            Positive(quantity);
            if (token.PolicyId != policy.Hash)
            {
                throw Invalid($"{token} is not under the policy {policy.Hash}.");
            }

            if (userTokens.Count(user => user.Token == token) > 1)
            {
                throw Invalid($"{token} is given twice.");
            }

            CheckUserToken(token, quantity, datum);
        }

        Array.ForEach(userTokens, user => mint(user.Token.Name, user.Quantity));
        references.ForEach(reference => mint(reference.Name, 1));
        return Pay(referenceAddress, Value.Of(references.Select(reference => (reference, BigInteger.One))), _ =>
            datum.ToPlutusData()
        );
    }

    private void CheckUserToken(Asset token, BigInteger quantity, Cip68Datum datum)
    {
        if (Cip68.ClassOf(token) == Cip68Class.NonFungibleToken && quantity != 1)
        {
            throw Invalid($"{token} is an NFT, so its quantity is 1.");
        }

        if (plan.Mints.Exists(minted => minted[Cip68.ReferenceToken(token)] > 0))
        {
            throw Invalid($"The reference token of {token} is minted already, and CIP-68 allows only one.");
        }

        var metadata = datum.Find(token) ?? throw Invalid($"The datum has no metadata for {token}.");
        metadata.Validate(token);
    }
}
