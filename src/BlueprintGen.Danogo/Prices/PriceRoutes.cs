using BlueprintGen.Danogo.Revision2.Flexible;
using BlueprintGen.Transactions;

namespace BlueprintGen.Danogo;

/// <summary>One step of a price's path: a source's rate, or its inverse.</summary>
internal sealed record Hop(SourceKind Kind, ByteString Key, bool IsInverted, byte Mode);

internal enum SourceKind : byte
{
    LiqwidMarket = 1,
    LiqwidOracle = 2,
    DanogoPool = 3,
    DjedOracle = 5,
    MinswapPool = 7,
    Constant = 10,
}

/// <summary>Unpacks the routes of a <see cref="PathDatum"/>.</summary>
internal static class PriceRoutes
{
    private const int HopSize = 3;

    /// <summary>The one or two paths that price an asset.</summary>
    public static List<List<Hop>> PathsOf(Asset asset, PathDatum datum)
    {
        var id = Wire.Id(asset);
        var route = datum.Routes.FirstOrDefault(route => route.Span.StartsWith(id));
        if (route.IsEmpty)
        {
            throw DanogoException.Refuse(FlexibleRefusal.NoPrice, $"Danogo's oracle has no route that prices {asset}.");
        }

        // Flags 0 and 1 are both in use, and give the same price.
        if (route.Span[id.Length..] is not [0 or 1, _, ..])
        {
            throw Unknown(asset, route);
        }

        List<List<Hop>> paths = [];
        var rest = route.Span[(id.Length + 1)..];
        while (!rest.IsEmpty)
        {
            var end = 1 + (rest[0] * HopSize);
            if (end == 1 || end > rest.Length || paths.Count == 2)
            {
                throw Unknown(asset, route);
            }

            var hops = rest[1..end].ToArray().Chunk(HopSize);
            paths.Add([.. hops.Select(hop => ReadHop(hop, datum) ?? throw Unknown(asset, route))]);
            rest = rest[end..];
        }

        return paths;
    }

    private static Hop? ReadHop(byte[] hop, PathDatum datum)
    {
        if (hop is not [var position, 0 or 1, var mode] || position >= datum.Sources.Count)
        {
            return null;
        }

        var source = datum.Sources[position];
        return source.IsEmpty ? null : new((SourceKind)source.Span[0], new(source.Span[1..]), hop[1] == 1, mode);
    }

    private static DanogoException Unknown(Asset asset, ByteString route) =>
        DanogoException.Refuse(
            FlexibleRefusal.NoPrice,
            $"The route that prices {asset} has a form that is not known: {route}. {PriceSources.Advice}"
        );
}
