using static BlueprintGen.Transactions.NativeScript;

namespace BlueprintGen.Tests.Signing;

public class NativeScriptTests
{
    private static readonly ByteString A = Hash28("11"),
        B = Hash28("22"),
        C = Hash28("33");

    [Theory]
    [InlineData("82041903e8", 999L, null, false)]
    [InlineData("82041903e8", 1000L, null, true)]
    [InlineData("82041903e8", null, 2000L, false)]
    [InlineData("82051903e8", null, 1000L, true)]
    [InlineData("82051903e8", null, 1001L, false)]
    [InlineData("82051903e8", 5L, null, false)]
    [InlineData("820180", null, null, true)]
    [InlineData("820280", null, null, false)]
    [InlineData("83032080", null, null, true)]
    [InlineData("83030282820400820400", 0L, null, true)]
    public void Time_locks_look_at_the_validity_range_and_groups_count_their_children(
        string cbor,
        long? from,
        long? until,
        bool satisfied
    ) => Assert.Equal(satisfied, FromHex(cbor).Check([], from, until).IsSatisfied);

    [Fact]
    public void The_children_of_all_are_in_one_list()
    {
        var script = All(Signature(A), Before(1000));

        Assert.Equal(
            ($"8201828200581c{A}82051903e8", "568cd48eaa9aa53ccce593e78391da9abd15af5ab3cde0c634d1de9c"),
            (script.Cbor.ToHex(), script.PolicyId.ToHex())
        );
        Assert.Equal((2, A, 1000), (script.Required, script.Scripts[0].KeyHash, script.Scripts[1].Slot));
    }

    // The hash is from Python's hashlib.
    [Fact]
    public void A_decoded_script_is_hashed_as_it_arrived() =>
        Assert.Equal(
            "f3ab5b70a99ee7cb81da19fb4e38758f73d34dee3bf3699bff1108ac",
            FromHex("9f019f82051a000003e8ffff").Hash.ToHex()
        );

    [Fact]
    public void JSON_is_read_and_written_for_cardano_cli_and_for_Mesh()
    {
        var script = Any(AtLeast(1, Signature(A), All()), After(5), Before(6));
        var json =
            $$"""{"type":"any","scripts":[{"type":"atLeast","required":1,"scripts":[{"type":"sig","keyHash":"{{A}}"},{"type":"all","scripts":[]}]},{"type":"after","slot":5},{"type":"before","slot":6}]}""";
        var mesh = json.Replace(":5}", ":\"5\"}").Replace(":6}", ":\"6\"}");

        Assert.Equal((json, mesh), (script.ToJson(), script.ToJson(slotsAsStrings: true)));
        Assert.Equal((script, script), (FromJson(json), FromJson(mesh)));
    }

    [Theory]
    [InlineData("""{"type":"all","scripts":[{"type":"sig","keyHash":"ab"}]}""", "$.scripts[0].keyHash")]
    [InlineData("""{"type":"before","slot":-1}""", "$.slot")]
    [InlineData("""{"type":"before","slot":1,"slot":2}""", "only once")]
    [InlineData("""{"type":"some"}""", "one of sig, all")]
    [InlineData("""{"type":"atLeast","scripts":[]}""", "$.required")]
    public void Bad_JSON_is_refused_with_its_place(string json, string place) =>
        Assert.Contains(place, Assert.Throws<FormatException>(() => FromJson(json)).Message);

    [Fact]
    public void A_script_says_what_is_missing()
    {
        var script = All(
            Before(9),
            AtLeast(2, Signature(A), Signature(B), Signature(C)),
            Any(Signature(A), Signature(Hash28("44")))
        );

        Assert.Equal(
            $"all of [a validity range that ends at slot 9 or earlier; 1 of [the signature of {B}; the signature of {C}]]",
            script.Check([A]).Missing
        );
        Assert.Equal([B, C], script.Check([A]).MissingSigners);
        Assert.Equal("a validity range that ends at slot 9 or earlier", script.Check([A, C], validUntil: 10).Missing);
        Assert.True(script.Check([A, C], validUntil: 9).IsSatisfied);
    }
}
