using Acme.Vesting;
using BlueprintGen;
using BlueprintGen.Samples;
using BlueprintGen.Transactions;

OfflineChain? offline = null;
IChainProvider chain;
SigningKey key;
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

    (chain, key) = (new BlockfrostProvider(projectId), SigningKey.FromKeyFile(File.ReadAllText(keyFile)));
    Console.WriteLine($"Running on {chain}.");
}
else
{
    (chain, key) = (offline = new OfflineChain(), OfflineChain.DemoKey("beneficiary"));
    offline.Add(key.Address(chain.Network), Value.FromAda(100));
    Console.WriteLine(
        $"Running offline, on in-memory UTxOs. No script runs: each is given {OfflineChain.Budget.Memory} memory and {OfflineChain.Budget.Steps} steps."
    );
    Console.WriteLine("Set BLOCKFROST_PROJECT_ID to use a test network.");
}

var parameters = await chain.GetProtocolParametersAsync();
var wallet = key.Address(chain.Network);
var vesting = VestingValidator.Apply(owner: key.KeyHash);
var deadline = (offline?.Now ?? DateTimeOffset.UtcNow).AddMinutes(1);

var locking = new TransactionBuilder(chain.Network, parameters).FundFrom(await chain.GetUtxosAsync(wallet), wallet);
OutputHandle locked = locking.Lock(
    vesting.Spend,
    Value.FromAda(10),
    new VestingDatum(key.KeyHash, deadline.ToUnixTimeMilliseconds(), Memo: null)
);
Transaction lockTransaction = (await locking.BuildAsync()).Sign(key);
await SubmitAsync("lock", lockTransaction);

Utxo utxo = await WaitForAsync(lockTransaction.CreatedUtxo(locked).Reference, deadline);

VestingDatum terms = vesting.Spend.ReadDatum(utxo);
Transaction claim = await new TransactionBuilder(chain.Network, parameters)
    .Spend(utxo, vesting.Spend, layout => new VestingAction.Claim(layout.InputIndex(utxo.Reference)))
    .RequireSigner(terms.Beneficiary)
    .ValidFrom(DateTimeOffset.FromUnixTimeMilliseconds((long)terms.Deadline))
    .FundFrom(await chain.GetUtxosAsync(wallet), wallet)
    .BuildAsync(chain);
await SubmitAsync("claim", claim.Sign(key));

Console.WriteLine(
    $"The redeemer is {VestingAction.FromCbor(claim.Redeemers[0].Cbor)}, and the inputs are {string.Join(", ", claim.Layout.Inputs)}."
);
return offline?.WriteScenario(args) ?? 0;

async Task SubmitAsync(string name, Transaction transaction)
{
    offline?.Submit(name, transaction);
    Console.WriteLine(
        $"{name}: {(offline is null ? await chain.SubmitAsync(transaction) : transaction.Id)}, fee {transaction.Fee} lovelace"
    );
}

async Task<Utxo> WaitForAsync(OutputReference reference, DateTimeOffset time)
{
    if (offline is not null)
    {
        offline.Slot = chain.Network.TimeToSlot(time);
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
