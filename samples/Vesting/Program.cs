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

Utxo utxo = await WaitForAsync(lockTransaction.CreatedUtxo(locked).Reference, deadline);

VestingDatum terms = vesting.Spend.ReadDatum(utxo);
TransactionBuilder builder = await chain.NewTransactionAsync(wallet);
Transaction claim = await builder
    .Spend(utxo, vesting.Spend, layout => new VestingAction.Claim(layout.InputIndex(utxo.Reference)))
    .RequireSigner(terms.Beneficiary)
    .ValidFrom(DateTimeOffset.FromUnixTimeMilliseconds((long)terms.Deadline))
    .BuildAsync();
await SubmitAsync("claim", claim.Sign(key));

Console.WriteLine(
    $"The redeemer is {VestingAction.FromCbor(claim.Redeemers[0].Cbor)}, and the inputs are "
        + $"{string.Join(", ", claim.Layout.Inputs)}."
);
scenario.Finish();
return 0;

async Task SubmitAsync(string name, Transaction transaction)
{
    await (offline is null ? chain.SubmitAsync(transaction) : scenario.SubmitAsync(name, transaction));
    Console.WriteLine($"{name}: {transaction.Id}, fee {transaction.Fee} lovelace");
}

async Task<Utxo> WaitForAsync(OutputReference reference, DateTimeOffset time)
{
    if (offline is not null)
    {
        offline.AdvanceTo(time);
        return (await chain.GetUtxoAsync(reference))!;
    }

    // A node goes by its latest block, which can lag the clock by a minute or two.
    Console.WriteLine("Waiting for the deadline and for the funds to be on chain.");
    for (var attempt = 0; attempt < 60; attempt++)
    {
        await Task.Delay(TimeSpan.FromSeconds(10));
        if (DateTimeOffset.UtcNow > time.AddMinutes(2) && await chain.GetUtxoAsync(reference) is { } found)
        {
            return found;
        }
    }

    throw new TimeoutException($"{reference} was not on chain after ten minutes.");
}
