using System.Numerics;
using BlueprintGen.Testing;
using BlueprintGen.Transactions;
using Xunit.Abstractions;

namespace BlueprintGen.Tests.Building;

public sealed class SelectionProperties(ITestOutputHelper output)
{
    [Fact]
    public async Task The_builder_finds_a_payment_whenever_some_subset_of_the_wallet_gives_one()
    {
        var (possible, found, fees, bestFees) = (0, 0, 0L, 0L);
        for (var seed = 0; seed < 200; seed++)
        {
            var random = new Random(seed);
            var chain = new TestChain();
            var (wallet, payee) = (chain.NewWallet("wallet"), chain.NewWallet("payee").Address);
            Utxo[] utxos =
            [
                .. Enumerable
                    .Range(0, random.Next(1, 11))
                    .Select(_ => chain.Fund(wallet.Address, RandomValue(random, wallet.Address))),
            ];
            var payment = new TransactionOutput(payee, RandomPayment(random, utxos));
            payment = payment with
            {
                Value = payment.Value.WithLovelace(
                    Math.Max(payment.Value.Lovelace, payment.MinimumLovelace(chain.Parameters))
                ),
            };
            var builder = await chain.NewTransactionAsync(wallet.Address);
            builder.Pay(payment);

            var best = SubsetSearch.Cheapest(utxos, payment, wallet);
            Transaction? built = null;
            var error = await Record.ExceptionAsync(async () => built = await builder.BuildAsync());

            Assert.True(error is null or TransactionBuildException, $"{error}");
            foreach (var transaction in new[] { best, built }.OfType<Transaction>())
            {
                await chain.Fork().SubmitAsync(transaction.Sign(wallet));
            }

            possible += best is null ? 0 : 1;
            if (best is not null && built is not null)
            {
                found++;
                fees += built.Fee;
                bestFees += best.Fee;
            }
        }

        output.WriteLine(
            $"Found {found} of {possible}. The mean fee is {fees / found}, and the best subset's is {bestFees / found}."
        );
        Assert.InRange(possible, 100, 195);
        Assert.InRange(found * 100, possible * 99, int.MaxValue);
        Assert.InRange(fees, 0, bestFees * 1.05);
    }

    private static Value RandomValue(Random random, Address address)
    {
        var (policy, nameLength) = (random.Next(6), random.Next(3, 33));
        var tokens = random.Next(5) switch
        {
            0 or 1 => Value.Zero,
            2 => Value.Of(new(Hash28("ff"), default), long.MaxValue - random.Next(3)),
            _ => Value.Of(
                Enumerable
                    .Range(0, random.Next(1, 4800 / (nameLength + 3)))
                    .Select(i =>
                        (
                            new Asset(Hash28($"0{policy}"), ByteString.FromUtf8($"{i}".PadLeft(nameLength))),
                            BigInteger.One
                        )
                    )
            ),
        };
        var least = new TransactionOutput(address, tokens).MinimumLovelace(ProtocolParameters.Mainnet);
        return tokens.WithLovelace(
            least
                + random.Next(3) switch
                {
                    0 => 0,
                    1 => random.Next(1_000_000),
                    _ => random.Next(30_000_000),
                }
        );
    }

    /// <summary>Up to a little more than the ADA that no token holds down, and sometimes a token.</summary>
    private static Value RandomPayment(Random random, Utxo[] utxos)
    {
        var free = utxos.Sum(utxo =>
            utxo.Value.Lovelace - utxo.Output.MinimumLovelace(ProtocolParameters.Mainnet) + 850_000
        );
        var tokens = utxos
            .SelectMany(utxo => utxo.Value.Tokens.Take(1))
            .Where(_ => random.Next(6) == 0)
            .DistinctBy(token => token.Asset);
        return Value.Of(tokens).WithLovelace((long)(free * 1.05 * Math.Sqrt(random.NextDouble())));
    }
}
