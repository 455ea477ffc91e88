using System.Text.Json.Nodes;
using BlueprintGen.Transactions;
using static BlueprintGen.Tests.Chain.Servers;

namespace BlueprintGen.Tests.Chain;

/// <summary>Where hosted Blockfrost, Dolos, Yaci and the proxies before them depart from the API file.</summary>
public class ServerQuirkTests
{
    private const string Budget = """{"result":{"EvaluationResult":{"spend:0":{"memory":5,"steps":6}}}}""";
    private const string UnknownInput =
        """{"result":{"EvaluationFailure":{"ScriptFailures":{"spend:0":{"CannotCreateEvaluationContext":{"reason":"Unknown"}}}}}}""";
    private static readonly Asset Token = new(Hash28("70"), Hex("6162"));
    private static readonly Utxo Unconfirmed = new(Ref("aa"), new(Owner, Value.Of(Token, 3).WithLovelace(9)));

    [Theory]
    [InlineData(200, """{"fault":{"code":"client","string":"Invalid request"}}""")]
    [InlineData(400, """{"status_code":400,"message":"Bad"}""")]
    [InlineData(500, "")]
    public async Task Tokens_are_sent_by_policy_to_a_server_that_refuses_the_documented_shape(
        int status,
        string refusal
    )
    {
        using var server = new LoopbackServer(request =>
            request.Text switch
            {
                "" => (404, NotFound),
                var text when text.Contains("\"assets\"") => (status, refusal),
                var text => (200, text.Contains("txId") ? Budget : UnknownInput),
            }
        );
        var carrier = Unconfirmed with
        {
            Output = Unconfirmed.Output with
            {
                ReferenceScript = NativeScript.Any(NativeScript.Signature(Hash28("11"))),
            },
        };

        Assert.Single(await Blockfrost(server).EvaluateAsync(Empty, [carrier]));

        var sent = server
            .Requests[^2..]
            .Select(request => JsonNode.Parse(request.Text)!["additionalUtxoSet"]![0]![1]!)
            .ToList();
        Assert.Equal($$$"""{"coins":9,"assets":{"{{{Token.PolicyId}}}.6162":3}}""", sent[0]["value"]!.ToJsonString());
        Assert.Equal($$$"""{"coins":9,"{{{Token.PolicyId}}}":{"6162":3}}""", sent[1]["value"]!.ToJsonString());
        Assert.Equal($$$"""{"native":{"any":["{{{Hash28("11")}}}"]}}""", sent[1]["script"]!.ToJsonString());
    }

    [Fact]
    public async Task Dolos_gives_the_id_without_quotes()
    {
        using var server = new LoopbackServer(_ => (200, $"{Empty.Id}\n"));

        Assert.Equal(Empty.Id, await Blockfrost(server).SubmitAsync(Empty));
    }

    [Fact]
    public async Task Yaci_has_a_tokens_UTxOs_though_it_counts_holders_from_page_0()
    {
        using var server = new LoopbackServer(request =>
            (200, request.Route() == $"assets/{Token.PolicyId}6162/utxos" ? Rows([Row(4)]) : "[]")
        );

        Assert.Equal(Ref("aa", 4), Assert.Single(await Blockfrost(server).GetUtxosAsync(Token)).Reference);
    }

    [Fact]
    public async Task Yaci_wraps_a_failure_in_HTTP_400()
    {
        using var server = new LoopbackServer(request =>
            request.Text switch
            {
                "" => (404, NotFound),
                var text when text.Contains("txId") => (200, Budget),
                _ => Answered(new { status_code = 400, message = UnknownInput }, 400),
            }
        );

        Assert.Equal(new(5, 6), Assert.Single(await Blockfrost(server).EvaluateAsync(Empty, [Unconfirmed])).Value);
    }

    [Theory]
    [InlineData("<html>Not Found</html>")]
    [InlineData("404 page not found")]
    [InlineData("")]
    public async Task A_wrong_base_path_is_an_error_and_no_empty_wallet(string page)
    {
        using var server = new LoopbackServer(_ => (404, page));
        var chain = Blockfrost(server);
        Func<Task>[] calls =
        [
            () => chain.GetUtxosAsync(Owner),
            () => chain.GetUtxosAsync(Token),
            () => chain.GetUtxoAsync(Ref("aa")),
            () => chain.IsOnChainAsync(Empty.Id),
        ];

        await Assert.AllAsync(calls, async call =>
            Assert.Contains("check the base address", (await Assert.ThrowsAsync<ChainProviderException>(call)).Message)
        );
    }

    [Fact]
    public async Task A_bare_404_means_empty_on_a_server_that_answers_another_route()
    {
        using var server = new LoopbackServer(request =>
            request.Route() == "epochs/latest/parameters" ? (200, """{"min_fee_a":44}""") : (404, "")
        );

        Assert.Empty(await Blockfrost(server).GetUtxosAsync(Owner));
    }

    [Fact]
    public async Task A_query_is_sent_again_after_a_502()
    {
        var calls = 0;
        using var server = new LoopbackServer(_ => ++calls == 1 ? (502, "") : (200, Rows([Row(0)])));

        Assert.Single(await Blockfrost(server).GetUtxosAsync(Owner));
    }

    [Theory]
    [InlineData(500, "")]
    [InlineData(404, NotFound)]
    [InlineData(200, """{"type":"wasm"}""")]
    [InlineData(200, """{"type":"timelock","json":{"type":"guard"}}""")]
    [InlineData(200, """{"type":"plutusV3","cbor":"450101002499"}""")]
    public async Task A_script_that_cannot_be_had_marks_its_UTxO_and_leaves_the_others(int status, string script)
    {
        using var server = new LoopbackServer(request =>
            request.Route().StartsWith("scripts", StringComparison.Ordinal)
                ? (status, script)
                : (200, Rows([Row(0, script: $"{Hash28("55")}"), Row(1)]))
        );

        var utxos = await Blockfrost(server).GetUtxosAsync(Owner);
        var builder = new TransactionBuilder(Network.Preprod, ProtocolParameters.Mainnet).FundFrom(
            [new(Ref("bb"), new(Owner, Value.FromAda(9)))],
            Owner
        );
        var refusal = await Assert.ThrowsAsync<TransactionBuildException>(() => builder.Spend(utxos[0]).BuildAsync());

        Assert.Equal([Hash28("55"), null], utxos.Select(utxo => utxo.ScriptSummary?.Hash));
        Assert.Contains(utxos[0].ScriptSummary!.Problem!, refusal.Message);
    }

    [Fact]
    public async Task With_your_own_client_no_other_is_made()
    {
        // A browser has no sockets, so the default client must not be made before it is needed.
        var context = new System.Runtime.Loader.AssemblyLoadContext("fresh");
        var assembly = context.LoadFromAssemblyPath(typeof(BlockfrostProvider).Assembly.Location);
        using var server = new LoopbackServer(_ => (404, NotFound));
        using var client = new HttpClient();
        dynamic options = Activator.CreateInstance(assembly.GetType(typeof(HttpServiceOptions).FullName!)!)!;
        options.GetType().GetProperty(nameof(HttpServiceOptions.HttpClient)).SetValue(options, client);
        dynamic provider = Activator.CreateInstance(
            assembly.GetType(typeof(BlockfrostProvider).FullName!)!,
            ProjectId,
            Network.Preprod,
            server.Address,
            options
        )!;

        await (Task)provider.GetUtxosAsync(Owner);

        var field = assembly
            .GetType(typeof(RetryingHttp).FullName!)!
            .GetField("Default", System.Reflection.BindingFlags.Static | System.Reflection.BindingFlags.NonPublic)!;
        Assert.False(((Lazy<HttpClient>)field.GetValue(null)!).IsValueCreated);
    }

    [Theory]
    [InlineData(502, true)]
    [InlineData(408, true)]
    [InlineData(200, true)]
    [InlineData(403, false)]
    public async Task A_submission_without_a_verdict_may_have_succeeded_and_is_sent_once(
        int status,
        bool mayHaveSucceeded
    )
    {
        using var server = new LoopbackServer(_ => (status, "<html/>"));

        await Assert.AllAsync<IChainProvider>([Blockfrost(server), Ogmios(server)], async chain =>
        {
            var fault = await Assert.ThrowsAsync<ChainProviderException>(() => chain.SubmitAsync(Empty));
            Assert.Equal(mayHaveSucceeded, fault.MayHaveSucceeded);
            Assert.Equal(mayHaveSucceeded, fault.Message.Contains($"{Empty.Id} may have succeeded"));
        });
        Assert.Equal(2, server.Requests.Count);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_submission_that_the_callers_token_ends_says_so_with_the_id(bool isOgmios)
    {
        using var deadline = new CancellationTokenSource();
        using var server = new LoopbackServer(_ =>
        {
            deadline.Cancel();
            return (200, "");
        });
        IChainProvider chain = isOgmios ? Ogmios(server) : Blockfrost(server);

        var sent = await Assert.ThrowsAnyAsync<OperationCanceledException>(() =>
            chain.SubmitAsync(Empty, deadline.Token)
        );
        var unsent = await Assert.ThrowsAnyAsync<OperationCanceledException>(() =>
            chain.SubmitAsync(Empty, deadline.Token)
        );

        Assert.Contains($"{Empty.Id} may have succeeded", sent.Message);
        Assert.Equal(deadline.Token, sent.CancellationToken);
        Assert.DoesNotContain("may have succeeded", unsent.Message);
    }

    [Fact]
    public async Task A_submission_that_times_out_says_so_with_the_id()
    {
        using var answered = new ManualResetEventSlim();
        using var server = new LoopbackServer(_ =>
        {
            answered.Wait();
            return (200, "");
        });
        using var client = new HttpClient { Timeout = TimeSpan.FromMilliseconds(100) };
        var chain = new BlockfrostProvider(ProjectId, Network.Preprod, server.Address, new() { HttpClient = client });

        var fault = await Record.ExceptionAsync(() => chain.SubmitAsync(Empty));
        answered.Set();

        Assert.True(Assert.IsType<ChainProviderException>(fault).MayHaveSucceeded);
        Assert.Contains($"{Empty.Id} may have succeeded", fault.Message);
        Assert.Contains("timed out", fault.Message);
    }
}
