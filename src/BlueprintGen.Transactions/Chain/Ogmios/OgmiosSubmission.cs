namespace BlueprintGen.Transactions;

/// <summary>Submits a transaction to a node, and gives a refusal the ledger's name.</summary>
internal static class OgmiosSubmission
{
    private const string Method = "submitTransaction";
    private const int Malformed = -32602;

    public static Task<ByteString> RunAsync(OgmiosApi api, Transaction transaction, CancellationToken cancellation) =>
        api.CallAsync(
            Method,
            OgmiosApi.ParametersOf(transaction),
            json => Read(json, api, transaction.Id),
            cancellation
        );

    private static ByteString Read(JsonField answer, OgmiosApi api, ByteString id)
    {
        var error = answer["error"];
        if (!error.IsPresent)
        {
            var given = answer["result"]["transaction"]["id"];
            return given.Bytes == id ? id : throw given.Expected($"the id {id}");
        }

        var code = error["code"].Int;
        if (code is not (Malformed or (>= 3000 and < 4000)))
        {
            throw api.Refusal(Method, error.Raw);
        }

        var words = api.Service.Quote($"{error["message"].Text} {error["data"].Raw}");
        throw new TransactionRejectedException(
            $"The node refused transaction {id} (Ogmios's code {code}): {words}",
            RuleOf(code) is { } rule ? [rule] : []
        );
    }

    /// <summary>Only the codes that stand for one rule of the ledger have a name.</summary>
    private static string? RuleOf(int code) =>
        code switch
        {
            Malformed => "DeserialiseFailure",
            3100 => "InvalidWitnessesUTXOW",
            3101 => "MissingVKeyWitnessesUTXOW",
            3102 => "MissingScriptWitnessesUTXOW",
            3103 => "ScriptWitnessNotValidatingUTXOW",
            3104 => "ExtraneousScriptWitnessesUTXOW",
            3105 => "MissingTxBodyMetadataHash",
            3106 => "MissingTxMetadata",
            3107 => "ConflictingMetadataHash",
            3108 => "InvalidMetadata",
            3109 => "MissingRedeemers",
            3110 => "ExtraRedeemers",
            3111 => "MissingRequiredDatums",
            3112 => "NotAllowedSupplementalDatums",
            3113 => "PPViewHashesDontMatch",
            3114 => "UnspendableUTxONoDatumHash",
            3117 => "BadInputsUTxO",
            3118 => "OutsideValidityIntervalUTxO",
            3119 => "MaxTxSizeUTxO",
            3120 => "OutputTooBigUTxO",
            3121 => "InputSetEmptyUTxO",
            3122 => "FeeTooSmallUTxO",
            3123 => "ValueNotConservedUTxO",
            3125 => "BabbageOutputTooSmallUTxO",
            3128 => "InsufficientCollateral",
            3129 => "ScriptsNotPaidUTxO",
            3131 => "TooManyCollateralInputs",
            3132 => "NoCollateralInputs",
            3133 => "CollateralContainsNonADA",
            3134 => "ExUnitsTooBigUTxO",
            3135 => "IncorrectTotalCollateralField",
            3136 => "ValidationTagMismatch",
            3141 => "WithdrawalsNotInRewardsCERTS",
            3145 => "StakeKeyRegisteredDELEG",
            3146 => "StakeKeyNotRegisteredDELEG",
            3150 => "ConwayWdrlNotDelegatedToDRep",
            3166 => "ConwayTxRefScriptsSizeTooBig",
            3997 => "ConwayMempoolFailure",
            _ => null,
        };
}
