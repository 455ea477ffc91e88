namespace BlueprintGen.Generator.Tests;

public class IntervalTests
{
    private static readonly string Bound = Record(
        Ref("Point"),
        Titled("Bool", AnyOf(Constr("False", 0), Constr("True", 1)))
    );
    private static readonly Generated Bindings = Generated.From(
        Document(
            $"'Point':{AnyOf(Constr("NegativeInfinity", 0), Constr("Finite", 1, Int), Constr("PositiveInfinity", 2))},'Bound':{Bound},"
                + $"'Interval$Int':{Record(Ref("Bound"), Ref("Bound"))},'Other':{Record(Ref("Bound"), Ref("Bound"))}"
        )
    );

    // Aiken's interval.everything, between, after and before, and Plinth's always, interval, from and to.
    [Theory]
    [InlineData("Always", "d8799fd8799fd87980d87a80ffd8799fd87b80d87a80ffff")]
    [InlineData("Between(1, 2)", "d8799fd8799fd87a9f01ffd87a80ffd8799fd87a9f02ffd87a80ffff")]
    [InlineData("AtOrAfter(1)", "d8799fd8799fd87a9f01ffd87a80ffd8799fd87b80d87a80ffff")]
    [InlineData(
        "AtOrBefore(DateTimeOffset.UnixEpoch.AddMilliseconds(2))",
        "d8799fd8799fd87980d87a80ffd8799fd87a9f02ffd87a80ffff"
    )]
    public void An_interval_includes_its_bounds(string call, string hex) =>
        Assert.Equal(hex, Bindings.Hex($"IntervalOfInt.{call}.ToCbor()"));

    [Theory]
    [InlineData("IntervalOfInt.Between(1, 3)", "1 2 3")]
    [InlineData("IntervalOfInt.Always", "0 1 2 3 4")]
    [InlineData("new IntervalOfInt(new(new Point.Finite(1), false), new(new Point.Finite(3), false))", "2")]
    [InlineData(
        "new IntervalOfInt(new(new Point.PositiveInfinity(), true), new(new Point.PositiveInfinity(), true))",
        ""
    )]
    [InlineData(
        "new IntervalOfInt(new(new Point.NegativeInfinity(), true), new(new Point.NegativeInfinity(), true))",
        ""
    )]
    public void An_interval_holds_the_points_within_its_bounds(string interval, string points) =>
        Assert.Equal(
            points,
            Bindings.Run($"return string.Join(' ', Enumerable.Range(0, 5).Where(point => {interval}.Contains(point)));")
        );

    [Fact]
    public void An_interval_cannot_end_before_it_starts() =>
        Assert.Throws<ArgumentException>(() => Bindings.Run("return IntervalOfInt.Between(2, 1);"));

    [Fact]
    public void The_shape_alone_is_no_interval() =>
        Assert.Null(Bindings.Assembly.GetType("Test.Other")!.GetMethod("Contains"));

    [SharedTheory]
    [InlineData("IntersectMBO--plutus--docs.json", "MyContract.IntervalOfPOSIXTime")]
    [InlineData("SundaeSwap-finance--sundae-contracts--v3.json", "Sundae.Contracts.Aiken.Interval.IntervalOfInt")]
    public void Real_intervals_are_recognised(string file, string type) =>
        Assert.NotNull(Corpus.Generate(file).Assembly.GetType(type)!.GetProperty("Always"));
}
