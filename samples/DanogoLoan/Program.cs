using BlueprintGen;
using BlueprintGen.Danogo;
using BlueprintGen.Samples;
using BlueprintGen.Transactions;

if (args is not ([] or ["--out", _]))
{
    return await FlexibleCommands.RunAsync(args);
}

if (Scenario.FromArguments(args) is not { } scenario)
{
    return 2;
}

GuideExamples.Print();

Console.WriteLine("The loans run offline on a test chain, against stand-ins for Danogo's scripts and API.\n");
var chain = scenario.Chain;
var danogo = new StandInProtocol(scenario, seed: 1);
var key = chain.NewWallet("borrower");
var borrower = Address.Create(chain.Network, key.Credential, chain.NewWallet("stake").Credential);
chain.Fund(borrower, Value.FromAda(20) + Value.Of(danogo.Collateral, 500));
var options = new FixedLoanOptions(borrower) { LoanStake = borrower.Stake };

// Revision 1's datums are not public, so these three are made up.
var parameters = FixedLoanParameters.FromJson(danogo.Answer(revision: 1), durationDays: 60);
parameters = parameters with
{
    PoolOutput = parameters.PoolOutput with { Datum = Unit.Value },
    LiqwidOutput = parameters.LiqwidOutput! with { Datum = Unit.Value },
};
FixedLoan first = await FixedLoan.BuildRevision1Async(
    chain,
    parameters,
    options with
    {
        ValidFrom = chain.Now,
    },
    (maturity, minAda) => new PlutusData.Constructor(0, [maturity, minAda])
);
await SubmitAsync("revision 1", first);

// With a DanogoClient, the parameters come from GetFixedLoanParametersAsync.
parameters = FixedLoanParameters.FromJson(danogo.Answer(revision: 2), durationDays: 60);
FixedLoan second = await FixedLoan.BuildRevision2Async(chain, parameters, options);
await SubmitAsync("revision 2", second);

scenario.Finish();
return 0;

async Task SubmitAsync(string name, FixedLoan loan)
{
    await scenario.SubmitAsync(name, loan.Transaction.Sign(key));
    var (layout, intent, oracle) = (loan.Transaction.Layout, loan.Intent, loan.Oracle);
    Console.WriteLine($"A loan of {name}, due {loan.Maturity:u}: {loan.Transaction.Id}");
    Console.WriteLine($"  {"Field", -21}{"Among", -18}{"Index", 5}  Names");
    Row("pool_in_idx", "inputs", layout.InputIndex(intent.PoolInput), intent.PoolInput);
    Output("pool_ou_idx", intent.PoolOutput);
    Output("loan_ou_idx", intent.LoanOutput);
    Output("fee_ou_idx", intent.FeeOutput!);
    Referenced("protocol_script_idx", intent.ProtocolScript);
    Referenced("protocol_config_idx", intent.ProtocolConfig);
    Referenced("oracle_source_idx", oracle.Config);
    foreach (var path in oracle.Paths)
    {
        Referenced("oracle_path_idxs", path);
    }

    foreach (var source in oracle.Oracles)
    {
        if (source.Reference is { } reference)
        {
            Referenced("oracle_idxs", reference);
        }
        else
        {
            Output("oracle_idxs", source.Output!);
        }
    }

    Console.WriteLine();

    void Referenced(string field, OutputReference utxo) =>
        Row(field, "reference inputs", layout.ReferenceInputIndex(utxo), utxo);

    void Output(string field, OutputHandle output) =>
        Row(field, "outputs", layout.OutputIndex(output), loan.Transaction.CreatedUtxo(output).Reference);

    void Row(string field, string among, int index, OutputReference utxo) =>
        Console.WriteLine(
            $"  {field, -21}{among, -18}{index, 5}  {utxo} {danogo.Roles.GetValueOrDefault(utxo, "(new)")}"
        );
}
