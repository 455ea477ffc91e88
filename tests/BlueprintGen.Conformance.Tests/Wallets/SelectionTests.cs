using BlueprintGen.Transactions;

namespace BlueprintGen.Conformance.Tests.Wallets;

public sealed class SelectionTests : WalletTest
{
    [NodeTheory]
    [InlineData(280, 8)]
    [InlineData(10, 1)]
    public async Task Plain_UTxOs_are_chosen_before_richer_bags(int ada, int inputs)
    {
        Utxo[] wallet =
        [
            .. Enumerable.Range(0, 4).Select(i => Coin(100, Bag(i, 130))),
            .. Enumerable.Range(0, 8).Select(_ => Coin(40)),
        ];

        var transaction = await AcceptedAsync(Paying(Value.FromAda(ada), wallet));

        Assert.Equal(inputs, transaction.Layout.Inputs.Count);
        Assert.InRange(transaction.ToCbor().Length, 0, 487);
    }

    [NodeFact]
    public async Task One_rich_bag_is_chosen_before_a_heap_of_dust()
    {
        var rich = Coin(500, Bag(0, 3));

        var transaction = await AcceptedAsync(
            Paying(Value.FromAda(300), [rich, .. Enumerable.Range(0, 600).Select(_ => Coin(1))])
        );

        Assert.Equal([rich.Reference], transaction.Layout.Inputs);
    }

    [NodeFact]
    public async Task Two_small_plain_UTxOs_are_better_collateral_than_a_large_bag()
    {
        var large = Accepting(7000);
        Utxo[] plain = [Coin(1.5m), Coin(1.5m)];

        var transaction = await AcceptedAsync(
            Funded([Coin(30, Bag(0, 110, nameLength: 8, onePolicy: false)), .. plain])
                .Spend(LockedBy(large), Spending(large), (PlutusData)0)
        );

        Assert.Equal(plain.Select(utxo => utxo.Reference).Order(), transaction.Collateral);
    }

    [NodeFact]
    public async Task Spare_ADA_gets_an_output_of_its_own_beside_a_large_bag()
    {
        var payment = Bag(0, 1).WithLovelace(100_000_000);

        var transaction = await AcceptedAsync(Paying(payment, Coin(0, Bag(0, 90)), Coin(1000)));

        Assert.Equal([1, 89, 0], transaction.Outputs.Select(output => output.Value.Tokens.Count));
        Assert.Equal(
            transaction.Outputs[1].MinimumLovelace(RecordedChain.Parameters),
            transaction.Outputs[1].Value.Lovelace
        );
    }

    [NodeFact]
    public async Task Change_is_split_only_when_its_real_size_needs_it()
    {
        var bag = Bag(0, 300, nameLength: 12);
        var least = new TransactionOutput(Own, bag).MinimumLovelace(RecordedChain.Parameters);

        var transaction = await AcceptedAsync(Paying(Value.FromAda(1), Coin(2, bag.WithLovelace(least))));

        Assert.Equal(300, Assert.Single(transaction.Outputs.Skip(1)).Value.Tokens.Count);
    }

    [NodeFact]
    public async Task What_is_said_to_be_lacking_is_no_more_than_is_needed()
    {
        Utxo[] bags = [.. Enumerable.Range(0, 120).Select(i => Coin(0, Bag(i, 100)))];

        var error = await RefusedAsync(BuildFailure.InsufficientFunds, () => Paying(Value.FromAda(2), bags));

        Assert.InRange(error.Shortfall.Lovelace, 2_000_000, 3_200_000);
        await RefusedAsync(BuildFailure.InsufficientFunds, () =>
            Paying(Value.FromAda(2), [.. bags, Coin(0, error.Shortfall - Value.FromLovelace(1))])
        );
        await AcceptedAsync(Paying(Value.FromAda(2), [.. bags, Coin(3.2m)]));
    }

    [NodeFact]
    public async Task Many_UTxOs_at_their_minimum_free_ADA_when_they_are_joined()
    {
        var transaction = await AcceptedAsync(
            Paying(Value.FromAda(20), [.. Enumerable.Range(0, 40).Select(i => Coin(0, Bag(i, 2)))])
        );

        Assert.InRange(transaction.Layout.Inputs.Count, 20, 30);
    }

    [Fact]
    public async Task A_wallet_of_dust_is_told_to_join_its_UTxOs()
    {
        var error = await RefusedAsync(BuildFailure.OverLimit, () =>
            Paying(Value.FromAda(900), [.. Enumerable.Range(0, 1000).Select(_ => Coin(1))])
        );

        Assert.Contains("join UTxOs", error.Message);
        Assert.DoesNotContain("script", error.Message);
    }

    [NodeFact]
    public async Task A_quantity_that_no_output_can_hold_is_split()
    {
        var huge = Value.Of(Bag(0, 1).Tokens[0].Asset, long.MaxValue);

        var transaction = await AcceptedAsync(
            Paying(Value.FromAda(22), Coin(10, huge), Coin(10, huge), Coin(10, huge))
        );

        Assert.Equal([huge, huge, huge], transaction.Outputs.Skip(1).Select(output => output.Value.WithLovelace(0)));
    }

    [NodeTheory]
    [InlineData(9_000_000)]
    [InlineData(15_000_000)]
    public async Task A_scripts_UTxO_is_paid_out_less_the_true_fee_however_large_that_is(long memory)
    {
        var evaluator = new FixedBudgetEvaluator(new(memory, 3_500_000_000));
        var (locked, collateral) = (LockedBy(V3, 20), Coin(9));
        TransactionBuilder Spend() => Funded().UseCollateral(collateral).Spend(locked, Spending(V3), (PlutusData)0);
        var fee = (await Spend().BuildAsync(evaluator)).Fee;

        var transaction = await AcceptedAsync(
            With(Spend(), builder => builder.Pay(Other, Value.FromLovelace(20_000_000 - fee))),
            evaluator
        );

        Assert.Equal((fee, 1), (transaction.Fee, transaction.Outputs.Count));
    }

    [NodeFact]
    public async Task A_small_remainder_goes_to_the_chosen_output()
    {
        var builder = Funded(Coin(6));
        var payment = builder.Pay(Other, Value.FromAda(5.5m));
        Assert.Contains("GiveRemainderTo", (await RefusedAsync(BuildFailure.InsufficientFunds, () => builder)).Message);

        var transaction = await AcceptedAsync(builder.GiveRemainderTo(payment));

        Assert.Equal(6_000_000 - transaction.Fee, Assert.Single(transaction.Outputs).Value.Lovelace);
    }

    [NodeFact]
    public async Task A_remainder_that_makes_a_change_output_is_not_given_away()
    {
        var builder = Funded(Coin(60));

        var transaction = await AcceptedAsync(builder.GiveRemainderTo(builder.Pay(Other, Value.FromAda(5))));

        Assert.Equal(Value.FromAda(5), transaction.Outputs[0].Value);
    }

    [NodeFact]
    public async Task Everything_can_be_sent_and_what_is_left_behind_is_a_warning()
    {
        var kept = Chain.Add(new TransactionOutput(Own, Value.FromAda(9)) { ReferenceScript = V3 });
        var builder = Funded(Coin(6), Coin(1), Coin(0, Bag(0, 130)), Coin(0, Bag(1, 130)), kept);
        var sent = builder.SendAll(Other);

        var transaction = await AcceptedAsync(builder);

        Assert.Equal([kept], await Chain.GetUtxosAsync(Own));
        Assert.Equal(260, Chain.Ledger.BalanceOf(Other).Tokens.Count);
        Assert.Equal(Other, transaction.CreatedUtxo(sent).Address);
        Assert.Equal(WarningKind.UtxosLeftBehind, Assert.Single(transaction.Warnings).Kind);
    }

    [NodeFact]
    public async Task A_transaction_chains_on_the_wallet_as_it_will_be()
    {
        Utxo[] utxos = [Coin(100), Coin(3)];
        var first = await AcceptedAsync(Paying(Value.FromAda(70), utxos));

        var after = first.UtxosAfter(utxos, Own);

        Assert.Equal(await Chain.GetUtxosAsync(Own), after);
        await AcceptedAsync(Paying(Value.FromAda(20), [.. after]));
    }

    private static PlutusScript Accepting(int size) =>
        PlutusScript.FromCbor(
            PlutusVersion.V3,
            Machine.Flat.Program(
                1,
                Machine.Flat.Apply(
                    Machine.Flat.Lambda(Machine.Flat.Lambda(Machine.Flat.UnitValue)),
                    Machine.Flat.Bytes(new byte[size])
                )
            )
        );
}
