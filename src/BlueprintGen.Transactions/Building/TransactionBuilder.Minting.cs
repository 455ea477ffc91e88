using System.Numerics;

namespace BlueprintGen.Transactions;

public sealed partial class TransactionBuilder
{
    /// <summary>Mints under a native script. Tokens that no output takes go to the change.</summary>
    public TransactionBuilder Mint(NativeScript policy, ByteString name, BigInteger quantity) =>
        Provide(policy).AddMint(new(policy.Hash, name), Positive(quantity), null);

    /// <summary>Mints under a Plutus policy. All calls for one policy must give the same redeemer.</summary>
    public TransactionBuilder Mint<TRedeemer>(
        MintHandler<TRedeemer> policy,
        ByteString name,
        BigInteger quantity,
        TRedeemer redeemer
    ) => Mint(policy, name, quantity, _ => redeemer);

    /// <summary>
    /// Mints under a Plutus policy, with a redeemer that is made again whenever balancing changes the layout.
    /// </summary>
    public TransactionBuilder Mint<TRedeemer>(
        MintHandler<TRedeemer> policy,
        ByteString name,
        BigInteger quantity,
        Func<TransactionLayout, TRedeemer> redeemer
    ) => AddMint(policy, name, Positive(quantity), redeemer);

    /// <summary>Burns a positive quantity under a native script.</summary>
    public TransactionBuilder Burn(NativeScript policy, ByteString name, BigInteger quantity) =>
        Provide(policy).AddMint(new(policy.Hash, name), -Positive(quantity), null);

    /// <summary>
    /// Burns a positive quantity under a Plutus policy. All calls for one policy must give the same redeemer.
    /// </summary>
    public TransactionBuilder Burn<TRedeemer>(
        MintHandler<TRedeemer> policy,
        ByteString name,
        BigInteger quantity,
        TRedeemer redeemer
    ) => Burn(policy, name, quantity, _ => redeemer);

    /// <summary>
    /// Burns under a Plutus policy, with a redeemer that is made again whenever balancing changes the layout.
    /// </summary>
    public TransactionBuilder Burn<TRedeemer>(
        MintHandler<TRedeemer> policy,
        ByteString name,
        BigInteger quantity,
        Func<TransactionLayout, TRedeemer> redeemer
    ) => AddMint(policy, name, -Positive(quantity), redeemer);

    /// <summary>
    /// Mints, or burns if the quantity is negative, under a Plutus policy that you have no handler for. A reference
    /// input must carry the script.
    /// </summary>
    public TransactionBuilder MintUntyped(
        Asset asset,
        BigInteger quantity,
        Func<TransactionLayout, PlutusData> redeemer
    ) => AddMint(asset, quantity, RedeemerSource.Of(PlutusData.Codec, redeemer));

    private static BigInteger Positive(BigInteger quantity) =>
        quantity > 0
            ? quantity
            : throw new ArgumentOutOfRangeException(
                nameof(quantity),
                quantity,
                "The quantity must be positive. Mint adds it and Burn takes it away."
            );

    private TransactionBuilder AddMint<TRedeemer>(
        MintHandler<TRedeemer> policy,
        ByteString name,
        BigInteger quantity,
        Func<TransactionLayout, TRedeemer> redeemer
    )
    {
        ArgumentNullException.ThrowIfNull(policy);
        return Provide(policy.Script)
            .AddMint(new(policy.Script.Hash, name), quantity, RedeemerSource.Of(policy.Redeemer, redeemer));
    }

    private TransactionBuilder AddMint(Asset asset, BigInteger quantity, RedeemerSource? redeemer)
    {
        if (asset.IsAda)
        {
            throw Invalid("ADA cannot be minted or burnt.");
        }

        plan.Mints.Add(Value.Of(asset, quantity));
        plan.Uses.Add(
            new(
                $"minting under {asset.PolicyId}",
                asset.PolicyId,
                RedeemerPurpose.Mint,
                layout => layout.PolicyIndex(asset.PolicyId),
                redeemer
            )
        );
        return this;
    }
}
