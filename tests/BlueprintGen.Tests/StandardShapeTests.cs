using System.Numerics;
using Acme.Vesting;
using BlueprintGen.Transactions;

namespace BlueprintGen.Tests;

public class StandardShapeTests
{
    private static readonly ByteString Policy = new(new byte[28]);
    private static readonly ByteString Short = ByteString.FromHex("ff");
    private static readonly ByteString Longer = ByteString.FromHex("0000");

    [Fact]
    public void A_value_is_a_map_with_ADA_first_and_names_in_the_order_of_their_bytes()
    {
        var value = Value.Of([(new(Policy, Short), 1), (new(Policy, Longer), -2), (Asset.Ada, 3)]);

        Assert.Equal([(default, [(default, 3)]), (Policy, [(Longer, -2), (Short, 1)])], value.ToPlutusMap().Pairs);
        Assert.Equal(value, Value.FromPlutusMap(value.ToPlutusMap().Reverse().ToPlutusMap()));
        Assert.Equal([Policy], value.WithLovelace(0).ToPlutusMap().Keys);
    }

    [Fact]
    public void A_map_that_is_no_value_is_refused()
    {
        Assert.Throws<ArgumentException>(() => Value.FromPlutusMap([(Policy, [(Short, 1), (Short, 2)])]));
        Assert.Throws<ArgumentException>(() => Value.FromPlutusMap([(default, [(Short, 1)])]));
        Assert.Throws<ArgumentException>(() => Value.FromPlutusMap([(default, [(default, BigInteger.One << 63)])]));
    }

    // Aiken's assets.from_asset_list fails with "Duplicate policy in the asset list."
    [Fact]
    public void A_policy_that_comes_twice_is_refused_whatever_it_holds()
    {
        Assert.Throws<ArgumentException>(() => Value.FromPlutusMap([(Policy, [(Longer, 1)]), (Policy, [(Short, 2)])]));
        Assert.Throws<ArgumentException>(() => Value.FromPlutusMap([(default, []), (default, [(default, 2)])]));
    }

    [Fact]
    public void POSIX_milliseconds_are_a_time_if_the_calendar_reaches_them()
    {
        var shelley = new DateTimeOffset(2020, 7, 29, 23, 44, 51, TimeSpan.FromHours(2));

        Assert.Equal(1_596_059_091_000, PosixMilliseconds.From(shelley));
        Assert.Equal(shelley, PosixMilliseconds.ToDateTimeOffset(1_596_059_091_000));
        Assert.False(PosixMilliseconds.TryToDateTimeOffset(BigInteger.One << 70, out _));
        Assert.Throws<ArgumentOutOfRangeException>(() => PosixMilliseconds.ToDateTimeOffset(long.MaxValue));
    }

    [Fact]
    public void A_handler_of_Data_can_be_given_its_types()
    {
        var untyped = new SpendHandler<PlutusData, PlutusData>(
            VestingValidator.Apply(Policy).Script,
            PlutusData.Codec,
            PlutusData.Codec
        );

        SpendHandler<VestingDatum, VestingAction> typed = untyped
            .WithDatum(VestingDatum.Codec)
            .WithRedeemer(VestingAction.Codec);

        Assert.Same(untyped.Script, typed.Script);
        Assert.Equal("d87a80", Convert.ToHexStringLower(typed.Redeemer.Encode(new VestingAction.Cancel())));
    }
}
