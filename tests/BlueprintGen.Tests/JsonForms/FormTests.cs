using System.ComponentModel;
using System.Text.Json;
using System.Text.Json.Nodes;
using Acme.Vesting;
using BlueprintGen.Transactions;
using Json.Schema;
using static BlueprintGen.Tests.JsonForms.Examples;

namespace BlueprintGen.Tests.JsonForms;

/// <summary>In these tests' JSON, a single quote stands for a double one, and H for a hash of ones.</summary>
public class FormTests
{
    private const string Bech32 = "addr1vx2fxv2umyhttkxyxp8x0dlpdt3k6cwng5pxj3jhsydzers66hrl8";

    [Fact]
    public void Each_form_is_the_documented_one()
    {
        var token = new Asset(Key.Hash, Hex("61"));

        Assert.Equal(Text("'H.61'"), JsonSerializer.Serialize(token));
        Assert.Equal(Text("'lovelace'"), JsonSerializer.Serialize(Asset.Ada));
        Assert.Equal(Text($"'{Bech32}'"), JsonSerializer.Serialize(Address.Parse(Bech32)));
        Assert.Equal(Text("'preprod'"), JsonSerializer.Serialize(Network.Preprod));
        Assert.Equal(
            Text("{'lovelace':2000000,'tokens':{'H.61':'18446744073709551615'}}"),
            JsonSerializer.Serialize(Value.Of(token, Huge) + Value.FromAda(2), JsonSerializerOptions.Web)
        );
    }

    // Version 0.1 wrote each of these.
    [Fact]
    public void JSON_that_the_release_read_back_keeps_its_form()
    {
        static void Keeps<T>(T value, string json)
        {
            Assert.Equal(value, Read<T>(json));
            Assert.Equal(Text(json), JsonSerializer.Serialize(value));
        }

        Keeps(Hex("00ff"), "'00ff'");
        Keeps(Ref("aa", 3), $"{{'TransactionId':'{Times("aa", 32)}','Index':3}}");
        Keeps(
            new PlutusAddress(Key, Key),
            "{'Payment':{'$type':'Key','Hash':'H'},'Stake':{'$type':'Inline','Credential':{'$type':'Key','Hash':'H'}}}"
        );
        Keeps(
            new VestingDatum(Key.Hash, Huge + 1, null),
            "{'Beneficiary':'H','Deadline':'18446744073709551616','Memo':null}"
        );
        Keeps<VestingAction>(new VestingAction.Claim(3), "{'$type':'Claim','InputIndex':3}");
        Keeps(
            new Redeemer(new(RedeemerPurpose.Mint, 1), Hex("00"), new(2, 3)),
            "{'Pointer':{'Purpose':1,'Index':1},'Cbor':'00','Units':{'Memory':2,'Steps':3}}"
        );
        Keeps(
            new Cip25Asset("n", "ipfs://i") { Files = [new("f", "text/plain", "ipfs://f")] },
            "{'Name':'n','Image':'ipfs://i','MediaType':null,'Description':null,"
                + "'Files':[{'Name':'f','MediaType':'text/plain','Src':'ipfs://f','Properties':{}}],'Properties':{}}"
        );
    }

    [Fact]
    public void What_the_release_wrote_and_could_not_read_is_read_if_it_is_whole()
    {
        const string cip68 =
            "{'Properties':[{'Key':{'bytes':'6e616d65'},'Value':{'bytes':'6e'}},{'Key':{'bytes':'646563696d616c73'},'Value':{'int':6}}],"
            + "'Name':'n','Image':null,'Description':null,'Ticker':null,'Url':null,'Logo':null,"
            + "'Decimals':{'IsPowerOfTwo':false,'IsZero':false,'IsOne':false,'IsEven':true,'Sign':1},'Files':[]}";

        Assert.Equal(new(Key.Hash, Hex("61")), Read<Asset>("{'PolicyId':'H','Name':'61','IsAda':false}"));
        Assert.Equal(
            Owner,
            Read<Address>("{'Bytes':'60H','Payment':{'$type':'Key','Hash':'H'},'Stake':null,'NetworkId':0}")
        );
        Assert.Equal(Asset.Ada, Read<Asset>("{'IsAda':true}"));
        Assert.Same(Network.Preprod, Read<Network>("{'Name':'preprod','Id':0}"));
        Assert.Equal(Value.FromAda(2), Read<Value>("{'Lovelace':2000000,'Tokens':[]}"));
        Assert.Equal(new() { Name = "n", Decimals = 6 }, Read<Cip68Metadata>(cip68));
        Assert.Equal(new() { Name = "n", Decimals = 6 }, Read<Cip68Metadata>("{'Name':'n','Decimals':6}"));
    }

    [Theory]
    [InlineData(typeof(Value), "{'Lovelace':0,'Tokens':[{}]}", "lacks the tokens")]
    [InlineData(typeof(Value), "{'Lovelace':1,'Token':{}}", "found \"Token\"")]
    [InlineData(typeof(Value), "{'Tokens':{}}", "Value.Lovelace: expected a whole number")]
    [InlineData(typeof(Value), "{'Lovelace':1,'Lovelace':2}", "\"Lovelace\" once")]
    [InlineData(typeof(Value), "{'Lovelace':1.5}", "without a fraction")]
    [InlineData(typeof(Value), "{'Lovelace':'9223372036854775808'}", "64 bits")]
    [InlineData(typeof(Value), "{'Lovelace':1,'Tokens':{'H.61':1,'H61':2}}", "each token once")]
    [InlineData(typeof(Value), "{'Lovelace':1,'Tokens':{'lovelace':1}}", "no ADA among them")]
    [InlineData(typeof(Asset), "''", "is blank")]
    [InlineData(typeof(Asset), "null", "expected a string")]
    [InlineData(typeof(Asset), "{}", "Asset.PolicyId")]
    [InlineData(typeof(Asset), "'H.6'", "is not an asset")]
    [InlineData(typeof(Address), "'addr1qq'", "Not a Shelley address")]
    [InlineData(typeof(RewardAddress), $"'{Bech32}'", "a reward address is needed")]
    [InlineData(typeof(Network), "'testnet'", "expected mainnet, preprod or preview")]
    [InlineData(typeof(Network), "{'Name':'devnet','Id':0}", "Network.ZeroTime")]
    [InlineData(typeof(Transaction), "'80'", "Transaction: ")]
    [InlineData(typeof(Utxo), "{'Reference':{'TransactionId':'00','Index':0}}", "Utxo.Output: expected an object")]
    [InlineData(typeof(PlutusScript), "{'Language':'PlutusV2','Cbor':'450101002499','Hash':'H'}", "the script's hash")]
    [InlineData(typeof(NativeScript), "{'Language':'PlutusV2','Cbor':'00'}", "that of a NativeScript")]
    [InlineData(typeof(Cip25Asset), "{'Name':'n','Image':'i','Properties':{'a':true}}", "Cip25Asset.Properties.a")]
    [InlineData(typeof(Dictionary<Asset, int>), "{'':1}", "is blank")]
    [InlineData(typeof(Cip68Metadata), "{'Decimals':{'Sign':1}}", "Cip68Metadata.Decimals")]
    [InlineData(typeof(Address), "'Ae2tdPwUPEZFRbyhz3cpfC2CumGzNkFBN2L42rcUc2yjQpEkxDbkPodpMAj'", "checksum")]
    [InlineData(typeof(DRep), "{}", "DRep.$type")]
    [InlineData(typeof(DRep), "{'$type':'Registered'}", "DRep.Credential")]
    [InlineData(typeof(DRep.AlwaysAbstain), "{'$type':'AlwaysNoConfidence'}", "the case AlwaysAbstain")]
    [InlineData(typeof(Ballot), "{}", "Ballot.Vote")]
    [InlineData(typeof(Anchor), "{'Url':'u'}", "Anchor.Hash")]
    [InlineData(typeof(GovernanceActionId), "{'TransactionId':'H'}", "Index")]
    [InlineData(typeof(BlueprintGen.Danogo.Fraction), "{'Numerator':1,'Denominator':0}", "denominator")]
    public void Bad_JSON_is_refused_with_its_cause(Type type, string json, string cause) =>
        Assert.Contains(
            cause,
            Assert.Throws<JsonException>(() => JsonSerializer.Deserialize(Text(json), type)).Message
        );

    [Fact]
    public void A_network_of_your_own_keeps_its_slots_and_never_becomes_a_public_one()
    {
        var devnet = new Network("preview", 0, DateTimeOffset.FromUnixTimeMilliseconds(1_700_000_000_123), 5, 100);

        var again = JsonSerializer.Deserialize<Network>(JsonSerializer.Serialize(devnet))!;

        Assert.Equal(1_700_000_000_623, again.SlotToTime(10).ToUnixTimeMilliseconds());
        Assert.Throws<NotSupportedException>(() =>
            JsonSerializer.Serialize(new Dictionary<Network, int> { [devnet] = 1 })
        );
    }

    [Fact]
    public void A_text_form_serves_for_parsing_type_conversion_and_keys()
    {
        static void Check<T>(T value)
            where T : IParsable<T>
        {
            var text = value.ToString()!;
            var converter = TypeDescriptor.GetConverter(typeof(T));
            var json = JsonSerializer.Serialize(new Dictionary<T, int> { [value] = 1 }, JsonSerializerOptions.Web);

            Assert.Equal(value, T.Parse(text, null));
            Assert.Equal(value, converter.ConvertFromInvariantString(converter.ConvertToInvariantString(value)!));
            Assert.Equal($$"""{"{{text}}":1}""", json);
            Assert.Equal([value], JsonSerializer.Deserialize<Dictionary<T, int>>(json)!.Keys);
            Assert.False(T.TryParse("nonsense", null, out _));
            Assert.False(T.TryParse(null, null, out _));
            Assert.Throws<FormatException>(() => converter.ConvertFromInvariantString("nonsense"));
        }

        Check(Hex("00ff"));
        Check(Owner);
        Check(Account);
        Check(Token);
        Check(Asset.Ada);
        Check(Ref("aa", 3));
        Check(Network.Mainnet);
    }

    [Fact]
    public void An_address_that_only_earlier_eras_allowed_is_read_back()
    {
        var address = BlueprintGen
            .Transactions.Utxo.FromHex($"82825820{Times("aa", 32)}0082581f61{Times("22", 28)}000001")
            .Address;
        var balances = new Dictionary<Address, Address> { [address] = address };

        Assert.Equal(
            balances,
            JsonSerializer.Deserialize<Dictionary<Address, Address>>(JsonSerializer.Serialize(balances))
        );
    }

    [Fact]
    public void A_collection_has_the_schema_of_its_items()
    {
        static bool Fits<T>(string json)
        {
            var schema = JsonSchemas.Of(JsonSerializerOptions.Default.GetTypeInfo(typeof(T)))!;
            return JsonSchema.FromText(schema.ToJsonString()).Evaluate(JsonNode.Parse(Text(json))).IsValid;
        }

        Assert.True(Fits<PlutusList<VestingDatum?>>("[null]"));
        Assert.True(Fits<List<Asset[]>>("[['lovelace']]"));
        Assert.False(Fits<List<Asset[]>>("[[1]]"));
        Assert.True(Fits<Dictionary<Address, Value>>("{'a':{'Lovelace':1}}"));
        Assert.False(Fits<Dictionary<Address, Value>>("{'a':{}}"));
        Assert.Null(JsonSchemas.Of(JsonSerializerOptions.Default.GetTypeInfo(typeof(List<int>))));
    }

    private static string Text(string json) =>
        System.Text.RegularExpressions.Regex.Replace(json, "H(?!ash)", Times("11", 28)).Replace('\'', '"');

    private static T Read<T>(string json) => JsonSerializer.Deserialize<T>(Text(json))!;
}
