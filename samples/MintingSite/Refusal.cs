using BlueprintGen.Transactions;

namespace MintingSite;

/// <summary>A refusal that a visitor may read. The page chooses its advice by the code.</summary>
internal sealed partial class Refusal(string code, string message, int status = StatusCodes.Status400BadRequest)
    : Exception(message)
{
    public static async ValueTask<object?> ToProblemAsync(
        EndpointFilterInvocationContext context,
        EndpointFilterDelegate next
    )
    {
        try
        {
            return await next(context);
        }
        catch (Refusal refusal)
        {
            return refusal.ToProblem();
        }
        catch (TransactionBuildException fault)
        {
            // Such as for a change address that no output can hold.
            return new Refusal("bad-wallet", fault.Message).ToProblem();
        }
        catch (ChainProviderException fault)
        {
            // The provider's own words are for the operator.
            LogChainFault(context.HttpContext.RequestServices.GetRequiredService<ILogger<Refusal>>(), fault);
            var refusal =
                fault is TransactionRejectedException
                    ? new Refusal(
                        "rejected",
                        "The network refused the transaction. Your wallet may have spent the same funds meanwhile.",
                        StatusCodes.Status409Conflict
                    )
                    : new Refusal("chain-down", "The site cannot reach the chain.", StatusCodes.Status502BadGateway);
            return refusal.ToProblem();
        }
    }

    [LoggerMessage(LogLevel.Warning, "The chain provider failed.")]
    private static partial void LogChainFault(ILogger logger, Exception fault);

    private IResult ToProblem() => Results.Problem(Message, statusCode: status, extensions: [new("code", code)]);
}
