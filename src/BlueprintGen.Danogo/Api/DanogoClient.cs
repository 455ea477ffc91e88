using System.Globalization;
using System.Numerics;
using System.Text;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using BlueprintGen.CompilerServices;
using BlueprintGen.Transactions;

namespace BlueprintGen.Danogo;

/// <summary>A token that secures a loan.</summary>
/// <param name="Token">The token.</param>
/// <param name="Amount">Its quantity.</param>
/// <param name="LiquidationThreshold">
/// The pool's threshold for it, in basis points. Only the two calculations take it.
/// </param>
public sealed record LoanCollateral(
    Asset Token,
    [property: JsonConverter(typeof(BigIntegerJsonConverter))] BigInteger Amount,
    int? LiquidationThreshold = null
);

/// <summary>The most that some collateral allows.</summary>
/// <param name="MaxBorrowAmount">The API's <c>maxBorrowAmount</c>.</param>
/// <param name="MaxLoanAmount">The API's <c>maxLoanAmount</c>.</param>
public sealed record LoanLimits(
    [property: JsonConverter(typeof(BigIntegerJsonConverter))] BigInteger MaxBorrowAmount,
    [property: JsonConverter(typeof(BigIntegerJsonConverter))] BigInteger MaxLoanAmount
);

/// <summary>
/// The routes of Danogo's Loan API whose fields are known. Every fault is a <see cref="DanogoException"/>.
/// </summary>
/// <param name="baseAddress">The API's address, without <c>/api/v1</c>.</param>
/// <param name="options">The HTTP client and the retries after HTTP 429.</param>
[JsonConverter(typeof(RefusingJsonConverter))]
public sealed class DanogoClient(Uri baseAddress, HttpServiceOptions? options = null)
{
    private readonly RetryingHttp http = new(
        baseAddress ?? throw new ArgumentNullException(nameof(baseAddress)),
        options
    );

    /// <summary>
    /// Asks for all that a fixed-rate loan's transaction must hold. The answer is good for a few minutes.
    /// </summary>
    /// <param name="poolId">The token that identifies the pool.</param>
    /// <param name="borrowAmount">How much to borrow.</param>
    /// <param name="durationDays">For how many days.</param>
    /// <param name="collaterals">What secures the loan.</param>
    /// <param name="cancellationToken">Stops the call.</param>
    public Task<FixedLoanParameters> GetFixedLoanParametersAsync(
        Asset poolId,
        BigInteger borrowAmount,
        int durationDays,
        IEnumerable<LoanCollateral> collaterals,
        CancellationToken cancellationToken = default
    ) =>
        PostAsync(
            "get-create-fixed-loan-params",
            new()
            {
                ["poolId"] = Wire.Text(poolId),
                ["borrowAmount"] = Digits(borrowAmount),
                ["loanDuration"] = Digits(durationDays),
                ["collaterals"] = Describe(collaterals, withThreshold: false),
            },
            (data, traceId) => FixedLoanReader.Read(data, traceId, durationDays),
            cancellationToken
        );

    /// <summary>Asks how much the collateral allows at a health factor.</summary>
    /// <param name="loanToken">The token to borrow.</param>
    /// <param name="healthFactor">The health factor to keep.</param>
    /// <param name="collaterals">What secures the loan, each with its threshold.</param>
    /// <param name="borrowRate">For a fixed pool, its rate in basis points.</param>
    /// <param name="durationDays">For a fixed pool, the loan's length.</param>
    /// <param name="cancellationToken">Stops the call.</param>
    public Task<LoanLimits> CalculateMaxLoanAmountAsync(
        Asset loanToken,
        double healthFactor,
        IEnumerable<LoanCollateral> collaterals,
        int? borrowRate = null,
        int? durationDays = null,
        CancellationToken cancellationToken = default
    )
    {
        var request = new JsonObject
        {
            ["loanToken"] = Wire.Text(loanToken),
            ["healthFactor"] = healthFactor,
            ["collateralTokens"] = Describe(collaterals, withThreshold: true),
        };
        if (borrowRate is not null)
        {
            request["borrowRate"] = borrowRate;
        }

        if (durationDays is not null)
        {
            request["loanDuration"] = durationDays;
        }

        return PostAsync(
            "calculate-max-loan-amount",
            request,
            static (data, _) => new LoanLimits(data["maxBorrowAmount"].Integer, data["maxLoanAmount"].Integer),
            cancellationToken
        );
    }

    /// <summary>Asks for the health factor of a loan.</summary>
    /// <param name="loanToken">The borrowed token.</param>
    /// <param name="loanAmount">How much is owed.</param>
    /// <param name="collaterals">What secures the loan, each with its threshold.</param>
    /// <param name="cancellationToken">Stops the call.</param>
    public Task<decimal> CalculateHealthFactorAsync(
        Asset loanToken,
        BigInteger loanAmount,
        IEnumerable<LoanCollateral> collaterals,
        CancellationToken cancellationToken = default
    ) =>
        PostAsync(
            "calculate-health-factor",
            new()
            {
                ["loanToken"] = Wire.Text(loanToken),
                ["loanAmount"] = Digits(loanAmount),
                ["collateralTokens"] = Describe(collaterals, withThreshold: true),
            },
            static (data, _) => data["healthFactor"].Decimal,
            cancellationToken
        );

    private static string Digits(BigInteger number) => number.ToString(CultureInfo.InvariantCulture);

    private static JsonArray Describe(IEnumerable<LoanCollateral> collaterals, bool withThreshold) =>
        new([
            .. collaterals.Select(collateral =>
            {
                var json = new JsonObject
                {
                    ["collateralToken"] = Wire.Text(collateral.Token),
                    ["collateralAmount"] = Digits(collateral.Amount),
                };
                if (withThreshold)
                {
                    json["liquidationThreshold"] = collateral.LiquidationThreshold
                        ?? throw new ArgumentException(
                            $"The collateral {collateral.Token} needs its LiquidationThreshold.",
                            nameof(collaterals)
                        );
                }

                return json;
            }),
        ]);

    private async Task<T> PostAsync<T>(
        string route,
        JsonObject request,
        Func<JsonField, string?, T> read,
        CancellationToken cancellation
    )
    {
        try
        {
            var (status, body) = await http.SendAsync(
                    $"api/v1/{route}",
                    message =>
                        message.Content = new StringContent(request.ToJsonString(), Encoding.UTF8, "application/json"),
                    isRepeatable: false,
                    cancellation
                )
                .ConfigureAwait(false);
            return Envelope.Open(body, status, read);
        }
        catch (HttpRequestException error)
        {
            throw new DanogoException(
                $"Danogo's API at {http.Host} could not be reached: {error.Message}",
                null,
                error
            );
        }
    }
}
