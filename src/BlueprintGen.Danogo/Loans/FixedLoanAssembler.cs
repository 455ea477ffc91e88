using BlueprintGen.Transactions;

namespace BlueprintGen.Danogo;

/// <summary>Follows the seven rules of Danogo's guide. A factory for the loan's datum means revision 1.</summary>
internal sealed class FixedLoanAssembler(
    TransactionBuilder builder,
    FixedLoanParameters api,
    FixedLoanOptions options,
    LoanDatumFactory? revision1Datum
)
{
    public static readonly TimeSpan LongestValidity = TimeSpan.FromMinutes(6);

    private const long LeastLoanLovelace = 2_000_000;
    private static readonly PlutusData AnyRedeemer = Unit.Value;

    private readonly ReferenceRoles roles = new(api, options.OracleTypes);
    private readonly Dictionary<MintRedeemerType, Func<TransactionLayout, PlutusData>> redeemers = new()
    {
        [MintRedeemerType.Liqwid] = _ => AnyRedeemer,
    };
    private readonly List<(LoanInput Input, MintRedeemerType Redeemer, OutputHandle Successor)> spent = [];
    private long firstSlot;

    public static async Task<FixedLoan> BuildAsync(
        IChainProvider chain,
        FixedLoanParameters api,
        FixedLoanOptions options,
        LoanDatumFactory? revision1Datum,
        CancellationToken cancellation
    )
    {
        ArgumentNullException.ThrowIfNull(chain);
        ArgumentNullException.ThrowIfNull(api);
        ArgumentNullException.ThrowIfNull(options);
        var builder = new TransactionBuilder(
            chain.Network,
            await chain.GetProtocolParametersAsync(cancellation).ConfigureAwait(false)
        );
        var assembler = new FixedLoanAssembler(builder, api, options, revision1Datum);
        var (maturity, intent, oracle) = assembler.Plan(
            await assembler.FetchAsync(chain, api.PoolInput.Reference, cancellation).ConfigureAwait(false)
        );
        await assembler.AddInputsAsync(chain, cancellation).ConfigureAwait(false);
        builder.FundFrom(
            options.Utxos ?? await chain.GetUtxosAsync(options.Borrower, cancellation).ConfigureAwait(false),
            options.Borrower
        );
        options.Configure?.Invoke(builder);
        var transaction = await builder.BuildAsync(options.Evaluator ?? chain, cancellation).ConfigureAwait(false);
        if (transaction.ValidFrom != assembler.firstSlot)
        {
            throw assembler.Fault(
                "Configure moved the start of the validity range, which the maturity counts from. "
                    + "Set the option ValidFrom instead."
            );
        }

        return new(transaction, intent, oracle, maturity);
    }

    private (DateTimeOffset Maturity, FixedLoanIntent Intent, OracleIntent Oracle) Plan(Utxo pool)
    {
        try
        {
            var maturity = SetValidity();
            var intent = AddOutputs(maturity.ToUnixTimeMilliseconds(), pool);
            var oracle = AddOracle();
            AddStakeRewards();
            AddMints();
            return (maturity, intent, oracle);
        }
        catch (Exception error) when (error is ArgumentException or OverflowException or PlutusDataException)
        {
            throw new DanogoException($"The loan's parameters cannot be used. {error.Message}", api.TraceId, error);
        }
    }

    /// <summary>Gives the maturity, which counts from the lower bound as the validator will see it.</summary>
    private DateTimeOffset SetValidity()
    {
        var network = builder.Network;
        var day = options.DayLength ?? (network == Network.Preview ? TimeSpan.FromMinutes(6) : TimeSpan.FromDays(1));
        var timeToLiveFits = options.TimeToLive > TimeSpan.Zero && options.TimeToLive <= LongestValidity;
        if (!timeToLiveFits || day <= TimeSpan.Zero || api.DurationDays <= 0)
        {
            throw Fault(
                "TimeToLive must be positive and six minutes at most, and DayLength and DurationDays must be positive."
            );
        }

        var pool = api.FlexiblePoolOutput is { } output
            ? Revision2.Flexible.PoolDatum.FromPlutusData(
                DatumOf(output, "floatPoolOutUtxo", Revision2Datums.FlexiblePool)
            )
            : null;
        var interestTime = pool is null
            ? (DateTimeOffset?)null
            : DateTimeOffset.FromUnixTimeMilliseconds((long)pool.InterestTime);
        var start = network.SlotToTime(
            network.TimeToSlot(options.ValidFrom ?? interestTime ?? DateTimeOffset.UtcNow.AddMinutes(-1))
        );
        if (interestTime is not null && start != interestTime)
        {
            var advice = options.ValidFrom is null ? "That is not the start of a slot." : "Leave ValidFrom unset.";
            throw Fault(
                $"The validity range would start at {start:O}, "
                    + $"and the flexible pool needs it to start at its interestTime, {interestTime:O}. {advice}"
            );
        }

        firstSlot = network.TimeToSlot(start);
        builder.ValidFrom(firstSlot).ValidUntil(start + options.TimeToLive);
        return start + TimeSpan.FromTicks(checked(day.Ticks * api.DurationDays));
    }

    private FixedLoanIntent AddOutputs(long maturity, Utxo spentPool)
    {
        if (revision1Datum is not null && (api.LiqwidInput is null || api.FlexiblePoolInput is not null))
        {
            throw Fault(
                "A loan of revision 1 spends a Liqwid pool and no flexible pool. These parameters are for revision 2."
            );
        }

        var flexiblePool = Continue(
            api.FlexiblePoolInput,
            api.FlexiblePoolOutput,
            "floatPool",
            MintRedeemerType.Flexible,
            Revision2Datums.FlexiblePool
        );
        var pool = Continue(
            api.PoolInput,
            api.PoolOutput,
            "pool",
            MintRedeemerType.Fixed,
            revision1Datum is null ? json => Revision2Datums.FixedPool(json, FeeCollectedOf(spentPool)) : null
        )!;
        Continue(api.LiqwidInput, api.LiqwidOutput, "liqwid", MintRedeemerType.Liqwid, null);
        var staking = Continue(
            api.StakingContractInput,
            api.StakingContractOutput,
            "stakingContract",
            MintRedeemerType.Staking,
            Revision2Datums.StakingContract
        );
        var intent = new FixedLoanIntent
        {
            PoolInput = api.PoolInput.Reference,
            ProtocolScript = roles.One("FIXED_PROTOCOL_SCRIPT"),
            ProtocolConfig = roles.One("FIXED_PROTOCOL_CONFIG"),
            PoolOutput = pool,
            FeeOutput = PayFee(api.FeeOutput, "feeOutUtxo"),
            LoanOutput = builder.Pay(LoanOutput(maturity)),
        };
        var withdrawalFee = PayFee(api.WithdrawalFeeOutput, "withdrawalFeeOutUtxo");

        redeemers[MintRedeemerType.Fixed] = layout =>
            revision1Datum is null ? intent.ResolveRevision2(layout).ToPlutusData() : intent.ResolveRevision1(layout);
        if (flexiblePool is not null)
        {
            var topup = new TopupWithdrawIntent(
                roles.One("FLOAT_PROTOCOL_CONFIG"),
                [new(flexiblePool, roles.One("FLOAT_POOL_CONFIG"), withdrawalFee)]
            );
            redeemers[MintRedeemerType.Flexible] = layout => topup.Resolve(layout);
        }

        if (staking is not null)
        {
            redeemers[MintRedeemerType.Staking] = layout => new StakingIntent(staking).Resolve(layout);
        }

        return intent;
    }

    /// <summary>The API leaves this field of the pool's datum out, so it is carried over.</summary>
    private bool FeeCollectedOf(Utxo pool)
    {
        try
        {
            var datum = pool.Datum ?? throw Fault($"The pool {pool.Reference} has no datum to take feeCollected from.");
            return Revision2.Fixed.PoolDatum.FromCbor(datum).FeeCollected;
        }
        catch (PlutusDataException error)
        {
            throw Fault($"The datum of the pool {pool.Reference} is not a fixed pool's of revision 2. {error.Message}");
        }
    }

    /// <summary>Adds the output that replaces a spent UTxO.</summary>
    private OutputHandle? Continue(
        LoanInput? input,
        LoanOutput? output,
        string name,
        MintRedeemerType redeemer,
        Func<JsonField, PlutusData>? readDatum
    )
    {
        if (input is null && output is null)
        {
            return null;
        }

        if (input is null || output is null)
        {
            throw Fault($"The loan has only one of {name}InUtxo and {name}OutUtxo.");
        }

        var datum = DatumOf(output, $"{name}OutUtxo", readDatum);
        var successor = builder.Pay(Wire.Inline(output.Address, output.Value, datum));
        spent.Add((input, redeemer, successor));
        return successor;
    }

    private OutputHandle? PayFee(LoanOutput? fee, string name)
    {
        if (fee is null)
        {
            return null;
        }

        var output = fee is { Datum: null, DatumJson: null }
            ? new TransactionOutput(fee.Address, fee.Value)
            : Wire.Inline(fee.Address, fee.Value, DatumOf(fee, name, null));
        return builder.Pay(output);
    }

    private TransactionOutput LoanOutput(long maturity)
    {
        var loan = api.LoanOutput;
        var address =
            options.LoanStake is { } stake && loan.Address.NetworkId == builder.Network.Id
                ? Address.Create(builder.Network, loan.Address.Payment!, stake)
                : loan.Address;

        // The number is in the datum, so it changes the size that it must pay for.
        var minAda = LeastLoanLovelace;
        for (var round = 0; round < 10; round++)
        {
            var datum = revision1Datum?.Invoke(maturity, minAda)
                ?? DatumOf(loan, "loanOutUtxo", json => Revision2Datums.Loan(json, maturity));
            var output = Wire.Inline(address, loan.Value.WithLovelace(Math.Max(loan.Value.Lovelace, minAda)), datum);
            var needed = output.MinimumLovelace(builder.Parameters);
            if (needed <= minAda)
            {
                return output;
            }

            minAda = needed;
        }

        throw Fault("The loan's datum keeps growing with its minAda, so no amount agrees with it.");
    }

    private OracleIntent AddOracle()
    {
        var oracle = roles.Oracle(
            spent
                .DistinctBy(pool => pool.Input.Reference)
                .ToDictionary(pool => pool.Input.Reference, pool => pool.Successor)
        );
        builder.WithdrawUntyped(api.OracleAddress, api.OracleWithdrawal, layout =>
            oracle.Resolve(layout, api.Prices, api.BorrowRates)
        );
        return oracle;
    }

    private void AddStakeRewards()
    {
        if (api.StakeRewards == 0)
        {
            return;
        }

        // Left out, the rewards that the outputs count on would be taken from the borrower's wallet.
        if (api.StakeAddress is null || !redeemers.TryGetValue(MintRedeemerType.Staking, out var redeemer))
        {
            throw Fault(
                $"The loan has stakeRewards of {api.StakeRewards}, which need a stakeAddress and a spent staking contract."
            );
        }

        builder.WithdrawUntyped(api.StakeAddress, api.StakeRewards, redeemer);
    }

    private void AddMints()
    {
        foreach (var (tokens, type) in api.Mints)
        {
            foreach (var (asset, quantity) in tokens.Tokens)
            {
                var redeemer = redeemers.GetValueOrDefault(type)
                    ?? throw Fault(
                        $"{asset} is minted with the {type} redeemer, and the loan spends no UTxO of that kind."
                    );
                builder.MintUntyped(asset, quantity, redeemer);
            }
        }

        if (api.OwnerNftMetadata is { } metadata)
        {
            var nft = api.OwnerNft ?? throw Fault("The loan has metadata for its owner's NFT, but no loanOwnerNft.");

            // The NFT's name is a hash, which version 1 cannot write.
            builder.AddMetadata(new Cip25Metadata(version: 2).Add(nft, metadata));
        }
    }

    private async Task AddInputsAsync(IChainProvider chain, CancellationToken cancellation)
    {
        foreach (var (input, redeemer, _) in spent)
        {
            var utxo = await FetchAsync(chain, input.Reference, cancellation).ConfigureAwait(false);

            // Any difference would be made up from the borrower's wallet.
            if (utxo.Address != input.Address || utxo.Value != input.Value)
            {
                throw Fault(
                    $"The API says that {input.Reference} holds {input.Value} at {input.Address}, "
                        + $"and the chain has {utxo.Value} at {utxo.Address}."
                );
            }

            builder.SpendUntyped(utxo, redeemers[redeemer]);
        }

        var unspent = api
            .ReferenceInputs.Select(listed => listed.Reference)
            .Except(spent.Select(pool => pool.Input.Reference));
        foreach (var reference in unspent)
        {
            builder.Reference(await FetchAsync(chain, reference, cancellation).ConfigureAwait(false));
        }
    }

    private async Task<Utxo> FetchAsync(
        IChainProvider chain,
        OutputReference reference,
        CancellationToken cancellation
    ) =>
        await chain.GetUtxoAsync(reference, cancellation).ConfigureAwait(false)
        ?? throw Fault(
            $"The loan needs {reference}, which is spent or is not on {chain.Network}. Ask the API for new parameters."
        );

    private PlutusData DatumOf(LoanOutput output, string name, Func<JsonField, PlutusData>? read)
    {
        if (output.Datum is { } given)
        {
            return given;
        }

        if (read is null || output.DatumJson is not { } json)
        {
            var problem = read is null ? "not of a published layout" : "missing";
            throw Fault($"The datum of {name} is {problem}. Set Datum on that output.");
        }

        try
        {
            return JsonField.Read(json, $"the datum of {name}", read);
        }
        catch (FormatException error)
        {
            throw new DanogoException(error.Message, api.TraceId, error);
        }
    }

    private DanogoException Fault(string message) => new(message, api.TraceId);
}
