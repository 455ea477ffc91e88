using BlueprintGen.Danogo;
using BlueprintGen.Samples;
using BlueprintGen.Transactions;

namespace BlueprintGen.Tests.Danogo;

public class ClientTests
{
    private static readonly string Policy = Times("70", 28);
    private static readonly LoanCollateral[] Collaterals =
    [
        new(Asset.Parse($"{Policy}.ab"), 5, LiquidationThreshold: 8000),
    ];

    [Theory]
    [InlineData(0)]
    [InlineData(200)]
    public async Task The_loan_route_takes_strings_and_succeeds_with_either_code(int code)
    {
        var answer = new StandInProtocol(new RecordedChain().Scenario, 1)
            .Answer(2)
            .Replace("\"code\":0", $"\"code\":{code}");
        using var server = new LoopbackServer(_ => (200, answer));

        var parameters = await Client(server).GetFixedLoanParametersAsync(Asset.Parse(Policy), 100, 60, Collaterals);

        Assert.Equal(
            ("POST", "/lending/api/v1/get-create-fixed-loan-params"),
            (server.Requests[0].Method, server.Requests[0].Path)
        );
        Assert.Equal(
            $$"""{"poolId":"{{Policy}}","borrowAmount":"100","loanDuration":"60","collaterals":[{"collateralToken":"{{Policy}}.ab","collateralAmount":"5"}]}""",
            server.Requests[0].Text
        );
        Assert.Equal((60, 500), (parameters.DurationDays, (int)parameters.BorrowRates[0].BasisPoints));
    }

    [Fact]
    public async Task The_calculations_send_thresholds_and_only_the_optional_fields_that_are_given()
    {
        using var server = new LoopbackServer(_ =>
            (200, """{"code":200,"data":{"maxBorrowAmount":"7","maxLoanAmount":"8","healthFactor":"1.25"}}""")
        );
        var collaterals =
            $$"""[{"collateralToken":"{{Policy}}.ab","collateralAmount":"5","liquidationThreshold":8000}]""";

        Assert.Equal(
            new(7, 8),
            await Client(server).CalculateMaxLoanAmountAsync(Asset.Ada, 1.5, Collaterals, durationDays: 30)
        );
        Assert.Equal(1.25m, await Client(server).CalculateHealthFactorAsync(Asset.Ada, 9, Collaterals));
        Assert.Equal(
            [
                $$"""{"loanToken":"","healthFactor":1.5,"collateralTokens":{{collaterals}},"loanDuration":30}""",
                $$"""{"loanToken":"","loanAmount":"9","collateralTokens":{{collaterals}}}""",
            ],
            server.Requests.Select(request => request.Text)
        );
    }

    [Theory]
    [InlineData(200, """{"code":3,"traceId":"t1","message":"pool is empty"}""", "code 3: pool is empty", "t1")]
    [InlineData(400, """{"traceId":"t2","message":"bad token"}""", "HTTP 400: bad token", "t2")]
    [InlineData(200, """{"code":0,"traceId":"t3","data":{}}""", "$.data.healthFactor", "t3")]
    [InlineData(502, "<html>", "HTTP 502", null)]
    [InlineData(429, "{}", "HTTP 429", null)]
    public async Task An_error_keeps_its_trace_id(int status, string body, string message, string? traceId)
    {
        using var server = new LoopbackServer(_ => (status, body));

        var error = await Assert.ThrowsAsync<DanogoException>(() =>
            Client(server).CalculateHealthFactorAsync(Asset.Ada, 9, Collaterals)
        );

        Assert.Contains(message, error.Message);
        Assert.Equal((traceId, status == 429 ? 2 : 1), (error.TraceId, server.Requests.Count));
    }

    private static DanogoClient Client(LoopbackServer server) =>
        new(new(server.Address, "lending"), new() { MaxRetries = 1, RetryDelay = TimeSpan.Zero });
}
