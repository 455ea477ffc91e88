using System.Diagnostics.CodeAnalysis;
using System.Text.Json.Serialization;
using BlueprintGen.CompilerServices;

namespace BlueprintGen;

/// <summary>An address as a validator sees it, which is without its network. An <see cref="Address"/> converts to one.</summary>
/// <param name="Payment">Who can spend from it.</param>
/// <param name="Stake">Who earns its rewards, if anyone.</param>
[JsonConverter(typeof(PlutusJsonConverter<PlutusAddress>))]
public sealed record PlutusAddress(Credential Payment, StakeReference? Stake = null) : IPlutusType<PlutusAddress>
{
    /// <summary>Encodes and decodes an address as validators see it.</summary>
    public static PlutusCodec<PlutusAddress> Codec { get; } = new AddressCodec();

    /// <summary>The same credentials, or null for null.</summary>
    /// <exception cref="ArgumentException">It is a reward or Byron address, which has no payment credential.</exception>
    [return: NotNullIfNotNull(nameof(address))]
    public static implicit operator PlutusAddress?(Address? address)
    {
        if (address is null)
        {
            return null;
        }

        if (address.Payment is null)
        {
            throw new ArgumentException(
                $"{address} has no payment credential, so a validator cannot hold it as an address.",
                nameof(address)
            );
        }

        return new PlutusAddress(address.Payment, address.Stake);
    }

    /// <summary>The address as untyped Plutus Data.</summary>
    public static implicit operator PlutusData(PlutusAddress value) => Codec.ToPlutusData(value);

    /// <summary>The address on <paramref name="network"/>.</summary>
    /// <exception cref="ArgumentException">A hash does not have 28 bytes.</exception>
    public Address ToAddress(Network network) => Address.Create(network, Payment, Stake);
}
