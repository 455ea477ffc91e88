namespace BlueprintGen.Transactions;

public sealed partial class Transaction
{
    /// <summary>The datums among its witnesses, in their original bytes, by hash.</summary>
    public IReadOnlyDictionary<ByteString, ByteString> WitnessDatums =>
        Witnesses.Datums.Distinct().ToDictionary(datum => Blake2b.Hash256(datum));

    /// <summary>
    /// The native and Plutus scripts among its witnesses. Those that it uses by reference are on their UTxOs.
    /// </summary>
    /// <exception cref="FormatException">They are malformed.</exception>
    public IReadOnlyList<Script> WitnessScripts => Witnesses.Scripts;

    /// <summary>Its certificates, in order.</summary>
    /// <exception cref="FormatException">Its body does not follow the Conway era's rules.</exception>
    public IReadOnlyList<Certificate> Certificates => Conway.Certificates;

    /// <summary>The lovelace that it withdraws from each reward account.</summary>
    /// <exception cref="FormatException">Its body does not follow the Conway era's rules.</exception>
    public IReadOnlyDictionary<RewardAddress, long> Withdrawals => Conway.Withdrawals;

    /// <summary>Its votes, in the ledger's order.</summary>
    /// <exception cref="FormatException">Its body does not follow the Conway era's rules.</exception>
    public IReadOnlyList<Ballot> Ballots => Conway.Ballots;

    /// <summary>
    /// The UTxOs that it makes at any address of a validator, less those whose datum is unknown or has another type.
    /// </summary>
    /// <param name="handler">The validator's <c>Spend</c>.</param>
    /// <param name="skipped">Is told of each one that is left out.</param>
    public IReadOnlyList<ContractUtxo<TDatum>> OutputsAt<TDatum, TRedeemer>(
        SpendHandler<TDatum, TRedeemer> handler,
        Action<SkippedUtxo>? skipped = null
    )
    {
        ArgumentNullException.ThrowIfNull(handler);
        return handler.ReadAll(CreatedUtxos, skipped);
    }

    /// <summary>
    /// The redeemer that spends an input. The bytes do not tell which script guards it, so that is not checked.
    /// </summary>
    /// <exception cref="KeyNotFoundException">It does not spend that input with a redeemer.</exception>
    /// <exception cref="PlutusDataException">The redeemer has another type.</exception>
    public TRedeemer RedeemerFor<TDatum, TRedeemer>(SpendHandler<TDatum, TRedeemer> handler, OutputReference input) =>
        ReadRedeemer(handler, RedeemerPurpose.Spend, () => Layout.InputIndex(input));

    /// <summary>The redeemer of a policy.</summary>
    /// <exception cref="KeyNotFoundException">It does not run that policy.</exception>
    /// <exception cref="PlutusDataException">The redeemer has another type.</exception>
    public TRedeemer RedeemerFor<TRedeemer>(MintHandler<TRedeemer> handler) =>
        ReadRedeemer(handler, RedeemerPurpose.Mint, () => Layout.PolicyIndex(handler.Script.Hash));

    /// <summary>The redeemer of a script's withdrawal.</summary>
    /// <exception cref="KeyNotFoundException">It does not withdraw from that script's account with a redeemer.</exception>
    /// <exception cref="PlutusDataException">The redeemer has another type.</exception>
    public TRedeemer RedeemerFor<TRedeemer>(WithdrawHandler<TRedeemer> handler) =>
        ReadRedeemer(handler, RedeemerPurpose.Withdraw, () => Layout.WithdrawalIndex(AccountOf(handler.Script)));

    /// <summary>The redeemer of one of its <see cref="Certificates"/>.</summary>
    /// <exception cref="KeyNotFoundException">It does not have that certificate with a redeemer of this script.</exception>
    /// <exception cref="PlutusDataException">The redeemer has another type.</exception>
    public TRedeemer RedeemerFor<TRedeemer>(PublishHandler<TRedeemer> handler, Certificate certificate) =>
        ReadRedeemer(handler, RedeemerPurpose.Publish, () => IndexOf(certificate, handler.Script));

    /// <summary>The redeemer of a voter.</summary>
    /// <exception cref="KeyNotFoundException">It does not have that voter with a redeemer of this script.</exception>
    /// <exception cref="PlutusDataException">The redeemer has another type.</exception>
    public TRedeemer RedeemerFor<TRedeemer>(VoteHandler<TRedeemer> handler, Voter voter) =>
        ReadRedeemer(handler, RedeemerPurpose.Vote, () => IndexOf(voter, handler.Script));

    private int IndexOf(Certificate certificate, Script script)
    {
        ArgumentNullException.ThrowIfNull(certificate);
        var index = Certificates.ToList().IndexOf(certificate);
        return index >= 0 && certificate.Credential == script.Credential
            ? index
            : throw new KeyNotFoundException($"{this} has no such certificate of the script {script.Hash}.");
    }

    private int IndexOf(Voter voter, Script script)
    {
        ArgumentNullException.ThrowIfNull(voter);
        return voter.Credential == script.Credential
            ? Layout.VoterIndex(voter)
            : throw new KeyNotFoundException($"{voter} is not the script {script.Hash}.");
    }

    private RewardAddress AccountOf(Script script) =>
        Layout.Withdrawals.FirstOrDefault(account => account.Credential == script.Credential)
        ?? throw new KeyNotFoundException($"{this} does not withdraw from the account of the script {script.Hash}.");

    private TRedeemer ReadRedeemer<TRedeemer>(Handler<TRedeemer> handler, RedeemerPurpose purpose, Func<int> findIndex)
    {
        ArgumentNullException.ThrowIfNull(handler);
        var pointer = new RedeemerPointer(purpose, findIndex());

        // If a list repeats a pointer, the last one holds.
        var redeemer = Redeemers.LastOrDefault(candidate => candidate.Pointer == pointer)
            ?? throw new KeyNotFoundException(
                $"{this} has no such {purpose} redeemer for the script {handler.Script.Hash}."
            );
        return handler.Redeemer.Decode(redeemer.Cbor);
    }
}
