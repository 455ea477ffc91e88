using Acme.Vesting;
using BlueprintGen;
using BlueprintGen.Samples;
using BlueprintGen.Testing;
using BlueprintGen.Transactions;

if (Scenario.FromArguments(args) is not { } scenario)
{
    return 2;
}

TestChain? offline = null;
IChainProvider chain;
ISigner key;
ByteString keyHash;
if (Environment.GetEnvironmentVariable("BLOCKFROST_PROJECT_ID") is { Length: > 0 } projectId)
{
    var keyFile = Environment.GetEnvironmentVariable("CARDANO_SIGNING_KEY_FILE");
    var isTestNetwork =
        projectId.Trim().StartsWith("preprod", StringComparison.Ordinal)
        || projectId.Trim().StartsWith("preview", StringComparison.Ordinal);
    if (!isTestNetwork || !File.Exists(keyFile) || args.Length > 0)
    {
        Console.Error.WriteLine(
            "To run on a test network, set BLOCKFROST_PROJECT_ID to a preprod or preview id and CARDANO_SIGNING_KEY_FILE"
        );
        Console.Error.WriteLine("to a cardano-cli .skey whose address holds 20 test ADA. --out works only offline.");
        return 2;
    }

    var signingKey = SigningKey.FromKeyFile(File.ReadAllText(keyFile));
    key = signingKey;
    keyHash = signingKey.KeyHash;
    chain = new BlockfrostProvider(projectId);
    Console.WriteLine($"Running on {chain}.");
}
else
{
    offline = scenario.Chain;
    chain = offline;
    var beneficiary = offline.NewWallet("beneficiary", Value.FromAda(100));
    key = beneficiary;
    keyHash = beneficiary.KeyHash;
    Console.WriteLine("Running offline on a test chain, which judges each transaction and runs the validator.");
    Console.WriteLine("Set BLOCKFROST_PROJECT_ID to use a test network.");
}

var wallet = Address.Create(chain.Network, new Credential.Key(keyHash));
var vesting = VestingValidator.Apply(owner: keyHash);
var deadline = (offline?.Now ?? DateTimeOffset.UtcNow).AddMinutes(1);

var locking = await chain.NewTransactionAsync(wallet);
OutputHandle locked = locking.Lock(
    vesting.Spend,
    Value.FromAda(10),
    new VestingDatum(keyHash, deadline.ToUnixTimeMilliseconds(), Memo: null)
);
Transaction lockTransaction = (await locking.BuildAsync()).Sign(key);
await SubmitAsync("lock", lockTransaction);

await chain.WaitForTransactionAsync(
    lockTransaction,
    new() { Progress = new Progress<TimeSpan>(waited => Console.WriteLine($"Waited {waited:mm\\:ss}.")) }
);
await WaitForDeadlineAsync();

IReadOnlyList<ContractUtxo<VestingDatum>> gifts = await chain.GetUtxosAsync(vesting.Spend, skipped =>
    Console.WriteLine($"Skipped {skipped.Utxo.Reference}: {skipped.Reason}")
);
var (utxo, terms) = gifts.Single(gift => gift.Utxo.Reference == lockTransaction.CreatedUtxo(locked).Reference);

TransactionBuilder builder = await chain.NewTransactionAsync(wallet);
Transaction claim = await builder
    .Spend(utxo, vesting.Spend, layout => new VestingAction.Claim(layout.InputIndex(utxo.Reference)))
    .RequireSigner(terms.Beneficiary)
    .ValidFrom(DateTimeOffset.FromUnixTimeMilliseconds((long)terms.Deadline))
    .BuildAsync();
Console.WriteLine(claim.Describe(vesting));
await SubmitAsync("claim", claim.Sign(key));

scenario.Finish();
return 0;

async Task SubmitAsync(string name, Transaction transaction)
{
    await (offline is null ? chain.SubmitAsync(transaction) : scenario.SubmitAsync(name, transaction));
    Console.WriteLine($"{name}: {transaction.Id}, fee {transaction.Fee} lovelace");
}

async Task WaitForDeadlineAsync()
{
    if (offline is not null)
    {
        offline.AdvanceTo(deadline);
        return;
    }

    // A node goes by its latest block, which can lag the clock by a minute or two.
    Console.WriteLine("Waiting for the deadline.");
    while (DateTimeOffset.UtcNow < deadline.AddMinutes(2))
    {
        await Task.Delay(TimeSpan.FromSeconds(5));
    }
}
