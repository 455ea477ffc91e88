using System.Text.Json;

namespace BlueprintGen.Transactions;

/// <summary>An answer to an evaluation, in the form of Ogmios 5 or of later versions. Blockfrost passes on both.</summary>
/// <param name="Budgets">What each script used, if all succeeded.</param>
/// <param name="Failure">The first script that failed, if the answer says why.</param>
/// <param name="Text">The server's own words, if there are no budgets.</param>
internal sealed record EvaluationAnswer(
    Dictionary<RedeemerPointer, ExecutionUnits>? Budgets,
    ScriptFailureException? Failure,
    string Text
)
{
    private const int ScriptsFailed = 3010;
    private const int ValidatorFailed = 3012;

    /// <summary>Whether scripts failed, and the answer does not say which or why.</summary>
    public bool HidesFailure { get; init; }

    /// <summary>Whether the scripts did not run to a verdict, as when an input is unknown.</summary>
    public bool IsUndecided => Budgets is null && Failure is null;

    public static EvaluationAnswer Read(JsonField json, Func<string, string> redact)
    {
        if (json["result"].Kind == JsonValueKind.Array)
        {
            var budgets = json["result"]
                .Items.ToDictionary(
                    item => PointerOf(item["validator"]),
                    item => new ExecutionUnits(item["budget"]["memory"].Long, item["budget"]["cpu"].Long)
                );
            return new(budgets, null, "");
        }

        return json["error"]["code"].IsPresent ? ReadError(json["error"], redact) : ReadVersion5(json, redact);
    }

    private static EvaluationAnswer ReadError(JsonField error, Func<string, string> redact)
    {
        var scripts = error["code"].Long == ScriptsFailed ? error["data"].Items : [];
        var failure = scripts
            .Where(script => script["error"]["code"].Long == ValidatorFailed)
            .Select(script =>
                FailureOf(script["error"]["data"], "validationError", PointerOf(script["validator"]), redact)
            )
            .FirstOrDefault();
        return new(null, failure, error.Raw);
    }

    private static EvaluationAnswer ReadVersion5(JsonField json, Func<string, string> redact)
    {
        var result = json["result"];
        if (result["EvaluationResult"].Optional is { } units)
        {
            var budgets = units.Members.ToDictionary(
                entry => PointerOf(entry.Name, entry.Value),
                entry => new ExecutionUnits(entry.Value["memory"].Long, entry.Value["steps"].Long)
            );
            return new(budgets, null, "");
        }

        var scripts = result["EvaluationFailure"]["ScriptFailures"].Optional?.Members.ToList();
        var failures =
            from script in scripts ?? []
            from reason in script.Value.Kind == JsonValueKind.Array ? script.Value.Items : [script.Value]
            where reason["validatorFailed"].IsPresent
            select FailureOf(reason["validatorFailed"], "error", PointerOf(script.Name, script.Value), redact);
        var detail = result.Optional ?? json["fault"].Optional ?? throw result.Expected("a result or a fault");
        return new(null, failures.FirstOrDefault(), detail.Raw) { HidesFailure = scripts is [] };
    }

    private static ScriptFailureException FailureOf(
        JsonField json,
        string reasonKey,
        RedeemerPointer pointer,
        Func<string, string> redact
    ) =>
        new(
            redact(json[reasonKey].Optional?.Text ?? "no reason was given"),
            [.. (json["traces"].Optional?.Items ?? []).Select(trace => redact(trace.Text))],
            pointer
        );

    // Ogmios 6.0 still wrote "spend:0" here.
    private static RedeemerPointer PointerOf(JsonField validator) =>
        validator.Kind == JsonValueKind.String
            ? PointerOf(validator.Text, validator)
            : new(PurposeOf(validator["purpose"].Text, validator), validator["index"].Int);

    private static RedeemerPointer PointerOf(string key, JsonField place) =>
        key.Split(':') is [var tag, var number] && int.TryParse(number, out var index)
            ? new(PurposeOf(tag, place), index)
            : throw place.Expected("a key such as spend:0");

    private static RedeemerPurpose PurposeOf(string tag, JsonField place) =>
        tag switch
        {
            "spend" => RedeemerPurpose.Spend,
            "mint" => RedeemerPurpose.Mint,
            "certificate" or "publish" => RedeemerPurpose.Publish,
            "withdrawal" or "withdraw" => RedeemerPurpose.Withdraw,
            "vote" => RedeemerPurpose.Vote,
            "propose" => RedeemerPurpose.Propose,
            _ => throw place.Expected("a known purpose"),
        };
}
