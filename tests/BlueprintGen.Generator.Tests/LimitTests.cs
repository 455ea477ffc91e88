using System.Globalization;

namespace BlueprintGen.Generator.Tests;

public class LimitTests
{
    [Fact]
    public void A_blueprint_of_more_than_32_MB_is_refused() =>
        Assert.Contains(
            "32 MB",
            Assert
                .Single(Generated.From(Document().PadRight((32 * 1024 * 1024) + 1)).Diagnostics)
                .GetMessage(CultureInfo.InvariantCulture)
        );

    [Theory]
    [InlineData(20_000, "")]
    [InlineData(20_001, "BPG008")]
    public void There_may_be_20000_definitions(int count, string id) =>
        Assert.Equal(id, string.Concat(Generated.From(Chain(count - 1, _ => Int)).Ids));

    [Fact]
    public void A_schema_may_be_as_deep_as_the_JSON()
    {
        var bindings = OnASmallStack(() =>
            Generated.From(Document($"'T':{Enumerable.Range(0, 125).Aggregate(Int, (inner, _) => List(inner))}"))
        );

        Assert.Equal("9f80ff", bindings.RoundTrip("T", "8180"));
    }

    [Theory]
    [InlineData("alias")]
    [InlineData("list")]
    [InlineData("record")]
    [InlineData("option")]
    [InlineData("doubling tuple")]
    [InlineData("doubling union")]
    [InlineData("rule")]
    public void A_chain_of_10000_references_overflows_nothing_when_generated_or_compared(string link)
    {
        var blueprint = Chain(10_000, next => link switch
            {
                "alias" => next,
                "list" => List(next),
                "record" => Record(next),
                "option" => Option(next),
                "doubling tuple" => Tuple(next, next),
                "doubling union" => AnyOf(next, next),
                _ => $"{next[..^1]},'minimum':0}}",
            });

        var bindings = OnASmallStack(() =>
            new Generated(
                new("/plutus.json", blueprint, ("BlueprintBaseline", "old.json")),
                new("/old.json", blueprint)
            )
        );

        Assert.Empty(bindings.Ids.Except(["BPG022"]));
        Assert.Contains("[\"T0\"]", bindings.Text);
    }

    [Fact]
    public void A_long_chain_of_aliases_compiles_and_runs() =>
        Assert.Equal("05", Generated.From(Chain(10_000, next => next)).RoundTrip("T0", "05"));

    [Fact]
    public void A_cycle_of_10000_references_is_an_error() =>
        Assert.Equal(
            ["BPG006"],
            OnASmallStack(() => Generated.From(Chain(10_000, next => next, last: Ref("T0")))).Ids.Distinct()
        );

    [Theory]
    [InlineData("new Nest.Deeper(value)", "value == Make()")]
    [InlineData("new Nest.Deeper(value)", "value.GetHashCode()")]
    [InlineData("new Nest.Deeper(value)", "value.ToString()")]
    [InlineData("new Nest.Many([value])", "value == Make()")]
    [InlineData("new Nest.Many([value])", "value.ToString()")]
    [InlineData("new Nest.Boxed(new Box(value))", "value.ToString()")]
    [InlineData("new Nest.Many([value])", "value.ToCbor()")]
    [InlineData("new Nest.Many([value])", "JsonSerializer.Serialize(value)")]
    public void A_typed_value_that_is_too_deep_is_refused_and_overflows_nothing(string wrap, string use)
    {
        var bindings = Generated.From(
            Document(
                $"'Nest':{AnyOf(Constr("End", 0), Constr("Deeper", 1, Ref("Nest")), Constr("Many", 2, List(Ref("Nest"))), Constr("Boxed", 3, Ref("Box")))},'Box':{Record(Ref("Nest"))}"
            )
        );

        var error = Assert.ThrowsAny<Exception>(() =>
            bindings.Run(
                $"static Nest Make() => Enumerable.Range(0, 1_000_000).Aggregate((Nest)new Nest.End(), (value, _) => {wrap}); var value = Make(); return {use};"
            )
        );

        Assert.True(
            error is InsufficientExecutionStackException or PlutusDataException or System.Text.Json.JsonException,
            error.ToString()
        );
    }

    [SharedFact]
    public void SundaeSwap_takes_at_most_4500_lines() =>
        Assert.InRange(
            Corpus.Generate("SundaeSwap-finance--sundae-contracts--v3.json").Text.Count(c => c == '\n'),
            1000,
            4500
        );

    private static string Chain(int links, Func<string, string> link, string last = Int) =>
        Document(
            string.Join(
                ",",
                Enumerable.Range(0, links).Select(i => $"'T{i}':{link(Ref($"T{i + 1}"))}").Append($"'T{links}':{last}")
            ),
            $"{{'title':'m.v.spend','datum':{{'schema':{Ref("T0")}}},'redeemer':{{'schema':{{}}}}}}"
        );

    private static Generated OnASmallStack(Func<Generated> run)
    {
        Generated? result = null;
        var thread = new Thread(() => result = run(), maxStackSize: 512 * 1024);
        thread.Start();
        thread.Join();
        return result!;
    }
}
