using System.Collections;
using System.Numerics;
using System.Reflection;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using BlueprintGen.CompilerServices;
using BlueprintGen.Danogo;
using BlueprintGen.Testing;
using BlueprintGen.Transactions;
using BlueprintGen.Uplc;
using BlueprintGen.Wallet;
using Json.Schema;

namespace BlueprintGen.Tests.JsonForms;

/// <summary>Each public type survives System.Text.Json whole, or refuses loudly.</summary>
public class PublicTypeTests
{
    private static readonly Dictionary<string, JsonSerializerOptions> Options = new()
    {
        ["default"] = JsonSerializerOptions.Default,
        ["web"] = JsonSerializerOptions.Web,
        ["snake"] = new(JsonSerializerOptions.Default) { PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower },
        ["source-generated"] = ExampleContext.Default.Options,
    };

    public static TheoryData<string> OptionNames => [.. Options.Keys];

    private static IEnumerable<Type> PublicTypes =>
        new[]
        {
            typeof(Address),
            typeof(UplcMachine),
            typeof(Value),
            typeof(HdWallet),
            typeof(TestChain),
            typeof(FixedLoan),
        }
            .SelectMany(type => type.Assembly.GetExportedTypes())
            .Where(type => type is { IsEnum: false, IsInterface: false, IsAbstract: false } && !IsMachinery(type));

    [Theory]
    [MemberData(nameof(OptionNames))]
    public void Every_example_comes_back_whole_and_fits_its_schema(string name) => Assert.All(Examples.All, value =>
        {
            var type = Options[name].GetTypeInfo(value.GetType());
            var json = JsonSerializer.Serialize(value, type);

            Assert.Equal(Dump(value), Dump(JsonSerializer.Deserialize(json, type)));
            if (JsonSchemas.Of(type) is { } schema)
            {
                Assert.True(JsonSchema.FromText(schema.ToJsonString()).Evaluate(JsonNode.Parse(json)).IsValid, json);
            }
        });

    [Fact]
    public void Every_other_type_refuses_to_be_read_and_writes_no_integer_as_its_properties()
    {
        var survivors = Examples.All.Select(value => Open(value.GetType()));
        var others = PublicTypes
            .Except(survivors)
            .Select(type =>
                type.IsGenericTypeDefinition
                    ? type.MakeGenericType([.. type.GetGenericArguments().Select(_ => typeof(Unit))])
                    : type
            )
            .ToList();

        Assert.Contains(typeof(Certificate), others);
        Assert.All(others, type =>
        {
            var refusal = Record.Exception(() => JsonSerializer.Deserialize("{}", type));
            Assert.True(refusal is NotSupportedException or InvalidOperationException, $"{type}: {refusal?.Message}");
        });
        var integers = PublicTypes
            .Where(type => type.GetCustomAttribute<JsonConverterAttribute>(inherit: false) is null)
            .SelectMany(type => type.GetProperties(BindingFlags.Public | BindingFlags.Instance))
            .Where(property =>
                property.PropertyType == typeof(BigInteger) || property.PropertyType == typeof(BigInteger?)
            );
        Assert.All(integers, property =>
            Assert.True(property.IsDefined(typeof(JsonConverterAttribute)), $"{property.DeclaringType}.{property.Name}")
        );
    }

    [Theory]
    [MemberData(nameof(OptionNames))]
    public void Keys_and_services_refuse_to_be_written(string name)
    {
        using var key = SigningKey.Generate();
        using var wallet = HdWallet.FromRecoveryPhrase(
            "test walk nut penalty hip pave soap entry language right filter choice"
        );
        using var client = new HttpClient();
        object[] values =
        [
            key,
            wallet,
            wallet.StakeKey,
            new TestChain().NewWallet("a"),
            new BlockfrostProvider("preprodSecret"),
            new Signed(key),
            new HttpServiceOptions { HttpClient = client },
            new Cip25Metadata(),
            new ContractUtxo<BigInteger>(Examples.Utxo, 5),
        ];

        Assert.All(values, value =>
            Assert.Matches(
                "no JSON form|would lose",
                Assert
                    .Throws<NotSupportedException>(() =>
                        JsonSerializer.Serialize(value, value.GetType(), Options[name])
                    )
                    .Message
            )
        );
    }

    [Fact]
    public void A_base_type_keeps_its_case()
    {
        static T Again<T>(T value) => JsonSerializer.Deserialize<T>(JsonSerializer.Serialize(value))!;

        Assert.Equal(new DRep.Registered(Examples.Key), Again<DRep>(new DRep.Registered(Examples.Key)));
        Assert.Equal(new DRep.AlwaysAbstain(), Again<DRep>(new DRep.AlwaysAbstain()));
        Assert.IsType<RewardAddress>(Again<Address>(Examples.Account));
        Assert.Equal(Examples.Plutus, Again<Script>(Examples.Plutus));
        Assert.Contains(
            "declare a NativeScript",
            Assert.Throws<JsonException>(() => Again<Script>(Examples.Native)).Message
        );
    }

    private static Type Open(Type type) => type.IsGenericType ? type.GetGenericTypeDefinition() : type;

    // Generated types are tested on the corpus.
    private static bool IsMachinery(Type type) =>
        type.Namespace == typeof(Codecs).Namespace
        || type.Namespace!.Contains(".Revision")
        || new[] { typeof(Exception), typeof(Delegate), typeof(JsonConverter) }.Any(type.IsAssignableTo);

    /// <summary>All that a value shows, by reflection and not by its own equality.</summary>
    private static string Dump(object? value) =>
        value switch
        {
            null => "null",
            PeterO.Cbor.CBORObject cbor => ToHex(cbor.EncodeToBytes()),
            Transaction transaction => transaction.ToHex(),
            Cip68Datum datum => ToHex(datum.ToCbor()),
            string
            or IFormattable
            or ByteString
            or PlutusData
            or Script
            or Value
            or bool
            or System.Runtime.CompilerServices.ITuple => $"{value}",
            IEnumerable items =>
                $"[{string.Join(", ", items.Cast<object>().Select(Dump).Order(StringComparer.Ordinal))}]",
            _ =>
                $"{value.GetType().Name}({string.Join(", ", value.GetType().GetProperties(BindingFlags.Public | BindingFlags.Instance).Where(property => property.GetIndexParameters() is []).Select(property => Dump(property.GetValue(value))))})",
        };
}

internal sealed record Signed(ISigner Signer);
