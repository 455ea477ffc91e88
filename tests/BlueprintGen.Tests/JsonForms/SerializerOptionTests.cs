using System.Text.Json;
using System.Text.Json.Serialization;
using BlueprintGen.Transactions;

namespace BlueprintGen.Tests.JsonForms;

public class SerializerOptionTests
{
    private static readonly JsonSerializerOptions WithOwnConverter = new() { Converters = { new LovelaceConverter() } };
    private static readonly JsonSerializerOptions Preserving = new() { ReferenceHandler = ReferenceHandler.Preserve };

    [Fact]
    public void A_zero_is_kept_where_leaving_it_out_would_mean_something_else()
    {
        var options = new JsonSerializerOptions { DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingDefault };
        void Survives<T>(T value) =>
            Assert.Equal(value, JsonSerializer.Deserialize<T>(JsonSerializer.Serialize(value, options), options));

        Survives(new HttpServiceOptions { MaxRetries = 0, RetryDelay = TimeSpan.Zero });
        Survives(new WaitOptions { Timeout = TimeSpan.Zero, Interval = TimeSpan.Zero });
        Survives(new Ballot(Voter.DRep(Examples.Key), new(Hex(Times("cc", 32)), 0), Vote.No));
    }

    [Theory]
    [InlineData(typeof(Cip25Asset), """{"Name":"n","Image":"i","Artist":"a"}""")]
    [InlineData(typeof(Cip25File), """{"Name":"n","MediaType":"m","Src":"s","Artist":"a"}""")]
    [InlineData(typeof(Cip68Metadata), """{"Artist":"a"}""")]
    [InlineData(typeof(Cip68File), """{"Artist":"a"}""")]
    public void Metadata_refuses_an_unknown_property_if_the_options_say_so(Type type, string json)
    {
        Assert.NotNull(JsonSerializer.Deserialize(json, type));
        Assert.Throws<JsonException>(() => JsonSerializer.Deserialize(json, type, JsonSerializerOptions.Strict));
    }

    [Fact]
    public void The_reference_numbers_that_the_release_wrote_do_not_become_metadata()
    {
        const string json =
            """{"$id":"1","Name":"n","Image":"i","MediaType":null,"Description":null,"Files":[],"Properties":{"$id":"2"}}""";

        Assert.Equal(new("n", "i"), JsonSerializer.Deserialize<Cip25Asset>(json, Preserving));
    }

    [Fact]
    public void Your_own_converter_for_a_value_still_serves_inside_a_UTxO()
    {
        var utxo = new Utxo(Ref("aa", 1), new(Examples.Owner, Value.FromAda(2)));
        var output =
            $$"""{"Address":"{{utxo.Address}}","Value":2000000,"InlineDatum":null,"DatumHash":null,"ReferenceScript":null}""";
        var fromRelease =
            $$"""{"Reference":{{JsonSerializer.Serialize(utxo.Reference)}},"Output":{{output}},"Address":"{{utxo.Address}}","Value":2000000,"Datum":null,"ScriptSummary":null}""";

        Assert.Equal(utxo, JsonSerializer.Deserialize<Utxo>(fromRelease, WithOwnConverter));
        Assert.Equal(output, JsonSerializer.Serialize(utxo.Output, WithOwnConverter));
    }

    private sealed class LovelaceConverter : JsonConverter<Value>
    {
        public override Value Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            Value.Zero.WithLovelace(reader.GetInt64());

        public override void Write(Utf8JsonWriter writer, Value value, JsonSerializerOptions options) =>
            writer.WriteNumberValue(value.Lovelace);
    }
}
