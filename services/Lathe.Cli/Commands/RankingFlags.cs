using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;
using Lathe.V1;

namespace Lathe.Cli.Commands;

/// <summary>The flags that say how readings are found and ordered. The services check their limits.</summary>
internal sealed class RankingFlags
{
    private readonly Option<V1.Ranking> _ranking = new("--ranking")
    {
        HelpName = "evidence|paper",
        Description = "Lathe's own ranking, which is the default, or the method as published",
        CustomParser = given => given.Tokens[0].Value.ToUpperInvariant() switch
        {
            "EVIDENCE" => V1.Ranking.Evidence,
            "PAPER" => V1.Ranking.Paper,
            _ => given.Refuse<V1.Ranking>("evidence or paper"),
        },
    };

    private readonly Option<Setup?> _setup = new("--setup")
    {
        HelpName = "N/N/N",
        Description = "Query matches kept, networks kept for each, and networks probed for each, like 5/1/9",
        CustomParser = ParseSetup,
    };

    private readonly Option<int?> _matchSize = Flags.Count("--max-match-size", "The most keyword matches in a query match", 1);
    private readonly Option<int?> _networkSize = Flags.Count("--max-network-size", "The most tables in a join", 1);
    private readonly Option<double?> _threshold = Flags.Fraction(
        "--threshold", "How similar a word must be to a table's or column's name");
    private readonly Option<bool> _sqlProbing = Flags.Switch(
        "--sql-probing", "Probe networks with SQL instead of the join index");

    public void AddTo(Command command)
    {
        foreach (var flag in new Option[] { _ranking, _setup, _matchSize, _networkSize, _threshold, _sqlProbing })
        {
            command.Add(flag);
        }
    }

    /// <summary>A request that lacks only its source, query and counts.</summary>
    public SearchRequest Request(ParseResult parsed)
    {
        var setup = parsed.GetValue(_setup) ?? new Setup();
        setup.SqlProbing = parsed.GetValue(_sqlProbing);
        if (parsed.GetValue(_matchSize) is { } matchSize)
        {
            setup.MaxMatchSize = matchSize;
        }

        if (parsed.GetValue(_networkSize) is { } networkSize)
        {
            setup.MaxNetworkSize = networkSize;
        }

        if (parsed.GetValue(_threshold) is { } threshold)
        {
            setup.SchemaThreshold = threshold;
        }

        return new SearchRequest { Ranking = parsed.GetValue(_ranking), Setup = setup };
    }

    private static Setup? ParseSetup(ArgumentResult given)
    {
        var counts = given.Tokens[0].Value.Split('/')
            .Select(part => int.TryParse(part, NumberStyles.None, CultureInfo.InvariantCulture, out var count) ? count : -1);
        return counts.ToArray() is [>= 0 and var matches, >= 0 and var networks, >= 0 and var probes]
            ? new Setup { QueryMatches = matches, NetworksPerMatch = networks, ProbesPerMatch = probes }
            : given.Refuse<Setup>("three numbers like 5/1/9");
    }
}
