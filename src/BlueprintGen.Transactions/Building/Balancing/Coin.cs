namespace BlueprintGen.Transactions;

/// <summary>A UTxO of the wallet, with a quick estimate of what spending it costs and brings.</summary>
/// <param name="Utxo">The UTxO.</param>
/// <param name="Size">The bytes of its input, and of its tokens in the change.</param>
/// <param name="Net">Its ADA, less the fee for those bytes and the ADA that its tokens hold down again.</param>
internal readonly record struct Coin(Utxo Utxo, int Size, long Net)
{
    public const int InputSize = 36;
    public const int SignatureSize = 101;

    public Credential? Owner => Utxo.Address.Payment;

    public bool IsPlain => Size == InputSize;

    public static Coin Of(Utxo utxo, ProtocolParameters parameters)
    {
        var tokens = ValueSize.OfTokens(utxo.Value);
        var size = InputSize + tokens;
        return new(
            utxo,
            size,
            utxo.Value.Lovelace - (size * parameters.FeePerByte) - (tokens * parameters.LovelacePerUtxoByte)
        );
    }
}
