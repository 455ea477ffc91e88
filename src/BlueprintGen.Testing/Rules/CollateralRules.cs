using System.Numerics;
using BlueprintGen.Transactions;

namespace BlueprintGen.Testing;

/// <summary>What a transaction must pledge for its Plutus scripts.</summary>
internal static class CollateralRules
{
    public static void Check(Judgement judgement)
    {
        var count = judgement.Transaction.Collateral.Count;
        var most = judgement.Parameters.MaxCollateralInputs;
        if (count > most)
        {
            judgement.Break("TooManyCollateralInputs", $"It has {count} collateral inputs, and the limit is {most}.");
        }

        if (judgement.Resolved.Redeemers.Count == 0)
        {
            return;
        }

        if (judgement.Collateral.Count == 0)
        {
            judgement.Break("NoCollateralInputs", "It has redeemers, and no collateral.");
        }

        foreach (var utxo in judgement.Collateral.Where(utxo => utxo.Address.Payment is Credential.Script))
        {
            judgement.Break("ScriptsNotPaidUTxO", $"The collateral {utxo.Reference} is at a script's address.");
        }

        CheckAmounts(judgement);
    }

    private static void CheckAmounts(Judgement judgement)
    {
        var returned = judgement.Wire.CollateralReturn?.Value ?? Value.Zero;
        var pledged = BalanceRules.Amounts([.. judgement.Collateral.Select(utxo => utxo.Value), Value.Zero - returned]);
        foreach (var token in pledged.Where(amounts => !amounts.Key.IsAda && !BalanceRules.Sum(amounts).IsZero))
        {
            judgement.Break(
                "CollateralContainsNonADA",
                $"The collateral less its return holds {BalanceRules.Sum(token)} {token.Key}."
            );
        }

        var lovelace = BalanceRules.Sum(pledged[Asset.Ada]);
        var needed = (((BigInteger)judgement.Transaction.Fee * judgement.Parameters.CollateralPercentage) + 99) / 100;
        if (lovelace < needed)
        {
            judgement.Break(
                "InsufficientCollateral",
                $"The collateral less its return is {lovelace} lovelace, and the fee needs {needed}."
            );
        }

        if (judgement.Wire.TotalCollateral is { } stated && stated != lovelace)
        {
            judgement.Break(
                "IncorrectTotalCollateralField",
                $"It states {stated} lovelace of collateral, and pledges {lovelace}."
            );
        }
    }
}
