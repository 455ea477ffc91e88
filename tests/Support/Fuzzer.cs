using System.Globalization;

namespace BlueprintGen.TestSupport;

/// <summary>Seeded mutations of valid inputs. BLUEPRINTGEN_FUZZ_SCALE multiplies how many are tried.</summary>
internal static class Fuzzer
{
    private static readonly byte[] Telling =
    [
        0x00,
        0x01,
        0x17,
        0x18,
        0x1b,
        0x1f,
        0x3b,
        0x40,
        0x58,
        0x5b,
        0x5f,
        0x66,
        0x79,
        0x7f,
        0x80,
        0x9b,
        0x9f,
        0xa0,
        0xbb,
        0xbf,
        0xc2,
        0xd8,
        0xd9,
        0xf6,
        0xff,
    ];

    public static int Scale { get; } =
        int.Parse(Environment.GetEnvironmentVariable("BLUEPRINTGEN_FUZZ_SCALE") ?? "1", CultureInfo.InvariantCulture);

    /// <summary>
    /// Only a <see cref="FormatException"/> may come out. Some inputs must be accepted and some refused, or the run
    /// showed nothing.
    /// </summary>
    public static void Run(IReadOnlyList<byte[]> seeds, Action<byte[]> parse)
    {
        var (random, accepted, count) = (new Random(57), 0, 10_000 * Scale);
        for (var i = 0; i < count; i++)
        {
            var input = Mutate(seeds[random.Next(seeds.Count)], seeds[random.Next(seeds.Count)], random);
            try
            {
                parse(input);
                accepted++;
            }
            catch (FormatException) { }
            catch (Exception error)
            {
                Assert.Fail($"Input {i}, {Convert.ToHexStringLower(input)}: {error}");
            }
        }

        Assert.InRange(accepted, count / 200, count - (count / 200));
    }

    public static byte[] Mutate(byte[] seed, byte[] donor, Random random)
    {
        var bytes = seed.ToList();
        for (var edits = random.Next(1, 4); edits > 0 && bytes.Count > 0; edits--)
        {
            var (at, from) = (random.Next(bytes.Count), random.Next(donor.Length));
            switch (random.Next(6))
            {
                case 0:
                    bytes[at] ^= (byte)(1 << random.Next(8));
                    break;
                case 1 or 2:
                    bytes[at] = Telling[random.Next(Telling.Length)];
                    break;
                case 3:
                    bytes.Insert(at, Telling[random.Next(Telling.Length)]);
                    break;
                case 4:
                    bytes.RemoveRange(at, Math.Min(random.Next(1, 40), bytes.Count - at));
                    break;
                default:
                    bytes.InsertRange(at, donor.Skip(from).Take(random.Next(1, 40)));
                    break;
            }
        }

        return [.. bytes];
    }
}
