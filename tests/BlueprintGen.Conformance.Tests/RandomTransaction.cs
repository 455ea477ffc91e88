using System.Numerics;
using BlueprintGen.Transactions;
using Conformance.IndexChecks;
using PeterO.Cbor;

namespace BlueprintGen.Conformance.Tests;

internal enum ClaimKind
{
    Input,
    ReferenceInput,
    Output,
    Policy,
    Withdrawal,
}

/// <summary>A seeded mix of all that the builder does. Every Plutus script checks every position in its redeemer.</summary>
internal sealed class RandomTransaction
{
    private readonly Random random;
    private readonly ClaimKind? shifted;
    private readonly bool forScalus;
    private readonly List<SigningKey> keys = [];
    private readonly List<OutputReference> references = [];
    private readonly List<OutputHandle> outputs = [];
    private readonly List<ByteString> policies = [];
    private readonly List<Utxo> carriers = [];

    /// <param name="seed">Decides everything.</param>
    /// <param name="shifted">One position of this kind is off by one.</param>
    /// <param name="forScalus">
    /// Scalus 0.17 departs from the ledger when keys and scripts withdraw together: it numbers redeemers by hash alone,
    /// and shows even V3 the keys first.
    /// For it, stake keys are drawn to sort after the scripts, where its numbers and the ledger's agree, and claims use
    /// the keys-first order.
    /// </param>
    /// <param name="parameters">What the builder goes by, if not the emulator's.</param>
    public RandomTransaction(
        int seed,
        ClaimKind? shifted = null,
        bool forScalus = true,
        ProtocolParameters? parameters = null
    )
    {
        (random, this.shifted, this.forScalus) = (new(seed), shifted, forScalus);
        Builder = new(Chain.Network, parameters ?? RecordedChain.Parameters);
        var token = new Asset(random.Bytes(28), random.Bytes(random.Next(33)));
        var wallet = NewKey().Address(Chain.Network, random.Chance(50) ? random.Key().Credential : null);
        var funds = random.Times(8, 14, () =>
            Add(
                wallet,
                Value.FromLovelace(random.Next(8_000_000, 16_000_000))
                    + Value.Of(token, random.Chance(40) ? random.Next(1, 1000) : 0)
            )
        );
        Builder.FundFrom(funds, wallet);

        // The scripts are few enough to fit when all are attached.
        var validators = random.Times(2, 3, () => IndicesValidator.Apply(random.Next()));
        AddInputs(validators);
        AddReferences(validators);
        AddMints(validators);
        AddWithdrawals(validators);
        AddOutputs(
            validators,
            Value.Of(token, funds.Aggregate(BigInteger.Zero, (sum, utxo) => sum + utxo.Value[token]) / 2)
        );
        if (random.Chance(30))
        {
            Builder.RequireSigner(NewKey().KeyHash).AddMetadata(674, CBORObject.NewMap().Add("msg", $"seed {seed}"));
        }
    }

    public RecordedChain Chain { get; } = new();

    public IReadOnlyList<SigningKey> Keys => keys;

    public TransactionBuilder Builder { get; }

    /// <summary>The inputs that were named, as against those that coin selection adds.</summary>
    public List<OutputReference> NamedInputs { get; } = [];

    public List<(Credential Credential, long Rewards)> Accounts { get; } = [];

    public int ReferenceScriptSize => carriers.Sum(utxo => utxo.Output.ReferenceScript!.Cbor.Length);

    public Transaction SignedAsNeeded(Transaction transaction) =>
        transaction.Sign([.. keys.IntersectBy(transaction.CheckSignatures().MissingSigners, key => key.KeyHash)]);

    private void AddInputs(IndicesValidator[] validators)
    {
        for (var i = random.Next(1, 4); i > 0; i--)
        {
            var validator = Pick(validators);
            var datum = validator.Spend.Datum.ToEncoded(random.Next());
            var output = new TransactionOutput(validator.Address(Chain.Network), Value.FromAda(2));
            var utxo = Add(
                random.Chance(50) ? output with { InlineDatum = datum.Cbor } : output with { DatumHash = datum.Hash }
            ) with
            {
                Datum = datum.Cbor,
            };
            Builder.Spend(utxo, validator.Spend, layout =>
                Claim(OutputReference.Codec.ToPlutusData(utxo.Reference), layout)
            );
            NamedInputs.Add(utxo.Reference);
        }

        foreach (
            var utxo in random.Times(0, 2, () =>
                Add(
                    new(NewKey().Address(Chain.Network), Value.FromAda(5))
                    {
                        ReferenceScript = random.Chance(20) ? IndicesValidator.Apply(random.Next()).Script : null,
                    }
                )
            )
        )
        {
            Builder.Spend(utxo);
            NamedInputs.Add(utxo.Reference);
        }
    }

    private void AddReferences(IndicesValidator[] validators)
    {
        var deployed = validators.Where(_ => random.Chance(40)).Select(validator => (Script?)validator.Script).ToList();
        foreach (
            var script in deployed.Concat(
                random.Times(2, 3, Script? () => random.Chance(20) ? NativeScript.Signature(random.Bytes(28)) : null)
            )
        )
        {
            var utxo = Add(new(random.Key().Address(Chain.Network), Value.FromAda(20)) { ReferenceScript = script });
            Builder.Reference(utxo);
            references.Add(utxo.Reference);
        }
    }

    private void AddMints(IndicesValidator[] validators)
    {
        foreach (var validator in validators.Where(_ => shifted is ClaimKind.Policy || random.Chance(40)))
        {
            Builder.Mint(validator.Mint, random.Bytes(random.Next(33)), random.Next(1, int.MaxValue), layout =>
                Claim(validator.PolicyId, layout)
            );
            policies.Add(validator.PolicyId);
        }

        foreach (
            var policy in random.Times(0, 2, () =>
                NativeScript.All(NativeScript.Signature(NewKey().KeyHash), NativeScript.Before(Chain.Slot + 1000))
            )
        )
        {
            Builder.Mint(policy, random.Bytes(4), 1).ValidFrom(Chain.Slot - 10).ValidUntil(Chain.Slot + 500);
            policies.Add(policy.PolicyId);
        }
    }

    private void AddWithdrawals(IndicesValidator[] validators)
    {
        foreach (var validator in validators)
        {
            if (shifted is ClaimKind.Withdrawal || random.Chance(40))
            {
                Accounts.Add((validator.Script.Credential, random.Next(2) * 1_500_000));
                Builder.Withdraw(validator.Withdraw, Accounts[^1].Rewards, layout =>
                    Claim(validator.Script.Credential, layout)
                );
            }
            else if (random.Chance(15))
            {
                Builder.RegisterStake(validator.Script.Credential);
            }
        }

        var last = Accounts.Select(account => account.Credential.Hash).DefaultIfEmpty().Max();
        foreach (
            var key in random
                .Times(0, 2, () =>
                    Enumerable
                        .Range(0, 20)
                        .Select(_ => NewKey())
                        .FirstOrDefault(key => !forScalus || key.KeyHash > last)
                )
                .OfType<SigningKey>()
        )
        {
            Accounts.Add((key.Credential, random.Next(3_000_000)));
            Builder.Withdraw(RewardAddress.Create(Chain.Network, key.Credential), Accounts[^1].Rewards);
        }
    }

    private void AddOutputs(IndicesValidator[] validators, Value tokens)
    {
        outputs.Add(Builder.Pay(random.Key().Address(Chain.Network), tokens));
        outputs.AddRange(
            random.Times(1, 3, () =>
                random.Chance(50)
                    ? Builder.Pay(random.Key().Address(Chain.Network), Value.FromLovelace(random.Next(15_000_000)))
                    : Builder.Lock(
                        Pick(validators).Spend,
                        Value.FromAda(7),
                        layout => layout.InputIndex(NamedInputs[0]),
                        (DatumStorage)random.Next(2),
                        random.Key().Credential
                    )
            )
        );
    }

    private Claims Claim(PlutusData subject, TransactionLayout layout) =>
        new(
            subject,
            [.. Positions(ClaimKind.Input, NamedInputs, layout.InputIndex)],
            [.. Positions(ClaimKind.ReferenceInput, references, layout.ReferenceInputIndex)],
            [
                .. Positions(ClaimKind.Output, outputs, layout.OutputIndex)
                    .Select(claim => (claim.Index, (PlutusAddress)claim.Item.Address!)),
            ],
            [.. Positions(ClaimKind.Policy, policies, layout.PolicyIndex)],
            [
                .. Positions(ClaimKind.Withdrawal, Accounts.ConvertAll(account => account.Credential), credential =>
                    layout.WithdrawalIndexSeenBy(
                        forScalus ? PlutusVersion.V2 : PlutusVersion.V3,
                        RewardAddress.Create(Chain.Network, credential)
                    )
                ),
            ]
        );

    // The shift stays inside the list where it can, so that it is the comparison that fails and not the look-up.
    private IEnumerable<(BigInteger Index, T Item)> Positions<T>(ClaimKind kind, List<T> items, Func<T, int> index) =>
        items.Select(
            (item, i) => ((BigInteger)(kind != shifted || i > 0 ? index(item) : Math.Abs(index(item) - 1)), item)
        );

    private T Pick<T>(T[] items) => items[random.Next(items.Length)];

    private SigningKey NewKey()
    {
        keys.Add(random.Key());
        return keys[^1];
    }

    private Utxo Add(Address address, Value value) => Add(new(address, value));

    private Utxo Add(TransactionOutput output)
    {
        var utxo = Chain.Add(output, random.Reference());
        carriers.AddRange(output.ReferenceScript is null ? [] : [utxo]);
        return utxo;
    }
}
