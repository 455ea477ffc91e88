using BlueprintGen.Testing;
using BlueprintGen.Tests.Chain.Fakes;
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
}
