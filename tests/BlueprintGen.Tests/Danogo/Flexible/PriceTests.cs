using System.Numerics;
using BlueprintGen.Danogo;
using BlueprintGen.Danogo.Revision1.Oracle;
using BlueprintGen.Danogo.Revision2.Flexible;
using BlueprintGen.Transactions;
using static BlueprintGen.Danogo.ActionKind;
using static BlueprintGen.Danogo.FlexibleRefusal;
using static BlueprintGen.Tests.Danogo.Flexible.RecordedMarket;

namespace BlueprintGen.Tests.Danogo.Flexible;

/// <summary>The real oracle judges our prices, on recorded UTxOs and on edited copies.</summary>
public class PriceTests
{
    private const long DjedFrom = 1_782_536_280_000;
    private const long DjedTo = 1_782_537_180_000;
    private static readonly Asset LiqwidToken = Asset.Parse("0fde77a0ea0833502b386d34e33d78f86c754bad309ee8bf008d7a9d");

    [SharedTheory]
    [InlineData(1, 0)]
    [InlineData(-1, 0)]
    [InlineData(0, 1)]
    public async Task A_price_that_is_off_by_one_is_refused(int numerator, int denominator)
    {
        var (run, action) = Loan(Completed(Usdm));
        var market = await run.LoadAsync();
        var price = await market.GetPriceAsync(Asset.Ada);
        var sources = new[]
        {
            (OracleUtxoType.TLiqwidOracle, run.Recorded.Holding(LiqwidToken)),
            (OracleUtxoType.TDjed, Djed(run.Recorded)),
        };

        await run.ForceAsync(action, market: market.WithPrice(Asset.Ada, price, sources));
        var wrong = market.WithPrice(
            Asset.Ada,
            new(price.Numerator + numerator, price.Denominator + denominator),
            sources
        );
        var failure = await Assert.ThrowsAsync<ScriptFailureException>(() => run.ForceAsync(action, market: wrong));

        Assert.Equal(Hashes.OracleScript, failure.ScriptHash);
    }

    [SharedFact]
    public async Task A_transaction_ends_while_Djeds_price_holds()
    {
        var (run, action) = Loan(Completed(Usdm));
        run.Chain.AdvanceTo(DateTimeOffset.FromUnixTimeMilliseconds(DjedTo - 1000));

        var last = await run.ForceAsync(action with { ValidFrom = run.Chain.Now });
        await run.AcceptedAsync(action with { ValidFrom = null });
        var unaware = new ValidityWindow((await run.LoadAsync()).State, run.Chain.Now.AddSeconds(-358));
        await Assert.ThrowsAsync<ScriptFailureException>(() =>
            run.ForceAsync(action with { ValidFrom = unaware.Start }, plan => plan with { Window = unaware })
        );
        run.Chain.Advance(TimeSpan.FromSeconds(1));

        Assert.Equal(last.ValidFrom + 1, last.ValidUntil);
        Assert.Contains(
            "and 2026-06-27 05:13:00Z",
            await run.RefusedByUsAsync(action with { ValidFrom = run.Chain.Now }, StalePrice)
        );
        await run.RefusedByUsAsync(action with { ValidFrom = null }, StalePrice);
    }

    [SharedFact]
    public async Task A_given_price_that_cites_Djed_ends_with_it_too()
    {
        var (run, action) = Loan(Completed(Usdm));
        var market = await run.LoadAsync();
        market = market.WithPrice(
            Asset.Ada,
            await market.GetPriceAsync(Asset.Ada),
            (OracleUtxoType.TLiqwidOracle, run.Recorded.Holding(LiqwidToken)),
            (OracleUtxoType.TDjed, Djed(run.Recorded))
        );
        run.Chain.AdvanceTo(DateTimeOffset.FromUnixTimeMilliseconds(DjedTo - 1000));

        var last = await market.BorrowAsync(action.Wallet, action.Amount, action.Collateral!);
        run.Chain.Advance(TimeSpan.FromSeconds(1));
        var late = await Assert.ThrowsAsync<DanogoException>(() => market.GetMaxBorrowAsync(action.Collateral!));

        Assert.Equal(run.Chain.Network.TimeToSlot(run.Chain.Now), last.ValidUntil);
        Assert.Equal(StalePrice, late.Refusal);
    }

    [SharedFact]
    public async Task A_transaction_cannot_end_before_Djeds_price_holds()
    {
        var (run, action) = Loan(Completed(Usdm));
        var earliest = DateTimeOffset.FromUnixTimeMilliseconds(DjedFrom).AddMinutes(-6);

        await run.ForceAsync(action with { ValidFrom = earliest });
        await run.RefusedByUsAsync(action with { ValidFrom = earliest.AddSeconds(-1) }, StalePrice);
    }

    // Djed gives 296177/2000000. These are the prices of Liqwid that put both exactly 5% from their mean.
    [SharedTheory]
    [InlineData(296_177 * 21, 2_000_000 * 19, 1)]
    [InlineData(296_177 * 19, 2_000_000 * 21, -1)]
    public async Task Two_paths_give_the_lower_price_up_to_the_tolerance(long numerator, long denominator, int outwards)
    {
        var recorded = Completed(Usdm);
        RecordedMarket At(long dollars) =>
            recorded.With(recorded.Holding(LiqwidToken), Feed(Asset.Ada, dollars, denominator));
        var (run, action) = Loan(At(numerator));
        var (beyond, _) = Loan(At(numerator + outwards));

        await run.AcceptedAsync(action);
        Assert.Contains("allows 5%", await beyond.RefusedByUsAsync(action, PricesDisagree));

        var lower = outwards > 0 ? new Fraction(296_177, 2_000_000) : new(numerator + outwards, denominator);
        var forced = (await beyond.LoadAsync()).WithPrice(
            Asset.Ada,
            lower,
            (OracleUtxoType.TLiqwidOracle, beyond.Recorded.Holding(LiqwidToken)),
            (OracleUtxoType.TDjed, Djed(recorded))
        );
        await Assert.ThrowsAsync<ScriptFailureException>(() => beyond.ForceAsync(action, market: forced));
    }

    [SharedFact]
    public async Task Liqwids_feeds_are_told_apart_by_their_asset_and_the_newest_is_used()
    {
        var recorded = Completed(Usda);
        var min = recorded.Collateral("4d494e");
        var feed = recorded.Holding(LiqwidToken).Output;
        var (run, action) = Loan(recorded);
        run.Chain.Fund(feed with { InlineDatum = new(Feed(min, 1, 100, time: 5).ToCbor()) });
        run.Chain.Fund(feed with { InlineDatum = new(Feed(min, 3, 1000, time: 6).ToCbor()) });

        await run.AcceptedAsync(action with { Collateral = run.Fund(min, 900_000_000_000) });

        Assert.Equal(new(3, 1000), await (await run.LoadAsync()).GetPriceAsync(min));
        Assert.Equal(new(3651, 25000), await (await run.LoadAsync()).GetPriceAsync(Asset.Ada));
    }

    [SharedTheory]
    [InlineData("0001050000", 1, 1)]
    [InlineData("00010a0000", 1, 100)]
    [InlineData("01012a0000", 1000, 1)]
    [InlineData("00022a01000a0100", 1, 10)]
    public async Task Constants_need_no_UTxO(string route, int numerator, int denominator)
    {
        var (run, action) = Loan(WithAdaRoute(route));

        await run.AcceptedAsync(action);

        Assert.Equal(new(numerator, denominator), await (await run.LoadAsync()).GetPriceAsync(Asset.Ada));
    }

    [SharedTheory]
    [InlineData("0001030000", "of kind 1 (LiqwidMarket)")]
    [InlineData("0001040000", "from the source e47913")]
    [InlineData("0001000001", "of kind 7 (MinswapPool), in mode 1")]
    [InlineData("0001020000", "no UTxO with its token")]
    [InlineData("00010500000105000001050000", "form that is not known")]
    [InlineData("0201050000", "form that is not known")]
    [InlineData("0001050200", "form that is not known")]
    [InlineData("0001ff0000", "form that is not known")]
    [InlineData("0002050000", "form that is not known")]
    [InlineData("0000", "form that is not known")]
    public async Task A_price_that_we_cannot_work_out_names_its_asset_and_source(string route, string cause)
    {
        var recorded = WithAdaRoute(route)
            .With(utxos =>
                utxos.Where(utxo =>
                    !utxo.Value.Tokens.Any(token =>
                        token.Asset.Name.ToHex().StartsWith("f3f0f123", StringComparison.Ordinal)
                    )
                )
            );
        var (run, action) = Loan(recorded);

        var message = await run.RefusedByUsAsync(action, NoPrice);

        Assert.Contains("lovelace", message);
        Assert.Contains(cause, message);
        Assert.Contains("WithPrice", message);
    }

    [SharedFact]
    public async Task A_price_of_another_kind_can_be_given()
    {
        // Kind 6 is Danogo's staking contract, whose rate is its supply over its tokens. Its NFT's id takes the place
        // of the recorded key.
        var nft = new Asset(Hash28("70"), Hex("01"));
        var recorded = WithPaths(WithAdaRoute("0001040100"), paths =>
            paths with
            {
                Sources =
                [
                    .. paths.Sources.Select((source, position) => position == 4 ? Hex($"06{Wire.Id(nft)}") : source),
                ],
            }
        );
        var (run, action) = Loan(recorded);
        var datum = new BlueprintGen.Danogo.Revision2.Staking.StakingDatum(4, 1, long.MaxValue);
        var feed = run.Chain.Fund(
            recorded.Holding(LiqwidToken).Output with
            {
                Value = Value.Of(nft, 1) + Value.FromAda(3),
                InlineDatum = new(datum.ToCbor()),
            }
        );

        await run.RefusedByUsAsync(action, NoPrice);
        await run.DoAsync(market =>
            market
                .WithPrice(Asset.Ada, new(1, 4), (OracleUtxoType.TDanogoStaking, feed))
                .BorrowAsync(action.Wallet, action.Amount, action.Collateral!)
        );

        Assert.Equal(action.Amount, run.Balance[recorded.Lent]);
    }

    [SharedFact]
    public async Task Gains_and_losses_on_two_yield_tokens_are_rounded_as_the_validators_do()
    {
        var random = new Random(1);
        var recorded = Completed(Usda);
        var second = recorded.Collateral("83b8a0a2");
        recorded = recorded.WithTerms(terms =>
            terms with
            {
                AlternativeAssets = [.. terms.AlternativeAssets, (Wire.Tuple(second), true)],
            }
        );
        for (var round = 0; round < 20; round++)
        {
            var held =
                recorded.PoolUtxo.Value + Value.Of(second, random.Next()) + Value.Of(recorded.Lent, 5_000_000_000);
            var (run, action) = Loan(
                recorded.WithPool(
                    pool =>
                        pool with
                        {
                            ExchangeRates =
                            [
                                new(random.Next(990_000, 1_010_000), 1_000_003),
                                new(random.Next(600_000, 700_000), 1_000_003),
                            ],
                        },
                    held
                )
            );
            run.Fund(recorded.Lent, action.Amount);

            await run.AcceptedAsync(round % 2 == 0 ? action : run.Action(Supply, action.Amount));
        }
    }

    [SharedFact]
    public async Task A_lookalike_without_the_token_is_not_a_source()
    {
        var recorded = Completed(Ada);
        var min = recorded.Collateral("4d494e");
        var pool = recorded.Snapshot.Utxos.Single(utxo => utxo.Value[min] > long.MaxValue / 100_000);
        var liquidity = pool.Value.Tokens.Single(token => token.Quantity > long.MaxValue / 2).Asset;
        var fake = pool.Output with
        {
            Value = Value.Of(liquidity, 5) + Value.FromAda(5),
            InlineDatum = new(Constr(0, 0, 0, 0, 0, 1, 1).ToCbor()),
        };
        var run = recorded.With(utxos => utxos.Prepend(new(Ref("00"), fake))).Start();

        Assert.Equal(new(3_443_501_253_309, 188_221_033_274_558), await (await run.LoadAsync()).GetPriceAsync(min));
    }

    private static Utxo Djed(RecordedMarket recorded) => recorded.Holding(FlexibleDeployment.Mainnet.DjedOracleToken);

    private static PlutusData.List Feed(Asset asset, BigInteger numerator, BigInteger denominator, long time = 0) =>
        new([
            Hash28("49"),
            Constr(1, new PlutusData.List([asset.PolicyId, asset.Name])),
            new PlutusData.List([numerator, denominator]),
            time,
            900_000,
            Constr(1),
        ]);

    private static (MarketRun, FlexibleAction) Loan(RecordedMarket recorded)
    {
        var run = recorded.Start();
        return (run, run.Action(Borrow, 5_000_000, run.Fund(Asset.Ada, 9_000_000_000)));
    }

    private static RecordedMarket WithAdaRoute(string route) =>
        WithPaths(Completed(Usda), paths =>
            paths with
            {
                Routes = [Hex($"{Wire.Id(Asset.Ada)}{route}"), .. paths.Routes.Skip(1)],
            }
        );

    private static RecordedMarket WithPaths(RecordedMarket recorded, Func<PathDatum, PathDatum> edit)
    {
        var utxo = recorded.Holding(FlexibleDeployment.Mainnet.PricePathToken);
        return recorded.With(utxo, edit(PathDatum.FromCbor(utxo.Datum!.Value)));
    }
}
