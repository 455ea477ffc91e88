using System.Numerics;
using BlueprintGen.Testing;

namespace BlueprintGen.Generator.Tests;

public sealed class SampleValueTests
{
    // Each of its two types must contain the other.
    private const string Endless = "bloxbean--cardano-client-lib--circular-mutual.json";

    public static TheoryData<string> ValidFiles => [.. Corpus.ValidFiles.Except([Endless])];

    [SharedTheory]
    [MemberData(nameof(ValidFiles))]
    public void Samples_of_every_type_in_the_corpus_encode_and_decode_to_themselves(string file)
    {
        foreach (var codec in Corpus.Generate(file).AllCodecs)
        {
            Assert.All(codec.Samples(seed: 1).Take(30), value =>
                Assert.Equal(value, codec.DecodeObject(codec.EncodeObject(value)))
            );
        }
    }

    [SharedFact]
    public void The_corpus_types_that_have_no_value_say_so() =>
        Assert.All(["TypeA", "TypeB"], name =>
            Assert.Throws<InvalidOperationException>(() =>
                Corpus.Generate(Endless).AllCodecs.First(codec => codec.ValueType.Name == name).Samples(seed: 1).First()
            )
        );

    [Fact]
    public void A_seed_gives_the_same_sequence_each_time_and_another_seed_does_not()
    {
        var samples = PlutusData.Codec.Samples(seed: 1).Take(50);

        Assert.Equal(samples.ToList(), samples.ToList());
        Assert.NotEqual(samples.ToList(), PlutusData.Codec.Samples(seed: 2).Take(50).ToList());
        Assert.Equal(5, samples.Select(data => data.GetType()).Distinct().Count());
    }

    [Theory]
    [InlineData("'dataType':'integer','minimum':-7,'maximum':100,'multipleOf':3", "-6 0 99")]
    [InlineData("'dataType':'integer','minimum':1,'maximum':4,'not':{'minimum':2,'maximum':3}", "1 4")]
    [InlineData("'dataType':'integer'", "0 -1 9223372036854775807 18446744073709551616")]
    [InlineData("'oneOf':[{'dataType':'integer','minimum':1},{'dataType':'integer','maximum':3}]", "0 23")]
    [InlineData("'dataType':'bytes','enum':['aa','bbcc']", "h'aa' h'bbcc'")]
    [InlineData("'dataType':'bytes','maxLength':1", "h''")]
    [InlineData(
        "'dataType':'list','items':{'dataType':'integer','minimum':1,'maximum':2},'uniqueItems':true,'minItems':2",
        "[_1,2] [_2,1]"
    )]
    public void Samples_keep_to_the_keywords_and_reach_their_edges(string schema, string expected) =>
        Assert.Empty(
            expected.Split(' ').Except(Samples($"'T':{{{schema}}}").Select(data => data.ToString().Replace(" ", "")))
        );

    [Fact]
    public void Hashes_have_their_real_lengths_wherever_they_stand()
    {
        var hash = Ref("aiken/crypto/ScriptHash");
        var type = Record(hash, List(hash), Option(hash), Map(Ref("PolicyId"), Int), Ref("Alias"));

        var samples = Samples($"'T':{type},'aiken/crypto/ScriptHash':{Bytes},'PolicyId':{Bytes},'Alias':{hash}")
            .Cast<PlutusData.Constructor>()
            .ToList();

        IEnumerable<int> Lengths(int field) =>
            samples
                .SelectMany(sample => BytesIn(sample.Fields[field]))
                .Select(bytes => bytes.Length)
                .Distinct()
                .Order();
        Assert.All([0, 1, 2, 4], field => Assert.Equal([28], Lengths(field)));
        Assert.Equal([0, 28], Lengths(3));
        Assert.All(PlutusAddress.Codec.Samples(1).Take(50), address => Assert.Equal(28, address.Payment.Hash.Length));
        Assert.All(OutputReference.Codec.Samples(1).Take(50), reference =>
            Assert.Equal((32, true), (reference.TransactionId.Length, reference.Index >= BigInteger.Zero))
        );
    }

    [Fact]
    public void Every_case_comes_at_once_and_recursion_ends()
    {
        var branches = Enumerable
            .Range(1, 39)
            .Select(i => Constr($"Branch{i}", (ulong)i, Ref("T"), Ref("T"), List(Ref("T"))));

        var samples = Samples($"'T':{AnyOf([Constr("Leaf", 0), .. branches])}", count: 40);

        Assert.Equal(40, samples.Cast<PlutusData.Constructor>().Select(sample => sample.Index).Distinct().Count());
    }

    [Theory]
    [InlineData("{'dataType':'integer','minimum':5,'maximum':4}", "may contradict")]
    [InlineData(
        "{'dataType':'list','minItems':2,'items':{'dataType':'list','minItems':2,'items':{'dataType':'integer','not':{}}}}",
        "may contradict"
    )]
    [InlineData("{'dataType':'constructor','index':0,'fields':[{'$ref':'#/definitions/T'}]}", "no finite value")]
    public void A_type_without_values_is_an_error_and_not_a_hang(string schema, string message) =>
        Assert.Contains(message, Assert.Throws<InvalidOperationException>(() => Samples($"'T':{schema}")).Message);

    [Theory]
    [InlineData("{'dataType':'bytes','not':{'maxLength':100}}")]
    [InlineData("{'dataType':'list','items':{'dataType':'integer'},'not':{'maxItems':8}}")]
    [InlineData("{'dataType':'integer','not':{'minimum':-99999999999999999999999,'maximum':99999999999999999999999}}")]
    [InlineData(
        "{'dataType':'list','minItems':200,'uniqueItems':true,'items':{'dataType':'list','items':{'dataType':'integer'}}}"
    )]
    public void Values_are_found_far_from_the_usual_ones(string schema) =>
        Assert.Equal(5, Samples($"'T':{schema}", count: 5).Distinct().Count());

    [Fact]
    public void Recursion_ends_when_another_schema_of_an_allOf_asks_for_items()
    {
        var tree = AnyOf(Constr("Node", 0, Ref("Many")), Constr("Leaf", 1, Record(Record(Int))));
        var many = $"{{'allOf':[{List(Ref("T"))},{{'dataType':'list','minItems':3}}]}}";

        var samples = Samples($"'T':{tree},'Many':{many}", count: 10);

        Assert.Equal(2, samples.Cast<PlutusData.Constructor>().Select(sample => sample.Index).Distinct().Count());
    }

    [Theory]
    [InlineData("{'dataType':'integer'}", 40)]
    [InlineData("{'dataType':'integer','minimum':1,'maximum':3}", 3)]
    public void A_map_that_must_be_long_repeats_a_key_only_when_there_are_no_others(string keys, int distinct) =>
        Assert.All(Samples($"'T':{{'dataType':'map','keys':{keys},'values':{Int},'minItems':40}}", count: 10), map =>
            Assert.InRange(((PlutusData.Map)map).Pairs.Keys.Distinct().Count(), distinct, int.MaxValue)
        );

    private static List<PlutusData> Samples(string definitions, int count = 200)
    {
        var codec = Generated.From(Document(definitions)).Definitions["T"];
        return [.. codec.Samples(seed: 1).Take(count).Select(value => PlutusData.FromCbor(codec.EncodeObject(value)))];
    }

    private static IEnumerable<ByteString> BytesIn(PlutusData data) =>
        data switch
        {
            PlutusData.Bytes bytes => [bytes.Value],
            PlutusData.List list => list.Items.SelectMany(BytesIn),
            PlutusData.Constructor constructor => constructor.Fields.SelectMany(BytesIn),
            PlutusData.Map map => map.Pairs.Keys.SelectMany(BytesIn),
            _ => [],
        };
}
