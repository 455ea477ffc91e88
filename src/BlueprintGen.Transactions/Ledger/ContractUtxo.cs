using System.Numerics;
using System.Runtime.CompilerServices;
using System.Text.Json.Serialization;

namespace BlueprintGen.Transactions;

/// <summary>
/// A UTxO at one of a validator's addresses, with its datum. Anyone can make one, with any datum of the type.
/// </summary>
/// <typeparam name="TDatum">The validator's type of datum.</typeparam>
/// <param name="Utxo">The UTxO.</param>
/// <param name="Datum">Its datum.</param>
public sealed record ContractUtxo<TDatum>(Utxo Utxo, TDatum Datum) : IJsonOnSerializing, IJsonOnDeserialized
{
    void IJsonOnSerializing.OnSerializing() => RequireJsonForm();

    void IJsonOnDeserialized.OnDeserialized() => RequireJsonForm();

    private void RequireJsonForm()
    {
        if (Datum is BigInteger or ITuple)
        {
            throw new NotSupportedException(
                "System.Text.Json would lose a datum that is a BigInteger or a tuple. Serialize the Utxo, which holds it."
            );
        }
    }
}

/// <summary>A UTxO at one of a validator's addresses whose datum is absent, unknown or of another type.</summary>
/// <param name="Utxo">The UTxO.</param>
/// <param name="Reason">Which of those, and the field at fault.</param>
public sealed record SkippedUtxo(Utxo Utxo, string Reason);
