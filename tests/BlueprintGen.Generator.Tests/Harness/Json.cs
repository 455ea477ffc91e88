using System.Text.Json;

namespace BlueprintGen.Generator.Tests.Harness;

/// <summary>Builds tiny blueprints. In the text that it takes, a single quote stands for a double one.</summary>
internal static class Json
{
    public const string Int = "{'dataType':'integer'}";
    public const string Bytes = "{'dataType':'bytes'}";

    /// <summary>A V3 program of one parameter, and its hash, as the field reports give them.</summary>
    public const string Code =
        "'compiledCode':'450101002499','hash':'186e32faa80a26810392fda6d559c7ed4721a65ce1c9d4ef3e1c87b4'";

    public static string Document(string definitions = "", string validators = "", string compiler = "Aiken") =>
        $"{{'preamble':{{'title':'test','plutusVersion':'v3','compiler':{{'name':'{compiler}'}}}},\n'validators':[{validators}],\n'definitions':{{{definitions}}}}}".Replace(
            '\'',
            '"'
        );

    public static string Ref(string key) => $"{{'$ref':'#/definitions/{key.Replace("~", "~0").Replace("/", "~1")}'}}";

    public static string Titled(string? title, string schema) =>
        title is null ? schema : $"{{'title':'{title}'{(schema == "{}" ? "" : ",")}{schema[1..]}";

    public static string Constr(string? title, ulong index, params string[] fields) =>
        Titled(title, $"{{'dataType':'constructor','index':{index},'fields':[{string.Join(",", fields)}]}}");

    public static string AnyOf(params string[] alternatives) => $"{{'anyOf':[{string.Join(",", alternatives)}]}}";

    public static string Record(params string[] fields) => AnyOf(Constr(null, 0, fields));

    public static string Option(string value) => Titled("Option", AnyOf(Constr("Some", 0, value), Constr("None", 1)));

    public static string List(string items) => $"{{'dataType':'list','items':{items}}}";

    public static string Tuple(params string[] items) => List($"[{string.Join(",", items)}]");

    public static string Map(string keys, string values) => $"{{'dataType':'map','keys':{keys},'values':{values}}}";

    /// <summary>Any text as the inside of a JSON string.</summary>
    public static string Escaped(string text) => JsonEncodedText.Encode(text).Value;
}
