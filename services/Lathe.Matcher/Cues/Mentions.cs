using Lathe.Index.Versions;
using Lathe.Matcher.Queries;
using Lathe.Matcher.SchemaMatches;
using Lathe.Matcher.ValueMatches;
using Lathe.Model.Schema;
using Lathe.Ranking;

namespace Lathe.Matcher.Cues;

/// <summary>Where in a query each table and column may be spoken of. Cues and names look here for what surrounds them.</summary>
internal sealed class Mentions
{
    private const double Clear = 0.65;
    private const int MostSeeds = 5;
    private const int MostNear = 12;
    private const int Farthest = 3;

    private readonly Dictionary<(int Table, int? Column), List<SchemaCandidate>> _byName;
    private readonly Dictionary<int, string> _standing = [];
    private readonly List<SchemaCandidate> _tables;

    public Mentions(IndexVersion version, List<SchemaCandidate> names, List<ValueCandidate> values)
    {
        Names = names;
        _byName = names
            .Where(name => !name.IsFunctionWord)
            .GroupBy(name => (name.Name.Table, name.Name.Column))
            .ToDictionary(group => group.Key, group => group.ToList());
        var clear = names.FindAll(name => !name.IsFunctionWord && name.Similarity >= Clear && name.Signals[Signal.Outdone] < 0.1);
        _tables = clear.FindAll(name => name.Name.Column is null);
        TableWords = KeywordSet.Union(_tables.Where(name => name.Similarity >= 0.99).Select(name => name.Keywords));
        var valued = values.Where(value => value.IsWholeValue).OrderByDescending(value => value.Score / value.Keywords.Count);
        var seeds = _tables
            .OrderByDescending(name => name.Similarity)
            .Select(name => (name.Name.Table, "named"))
            .Concat(valued.Take(2).Select(value => (value.Table, "value")))
            .Concat(clear.OrderByDescending(name => name.Score).Select(name => (name.Name.Table, "column")))
            .Concat(names.OrderByDescending(name => name.Score).Take(3).Select(name => (name.Name.Table, "faint")))
            .Concat(values.OrderByDescending(value => value.Score).Take(1).Select(value => (value.Table, "faint")));
        foreach (var (table, standing) in seeds)
        {
            _standing.TryAdd(table, standing);
        }

        // With nothing named at all, "total revenue" is about the tables that hold the most.
        var first = _standing.Keys.Take(MostSeeds).ToList();
        int Distance(int table) =>
            first
                .Select((seed, rank) => (2 * version.Graph.DistancesFrom(seed)[table]) + Math.Min(rank, 1))
                .DefaultIfEmpty()
                .Min() / 2;
        var near = version.Schema.Tables
            .Select(table => (Table: table.Id, Distance: Distance(table.Id), version.Manifest.Tables[table.Id].Rows))
            .Where(entry => entry is { Distance: <= Farthest, Rows: > 0 })
            .OrderBy(entry => entry.Distance)
            .ThenByDescending(entry => entry.Rows)
            .Take(MostNear)
            .ToList();
        near.ForEach(entry => _standing.TryAdd(entry.Table, Features.Step(entry.Distance, Farthest)));
        NearTables = near.ConvertAll(entry => entry.Table);
    }

    /// <summary>For each run of keywords, the best first.</summary>
    public List<SchemaCandidate> Names { get; }

    /// <summary>The keywords that are exactly the name of a table.</summary>
    public KeywordSet TableWords { get; }

    /// <summary>The tables that words point to, and their neighbours.</summary>
    public List<int> NearTables { get; }

    /// <summary>Why a table is in question, or else how many joins it is from one that is.</summary>
    public string StandingOf(int table) => _standing.GetValueOrDefault(table, "far");

    public SchemaCandidate? Best(ColumnTraits column) => Best(column.Table, column.Column.Id, default);

    /// <summary>The closest name of a table or column that lies outside some keywords.</summary>
    public SchemaCandidate? Best(int table, int? column, KeywordSet outside) =>
        _byName
            .GetValueOrDefault((table, column))
            ?.Where(name => !name.Keywords.Overlaps(outside))
            .MaxBy(name => name.Similarity - (outside.IsEmpty ? 0 : 0.01 * outside.GapTo(name.Keywords)));

    /// <summary>
    /// How a table stands to the tables that are named around some keywords: "name of the singer", "singer name".
    /// </summary>
    public string Around(int table, KeywordSet keywords)
    {
        const int Reach = 5;
        var others = _tables.FindAll(name => !name.Keywords.Overlaps(keywords));
        var next = others.Where(name => name.Keywords.First > keywords.Last).Min(name => (int?)name.Keywords.First);
        var previous = others.Where(name => name.Keywords.Last < keywords.First).Max(name => (int?)name.Keywords.Last);
        var isNext = others.Exists(name => name.Name.Table == table && name.Keywords.First == next);
        var isPrevious = others.Exists(name => name.Name.Table == table && name.Keywords.Last == previous);
        return isPrevious && previous == keywords.First - 1 ? "just-before"
            : isNext && next - keywords.Last <= Reach ? "next"
            : isPrevious ? "previous"
            : others.Exists(name => name.Name.Table == table) ? "elsewhere"
            : previous == keywords.First - 1 || next - keywords.Last <= 3 ? "other-beside"
            : others.Count > 0 ? "other"
            : "none";
    }
}
