using System.Text;
using BlueprintGen.Transactions;

namespace BlueprintGen.Testing;

// The calls that set a scene, without a transaction.
public sealed partial class TestChain
{
    /// <summary>The wallet of this name, with one new UTxO for each value. A name always gives the same key.</summary>
    public TestWallet NewWallet(string name, params Value[] funds)
    {
        ArgumentException.ThrowIfNullOrEmpty(name);
        ArgumentNullException.ThrowIfNull(funds);
        var wallet = new TestWallet(name, Network);
        Array.ForEach(funds, value => RequirePossible(new(wallet.Address, value)));
        foreach (var value in funds)
        {
            Fund(wallet.Address, value);
        }

        return wallet;
    }

    /// <summary>Makes a UTxO from nothing. A value with no ADA is given the minimum.</summary>
    /// <exception cref="ArgumentException">No UTxO on this network can have the address or the value.</exception>
    public Utxo Fund(Address address, Value value) => Fund(new TransactionOutput(address, value));

    /// <summary>
    /// Makes a UTxO from nothing, with any datum or reference script. A value with no ADA is given the minimum.
    /// </summary>
    /// <exception cref="ArgumentException">No UTxO on this network can have the address or the value.</exception>
    public Utxo Fund(TransactionOutput output)
    {
        RequirePossible(output);
        lock (gate)
        {
            OutputReference reference;
            do
            {
                reference = new(Blake2b.Hash256(Encoding.UTF8.GetBytes($"funding {state.Funded}")), 0);
                state = state with { Funded = state.Funded + 1 };
            } while (state.Utxos.Find(reference) is not null);

            return Add(new(reference, output.Value.Lovelace == 0 ? output.WithEnoughLovelace(Parameters) : output));
        }
    }

    /// <summary>Adds a UTxO as it is, such as one that a provider read from a real network, and returns it.</summary>
    /// <exception cref="ArgumentException">
    /// The chain has that UTxO already, or none on this network can be like it.
    /// </exception>
    public Utxo Add(Utxo utxo)
    {
        ArgumentNullException.ThrowIfNull(utxo);
        Require.Reference(utxo.Reference);
        RequirePossible(utxo.Output);
        if (utxo.ScriptSummary is { Size: < 0 } or { Hash.Length: not Blake2b.Size224 })
        {
            throw new ArgumentException(
                $"The summary of the script on {utxo.Reference} has no possible hash or size.",
                nameof(utxo)
            );
        }

        if (utxo is { Output.InlineDatum: null, Datum: { } datum } && Blake2b.Hash256(datum) != utxo.Output.DatumHash)
        {
            throw new ArgumentException(
                $"The datum given for {utxo.Reference} does not have the hash that its output holds.",
                nameof(utxo)
            );
        }

        Change(before =>
            before.Utxos.Find(utxo.Reference) is null
                ? before.WithDatums([utxo.Datum]) with
                {
                    Utxos = before.Utxos.Add(utxo),
                }
                : throw new ArgumentException($"The chain has {utxo.Reference} already.", nameof(utxo))
        );
        return utxo;
    }

    /// <summary>Sets an account's balance, and registers it if need be.</summary>
    /// <param name="address">The account.</param>
    /// <param name="lovelace">Its new balance.</param>
    /// <param name="voteDelegation">
    /// If given, where its vote goes from now on. A key cannot withdraw until its vote goes somewhere.
    /// </param>
    public void SetRewards(RewardAddress address, long lovelace, DRep? voteDelegation = null)
    {
        RequireOnNetwork(address);
        ArgumentOutOfRangeException.ThrowIfNegative(lovelace);
        Change(before =>
        {
            if (voteDelegation is DRep.Registered drep && !before.DReps.ContainsKey(drep.Credential))
            {
                throw new ArgumentException(
                    $"The DRep {drep.Credential.Hash} is not registered. Call AddDRep first.",
                    nameof(voteDelegation)
                );
            }

            var account = before.Accounts.GetValueOrDefault(address.Credential) ?? new(Parameters.StakeDeposit);
            var changed = account with { Rewards = lovelace, DRep = voteDelegation ?? account.DRep };
            return before with { Accounts = before.Accounts.SetItem(address.Credential, changed) };
        });
    }

    /// <summary>Makes a stake pool known, by the 28 bytes of its id, so that stake can be delegated to it.</summary>
    public void AddPool(ByteString poolId) =>
        Change(before => before with { Pools = before.Pools.Add(Require.Hash(poolId, "A pool id")) });

    /// <summary>Registers a DRep, as if it had paid the deposit.</summary>
    public void AddDRep(Credential credential)
    {
        ArgumentNullException.ThrowIfNull(credential);
        Require.Hash(credential.Hash, "A DRep's hash");
        Change(before => before with { DReps = before.DReps.SetItem(credential, Parameters.DRepDeposit ?? 0) });
    }

    /// <summary>Makes a governance action known, so that DReps can vote on it. It never expires.</summary>
    public void AddGovernanceAction(GovernanceActionId action)
    {
        Require.Reference(new(action.TransactionId, action.Index));
        Change(before => before with { OpenActions = before.OpenActions.Add(action) });
    }

    /// <summary>
    /// Sets what the treasury holds, for a transaction that states it. Donations reach it only in a later epoch, so
    /// never here.
    /// </summary>
    public void SetTreasury(long lovelace)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(lovelace);
        Change(before => before with { Treasury = lovelace });
    }

    private static bool IsData(ByteString cbor)
    {
        try
        {
            Uplc.ScriptData.FromCbor(cbor);
            return true;
        }
        catch (FormatException)
        {
            return false;
        }
    }

    private void RequirePossible(TransactionOutput output)
    {
        ArgumentNullException.ThrowIfNull(output);
        ArgumentNullException.ThrowIfNull(output.Value);
        RequireOnNetwork(output.Address);
        var problem = output switch
        {
            { Address: RewardAddress } => "be at a reward address",
            { InlineDatum: not null, DatumHash: not null } => "have both an inline datum and a datum hash",
            { DatumHash.Length: not Blake2b.Size256 } => "have a datum hash that is not 32 bytes",
            { InlineDatum: { } datum } when !IsData(datum) => "have an inline datum that is not Plutus Data",
            _ when output.Value.Amounts.Any(amount => amount.Quantity < 0 || amount.Quantity > ulong.MaxValue) =>
                $"hold {output.Value}",
            _ => null,
        };
        if (problem is not null)
        {
            throw new ArgumentException($"A UTxO cannot {problem}.", nameof(output));
        }
    }
}
