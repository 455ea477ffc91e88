using BlueprintGen.Testing;
using BlueprintGen.Transactions;
using static BlueprintGen.Tests.Chain.Servers;

namespace BlueprintGen.Tests.Chain;

public class WaitingTests
{
    private static readonly WaitOptions Quick = new() { Interval = TimeSpan.FromMilliseconds(1) };

    [Fact]
    public async Task Waiting_reports_progress_and_outlasts_a_servers_fault()
    {
        var answers = new Queue<(int, string)>([(404, NotFound), (500, ""), (200, """{"outputs":[]}""")]);
        using var server = new LoopbackServer(_ => answers.Dequeue());
        var progress = new Reports();

        await Blockfrost(server).WaitForTransactionAsync(Empty.Id, Quick with { Progress = progress });

        Assert.Equal((2, 0), (progress.Count, answers.Count));
    }

    [Fact]
    public async Task A_time_out_names_the_id_and_is_told_from_cancellation()
    {
        var chain = new TestChain();

        var timeout = await Assert.ThrowsAsync<TimeoutException>(() =>
            chain.WaitForTransactionAsync(Empty, Quick with { Timeout = TimeSpan.FromMilliseconds(20) })
        );

        Assert.Contains($"{Empty.Id}", timeout.Message);
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() =>
            chain.WaitForTransactionAsync(Empty, Quick, new(canceled: true))
        );
    }

    [Fact]
    public async Task A_refused_project_id_ends_the_wait()
    {
        using var server = new LoopbackServer(_ => (403, ""));

        await Assert.ThrowsAsync<ChainProviderException>(() =>
            Blockfrost(server).WaitForTransactionAsync(Empty, Quick)
        );
    }

    [Fact]
    public async Task A_provider_with_only_the_first_members_builds_submits_and_waits()
    {
        var ledger = new TestChain();
        var alice = ledger.NewWallet("alice", Value.FromAda(9));
        IChainProvider chain = new FirstReleaseProvider(ledger);
        var builder = await chain.NewTransactionAsync(alice.Address);
        builder.Pay(Owner, Value.FromAda(2));
        var payment = (await builder.BuildAsync(chain)).Sign(alice);

        await chain.SubmitAsync(payment);
        await chain.WaitForTransactionAsync(payment, Quick);

        Assert.Equal(Value.FromAda(2), ledger.BalanceOf(Owner));
        Assert.Contains(
            nameof(FirstReleaseProvider),
            (await Assert.ThrowsAsync<NotSupportedException>(() => chain.GetUtxosAsync(alice.Credential))).Message
        );
    }

    private sealed class Reports : List<TimeSpan>, IProgress<TimeSpan>
    {
        public void Report(TimeSpan value) => Add(value);
    }

    /// <summary>Do not add to it: it has exactly the members that version 0.1 asks for.</summary>
    private sealed class FirstReleaseProvider(TestChain chain) : IChainProvider
    {
        public Network Network => chain.Network;

        public Task<ProtocolParameters> GetProtocolParametersAsync(CancellationToken cancellationToken = default) =>
            chain.GetProtocolParametersAsync(cancellationToken);

        public Task<IReadOnlyList<Utxo>> GetUtxosAsync(
            Address address,
            CancellationToken cancellationToken = default
        ) => chain.GetUtxosAsync(address, cancellationToken);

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
}
