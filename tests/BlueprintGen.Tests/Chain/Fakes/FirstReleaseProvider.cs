using BlueprintGen.Testing;
using BlueprintGen.Transactions;

namespace BlueprintGen.Tests.Chain.Fakes;

/// <summary>Do not add to it: it has exactly the members that version 0.1 asks for.</summary>
internal sealed class FirstReleaseProvider(TestChain chain) : IChainProvider
{
    public Network Network => chain.Network;

    public Task<ProtocolParameters> GetProtocolParametersAsync(CancellationToken cancellationToken = default) =>
        chain.GetProtocolParametersAsync(cancellationToken);

    public Task<IReadOnlyList<Utxo>> GetUtxosAsync(Address address, CancellationToken cancellationToken = default) =>
        chain.GetUtxosAsync(address, cancellationToken);

    public Task<IReadOnlyList<Utxo>> GetUtxosAsync(Asset asset, CancellationToken cancellationToken = default) =>
        chain.GetUtxosAsync(asset, cancellationToken);

    public Task<Utxo?> GetUtxoAsync(OutputReference reference, CancellationToken cancellationToken = default) =>
        chain.GetUtxoAsync(reference, cancellationToken);

    public Task<ByteString> SubmitAsync(Transaction transaction, CancellationToken cancellationToken = default) =>
        chain.SubmitAsync(transaction, cancellationToken);

    public Task<IReadOnlyDictionary<RedeemerPointer, ExecutionUnits>> EvaluateAsync(
        Transaction transaction,
        IReadOnlyList<Utxo> utxos,
        CancellationToken cancellationToken = default
    ) => chain.EvaluateAsync(transaction, utxos, cancellationToken);
}
