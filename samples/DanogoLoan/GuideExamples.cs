using BlueprintGen.Danogo;
using BlueprintGen.Danogo.Revision1.Oracle;
using BlueprintGen.Transactions;

namespace BlueprintGen.Samples;

/// <summary>The two redeemers in Danogo's guide, from UTxOs that are given in no order. No index is written here.</summary>
internal static class GuideExamples
{
    public static void Print()
    {
        OutputHandle fee = new("fee"),
            pool = new("pool"),
            loan = new("loan");
        var (poolInput, protocolScript, protocolConfig) = (Utxo('1', 6), Utxo('5', 0), Utxo('9', 0));
        var layout = new TransactionLayout(
            inputs: [Utxo('f', 0), Utxo('1', 11), poolInput],
            referenceInputs: [protocolConfig, Utxo('2', 0), protocolScript],
            outputs: [fee, pool, loan]
        );
        var action = new FixedLoanIntent
        {
            PoolInput = poolInput,
            ProtocolScript = protocolScript,
            ProtocolConfig = protocolConfig,
            PoolOutput = pool,
            LoanOutput = loan,
            FeeOutput = fee,
        }.ResolveRevision1(layout);
        Print("LendingAction", action, CborStyle.Node);

        var (djed, qDjed) = (
            Asset.Parse("919d4c2c9455016289341b1a14dedf697687af31751170d56a31466e.74444a4544"),
            Asset.Parse("6f262e859569d245aab15265a902dccf33f790a57227ea30edbbdef4")
        );
        var (config, path, marketState, marketParameters) = (Utxo('e', 0), Utxo('c', 0), Utxo('a', 10), Utxo('a', 2));
        var prices = new OracleIntent
        {
            Config = config,
            Paths = [path],
            Oracles =
            [
                new(OracleUtxoType.TLiqwidMarketState, marketState),
                new(OracleUtxoType.TLiqwidMarketParam, marketParameters),
            ],
        }.Resolve(
            new TransactionLayout([poolInput], referenceInputs: [path, marketState, config, marketParameters]),
            [new OraclePrices(djed, [new OraclePrice(qDjed, 3, 5)])],
            [BorrowRate.FromFraction(qDjed, 199, 3000)]
        );
        Print("OraclePriceCalcRdmr, as the guide writes it", prices, CborStyle.IndefiniteMaps);
        Print("OraclePriceCalcRdmr, as it is seen on chain", prices, CborStyle.Node);
    }

    private static OutputReference Utxo(char digit, int index) =>
        OutputReference.Parse($"{new string(digit, 64)}#{index}");

    private static void Print(string name, PlutusData redeemer, CborStyle style) =>
        Console.WriteLine(
            $"{name}\n  {Convert.ToHexStringLower(redeemer.ToCbor(style))}\n  {redeemer.ToDiagnostic(style)}\n"
        );
}
