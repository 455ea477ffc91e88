using System.Globalization;
using BlueprintGen.Generator.Reading;

namespace BlueprintGen.Generator.Modeling;

/// <summary>
/// The lengths that names such as <c>ScriptHash</c> imply. A blueprint does not enforce them and so neither do codecs,
/// but the builder warns of a datum that breaks one, and sample values keep to them.
/// </summary>
internal sealed class Conventions(SchemaIndex index, KnownTypes known)
{
    private const int MostSchemasVisited = 64;
    private static readonly Rule Anything = new(RuleKind.Type, [], [], RuntimeType.Data);
    private int visited;

    /// <summary>What a field's names imply, down to the next declared type, or null.</summary>
    public Rule? Of(Schema field)
    {
        visited = 0;
        return Find(field);
    }

    private static Rule? OfName(string name) =>
        name switch
        {
            "VerificationKeyHash"
            or "PubKeyHash"
            or "PaymentPubKeyHash"
            or "StakePubKeyHash"
            or "KeyHash"
            or "ScriptHash"
            or "ValidatorHash"
            or "StakePoolId" => Length(28, 28),

            // ADA's policy is empty.
            "PolicyId" or "CurrencySymbol" => new(RuleKind.AnyOf, [], [Length(28, 28), Length(0, 0)]),
            "DataHash" or "DatumHash" or "RedeemerHash" or "TransactionId" or "TxId" => Length(32, 32),
            "AssetName" or "TokenName" => Length(0, 32),
            _ => null,
        };

    private static Rule? OfKey(DefinitionKey key) =>
        key.Name switch
        {
            "Hash" when key.Arguments.Contains("Blake2b_224") => Length(28, 28),
            "Hash" when key.Arguments.Contains("_256") => Length(32, 32),
            _ => OfName(key.Name),
        };

    private static Rule Length(int least, int most) =>
        new(
            RuleKind.Length,
            [least.ToString(CultureInfo.InvariantCulture), most.ToString(CultureInfo.InvariantCulture)],
            []
        );

    private Rule? Find(Schema? schema)
    {
        visited++;
        if (schema is null || visited > MostSchemasVisited)
        {
            return null;
        }

        if (
            schema.Key is { } key
            && OfKey(DefinitionKey.Parse(key)) is { } named
            && index.Follow(schema) is ({ Kind: SchemaKind.Bytes }, false)
        )
        {
            return named;
        }

        if (index.Forward(schema) is { } next)
        {
            return Find(next);
        }

        if (known.OptionValue(schema) is { } value)
        {
            return Find(value) is { } some
                ? new(RuleKind.AnyOf, [], [new(RuleKind.Record, ["0"], [some]), new(RuleKind.Record, ["1"], [])])
                : null;
        }

        return schema switch
        {
            { Kind: SchemaKind.Map } => Combine(RuleKind.Map, [schema.Keys, schema.Values]),
            { Kind: SchemaKind.Pair, Index: 0, Fields: { } sides } => Combine(RuleKind.Pair, sides),
            { Kind: SchemaKind.List or SchemaKind.Pair, Fields: { } items } => Combine(RuleKind.Tuple, items),
            { Kind: SchemaKind.List } => Combine(RuleKind.List, [schema.Items]),
            _ => null,
        };
    }

    private Rule? Combine(RuleKind kind, IEnumerable<Schema?> parts)
    {
        var rules = parts.Select(Find).ToList();
        return rules.Exists(rule => rule is not null)
            ? new(kind, [], [.. rules.Select(rule => rule ?? Anything)])
            : null;
    }
}
