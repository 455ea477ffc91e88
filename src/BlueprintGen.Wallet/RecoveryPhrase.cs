using System.Globalization;
using System.Text.RegularExpressions;
using NBitcoin;

namespace BlueprintGen.Wallet;

/// <summary>Reads a BIP-39 phrase in English. No error repeats a word of it.</summary>
internal static partial class RecoveryPhrase
{
    private const int BitsPerWord = 11;

    public static byte[] ToEntropy(string phrase)
    {
        ArgumentNullException.ThrowIfNull(phrase);
        var words = WordsOf(phrase);
        var unknown = Enumerable
            .Range(1, words.Length)
            .Where(position => !Wordlist.English.WordExists(words[position - 1], out _))
            .ToList();
        if (unknown.Count > 0)
        {
            var positions = string.Join(" and word ", unknown);
            var verb = unknown.Count == 1 ? "is" : "are";
            throw new FormatException(
                $"Word {positions} of the recovery phrase {verb} not in the BIP-39 English list."
            );
        }

        if (words.Length is not (12 or 15 or 18 or 21 or 24))
        {
            throw new FormatException(
                $"A recovery phrase has 12, 15, 18, 21 or 24 words, and this one has {words.Length}."
            );
        }

        var mnemonic = new Mnemonic(string.Join(' ', words), Wordlist.English);
        if (!mnemonic.IsValidChecksum)
        {
            throw new FormatException(
                "The recovery phrase's checksum is wrong: every word is in the list, but one is the wrong word or is out of place."
            );
        }

        // Cardano derives from the entropy, and not from BIP-39's seed. It is all the bits but the checksum, which is
        // one in 33.
        var entropy = new byte[words.Length * BitsPerWord * 32 / 33 / 8];
        for (var bit = 0; bit < entropy.Length * 8; bit++)
        {
            var wordIndex = mnemonic.Indices[bit / BitsPerWord];
            var value = (wordIndex >> (BitsPerWord - 1 - (bit % BitsPerWord))) & 1;
            entropy[bit / 8] |= (byte)(value << (7 - (bit % 8)));
        }

        return entropy;
    }

    /// <summary>
    /// Backups often have commas or numbers. One laid out in columns is pasted out of order, so the numbers decide.
    /// </summary>
    private static string[] WordsOf(string phrase)
    {
        var tokens = Token().Matches(phrase.ToLowerInvariant()).Select(match => match.Value).ToArray();
        if (!tokens.Any(token => char.IsAsciiDigit(token[0])))
        {
            return tokens;
        }

        var words = new string[tokens.Length / 2];
        foreach (var pair in tokens.Chunk(2))
        {
            var isNumbered =
                int.TryParse(pair[0], NumberStyles.None, CultureInfo.InvariantCulture, out var number)
                && pair.Length == 2;
            if (!isNumbered || number < 1 || number > words.Length || words[number - 1] is not null)
            {
                throw new FormatException(
                    "The recovery phrase has numbers, so each word needs one before it, from 1 with none missing or repeated."
                );
            }

            words[number - 1] = pair[1];
        }

        return words;
    }

    // A number, or a word with any digits in it.
    [GeneratedRegex("""[0-9]+|[^\s0-9,;.:()\[\]"'#\-\uFEFF][^\s,;.:()\[\]"'#\-]*""")]
    private static partial Regex Token();
}
