using System.Globalization;
using BlueprintGen.Generator.Diagnostics;
using BlueprintGen.Generator.Reading;
using Konscious.Security.Cryptography;

namespace BlueprintGen.Generator.Modeling;

/// <summary>Finds the script that the ledger would see in an entry's <c>compiledCode</c>, and checks the stated hash against it.</summary>
internal sealed class ScriptReader(BlueprintDocument document, ProblemLog log)
{
    private static readonly int[] Versions = [3, 2, 1];
    private readonly Dictionary<(string Code, string? Hash), ScriptCode?> entries = [];
    private readonly Dictionary<(int Version, string Hash), ScriptCode> scripts = [];

    /// <summary>The handlers of one script repeat its code, which is checked and reported once.</summary>
    public ScriptCode? Read(ValidatorEntry entry)
    {
        if (entry.Code is not { } code)
        {
            return null;
        }

        var key = (code.Text, entry.Hash?.Text);
        if (!entries.TryGetValue(key, out var script))
        {
            script = Check(entry, code);
            entries[key] = script;
        }

        return script;
    }

    private static string Hash(int? version, string hex)
    {
        using var blake2b = new HMACBlake2B(224);
        blake2b.Initialize();
        return HexText.Format(blake2b.ComputeHash(HexText.ToBytes(version is null ? hex : $"0{version}{hex}")));
    }

    /// <summary>The contents of the CBOR byte string that fills <paramref name="hex"/>, or null.</summary>
    private static string? Unwrap(string hex)
    {
        var first = hex.Length < 2 ? 0 : Convert.ToInt32(hex.Substring(0, 2), 16);
        var headSize = first switch
        {
            >= 0x40 and < 0x58 => 2,
            0x58 => 4,
            0x59 => 6,
            0x5a => 10,
            0x5b => 18,
            _ => int.MaxValue,
        };
        if (headSize > hex.Length)
        {
            return null;
        }

        var length = headSize == 2 ? (ulong)first - 0x40 : Convert.ToUInt64(hex.Substring(2, headSize - 2), 16);
        return length == (ulong)(hex.Length - headSize) / 2 ? hex.Substring(headSize) : null;
    }

    private static string Wrap(string flat) =>
        (flat.Length / 2) switch
        {
            < 24 and var length => $"{0x40 + length:x2}{flat}",
            <= 0xff and var length => $"58{length:x2}{flat}",
            <= 0xffff and var length => $"59{length:x4}{flat}",
            var length => $"5a{length:x8}{flat}",
        };

    /// <summary>A flat program starts with its version, 1.x.0, and its final padding ends in a 1 bit.</summary>
    private static bool IsProgram(string flat) =>
        flat is ['0', '1', '0', _, '0', '0', _, .., var last]
        && int.Parse($"{last}", NumberStyles.HexNumber, CultureInfo.InvariantCulture) % 2 == 1;

    private ScriptCode? Check(ValidatorEntry entry, JsonValue code)
    {
        var given = HexText.Normalize(code.Text);
        if (HexText.Fault(given) is { } fault)
        {
            log.Report(Descriptors.CodeIsNotHex, code.NameSpan, entry.Title, fault);
            return null;
        }

        var flat = given;
        string? wrapped = null;
        var layers = 0;
        while (layers < 8 && Unwrap(flat) is { } inner)
        {
            wrapped = flat;
            flat = inner;
            layers++;
        }

        if (!IsProgram(flat))
        {
            log.Report(
                Descriptors.UnusableCode,
                code.NameSpan,
                entry.Title,
                "its compiledCode is no whole Plutus program. Compile the contract again"
            );
            return null;
        }

        if (layers != 1)
        {
            log.Report(Descriptors.CborLayers, code.NameSpan, entry.Title, $"{layers}");
        }

        wrapped ??= Wrap(flat);
        var stated = entry.Hash is null ? null : HexText.Normalize(entry.Hash.Text);
        var knownVersion = document.PlutusVersion ?? InferVersion(entry, wrapped, stated);
        if (knownVersion is not { } version)
        {
            return null;
        }

        var hash = Hash(version, wrapped);
        if (stated is not null && stated != hash)
        {
            var cause = MismatchCause(given, wrapped, stated);
            log.Report(Descriptors.HashMismatch, entry.Hash!.Span, entry.Title, stated, hash, $"V{version}", cause);
        }

        if (!scripts.TryGetValue((version, hash), out var script))
        {
            script = new(version, wrapped, hash);
            scripts[(version, hash)] = script;
        }

        return script;
    }

    private static string MismatchCause(string given, string wrapped, string stated)
    {
        if (MatchingVersion(wrapped, stated) is { } other)
        {
            return $" (the stated hash is the one for V{other})";
        }

        return Hash(null, given) == stated ? " (the stated hash leaves out the version byte)" : "";
    }

    private static int? MatchingVersion(string code, string? hash) =>
        Versions.Cast<int?>().FirstOrDefault(version => Hash(version, code) == hash);

    private int? InferVersion(ValidatorEntry entry, string code, string? stated)
    {
        var version = MatchingVersion(code, stated);
        if (version is null)
        {
            log.Report(
                Descriptors.UnusableCode,
                entry.Span,
                entry.Title,
                "no stated hash shows its Plutus version. Add 'plutusVersion' to the preamble"
            );
        }
        else
        {
            log.Report(Descriptors.InferredVersion, document.TitleSpan, $"V{version}");
        }

        return version;
    }
}
