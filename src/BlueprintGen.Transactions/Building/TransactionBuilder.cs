using System.Text.Json.Serialization;
using BlueprintGen.CompilerServices;
using PeterO.Cbor;

namespace BlueprintGen.Transactions;

/// <summary>
/// Builds a balanced Conway transaction. The same calls on the same UTxOs always give the same bytes. A mistake is a
/// <see cref="TransactionBuildException"/>, from the call that makes it or from <see cref="BuildAsync"/>.
/// </summary>
[JsonConverter(typeof(RefusingJsonConverter))]
public sealed partial class TransactionBuilder
{
    private readonly TransactionPlan plan;

    /// <summary>Starts an empty transaction.</summary>
    public TransactionBuilder(Network network, ProtocolParameters parameters)
    {
        ArgumentNullException.ThrowIfNull(network);
        ArgumentNullException.ThrowIfNull(parameters);
        plan = new(network, parameters);
    }

    /// <summary>The network that every address must be on.</summary>
    public Network Network => plan.Network;

    /// <summary>The parameters that decide fees and limits.</summary>
    public ProtocolParameters Parameters => plan.Parameters;

    /// <summary>
    /// The handle of the first change output, which follows all others. A transaction that balances exactly has none.
    /// </summary>
    public OutputHandle Change => plan.Change;

    /// <summary>
    /// Gives coin selection UTxOs to choose inputs and collateral from, and says where the change goes.
    /// It leaves alone any that has a datum or a reference script, since spending it would destroy that.
    /// </summary>
    /// <param name="utxos">The wallet's UTxOs, in any order.</param>
    /// <param name="changeAddress">Where all that is left over goes.</param>
    /// <param name="script">The native script that guards them, if they are at a multi-signature address.</param>
    public TransactionBuilder FundFrom(IEnumerable<Utxo> utxos, Address changeAddress, NativeScript? script = null)
    {
        ArgumentNullException.ThrowIfNull(utxos);
        CheckPayable(changeAddress);
        if (plan.ChangeAddress is not null && plan.ChangeAddress != changeAddress)
        {
            throw Invalid(
                $"The change goes to {plan.ChangeAddress} already. "
                    + "With two wallets, one's change would go to the other: "
                    + "name the second one's inputs with Spend, and Pay it back."
            );
        }

        plan.ChangeAddress = changeAddress;
        plan.Change.Address = plan.RestAddress;
        plan.Wallet.EnsureCapacity(utxos.TryGetNonEnumeratedCount(out var count) ? count : 0);
        foreach (var utxo in utxos)
        {
            plan.Wallet[Checked(utxo).Reference] = utxo;
        }

        return script is null ? this : Provide(script);
    }

    /// <summary>Takes the collateral from these UTxOs and not from the wallet.</summary>
    public TransactionBuilder UseCollateral(params Utxo[] utxos)
    {
        foreach (var utxo in utxos)
        {
            if (Checked(utxo).Address.Payment is not Credential.Key)
            {
                throw new TransactionBuildException(
                    BuildFailure.NoCollateral,
                    $"{utxo.Reference} cannot be collateral, because it is not at a key's address."
                );
            }

            plan.Collateral[utxo.Reference] = utxo;
        }

        return this;
    }

    /// <summary>Makes a key sign, and lists it for scripts to see. A Plutus script sees no other signer.</summary>
    public TransactionBuilder RequireSigner(ByteString keyHash)
    {
        plan.RequiredSigners.Add(Require.Hash(keyHash, "A key hash"));
        return this;
    }

    /// <summary>
    /// Sizes the fee for a key that will sign. Unless the keys that are known to sign satisfy a native script,
    /// the fee allows for every key in it.
    /// </summary>
    public TransactionBuilder ExpectSigner(ByteString keyHash)
    {
        plan.ExpectedSigners.Add(Require.Hash(keyHash, "A key hash"));
        return this;
    }

    /// <summary>Sets the first slot in which the transaction is valid.</summary>
    public TransactionBuilder ValidFrom(long slot)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(slot);
        plan.ValidFrom = slot;
        return this;
    }

    /// <summary>
    /// Starts the validity range at the first slot that begins at <paramref name="time"/> or later, so a script never
    /// sees an earlier time. A time before the network's first slot means that slot.
    /// </summary>
    public TransactionBuilder ValidFrom(DateTimeOffset time)
    {
        var slot = SlotOf(time);
        var beginsEarlier = Network.SlotToTime(slot) < time;
        return ValidFrom(beginsEarlier ? slot + 1 : slot);
    }

    /// <summary>Sets the first slot in which the transaction is no longer valid.</summary>
    public TransactionBuilder ValidUntil(long slot)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(slot);
        plan.ValidUntil = slot;
        return this;
    }

    /// <summary>
    /// Ends the validity range at the last slot that begins at <paramref name="time"/> or earlier, so a script never
    /// sees a later time.
    /// </summary>
    public TransactionBuilder ValidUntil(DateTimeOffset time) => ValidUntil(SlotOf(time));

    /// <summary>Attaches metadata under a label.</summary>
    /// <exception cref="ArgumentException">
    /// The ledger would refuse the value, as for text of more than 64 bytes.
    /// </exception>
    public TransactionBuilder AddMetadata(ulong label, CBORObject value)
    {
        var cbor = TransactionMetadata.Encode(value, label);
        if (plan.Metadata.ContainsKey(label))
        {
            throw Invalid($"The metadata label {label} is given twice. Join the two values into one.");
        }

        plan.Metadata[label] = cbor;
        return this;
    }

    /// <summary>Attaches CIP-25 metadata for the tokens that the transaction mints.</summary>
    public TransactionBuilder AddMetadata(Cip25Metadata metadata)
    {
        ArgumentNullException.ThrowIfNull(metadata);
        return AddMetadata(Cip25Metadata.Label, metadata.ToCborObject());
    }

    /// <summary>
    /// Balances the transaction and returns it, unsigned. It can be called again after further changes.
    /// </summary>
    /// <param name="evaluator">
    /// Runs the Plutus scripts to find their budgets. The default is a <see cref="LocalEvaluator"/>.
    /// </param>
    /// <param name="cancellationToken">Stops the build.</param>
    /// <exception cref="TransactionBuildException">The ledger would not accept the transaction.</exception>
    public Task<Transaction> BuildAsync(
        IScriptEvaluator? evaluator = null,
        CancellationToken cancellationToken = default
    ) => new Balancer(plan, evaluator ?? new LocalEvaluator(Network, Parameters), cancellationToken).BalanceAsync();

    private static TransactionBuildException Invalid(string message) => new(BuildFailure.Invalid, message);

    private static Func<TransactionLayout, byte[]> Encoder<T>(PlutusCodec<T> codec, Func<TransactionLayout, T> value)
    {
        ArgumentNullException.ThrowIfNull(value);
        return layout => codec.Encode(value(layout));
    }

    private long SlotOf(DateTimeOffset time) => Network.TimeToSlot(time < Network.Start ? Network.Start : time);

    private TransactionBuilder Provide(Script script)
    {
        ArgumentNullException.ThrowIfNull(script);
        plan.Scripts[script.Hash] = script;
        plan.Meet(ScriptSummary.Of(script));
        return this;
    }

    private Utxo Checked(Utxo utxo)
    {
        ArgumentNullException.ThrowIfNull(utxo);
        Require.Reference(utxo.Reference);
        OnNetwork(utxo.Address);
        plan.Meet(utxo.ScriptSummary);
        return utxo;
    }

    private void CheckPayable(Address address)
    {
        if (OnNetwork(address) is RewardAddress)
        {
            throw Invalid($"{address} is a reward address, which cannot receive an output. Use a payment address.");
        }

        if (address.OutputProblem is { } problem)
        {
            throw Invalid($"The ledger takes no output to {address}: the address {problem}.");
        }

        var byron = address.Payment is null ? ByronAddress.Read(address.Bytes) : null;
        if (byron is not null && byron.NetworkId != Network.Id)
        {
            throw OtherNetwork(address, byron.NetworkId);
        }

        if (byron?.AttributesSize > ByronAddress.MaxAttributesSize)
        {
            throw Invalid(
                $"The ledger takes no output to {address}: its attributes have more than {ByronAddress.MaxAttributesSize} bytes."
            );
        }
    }

    private T OnNetwork<T>(T address)
        where T : Address
    {
        ArgumentNullException.ThrowIfNull(address);
        return address.NetworkId is { } id && id != Network.Id ? throw OtherNetwork(address, id) : address;
    }

    private TransactionBuildException OtherNetwork(Address address, int networkId)
    {
        var kind = networkId == 1 ? "a mainnet" : "a test network";
        return new(BuildFailure.WrongNetwork, $"{address} is {kind} address, and the transaction is for {Network}.");
    }
}
