using Lathe.Model;
using Lathe.Model.Matches;

namespace Lathe.Wire;

/// <summary>Fills in a request's defaults, and refuses what is past a limit.</summary>
public static class RequestLimits
{
    public static int Top(bool isSet, int top, int fallback = 5) =>
        Count(isSet, top, fallback, "The number of readings (top)", least: 1, Limits.Interpretations, Fault.TooManyResults);

    public static (int Top, int Rows) TopAndRows(bool hasTop, int top, bool hasRows, int rows)
    {
        (top, rows) = (Top(hasTop, top), Rows(hasRows, rows, least: 0));
        Check(top * rows, Limits.RowsPerResponse, "rows asked for in all", Fault.TooManyResults);
        return (top, rows);
    }

    public static int Rows(bool isSet, int rows, int least) =>
        Count(isSet, rows, 10, "The number of rows", least, Limits.RowsPerPage, Fault.TooManyResults);

    public static Setup ReadSetup(V1.Ranking ranking, V1.Setup? setup)
    {
        var defaults = ranking switch
        {
            V1.Ranking.Unspecified or V1.Ranking.Evidence => Setup.Evidence,
            V1.Ranking.Paper => Setup.Paper,
            _ => throw new LatheException(Fault.InvalidRequest, $"There is no ranking {(int)ranking}."),
        };
        if (setup is null)
        {
            return defaults;
        }

        if (setup.HasSchemaThreshold && setup.SchemaThreshold is not (> 0 and <= 1))
        {
            throw new LatheException(Fault.InvalidRequest, "The schema threshold must be above 0 and at most 1.");
        }

        return defaults with
        {
            QueryMatches = Count(
                setup.HasQueryMatches, setup.QueryMatches, defaults.QueryMatches,
                "The number of query matches", least: 1, Limits.QueryMatches, Fault.TooManyResults),
            NetworksPerMatch = Count(
                setup.HasNetworksPerMatch, setup.NetworksPerMatch, defaults.NetworksPerMatch,
                "The number of networks for a query match", least: 1, Limits.NetworksPerMatch, Fault.TooManyResults),
            ProbesPerMatch = Count(
                setup.HasProbesPerMatch, setup.ProbesPerMatch, defaults.ProbesPerMatch,
                "The number of probes for a query match", least: 0, Limits.NetworksPerMatch, Fault.TooManyResults),
            MaxMatchSize = Count(
                setup.HasMaxMatchSize, setup.MaxMatchSize, defaults.MaxMatchSize,
                "The size of a query match", least: 1, Limits.MatchSize, Fault.NetworkTooLarge),
            MaxNetworkSize = Count(
                setup.HasMaxNetworkSize, setup.MaxNetworkSize, defaults.MaxNetworkSize,
                "The size of a network", least: 1, Limits.NetworkSize, Fault.NetworkTooLarge),
            SchemaThreshold = setup.HasSchemaThreshold ? setup.SchemaThreshold : defaults.SchemaThreshold,
            SqlProbing = setup.SqlProbing,
        };
    }

    public static void Check(int count, int limit, string what, Fault fault)
    {
        if (count > limit)
        {
            throw new LatheException(fault, $"There are {count} {what}, and the limit is {limit}.");
        }
    }

    private static int Count(bool isSet, int value, int fallback, string what, int least, int most, Fault tooMany) => value switch
    {
        _ when !isSet => fallback,
        _ when value < least =>
            throw new LatheException(Fault.InvalidRequest, $"{what} is {value}, and must be at least {least}."),
        _ when value > most => throw new LatheException(tooMany, $"{what} is {value}, and the limit is {most}."),
        _ => value,
    };
}
